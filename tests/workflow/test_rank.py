"""`babblebench rank`, on a small board of our own."""

import json
import shutil
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest
from helpers.tones import RECIPE, edit, write_study
from helpers.workflow import run

import babblebench
from babblebench.errors import InputError
from babblebench.recipe.layers import requested_recipes
from babblebench.recipe.load import read_recipe
from babblebench.scoring.board import parse_board
from babblebench.scoring.count_table import TOTALS
from babblebench.support import catalogue
from babblebench.support.documents import to_yaml

pytestmark = pytest.mark.xdist_group("rank")

BUILT_IN = catalogue.catalogue("recipe")
NOISY = RECIPE.replace("clean: {}", "half: {noises: [pink], snrs: [30], clean_share: 0.5}")
BOARD = NOISY.replace("snrs: [20]", "snrs: [0, -10]").replace(
    "frontends: [mfcc]",
    """title: The board
board: true
trainings: [half]
replicas: 2
pairing: utterance
aligned_by: mfcc
frontends: [{name: mfcc, num_mel_bins: 20}, {name: lpc, order: 2}]""",
)
TWIN = """
import babblebench

def twin(samples, rate, *, bands=23):
    return babblebench.extract(samples, rate, "mfcc", static=True, num_mel_bins=bands)
"""


@pytest.fixture(scope="module")
def study(tmp_path_factory):
    folder = write_study(tmp_path_factory.mktemp("rank"), BOARD)
    (folder / "twin.py").write_text(TWIN)
    run(folder, "t.yaml")
    return folder


def rank(folder, *arguments, board="results/t", code=0):
    words = [sys.executable, "-m", "babblebench", "rank", *arguments, "--board", board]
    done = subprocess.run(words, cwd=folder, capture_output=True, encoding="utf-8")
    assert done.returncode == code, done.stderr
    return " ".join((done.stderr if code else done.stdout).split())


def test_a_twin_makes_the_very_errors_of_the_row_that_it_copies(study):
    said = rank(study, "twin.py", "--set", "bands=20", "--as-is")
    placed, board = (babblebench.load(study / "results" / n) for n in ("twin-on-t", "t"))
    against = placed.significance.set_index("b")

    assert said.startswith("twin among 2 front-ends") and "The board" not in said
    assert "Equivalent to 1: mfcc." in said
    assert against.rate_b["mfcc"] > 0 == against.differing["mfcc"]
    assert against.difference["lpc"] == board.significance.difference[0] != 0
    assert set(against.family_size) == {2}
    assert set(babblebench.load(study / "results/twin-on-t-alone").scores.frontend) == {"twin"}


def test_the_normalisation_is_chosen_on_dev_and_the_newcomers_own_stages_stay(study):
    (study / "lpc.yaml").write_text("extends: mfcc\nafter: [heq]\n")
    said = rank(study, "lpc.yaml")
    dev = babblebench.load(study / "results/my-lpc-on-t-dev").scores
    rates = dev[dev.noise != "clean"].groupby("frontend").wer.mean()
    config = (study / "results/my-lpc-on-t/config.yaml").read_text()

    assert f"dev speech: {rates.min():.1f} % of errors, against {rates.max():.1f} %" in said
    assert ("mva" in config) == (rates["my-lpc-mva"] < rates["my-lpc"]) and "heq" in config


@pytest.mark.parametrize(
    ("old", "new", "what"),
    [("seed: 0", "seed: 1", "the mixtures of"), ("-10", "-5", "the test utterances")],
)
def test_other_mixtures_are_refused(study, old, new, what):
    shutil.copytree(study / "results/t", other := study / "results/other", dirs_exist_ok=True)
    edit(other / "config.yaml", old, new)

    assert what in rank(study, "mfcc", "--as-is", board="results/other", code=2)
    assert not (study / "results/my-mfcc-on-other").exists()


