"""Rates, winners and verdicts from made-up counts, whose right figures are known."""

import re

import numpy as np
import pytest
from helpers.results import AURORA, SMALL, claims_of, reported, rows_of
from statsmodels.stats.power import TTestPower

pytestmark = pytest.mark.usefixtures("in_scratch")


def by_set(cell, condition, number):
    """wi007 gets 20, 40 and 80 % wrong in sets A, B and C. mfcc halves that; fbank does not."""
    if condition.snr in (None, -5):
        return 10 * (condition.snr == -5)
    return {"A": 2, "B": 4, "C": 8}[cell["set"]] // (2 if cell["frontend"] == "mfcc" else 1)


def barely(cell, condition, number):
    """mfcc is better on six utterances: p = 1/32, which a correction for two puts over 5 %."""
    return 3 - (cell["frontend"] == "mfcc" and number < 6)


def test_auroras_averages_leave_out_clean_and_minus_5_db_and_weigh_the_sets():
    folder = reported(AURORA, by_set)
    summary = (folder / "summary.txt").read_text()
    pairs = {(row["a"], row["b"]): row for row in rows_of(folder / "significance.csv")}

    assert re.search(r"wi007 +0\.0 +20\.0 +40\.0 +80\.0 +40\.0 ", summary)
    assert re.search(r"mfcc .* 20\.0 .* \+50\.0 +better\n", summary)
    assert (pairs["wi007", "mfcc"]["n"], pairs["wi007", "mfcc"]["better"]) == ("12", "mfcc")
    assert float(pairs["wi007", "mfcc"]["p_adjusted"]) == pytest.approx(3 * 2 / 2**12, 1e-3)
    assert float(pairs["wi007", "fbank"]["p"]) == 1
    assert len(rows_of(folder / "scores.csv")) == 3 * (25 + 25 + 13)


def test_verdicts_follow_the_paired_test():
    claims = claims_of(
        ("mfcc", "wi007", "better"),
        ("wi007", "mfcc", "better"),
        ("fbank", "wi007", "better"),
        ("fbank", "wi007", "same"),
        ("mfcc", "wi007", "same"),
    )
    rows = rows_of(reported(AURORA + claims, by_set) / "claims.csv")

    assert [row["verdict"] for row in rows] == [
        "holds",
        "reversed",
        "no significant difference",
        "holds",
        "does not hold",
    ]
    assert float(rows[0]["difference"]) == -20


def test_claims_of_a_gain_are_corrected_together():
    first, second = ("mfcc", "wi007", "better"), ("mfcc", "fbank", "better")
    (alone,) = rows_of(reported(SMALL + claims_of(first), barely) / "claims.csv")
    both = rows_of(reported(SMALL + claims_of(first, second), barely) / "claims.csv")

    assert (alone["verdict"], alone["p_adjusted"]) == ("holds", "0.03125")
    assert {(row["p"], row["p_adjusted"]) for row in both} == {("0.03125", "0.0625")}
    assert "holds" not in {row["verdict"] for row in both}


def test_no_table_names_a_winner_that_the_correction_takes_away():
    folder = reported(SMALL + "tables: [{kind: aurora}, {kind: ranking}]", barely)
    pair = rows_of(folder / "significance.csv")[0]
    summary = " ".join((folder / "summary.txt").read_text().split())

    assert (pair["b"], pair["p"], pair["p_adjusted"]) == ("mfcc", "0.03125", "0.09375")
    assert pair["better"] == ""
    assert re.search("mfcc has the lowest .* cannot be told from .* luck among 3 comp", summary)
    assert "worse |" not in (folder / "tables.md").read_text()


def test_where_ranks_and_rates_disagree_no_claim_holds():
    """mfcc is a little better on most utterances, and far worse on a few."""

    def errors(cell, condition, number):
        return 3 if cell["frontend"] != "mfcc" else 10 if number < 6 else 2

    claims = claims_of(*(("wi007", "mfcc", expect) for expect in ("better", "same")))
    folder = reported(f"{SMALL}sets: [C]\nmargin: 0.9\n{claims}", errors, utterances=46)
    gain, same = rows_of(folder / "claims.csv")

    assert float(same["p"]) < 0.01 and float(same["difference"]) < 0
    assert (gain["verdict"], same["verdict"]) == ("no significant difference", "inconclusive")


def test_no_difference_is_not_shown_by_finding_none():
    def errors(cell, condition, number):
        return 3 if cell["frontend"] != "mfcc" else 6 * (number % 2)

    folder = reported(SMALL + "sets: [C]\n" + claims_of(("mfcc", "wi007", "same")), errors)
    (row,) = rows_of(folder / "claims.csv")
    size = TTestPower().solve_power(nobs=12, alpha=0.05, power=0.8)

    assert (row["p"], row["verdict"], row["limited_by"]) == ("1.0", "inconclusive", "utterances")
    assert float(row["detectable"]) == pytest.approx(size * np.std([30, -30] * 6, ddof=1), 1e-3)


def test_letter_error_rates_come_from_letters():
    """A wrong word is a tenth of the words, and two of the fifty letters."""
    table = "tables: [{measure: ler-wer}, {kind: ranking, measure: ler}]\n"
    claim = claims_of(("mfcc", "wi007", "better"), measure="ler")
    folder = reported(SMALL + table + claim, barely)
    score, (claimed,) = rows_of(folder / "scores.csv")[0], rows_of(folder / "claims.csv")
    pair = rows_of(folder / "significance.csv")[0]

    shown = re.findall(r"\| wi007 +\| +(\S+) \|\n", (folder / "tables.md").read_text())
    assert shown == ["12.0", "30.0"]
    assert (score["wer"], score["ler"]) == ("30.0", "12.0")
    assert (claimed["rate_a"], claimed["rate_b"]) == ("10.0", "12.0")
    assert (pair["measure"], pair["rate_a"]) == ("ler", "12.0")


def test_pairing_by_speaker_counts_speakers():
    claim = claims_of(("mfcc", "wi007", "better"))
    folder = reported(AURORA + "pairing: speaker\n" + claim, by_set)

    for row in (rows_of(folder / name)[0] for name in ("claims.csv", "significance.csv")):
        assert (row["unit"], row["n"], row["p"]) == ("speaker", "4", "0.125")


@pytest.mark.parametrize(("pooled", "rate"), [("false", "65.0"), ("true", "40.0")])
def test_sets_weigh_as_the_protocol_says_unless_pooled(pooled, rate):
    """A has 20 % wrong in twenty conditions, and C has 80 % in ten."""
    noise = "noise: {extends: aurora, tests: {A: {weight: 1}, C: {weight: 3}}}\n"
    table = f"tables: [{{pooled: {pooled}, where: {{set: [A, C]}}}}]"
    summary = (reported(AURORA + noise + table, by_set) / "summary.txt").read_text()

    assert re.search(rf"wi007 +{rate}\n", summary)


def test_the_oracle_takes_the_best_system_for_each_utterance():
    def alternating(cell, condition, number):
        return 4 * ((cell["frontend"] == "mfcc") == number % 2) + 1

    table = "tables: [{rows: [frontend, {label: best, oracle: true}], columns: [{set: A}]}]"
    summary = (reported(AURORA + table, alternating) / "summary.txt").read_text()

    assert re.search(r"mfcc +30\.0\n.*\nbest +10\.0\n", summary)
