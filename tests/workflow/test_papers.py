"""Each paper's recipe: really run at a tiny size, and reported in full from made-up counts."""

from pathlib import Path

import pytest
import yaml
from helpers.results import reported, rows_of
from helpers.workflow import run, scores, wer

from babblebench.recipe.load import read_recipe
from babblebench.support.catalogue import locate

SMALL_TRIPHONES = {
    "stages": [
        {"kind": "monophones", "passes": 3},
        {"kind": "triphones", "passes": 4, "transforms": True},
    ]
}
# LibriSpeech is too large for a test, so AN4 stands in for it.
AN4 = {"name": "an4", "dev_limit": 4, "test_limit": 10}
TINY = {
    "osalpc": {
        "corpus": {"train_takes": 4, "test_takes": 1, "folds": None},
        "frontends": ["osalpc"],
    },
    "lpmf": {
        "corpus": {"name": "fsdd-strings", "train_takes": 8, "test_takes": 1},
        "sets": ["B"],
        "frontends": [{"name": "lpmf", "sweep": {"order": [75]}}],
    },
    "pmvdr": {
        "corpus": {"folds": None, "test_limit": 40},
        "trainings": [{"name": "multi", "share": 0.25}],
        "frontends": ["pmvdr"],
        "recogniser": SMALL_TRIPHONES,
        "tune": False,
    },
    "swlp": {
        "corpus": AN4,
        "trainings": [{"name": "clean", "share": 0.15}],
        "sets": ["public0"],
        "frontends": [{"name": "swlp", "sweep": {"test.m": [24]}}],
        "recogniser": SMALL_TRIPHONES,
    },
    "filterbank": {
        "corpus": AN4 | {"rate": 8000},
        "trainings": [{"name": "small", "noise": "clean", "share": 0.15}],
        "frontends": ["welch", {"name": "mfcc-pg", "deltas": 0, "only": {"trainings": []}}],
        "analyses": [
            {
                "name": "lda",
                "kind": "lda-eigenvalues",
                "data": "train-small",
                "frontends": ["mfcc-pg"],
            }
        ],
        "recogniser": SMALL_TRIPHONES,
        "tune": False,
    },
}


@pytest.mark.parametrize(
    ("name", "speech", "most", "line"),
    [
        ("osalpc", {"noise": "clean"}, 35, "Table II"),
        ("lpmf", {"snr": "20"}, 25, "LP\\_MF"),
        ("pmvdr", {}, 60, "Correlation"),
        ("swlp", {}, 80, "SWLP-MFCC, best M"),
        ("filterbank", {"language": "words"}, 60, "Augmented"),
    ],
)
def test_a_recipe_runs_cut_down(mirror, tmp_path, name, speech, most, line):
    (tmp_path / "tiny.yaml").write_text(
        yaml.safe_dump({"extends": name, "replicas": 1} | TINY[name])
    )
    run(tmp_path, "tiny.yaml", "--cores", 1)

    assert wer(scores(tmp_path, "tiny"), **speech) < most
    assert line in (tmp_path / "results/tiny/tables.md").read_text()


@pytest.mark.parametrize("name", TINY)
def test_every_table_and_claim_of_the_whole_recipe_is_filled(name, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    recipe, folder = read_recipe(locate("recipe", name)), reported(f"extends: {name}")
    tables = Path(folder, "tables.md").read_text()

    assert capsys.readouterr().err == ""
    assert all(table.title in tables for table in recipe.options.tables)
    assert tables.count("Open data:") == 1
    assert all("Open data:" in path.read_text() for path in folder.glob("tables/*.tex"))
    judged = [bool(row["replication"]) for row in rows_of(folder / "claims.csv")]
    assert judged == [not claim.ours for claim in recipe.options.claims]
    assert "untested" not in {row["verdict"] for row in rows_of(folder / "claims.csv")}
