"""The recogniser `tdnn`, on words that are tones."""

import json
import shutil
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest
from helpers.tones import PITCHES, write_study
from typer.testing import CliRunner

from babblebench import InputError
from babblebench.cli import app
from babblebench.decoding.network import batches
from babblebench.decoding.network.model import STRIDE, Affine, Network, Window, layer_shapes
from babblebench.decoding.network.schedule import Schedule
from babblebench.decoding.network.settings import TdnnSettings
from babblebench.decoding.recognisers import Labelled
from babblebench.kaldi.archive import read_archive
from babblebench.kaldi.model_files import read_model_files
from babblebench.steps.decode.models import open_model

pytestmark = pytest.mark.xdist_group("network")

TINY = "--recogniser tdnn --set units=16 --set layers=2 --set epochs=30 --set batch=1"
OF_DIGITS = f"{TINY} --set parent=digits --parent digits --alignment digits-train"
DEV = "--dev test-mfcc --dev-alignment digits-test"


def run(command):
    done = CliRunner().invoke(app, command.split(), catch_exceptions=False)
    assert done.exit_code == 0, done.output
    return done.output


def is_right(model, data="test-mfcc", options=""):
    run(f"decode {model} {data} heard {options}")
    return Path("heard/text").read_text() == Path("test/text").read_text()


def weights(model):
    return Path(model, "parameters.ark").read_bytes()


@pytest.fixture(scope="module")
def study(tmp_path_factory, torch):
    folder = write_study(tmp_path_factory.mktemp("network"))
    with pytest.MonkeyPatch.context() as patch:
        patch.chdir(folder)
        for part in ("train", "test"):
            run(f"import speech/{part} {part}")
            run(f"extract {part} {part}-mfcc --frontend mfcc")
        run("train train-mfcc digits --recogniser digits --set states=4 --set gaussians=1")
        for part in ("train", "test"):
            run(f"align digits {part}-mfcc digits-{part}")
        unigrams = "".join(f"-0.6 {word}\n" for word in ("<s>", "</s>", *PITCHES))
        Path("lm.arpa").write_text(f"\\data\\\nngram 1=5\n\n\\1-grams:\n{unigrams}\n\\end\\\n")
        Path("log").write_text(run(f"train train-mfcc tdnn {OF_DIGITS} {DEV}"))
    return folder


@pytest.fixture
def _in_study(study, monkeypatch):
    monkeypatch.chdir(study)


in_study = pytest.mark.usefixtures("_in_study")


@in_study
@pytest.mark.parametrize("options", ["", "--lm lm.arpa", "--lm lm.arpa --set graph=tree"])
def test_it_learns_and_serves_every_search(options):
    epochs = [line.split() for line in Path("log").read_text().splitlines() if "entropy" in line]
    first, *_, last = (float(words[5].rstrip(";")) for words in epochs)

    assert last < first / 2
    assert is_right("tdnn", options=options)


@in_study
def test_it_serves_triphones_which_need_a_language_model():
    run("train train-mfcc triphone --recogniser triphone --lexicon spelling --set lda=false")
    run("align triphone train-mfcc triphone-train")
    run(f"train train-mfcc of-triphones {TINY} --parent triphone --alignment triphone-train")

    assert is_right("of-triphones", options="--lm lm.arpa")
    with pytest.raises(InputError, match="needs a language model"):
        is_right("of-triphones")
    with pytest.raises(InputError, match="aligned by another model"):
        run(f"train train-mfcc out {TINY} --parent triphone --alignment digits-train")


@in_study
@pytest.mark.parametrize("shift", [4, 20])
def test_features_at_another_frame_rate_are_scored_at_that_of_the_hmms(shift):
    for part in ("train", "test"):
        run(f"extract {part} {part}-{shift} --frontend fbank --set frame_shift={shift}")
    run(f"train train-{shift} at-{shift} {OF_DIGITS}")
    run(f"likelihoods at-{shift} test-{shift} scores")
    frames = [len(matrix) for _, matrix in read_archive(Path("test-mfcc/feats.ark"))]

    assert is_right(f"at-{shift}", f"test-{shift}")
    found = [len(matrix) for _, matrix in read_archive(Path("scores/loglikes.ark"))]
    assert found == pytest.approx(frames, abs=1)


