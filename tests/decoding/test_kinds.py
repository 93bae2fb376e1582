"""A new kind is one file, and the commands give it what it says that it needs."""

import shutil
import subprocess
import sys
from pathlib import Path

import helpers.tones
import pytest
from helpers.tones import PITCHES, write_study
from typer.testing import CliRunner

from babblebench.cli import app
from babblebench.decoding import kinds
from babblebench.decoding.kinds import kind_names, parse_recogniser
from babblebench.decoding.storage import load_model
from babblebench.errors import InputError
from babblebench.noise.protocols import Protocol
from babblebench.steps.decode.models import open_model
from babblebench.steps.train.models import train
from babblebench.support import catalogue
from babblebench.support.documents import document_of, read_document
from babblebench.support.settings import parse_settings

BUILT_IN = kind_names()
DIGITS = "--recogniser digits --set states=4 --set gaussians=1 --set silence_gaussians=1"
HYBRID = "--recogniser hybrid.yaml --parent digits --alignment aligned"
NOISE = {
    "noises": {"white": "white"},
    "trainings": {"multi": {"noises": ["white"], "snrs": [20]}},
    "tests": {"A": {}},
}


def run(command):
    done = CliRunner().invoke(app, command.split(), catch_exceptions=False)
    assert done.exit_code == 0, done.output


def assert_all_right(folder):
    assert Path(folder, "text").read_text() == Path("test/text").read_text()


@pytest.fixture(scope="module", autouse=True)
def _study(tmp_path_factory):
    """Audio in train/ and test/; features and no audio in train-mfcc/ and test-mfcc/."""
    with pytest.MonkeyPatch.context() as patch:
        toys = Path(helpers.tones.__file__).with_name("kinds")
        patch.setattr(kinds, "__path__", [*kinds.__path__, str(toys)])
        patch.chdir(write_study(tmp_path_factory.mktemp("kinds")))
        for part in ("train", "test"):
            run(f"import speech/{part} {part}")
            run(f"extract {part} {part}-mfcc --frontend mfcc")
            Path(f"{part}-mfcc/wav.scp").unlink(missing_ok=True)
        run(f"train train-mfcc digits {DIGITS}")
        run("align digits train-mfcc aligned")
        run("align digits test-mfcc aligned-test")
        Path("pitch.yaml").write_text("kind: toy-pitch\ntable: pitches.json\n")
        Path("learner.yaml").write_text("kind: toy-learner\n")
        Path("hybrid.yaml").write_text("kind: toy-hybrid\nparent: digits\n")
        Path("digits.yaml").write_text("extends: digits\n")
        yield


def test_a_kind_without_training_is_downloaded_and_decodes_audio_from_its_settings():
    run("download --recogniser pitch.yaml")
    run("tune pitch.yaml pitch-tuned --dev train")
    run("decode pitch.yaml test pitch-heard --tuned pitch-tuned")

    assert Path("pitch-tuned/grid.csv").read_text().endswith(",0.00\n")
    assert_all_right("pitch-heard")


def test_a_kind_is_trained_on_audio():
    run("download --recogniser learner.yaml")  # It needs none.
    run("train train learner --recogniser learner.yaml")
    run("decode learner test learner-heard")

    assert_all_right("learner-heard")


@pytest.mark.parametrize("graph", [None, "static", "tree"])
def test_a_kind_trained_on_an_alignment_is_searched_with_no_gaussians(graph):
    unigrams = "".join(f"-0.6 {word}\n" for word in ("<s>", "</s>", *PITCHES))
    Path("lm.arpa").write_text(f"\\data\\\nngram 1=5\n\n\\1-grams:\n{unigrams}\n\\end\\\n")
    run(f"train train-mfcc hybrid {HYBRID}")
    run("tune hybrid hybrid-tuned" + (f" --lm lm.arpa --set graph={graph}" if graph else ""))
    run("decode hybrid test-mfcc hybrid-heard --tuned hybrid-tuned")

    assert not hasattr(open_model(Path("hybrid")).hmms, "gmms")
    assert Path("hybrid-tuned/ngrams").exists() == (graph == "tree")
    assert_all_right("hybrid-heard")


