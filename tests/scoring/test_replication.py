"""Whether a paper's claim replicates."""

import math

import pytest
from helpers.results import SMALL, claims_of, reported, rows_of

from babblebench import InputError
from babblebench.scoring.replication import (
    RelativeGain,
    replication_of_gain,
    replication_of_no_difference,
)
from babblebench.support.seeds import seeded

RECIPE = SMALL + "sets: [C]\nreplicas: 5\n"
PAPER = "paper: {citation: A. Author}\n"

pytestmark = pytest.mark.usefixtures("in_scratch")


@pytest.fixture(autouse=True)
def _without_plots(monkeypatch):
    monkeypatch.setattr("babblebench.steps.report.results.make_plots", lambda *_: [])


@pytest.mark.parametrize(
    ("low", "high", "printed", "verdict"),
    [
        (5, 15, 10, "replicated"),
        (5, 15, 20, "replicated but smaller"),
        (5, 15, 2, "replicated but larger"),
        (-15, -5, 10, "reversed"),
        (-5, 5, 10, "paper's effect ruled out"),
        (-5, 5, 0.5, "uninformative"),
        (-math.inf, 40, 10, "uninformative"),
        (math.nan, math.nan, 10, "uninformative"),
        (5, 15, None, "replicated in direction"),
        (-15, -5, None, "reversed"),
        (-5, 5, None, "uninformative"),
    ],
)
def test_the_rule(low, high, printed, verdict):
    assert replication_of_gain(RelativeGain((low + high) / 2, low, high), printed) == verdict


def test_a_claim_of_no_difference_keeps_the_test_of_equivalence():
    found = map(replication_of_no_difference, ("equivalent", "better", "worse", "inconclusive"))

    assert list(found) == ["replicated", "contradicted", "contradicted", "uninformative"]


def claims(text):
    def errors(cell, condition, number):
        """mfcc halves the errors of wi007, and fbank has the same."""
        rate = 0.2 if cell["frontend"] == "mfcc" else 0.4
        return seeded(0, *cell.values(), condition.tag, number).binomial(10, rate)

    return rows_of(reported(RECIPE + text, errors, utterances=32, speakers=8) / "claims.csv")


def test_a_tiny_printed_gain_does_not_fail_by_being_within_the_margin():
    (row,) = claims(claims_of(("fbank", "wi007", "better"), printed=[43.68, 43.72]))

    assert (row["outcome"], row["replication"]) == ("equivalent", "uninformative")


def test_a_paper_adds_columns_and_changes_none():
    (plain,) = claims(claims_of(("mfcc", "wi007", "better")))
    (row,) = claims(PAPER + claims_of(("mfcc", "wi007", "better"), printed_accuracy=[90, 80]))
    added = {key: value for key, value in row.items() if value != plain[key]}

    assert added == {
        "replication": "replicated",
        **{"printed_a": "10.0", "printed_b": "20.0", "printed_gain": "50.0"},
    }
    assert float(row["gain_low"]) < 50 < float(row["gain_high"])


@pytest.mark.parametrize(("ours", "verdict"), [(False, "replicated in direction"), (True, "")])
def test_a_method_of_our_own_is_no_claim_of_the_papers(ours, verdict):
    (row,) = claims(PAPER + claims_of(("mfcc", "wi007", "better"), ours=ours))

    assert (row["replication"], row["verdict"]) == (verdict, "holds")


@pytest.mark.parametrize(
    ("keys", "fault"),
    [
        ({"printed": [90, 80]}, "accuracies as `printed_accuracy`"),
        ({"printed_accuracy": [99, 100]}, "show no gain"),
        ({"printed": [1, 2], "printed_accuracy": [99, 98]}, "either `printed`"),
        ({"printed": [1, 2], "ours": True}, "a paper's claim"),
    ],
)
def test_figures_that_cannot_be_the_papers_are_refused(keys, fault):
    with pytest.raises(InputError, match=fault):
        claims(claims_of(("mfcc", "wi007", "better"), **keys))