def test_other_audio_under_the_same_names_is_refused(study, tmp_path):
    shutil.copytree(study / "speech", tmp_path / "speech")
    shutil.copytree(study / "results/t", tmp_path / "results/t")
    shutil.copy(tmp_path / "speech/test/di/low0.wav", tmp_path / "speech/test/cy/low0.wav")

    assert "the mixtures of whole/test-A" in rank(tmp_path, "mfcc", "--as-is", code=2)


@pytest.mark.parametrize(
    ("frontend", "board", "said"),
    [
        ("twin.py", "leaderbord", "Did you mean 'leaderboard'"),
        ("twin.py", "speech", "has no counts.npz"),
        ("gone.py", "results/t", "gone.py"),
        ("mfc", "results/t", "Did you mean 'mfcc'"),
    ],
)
def test_a_wrong_name_is_told_at_once(study, frontend, board, said):
    assert said in rank(study, frontend, board=board, code=2)


def test_a_published_board_gives_the_counts_of_its_utterances(study, tmp_path):
    whole = babblebench.load(study / "results/t").utterances
    shutil.copytree(study / "results/t", tmp_path / "t", ignore=shutil.ignore_patterns("utt*"))
    kept = babblebench.load(tmp_path / "t").utterances
    columns = ["frontend", "training", "replica", "set", "utterance", "speaker", "snr", *TOTALS]

    assert list(kept.columns) == list(whole.columns) and kept.hypothesis.isna().all()
    assert kept[columns].values.tolist() == whole[columns].values.tolist()


def test_a_board_of_format_1_opens_whole():
    file = Path(__file__).parents[1] / "released/board/counts.npz"
    board = parse_board(file.read_bytes(), file)
    sums = board.utterances().groupby("frontend")[["words", "word_errors"]].sum()

    assert sums.T.to_dict("list") == {"lpc": [72, 24], "mfcc": [72, 20]}
    assert list(board.mixtures) == ["whole/test-A"]


def test_a_damaged_or_newer_board_is_named(study, tmp_path):
    file = study / "results/t/counts.npz"
    content = file.read_bytes()
    for broken in (b"", content[:-40], content[:200] + bytes(50) + content[250:], b"text"):
        with pytest.raises(InputError, match="damaged"):
            parse_board(broken, file)

    np.savez(tmp_path / "new", header=np.frombuffer(json.dumps({"format": 2}).encode(), np.uint8))
    with pytest.raises(InputError, match="newer"):
        parse_board((tmp_path / "new.npz").read_bytes(), file)


def test_other_front_ends_do_not_stand_under_a_boards_title(study):
    def keys(**changes):
        (document,) = requested_recipes((), {"recipe": str(study / "t.yaml"), **changes}).values()
        return document.values.keys() & {"title", "board"}

    assert keys(seed=1) == {"title", "board"}
    assert not keys(frontends=["mfcc", "plp"])


def test_a_row_of_the_leaderboard_trained_today_is_level_with_the_published_one(mirror, tmp_path):
    """Better training, or other mixing, would favour every newcomer. Then publish again."""
    row = next(
        each for each in read_recipe(BUILT_IN["leaderboard"]).frontends if each.name == "plp"
    )
    (tmp_path / "again.yaml").write_text(to_yaml(row.train.as_values()))
    rank(tmp_path, "again.yaml", board="leaderboard")
    pairs = babblebench.load(tmp_path / "results/again-on-leaderboard").significance

    assert list(pairs[pairs.b == "plp"].training) == ["clean", "multi"]
    assert (pairs[pairs.b == "plp"].difference.abs() < 1).all()


@pytest.mark.parametrize("name", ["leaderboard", "leaderboard-an4"])
def test_a_shipped_board_has_the_settings_and_scores_of_its_recipe(name):
    folder = catalogue.workflow_root() / "results/published" / name
    published = babblebench.load(folder)
    sums = (
        each.groupby("frontend").word_errors.sum()
        for each in (published.utterances, published.scores)
    )

    assert read_recipe(folder / "config.yaml").frontends == read_recipe(BUILT_IN[name]).frontends
    assert next(sums).equals(next(sums))
    assert (folder / "counts.npz").stat().st_size < 3e6
