"""Reports of several trainings, from made-up counts whose right figures are known."""

import re

import numpy as np
import pytest
from helpers.results import SMALL, claims_of, reported, rows_of

from babblebench.support.seeds import seeded

pytestmark = pytest.mark.usefixtures("in_scratch")

FIVE = SMALL + "replicas: 5\n"
MANY = {"utterances": 40, "speakers": 8}
LUCK = {"replica1": -3, "replica2": -3, "replica3": 2, "replica4": -2, "replica5": 2}


def lucky(cell, condition, number):
    """mfcc is better in three trainings and worse in two. fbank is better in all."""
    own = {"wi007": 0, "mfcc": LUCK[cell["replica"]], "fbank": -3}[cell["frontend"]]
    return 4 + own + seeded(0, cell["frontend"], cell["replica"], str(number)).integers(2)


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    claims = claims_of(
        ("fbank", "wi007", "better"), ("mfcc", "wi007", "better"), ("mfcc", "wi007", "same")
    )
    tables = "tables: [{kind: aurora}, {kind: ranking}, {kind: calibration}]\n"
    with pytest.MonkeyPatch.context() as patch:
        patch.chdir(tmp_path_factory.mktemp("replicas"))
        return reported(FIVE + claims + tables, lucky, **MANY).resolve()


def test_the_crossed_test_alone_decides(folder):
    pairs = {row["b"]: row for row in rows_of(folder / "significance.csv") if row["a"] == "wi007"}
    luck, real = pairs["mfcc"], pairs["fbank"]
    summary = (folder / "summary.txt").read_text()

    assert float(luck["p_adjusted"]) < 1e-5 < 0.3 < float(luck["p_crossed"])
    assert (luck["better"], luck["verdict"], luck["limited_by"]) == ("", "inconclusive", "replicas")
    assert float(luck["low_crossed"]) < 0 < float(luck["low"])
    assert (real["better"], real["verdict"], real["detectable"]) == ("fbank", "worse", "")
    assert float(real["p_crossed_adjusted"]) == pytest.approx(3 * float(real["p_crossed"]), 1e-3)
    assert re.findall(r"^(\w+) .* (?:better|worse)$", summary, re.MULTILINE) == ["fbank"]


def test_wilcoxons_table_stays_and_says_what_it_covers(folder):
    table = (folder / "tables.md").read_text().split("Wilcoxon's test\n")[1]

    assert "on errors summed over replicas" in table
    assert "covers the choice of test speech only" in table
    assert re.search(r"\| wi007 against mfcc +\| +\\< 0.001 \| +mfcc \|", table)


def test_claims_get_four_outcomes_and_no_difference_must_be_shown(folder):
    real, luck, same = rows_of(folder / "claims.csv")

    assert (real["verdict"], real["outcome"]) == ("holds", "better")
    assert float(real["p_crossed_adjusted"]) == pytest.approx(2 * float(real["p_crossed"]), 1e-3)
    assert (luck["verdict"], luck["outcome"]) == ("no significant difference", "inconclusive")
    assert same["verdict"] == "inconclusive"
    assert float(same["margin"]) == pytest.approx(float(same["rate_b"]) / 10, abs=1e-3)
    assert re.search(r"would take about[^.]* replicas", (folder / "report.html").read_text())


def test_scores_are_summed_and_each_replica_has_its_own(folder):
    def own(name):
        wanted = ("mfcc", "A", "clean")
        return [r for r in rows_of(folder / name) if (r["frontend"], r["set"], r["snr"]) == wanted]

    (total,), each = own("scores.csv"), own("replicas.csv")
    wers = [float(row["wer"]) for row in each]

    assert [row["replica"] for row in each] == list(LUCK)
    assert (total["words"], total["replicas"]) == ("2000", "5")
    assert int(total["word_errors"]) == sum(int(row["word_errors"]) for row in each)
    assert float(total["wer_sd"]) == pytest.approx(np.std(wers, ddof=1), abs=1e-3)
    assert (float(total["wer_min"]), float(total["wer_max"])) == (min(wers), max(wers))
    shown = f"mfcc +{np.mean(wers):.1f} "
    assert re.search(shown, (folder / "summary.txt").read_text())


def test_calibration_counts_the_alarms_of_each_test(folder):
    found = {
        row["test"]: [int(row[key]) for key in ("pairs", "different", "different_after_holm")]
        for row in rows_of(folder / "calibration.csv")
    }

    # Alone, mfcc and fbank differ in every training but the two in which mfcc is luckiest.
    assert found == {
        "crossed": [3, 1, 1],
        "wilcoxon-summed": [3, 3, 3],
        "wilcoxon-single": [15, 13, 13],
    }


def test_only_a_report_of_one_training_says_that_it_is_one(folder):
    single = reported(SMALL)

    for name in ("summary.txt", "report.html", "tables.md"):
        assert (single / name).read_text().count("this one training only") == 1
        assert "this one training" not in (folder / name).read_text()
    assert rows_of(single / "significance.csv")[0]["p_crossed"] == ""


@pytest.mark.parametrize(
    ("pairing", "units"),
    [
        ("null", ("utterance", "40", "speaker", "8")),
        ("speaker", ("speaker", "8", "speaker", "8")),
        ("utterance", ("utterance", "40", "utterance", "40")),
    ],
)
def test_the_crossed_test_is_over_speakers_unless_told_otherwise(pairing, units):
    results = reported(f"{FIVE}pairing: {pairing}\nsets: [C]\n", lucky, **MANY)
    row = rows_of(results / "significance.csv")[0]
    summary = " ".join((results / "summary.txt").read_text().split())

    assert (row["unit"], row["n"], row["unit_crossed"], row["n_crossed"]) == units
    assert ("these 8 speakers alone" in summary) == (pairing == "utterance")


def test_a_table_may_correct_over_the_comparisons_with_the_baseline():
    results = reported(
        FIVE + "sets: [C]\ntables: [{kind: ranking, family: baseline}]", lucky, **MANY
    )
    rows = [row for row in rows_of(results / "significance.csv") if row["family"] == "2"]

    assert [row["family_size"] for row in rows] == ["2", "2", "3"]
    assert float(rows[1]["p_crossed_adjusted"]) == pytest.approx(
        2 * float(rows[1]["p_crossed"]), 1e-3
    )
    assert "the 2 comparisons with the baseline" in (results / "tables.md").read_text()