@in_study
def test_training_leaves_the_smallest_floats_to_its_caller():
    run(f"train train-mfcc short {OF_DIGITS} --set epochs=1")

    assert np.float32(1e-40) * np.float32(1) > 0


@in_study
def test_the_seed_decides_the_weights_and_the_threads_do_not():
    run(f"train train-mfcc again {OF_DIGITS} {DEV} --threads 1")
    run(f"train train-mfcc other {OF_DIGITS} {DEV} --seed 1")

    assert weights("again") == weights("tdnn") != weights("other")


@in_study
@pytest.mark.parametrize(("then", "goes_on"), [("", True), ("--seed 1", False), ("damage", False)])
def test_a_killed_training_goes_on_to_the_same_weights(monkeypatch, then, goes_on):
    monkeypatch.setattr("babblebench.decoding.network.training.CHECKPOINT_SECONDS", 0)
    monkeypatch.setattr(batches, "_PILE", 40_000)  # So that it is killed within an epoch.
    options = f"{OF_DIGITS} {DEV} --set epochs=4"
    piles, real = iter(range(5)), batches.training_batches
    with monkeypatch.context() as dying, pytest.raises(StopIteration):
        dying.setattr(batches, "training_batches", lambda *a: (next(piles), real(*a))[1])
        run(f"train train-mfcc killed {options}")
    if then == "damage":
        (journal,) = Path("killed").glob(".*journal")
        journal.write_bytes(journal.read_bytes()[:-100])
    else:
        options += f" {then}"
    said = run(f"train train-mfcc killed {options}")
    run(f"train train-mfcc unbroken {options}")

    assert ("after 1.67 epochs" in said) == goes_on
    assert weights("killed") == weights("unbroken")
    assert not list(Path("killed").glob(".*journal"))


@in_study
def test_decoding_needs_no_torch_and_training_says_how_to_get_it():
    code = "import sys; sys.modules['torch'] = None; from babblebench.cli import main; main()"

    def without_torch(command):
        words = [sys.executable, "-c", code, *command.split()]
        return subprocess.run(words, capture_output=True, text=True)

    assert without_torch("decode tdnn test-mfcc no-torch").returncode == 0
    assert "pip install 'torch" in without_torch(f"train train-mfcc out {OF_DIGITS}").stderr


@in_study
def test_likelihoods_are_posteriors_over_priors():
    run("likelihoods tdnn test-mfcc scores")
    priors = np.exp(read_model_files(Path("tdnn")).arrays["log_priors"])

    for _, scores in read_archive(Path("scores/loglikes.ark")):
        np.testing.assert_allclose(np.exp(scores) @ priors, 1, rtol=1e-4)


@in_study
def test_kaldi_decodes_its_likelihoods_to_our_words(kaldi, study):
    options = run("export-kaldi tdnn export --lm lm.arpa").strip()
    run("likelihoods tdnn test-mfcc scores")
    theirs = kaldi(
        f"latgen-faster-mapped {options} {study}/export/final.mdl {study}/export/graph/HCLG.fst "
        f"scp:{study}/scores/loglikes.scp ark:/dev/null ark,t:- |"
        f"utils/int2sym.pl -f 2- {study}/export/graph/words.txt"
    )

    assert theirs.split() == Path("test/text").read_text().split()


@in_study
@pytest.mark.parametrize(
    ("options", "fault"),
    [
        (f"{OF_DIGITS} --dev test-mfcc", "go together"),
        (f"{OF_DIGITS} --dev test-mfcc --dev-alignment digits-train", "has no utterance of"),
        (f"--recogniser digits {DEV}", "trains without dev speech"),
        (f"{TINY} --parent digits --alignment digits-train", "--set parent=digits"),
    ],
)
def test_what_does_not_fit_is_named(options, fault):
    with pytest.raises(InputError, match=fault):
        run(f"train train-mfcc out {options}")


