"""The tables of a results folder, as they are written and as Python reads them."""

import pickle
import shutil
from pathlib import Path

import pytest
from helpers.results import SMALL, claims_of, reported, rows_of

from babblebench import InputError, Results
from babblebench.recipe.grid import Grid
from babblebench.recipe.load import read_recipe
from babblebench.scoring import records
from babblebench.steps.report.loading import load_results
from babblebench.steps.report.results import report
from babblebench.support import snapshot

pytestmark = pytest.mark.usefixtures("in_scratch")

RELEASED = Path(__file__).parents[1] / "released"


def test_every_utterance_is_there_and_sums_to_the_scores():
    results = load_results(reported(SMALL + "replicas: 2\n", wrong="=NA"))
    keys, counts = ["frontend", "set", "noise", "snr"], ["words", "substitutions", "letter_errors"]
    summed = results.utterances.groupby(keys)[counts].sum()

    assert summed.equals(results.scores.set_index(keys)[counts].sort_index())
    assert set(results.utterances["replica"]) == {"replica1", "replica2"}
    assert results.utterances["hypothesis"].str.startswith("=NA").any()
    assert not any(r["hypothesis"][0] == "=" for r in rows_of(results.folder / "utterances.csv"))


def test_a_long_table_is_gzipped_and_the_page_says_so(monkeypatch):
    plain = load_results(reported(SMALL + "sets: [C]\n")).utterances
    monkeypatch.setattr(records, "MAX_PLAIN_ROWS", 10)
    results = load_results(reported(SMALL + "sets: [C]\n"))

    assert [path.name for path in results.folder.glob("utt*")] == ["utterances.csv.gz"]
    assert results.utterances.equals(plain)
    assert "utterances.csv.gz" in results.report.read_text()


def test_the_first_releases_columns_come_first():
    folder = reported(SMALL + "sets: [C]\n" + claims_of(("mfcc", "wi007", "better")))

    for old in (RELEASED / "results").glob("*.csv"):
        assert (folder / old.name).read_text().startswith(old.read_text().splitlines()[0] + ",")


def test_the_first_releases_results_open():
    results = load_results(RELEASED / "results")

    assert list(results.scores.iloc[0][["frontend", "snr", "words", "replicas"]]) == [
        "wi007",
        "clean",
        773,
        1,
    ]
    assert (len(results.significance), len(results.claims), len(results.utterances)) == (6, 10, 0)
    assert results.significance["p_crossed"].isna().all()
    assert results.claims["verdict"][0] == "holds"


def test_the_first_releases_counts_are_reported_with_their_kinds_of_error():
    recipe = Path("test.yaml")
    recipe.write_text(SMALL.replace("wi007, mfcc, fbank", "mfcc") + "sets: [C]\n")
    grid = Grid(read_recipe(recipe))
    (path,) = map(grid.counts_file, grid.cells)
    path.parent.mkdir(parents=True)
    shutil.copy(RELEASED / "counts/C.csv", path)
    report(recipe, Path("results"))
    (score,), rows = rows_of(Path("results/scores.csv")), rows_of(path)
    kinds = [
        sum(int(row[kind]) for row in rows) for kind in ("substitutions", "deletions", "insertions")
    ]
    rates = [f"{100 * count / int(score['words']):.1f}" for count in (*kinds, sum(kinds))]
    table = Path("results/tables.md").read_text().split("## Kinds of error")[1]

    assert len(set(kinds)) == 3
    assert [int(score[kind]) for kind in ("substitutions", "deletions", "insertions")] == kinds
    assert " | ".join(["mfcc", *rates]) in " ".join(table.split())


def test_a_folder_that_holds_no_results_is_refused():
    with pytest.raises(InputError, match=r"has no scores\.csv"):
        load_results(".")


@pytest.mark.parametrize("max_read", [0, snapshot.MAX_READ], ids=["held open", "read"])
@pytest.mark.parametrize("fate", ["replaced", "removed", "left"])
def test_results_keep_their_own_run(max_read, fate, monkeypatch):
    def shown(results):
        tables = results.scores, results.utterances, results.significance, results.claims
        return [table.to_csv() for table in tables], results.summary, results.report.read_text()

    monkeypatch.setattr(snapshot, "MAX_READ", max_read)
    recipe = SMALL + "sets: [C]\n" + claims_of(("mfcc", "wi007", "better"))
    folder = reported(recipe)
    expected, opened = shown(Results(folder)), [load_results(folder), Results(folder)]
    assert opened[0].report == folder.resolve() / "report.html"
    if fate == "replaced":
        assert shown(load_results(reported(recipe, lambda *_: 1))) != expected
        assert load_results(folder) != opened[0]
    elif fate == "removed":
        shutil.rmtree(folder)
    monkeypatch.chdir("..")
    opened.append(pickle.loads(pickle.dumps(opened[0])))

    assert [shown(results) for results in opened] == [expected] * 3


def test_a_large_table_is_not_read_on_opening_nor_shown_once_overwritten(monkeypatch):
    monkeypatch.setattr(snapshot, "MAX_READ", 0)
    results = load_results(folder := reported(SMALL + "sets: [C]\n"))
    (folder / "utterances.csv").write_text("frontend\nother\n")

    with pytest.raises(InputError, match="was overwritten after it was opened"):
        _ = results.utterances
