"""`triphone-sat` on made-up speakers, each of whom distorts the same speech in their own way."""

import json
from dataclasses import replace

import numpy as np
import pytest
from helpers.models import LEXICON, heard_by, random_frames, spoken

from babblebench import InputError
from babblebench.decoding.adaptation.fmllr import (
    estimate_fmllr,
    expected_statistics,
    fmllr_statistics,
    transformed,
)
from babblebench.decoding.adaptation.two_pass import TwoPass
from babblebench.decoding.kinds import kind_module, parse_recogniser
from babblebench.decoding.model import Adaptation
from babblebench.decoding.recognisers import TrainingJob
from babblebench.decoding.search.graph import Graph
from babblebench.decoding.search.graph_decoder import GraphDecoder
from babblebench.decoding.search.hclg import compose_hclg, make_lang, word_loop
from babblebench.decoding.storage import load_model
from babblebench.decoding.training import training_set
from babblebench.decoding.training.sat import AdaptedSet
from babblebench.decoding.training.training_set import TrainingSet
from babblebench.decoding.training.viterbi import AlignedSet
from babblebench.steps.decode.models import open_model
from babblebench.support import catalogue

pytestmark = pytest.mark.xdist_group("decoding")


def speech_of(speaker, count):
    mixing, offset = np.eye(5) + 0.3 * random_frames(5, speaker), 3 * random_frames(1, 99 + speaker)
    return [
        e._replace(id=f"{speaker}-{e.id}", features=(e.features @ mixing + offset).astype("f"))
        for e in spoken(count, speaker)
    ]


def train(folder, *assignments, examples=None, threads=1):
    """Speakers take turns, so that none is whole in one batch."""
    given = "pdfs=24", "gaussians=24", "lda=false", "search.lm_weight=4", *assignments
    settings = parse_recogniser(
        catalogue.load("recogniser", "triphone-sat").with_assignments(given)
    )
    examples = examples or [e for speaker in range(8) for e in speech_of(speaker, 30)]
    examples = sorted(examples, key=lambda e: e.id[-3:])
    speakers = {e.id: int(e.id.partition("-")[0]) for e in examples}
    folder.mkdir(exist_ok=True)
    job = TrainingJob(examples, LEXICON, speakers, LEXICON, 0, threads, folder / "journal")
    kind_module(settings.kind).train(settings, job, folder)
    return load_model(folder)


def decoder_of(loaded):
    lang = make_lang(loaded.hmms, loaded.hmms.lexicon, word_loop(LEXICON))
    graph = Graph(compose_hclg(loaded.hmms, lang), lang.words)
    return GraphDecoder(graph, loaded.transitions, loaded.search, loaded.hmms.durations)


def recogniser_in(folder):
    loaded = open_model(folder)
    return loaded.with_graph(decoder_of(loaded))


def mistakes(folder):
    recogniser, wrong = recogniser_in(folder), 0
    for examples in (speech_of(speaker, 30) for speaker in range(20, 30)):
        heard = heard_by(recogniser, [e.features for e in examples])
        wrong += sum(words != e.words for words, e in zip(heard, examples, strict=True))
    return wrong


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    train(path := tmp_path_factory.mktemp("sat"), "durations=true")
    return path


def test_adapting_halves_the_mistakes_on_new_speakers(folder, tmp_path, capsys):
    train(tmp_path, "adaptation.min_frames=99999")

    assert "most speakers say too little" in capsys.readouterr().err
    assert mistakes(folder) < mistakes(tmp_path) / 2


def test_the_unadapted_gaussians_hold_the_spread_of_the_speakers(folder):
    model = load_model(folder)
    unadapted = model.adaptation.unadapted

    assert np.median(unadapted.variances / model.gmms.variances) > 2
    assert np.median(abs(unadapted.means - model.gmms.means) / unadapted.variances**0.5) < 0.3


def test_a_speaker_who_says_little_or_nothing_is_still_recognised(folder):
    example = next(e for e in spoken(30) if len(e.words) == 1)
    heard = heard_by(recogniser_in(folder), [random_frames(0), example.features, random_frames(1)])

    assert heard[:2] == [(), example.words]


def test_models_do_not_depend_on_the_number_of_threads(tmp_path, monkeypatch):
    monkeypatch.setattr(training_set, "BATCH_FRAMES", 3000)
    for threads in (1, 3):
        train(tmp_path / str(threads), "adapted_passes=3", threads=threads)

    assert len({path.read_bytes() for path in tmp_path.glob("*/parameters.ark")}) == 1


@pytest.mark.parametrize("constant", [0, 7])
def test_a_constant_column_does_no_harm(tmp_path, capsys, constant):
    pad = {"pad_width": ((0, 0), (0, 1)), "constant_values": constant}
    examples = [e._replace(features=np.pad(e.features, **pad)) for e in speech_of(0, 60)]
    train(tmp_path, "mllt=false", examples=examples)
    heard = heard_by(recogniser_in(tmp_path), [e.features for e in examples])

    assert "transforms for 1 of 1" in capsys.readouterr().err
    assert np.mean([words == e.words for words, e in zip(heard, examples, strict=True)]) > 0.9