@in_study
@pytest.mark.parametrize(
    ("file", "old", "new", "fault"),
    [
        ("train-mfcc/frame_shift", "0.01", "0.02", "Align the same speech"),
        ("digits-train/pdfs.txt", "\n", " 9999\n", "is damaged"),
        ("digits-train/pdfs.txt", "\n", " -1\n", "is damaged"),
        ("digits-train/aligned.json", '"format": 1', '"format": 2', "newer babblebench"),
    ],
)
def test_labels_that_are_not_of_these_frames_are_refused(tmp_path, file, old, new, fault):
    for name in ("train-mfcc", "digits-train"):
        shutil.copytree(name, tmp_path / name)
    (tmp_path / file).write_text(Path(file).read_text().replace(old, new))

    with pytest.raises(InputError, match=fault):
        run(f"train {tmp_path}/train-mfcc out {OF_DIGITS} --alignment {tmp_path}/digits-train")


@in_study
@pytest.mark.parametrize(("key", "value"), [("rate", 3), ("rate", 0), ("layers", 2), ("layers", 9)])
def test_a_damaged_model_is_refused(tmp_path, key, value):
    file = Path(shutil.copytree("tdnn", tmp_path / "model"), "model.json")
    content = json.loads(file.read_text())
    content["model"][key] = value
    file.write_text(json.dumps(content))

    with pytest.raises(InputError, match="the model is damaged"):
        open_model(file.parent)


def test_a_model_of_the_first_format_gives_the_scores_that_it_gave():
    stored = Path(__file__).parents[1] / "released/training/tdnn"
    example = dict(read_archive(stored / "example.ark"))

    scores = open_model(stored).scorer.scores(example["features"]).frames
    np.testing.assert_allclose(scores, example["scores"], atol=1e-3)


def test_decoding_computes_at_every_frame_what_training_does_at_every_third(torch):
    from babblebench.decoding.network.learner import Learner

    random = np.random.default_rng(0)

    def drawn(*shape):
        return random.normal(0, 0.3, shape).astype(np.float32)

    window = Window(drawn(5), drawn(5), 1.0)
    layers = tuple(Affine(drawn(*s), drawn(s[0])) for s in layer_shapes(window, 8, 6, 7))
    learner, features = Learner(layers, TdnnSettings().sized_for(1)), drawn(91, 5)
    learner.in_bfloat16 = False
    (batch,) = batches.dev_batches([Labelled(features, np.zeros(91, np.int32))], window)
    expected = learner.outputs(batch.inputs)[0].log_softmax(dim=1).detach().cpu()

    scores = Network(window, layers, np.zeros(7, np.float32)).log_likelihoods(features)
    np.testing.assert_allclose(scores[::STRIDE], expected, atol=1e-4)
    learner.in_bfloat16 = True
    rounded = learner.outputs(batch.inputs)[0].log_softmax(dim=1).detach().cpu()
    assert 0 < (rounded - expected).abs().mean() < 0.05


@pytest.mark.parametrize("rate", [0.5, 1, 2.5])
def test_each_label_stays_with_its_frame_at_any_tempo(rate):
    features = np.arange(round(3000 * rate), dtype=np.float32)[:, None] / rate
    window = Window(np.zeros(1, np.float32), np.ones(1, np.float32), rate)
    settings = TdnnSettings(tempo=0.3, masked=0)
    pile = [Labelled(features, np.arange(3000, dtype=np.int32))] * 3

    for batch in batches.training_batches(pile, window, settings, 8, np.random.default_rng(0)):
        known = batch.labels != batches.NO_LABEL
        assert np.abs(batch.inputs[..., window.taps // 2] - batch.labels)[known].max() <= 1


def test_more_speech_gets_a_larger_network_that_forgets_less_in_a_step():
    assert TdnnSettings().sized_for(225_000) == (128, 20, 0.004, 0.4, 8)
    assert TdnnSettings().sized_for(1_900_000) == (256, 14, 0.003, 0.08, 16)
    assert TdnnSettings(weight_decay=0, units=64).sized_for(1_900_000) == (64, 14, 0.003, 0, 16)


def test_training_ends_early_when_the_dev_speech_stops_gaining():
    gaining, stalled = Schedule(60, list(range(20))), Schedule(60, [1, 2, 3, 3, 2, 3, 4, 5])

    assert (gaining.epochs, stalled.epochs) == (60, 18)
    assert [gaining.share(epoch) for epoch in (0, 2, 20, 40, 60)] == pytest.approx(
        [0, 1, 1, 0.5, 0]
    )
    assert [stalled.share(epoch) for epoch in (6, 12, 18)] == pytest.approx([1, 0.5, 0])