def test_noisy_copies_at_another_frame_rate_start_from_the_alignment_of_their_sources():
    protocol = parse_settings(Protocol, document_of(NOISE, "own"))
    Path("mixing.yaml").write_text(protocol.training("multi").as_yaml())
    run("mix-set train noisy --mixing mixing.yaml")
    for part in ("noisy", "test"):
        run(f"extract {part} {part}-8ms --frontend mfcc-fft")
    run(f"train noisy-8ms flat {DIGITS}")
    run(f"train noisy-8ms started {DIGITS} --alignment aligned")
    run("decode started test-8ms started-heard")

    assert_all_right("started-heard")
    flat, started = (load_model(Path(name)).gmms.means for name in ("flat", "started"))
    assert (flat != started).any()


def test_a_parent_is_saved_whole_and_other_kinds_save_none():
    parent = {"extends": "digits", "states": 5}
    settings = parse_recogniser(document_of({"kind": "toy-hybrid", "parent": parent}, "own"))
    Path("saved.yaml").write_text(settings.as_yaml())

    assert (settings.parent.kind, settings.parent.states) == ("digits", 5)
    assert settings.module == "babblebench.decoding.kinds.toy_hybrid"
    assert parse_recogniser(catalogue.load("recogniser", "saved.yaml")) == settings
    assert "parent" not in read_document(Path("digits/recogniser.yaml")).values


@pytest.mark.parametrize(
    ("command", "fault"),
    [
        ("train train out --recogniser pitch.yaml", "is not trained here"),
        ("train train-mfcc out --recogniser learner.yaml", "has no wav.scp"),
        ("train train-mfcc out --recogniser hybrid.yaml --parent digits", "with --alignment"),
        ("train train-mfcc out --recogniser isolated --alignment aligned", "takes no alignment"),
        (f"train train-mfcc out {DIGITS} --alignment aligned --parent digits", "out --parent"),
        (f"train train-mfcc out {DIGITS} --alignment aligned-test", "has no utterance of"),
        (f"train train-mfcc out {DIGITS} --set parent=digits", "Remove `parent`"),
        (f"train train-mfcc out {HYBRID}-test", "has no utterance of train-mfcc"),
        (f"train train-mfcc out {HYBRID}-nowhere", "has no aligned.json"),
        (f"train train-mfcc out {HYBRID} --set parent=triphone", "--set parent=digits"),
        (f"train train-mfcc out {HYBRID} --set parent=isolated", "one of: digits, triphone"),
        (f"train train-mfcc out {HYBRID} --set parent=hybrid.yaml", "one of: digits, triphone"),
        (f"train train-mfcc out {HYBRID} --set parent=null", "one of: digits, triphone"),
        ("decode digits.yaml test-mfcc out", "must be trained"),
        ("decode pitch.yaml test-mfcc out", "has no wav.scp"),
        ("decode digits test out", "has no feats.scp"),
    ],
)
def test_what_a_kind_lacks_or_cannot_use_is_named(command, fault):
    with pytest.raises(InputError, match=fault):
        run(command)


def test_utterances_that_an_alignment_lacks_are_named(capsys):
    path = Path(shutil.copytree("aligned", "partly"), "pdfs.txt")
    lines = path.read_text().splitlines(keepends=True)
    key = lines[0].split()[0]
    path.write_text("".join(line for line in lines if line.split()[0] != key))
    settings = parse_recogniser(catalogue.load("recogniser", "hybrid.yaml"))
    train(
        Path("train-mfcc"), Path("of-part"), settings, parent=Path("digits"), alignment=path.parent
    )

    assert key in capsys.readouterr().err


@pytest.mark.parametrize("kind", sorted({*BUILT_IN} - {*kinds.OWN_CODE.values()}))
def test_a_kind_imports_no_other_kind_than_its_parent(kind):
    code = f"""if True:
        import sys
        from babblebench.decoding.kinds import parse_recogniser
        from babblebench.support.catalogue import load
        own = parse_recogniser(load("recogniser", "{kind}"))
        assert own.description
        loaded = {{name for name in sys.modules if ".kinds." in name}}
        assert loaded == {{own.module, (own.parent or own).module}}
    """

    subprocess.run([sys.executable, "-c", code], check=True)
