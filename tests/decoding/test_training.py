"""Training on made-up speech, whose right answers are known."""

import json
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest
import scipy.stats
from helpers.models import LEXICON, heard_by, random_frames, random_gmms, spoken

from babblebench import InputError
from babblebench.decoding.conversion import transition_model
from babblebench.decoding.gmm import Gmms
from babblebench.decoding.kinds import kind_names, parse_recogniser, settings_class
from babblebench.decoding.recognisers import Example
from babblebench.decoding.search.decoder import OnePass
from babblebench.decoding.search.graph import Graph
from babblebench.decoding.search.graph_decoder import GraphDecoder
from babblebench.decoding.search.hclg import compose_hclg, make_lang, word_loop
from babblebench.decoding.search.scores import GmmScorer
from babblebench.decoding.search.word_loop import WordLoop
from babblebench.decoding.storage import load_model, save_model
from babblebench.decoding.training import training_set
from babblebench.decoding.training.digits import mixture_schedule, train_digits
from babblebench.decoding.training.durations import gamma_shapes
from babblebench.decoding.training.estimation import estimate_gmms
from babblebench.decoding.training.projections import estimate_mllt, mllt_scatters
from babblebench.decoding.training.settings import DigitsSettings
from babblebench.decoding.training.statistics import Moments
from babblebench.decoding.training.triphones import train_triphones
from babblebench.decoding.words.models import BestWord
from babblebench.decoding.words.training import train_word_models
from babblebench.frontends.normalisation import with_deltas
from babblebench.kaldi.lexicon import Pronunciation
from babblebench.support import catalogue
from babblebench.support.documents import document_of

pytestmark = pytest.mark.xdist_group("decoding")

RELEASED = Path(__file__).parents[1] / "released/training/triphone"


def settings(name, *assignments):
    return parse_recogniser(catalogue.load("recogniser", name).with_assignments(assignments))


def triphones(*assignments, examples=None, threads=1):
    chosen = settings(
        "triphone", "pdfs=24", "gaussians=40", "search.lm_weight=4", "lda=false", *assignments
    )
    return train_triphones(chosen, LEXICON, examples or spoken(150), threads=threads)


def share_right(model):
    lang = make_lang(model, model.lexicon, word_loop(LEXICON))
    graph = Graph(compose_hclg(model, lang), lang.words)
    decoder = GraphDecoder(graph, transition_model(model), model.search, model.durations)
    recogniser, tests = OnePass(GmmScorer(model.gmms, model.transform), decoder), [*spoken(40, 1)]
    heard = heard_by(recogniser, [e.features for e in tests])
    return np.mean([words == e.words for words, e in zip(heard, tests, strict=True)])


@pytest.mark.parametrize(
    "assignments", [["mllt=false"], ["durations=true"], ["lda=true", "splice=1", "lda_dimension=6"]]
)
def test_triphones_learn_the_left_context_and_survive_saving(assignments, tmp_path):
    save_model(triphones(*assignments), tmp_path)
    model = load_model(tmp_path)
    a, b, c = (model.phone_ids[name] for name in ("a_B", "b_E", "c_E"))

    assert model.gmms.num_pdfs == 24
    assert model.tree.pdfs(b, a, b, 0) != model.tree.pdfs(c, a, b, 0)
    assert model.lexicon["cab"][0].phones == ("c_B", "a_I", "b_E")
    assert share_right(model) >= 0.95


@pytest.mark.parametrize("kind", [k for k in kind_names() if settings_class(k).needs.training])
@pytest.mark.parametrize("assignments", [[], ["search.beam=9"]])
def test_a_kind_has_the_defaults_of_its_preset(kind, assignments):
    given = assignments if hasattr(settings(kind), "search") else []
    bare = document_of({"kind": kind}, "bare").with_assignments(given)
    as_released = ["splice_deltas=true"] if kind == "triphone" else []

    assert parse_recogniser(bare) == settings(kind, *given, *as_released)