def test_a_model_without_its_unadapted_gaussians_is_refused(folder, tmp_path):
    content = json.loads((folder / "model.json").read_text())
    del content["arrays"]["unadapted_means"]
    (tmp_path / "model.json").write_text(json.dumps(content))
    (tmp_path / "parameters.ark").symlink_to(folder / "parameters.ark")

    with pytest.raises(InputError, match="damaged"):
        open_model(tmp_path)


@pytest.fixture(scope="module")
def mixtures(tmp_path_factory):
    """With several Gaussians a pdf, so that it matters which frames share them out."""
    train(path := tmp_path_factory.mktemp("mixtures"), "gaussians=96", "adapted_passes=8")
    return path


def plain_transform(model, utterances, pdfs, last):
    """One round of EM. The Gaussians are shared out under the last transform, if there is one."""
    frames, (unadapted, settings) = np.concatenate(utterances), model.adaptation
    guide = (unadapted, frames) if last is None else (model.gmms, transformed(frames, last))
    is_speech = ~np.isin(np.arange(model.num_pdfs), model.silence_pdfs)
    statistics = fmllr_statistics(model.gmms, frames, pdfs, is_speech[pdfs].astype("f"), guide)
    prior = expected_statistics(model.gmms, np.maximum(is_speech, 1e-6))
    return estimate_fmllr(statistics.plus(prior, settings.prior_frames))


class Eavesdropper:
    """A decoder that notes what it is asked to search, and the pdfs that it aligns."""

    def __init__(self, decoder):
        self.decoder, self.searched, self.pdfs = decoder, [], []
        self.transitions, self.settings = decoder.transitions, decoder.settings

    def alignment(self, scores, beam):
        self.searched.append(scores)
        path = self.decoder.alignment(scores, beam=beam)
        self.pdfs.append(self.transitions.pdfs()[path])
        return path

    def hypotheses(self, scores, weights):
        self.searched.append(scores)
        return self.decoder.hypotheses(scores, weights)


@pytest.mark.parametrize("passes", [2, 3, 4])
def test_each_pass_searches_and_estimates_under_the_transform_before(mixtures, passes):
    model, spy = load_model(mixtures), Eavesdropper(decoder_of(open_model(mixtures)))
    unadapted, settings = model.adaptation
    adaptation = Adaptation(unadapted, settings.model_copy(update={"passes": passes}))
    features = [e.features for e in speech_of(20, 30)]
    recogniser = TwoPass(model.gmms, model.transform, adaptation, model.silence_phones, spy)
    list(recogniser.recognise(features, [model.search]))
    utterances, last = [model.transformed(each) for each in features], None

    assert len(spy.searched) == 30 * passes
    for first in range(0, 30 * passes, 30):
        for scores, frames in zip(spy.searched[first:], utterances, strict=False):
            assert scores.gmms is (unadapted if last is None else model.gmms).packed
            expected = frames if last is None else transformed(frames, last)
            np.testing.assert_allclose(scores.frames, expected, atol=1e-3)
        if pdfs := spy.pdfs[first : first + 30]:
            last = plain_transform(model, utterances, np.concatenate(pdfs), last)


def test_training_aligns_and_estimates_under_each_speakers_last_transform(mixtures):
    model, examples = load_model(mixtures), speech_of(20, 30)
    examples = [e._replace(features=model.transformed(e.features)) for e in examples]
    utterances, (unadapted, settings) = [e.features for e in examples], model.adaptation
    plain = AlignedSet(TrainingSet(examples), model, 300.0, 1)
    adapted, last = AdaptedSet(plain, {e.id: 0 for e in examples}, settings), None
    adapted.realign(replace(model, gmms=unadapted))
    for _ in range(3):
        last = plain_transform(
            model, utterances, adapted.alignments[0].frame_pdfs(model.tree), last
        )
        adapted.adapt(model, unadapted)
        adapted.realign(model)
        mapped = [e._replace(features=transformed(e.features, last)) for e in examples]
        (expected := AlignedSet(TrainingSet(mapped), model, 300.0, 1)).realign(model)

        np.testing.assert_allclose(adapted.transforms[0], last, atol=1e-4)
        found, wanted = (each.alignments[0].frame_pdfs(model.tree) for each in (adapted, expected))
        assert found.tolist() == wanted.tolist()


def test_the_adapted_stage_estimates_the_transforms_again_as_the_model_improves(
    tmp_path, monkeypatch
):
    adapt, rounds = AdaptedSet.adapt, []

    def noted(self, model):
        rounds.append((len(self.transforms), len(model.gmms.weights)))
        return adapt(self, model)

    monkeypatch.setattr(AdaptedSet, "adapt", noted)
    train(tmp_path, "gaussians=96", "adapted_passes=8")
    known, gaussians = zip(*rounds, strict=True)

    assert known[0] == 0 and set(known[1:]) == {8}
    assert gaussians[1] < gaussians[-1]