@pytest.mark.parametrize(("few_words", "is_spliced"), [(1000, True), (1, False)])
def test_derivatives_are_spliced_for_a_small_vocabulary_only(monkeypatch, few_words, is_spliced):
    monkeypatch.setattr("babblebench.decoding.training.triphones._FEW_WORDS", few_words)
    speech = [e._replace(features=with_deltas(e.features, order=1, window=2)) for e in spoken(150)]
    model = triphones("lda=true", "splice=0", "lda_dimension=2", examples=speech)

    assert model.transform.matrix[:, -1].any() == is_spliced


def test_stages_without_transforms_need_not_turn_lda_off():
    given = {"kind": "triphone", "mllt": False, "stages": [{"kind": "monophones"}]}

    assert not parse_recogniser(document_of(given, "own")).lda


def test_settings_of_every_kind_are_read_without_loading_a_compiler():
    code = "import sys; from babblebench.decoding.kinds import *; [*map(kind_module, kind_names())]"

    subprocess.run([sys.executable, "-c", f"{code}; assert 'numba' not in sys.modules"], check=True)


def test_a_model_and_its_settings_from_the_first_release_are_read():
    stored, model = settings(str(RELEASED / "recogniser.yaml")), load_model(RELEASED)
    changes = "pdfs=24 gaussians=40 search.lm_weight=4 splice=1 lda_dimension=6 durations=true"

    assert stored == settings("triphone", "splice_deltas=true", *changes.split())
    assert model.transform.matrix.shape == (6, 15)
    assert model.durations.shapes.shape == (24,)
    assert share_right(model) >= 0.95


def test_a_part_of_a_word_is_tried_in_every_position():
    model, part = triphones(examples=spoken(20)), {"a@@": [Pronunciation(("a",))]}
    ways = model.in_own_phones(part, whole_words=False)["a@@"]

    assert sorted(way.phones for way in ways) == [("a_B",), ("a_E",), ("a_I",), ("a_S",)]
    assert triphones("word_positions=false", examples=spoken(20)).in_own_phones(part) == part


def test_models_do_not_depend_on_the_number_of_threads(monkeypatch):
    monkeypatch.setattr(training_set, "BATCH_FRAMES", 2000)
    one, three = triphones(threads=1), triphones(threads=3)

    assert np.array_equal(one.gmms.means, three.gmms.means)
    assert np.array_equal(one.transform.matrix, three.transform.matrix)


def test_a_constant_column_an_unknown_word_and_a_short_utterance_do_no_harm(capsys):
    examples = [*spoken(40), Example("short", ("ab",), random_frames(3))]
    examples[0] = examples[0]._replace(words=("mystery",))
    examples = [e._replace(features=np.pad(e.features, ((0, 0), (0, 1)))) for e in examples]
    trained = (
        triphones(examples=examples),
        train_digits(DigitsSettings(states=4), [*LEXICON, "mystery"], examples),
    )

    assert capsys.readouterr().err.count("1 of 41 utterances have fewer frames") == 2
    for model in trained:
        assert np.isfinite(
            model.gmms.log_likelihoods(model.transformed(examples[1].features))
        ).all()
        assert model.gmms.variances.min() > 0


def test_digits_have_auroras_sizes_and_a_pause_that_is_tied_to_silence():
    model = train_digits(DigitsSettings(states=6), LEXICON, spoken(150))
    edge, pause, _ = model.silence
    sizes = np.diff(model.gmms.offsets)
    heard = heard_by(
        WordLoop(model, GmmScorer(model.gmms), model.search),
        [example.features for example in spoken(40, 1)],
    )

    assert mixture_schedule(3, 6) == [(1, 2), (2, 3), (3, 6)]
    assert model.tree.roots[pause, 0] == model.tree.roots[edge, 1]
    assert (sizes[:3].max(), np.median(sizes[3:])) == (6, 3)
    assert np.mean([words == e.words for words, e in zip(heard, spoken(40, 1), strict=True)]) >= 0.9


@pytest.mark.parametrize("name", ["discrete", "isolated"])
def test_isolated_words_are_learnt_and_a_clip_with_few_frames_is_still_scored(name):
    def single(count, seed):
        return [example for example in spoken(count, seed) if len(example.words) == 1]

    models = train_word_models(settings(name, "passes=3"), single(300, 0))
    tests = single(100, 1)

    recogniser = BestWord(models)
    assert heard_by(recogniser, [e.features for e in tests]) == [e.words for e in tests]
    assert len(heard_by(recogniser, [tests[0].features[:2]])[0]) == 1
    with pytest.raises(InputError, match="use the recogniser `digits`"):
        train_word_models(settings(name), spoken(5))


def test_the_seed_chooses_the_takes_that_are_trained_on():
    takes = [example for example in spoken(120) if len(example.words) == 1]
    chosen = settings("discrete", "passes=1", "codewords=4", "max_takes=3")
    first, again, other = (train_word_models(chosen, takes, seed=n).stay for n in (1, 1, 2))

    assert np.array_equal(first, again)
    assert not np.array_equal(first, other)


def test_a_starved_gaussian_goes_and_a_starved_pdf_stays_as_it_was():
    old, moments = random_gmms([2, 1]), Moments.zeros(3, 5)
    moments.counts[0], moments.sums[0], moments.squares[0] = 10, 20, 40
    new = estimate_gmms(old, moments, np.full(5, 0.1))

    assert new.offsets.tolist() == [0, 1, 2]
    np.testing.assert_allclose(new.means, [[2] * 5, old.means[2]])
    np.testing.assert_allclose(new.variances, [[0.1] * 5, old.variances[2]])


def test_mllt_undoes_a_rotation_of_diagonal_gaussians():
    labels, spreads = np.arange(8000) % 4, np.exp(random_frames(4, 3))
    mixing = np.eye(5) + 0.2 * random_frames(5, 4)
    frames = (random_frames(8000) * spreads[labels] @ mixing.T).astype("f")
    total = np.eye(5)
    for _ in range(20):
        turned = (frames @ total.T).astype("f")
        variances = np.array([turned[labels == label].var(axis=0) for label in range(4)])
        gmms = Gmms(np.arange(5), np.ones(4), np.zeros((4, 5)), variances)
        total = estimate_mllt(mllt_scatters(gmms, turned, labels), 8000) @ total

    for label in range(4):
        np.testing.assert_allclose(
            np.corrcoef(total @ frames[labels == label].T), np.eye(5), atol=0.08
        )


def test_gamma_shapes_are_maximum_likelihood():
    lengths = np.random.default_rng(0).gamma(3, 2, 500)
    spread = np.log(lengths.mean()) - np.log(lengths).mean()
    expected = scipy.stats.gamma.fit(lengths, floc=0)[0]

    np.testing.assert_allclose(gamma_shapes(np.array([spread, 0, 4])), [expected, 20, 1], 1e-4)


@pytest.mark.parametrize(
    ("damage", "message"),
    [
        (lambda content: content.update(format=2), "Upgrade"),
        (lambda content: content.update(sha256="0"), "has changed"),
        (lambda content: content["model"]["phones"].pop(), "damaged"),
        (lambda content: content["model"]["silence"].update(edge=99), "impossible silence"),
        (lambda content: content["arrays"].pop("nodes"), "damaged"),
    ],
)
def test_a_damaged_or_newer_model_is_refused(damage, message, tmp_path):
    save_model(train_digits(DigitsSettings(states=3), LEXICON, spoken(10)), tmp_path)
    content = json.loads((tmp_path / "model.json").read_text())
    damage(content)
    (tmp_path / "model.json").write_text(json.dumps(content))

    with pytest.raises(InputError, match=message):
        load_model(tmp_path)
