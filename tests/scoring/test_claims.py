"""Claims under several readings of a paper, claims about analyses, and groups in a ranking."""

import re

import numpy as np
import pytest
import scipy.stats
from helpers.results import SMALL, claims_of, reported, rows_of

from babblebench.errors import InputError
from babblebench.recipe.load import read_recipe
from babblebench.recipe.presentation import check_presentation
from babblebench.scoring.analyses.jackknife import Jackknife, compare_jackknifed
from babblebench.scoring.analyses.separability import ClassSums, lda_eigenvalues
from babblebench.support.documents import read_document

pytestmark = pytest.mark.usefixtures("in_scratch")

FOUR = SMALL.replace("fbank", "fbank, plp")


def errors(cell, condition, number):
    return {"wi007": 2, "mfcc": 6, "fbank": 5, "plp": 2}[cell["frontend"]]


def claim(*readings):
    listed = ", ".join(f"{{label: the {n}, system: {{frontend: {n}}}}}" for n in readings)
    sides = "system: {frontend: mfcc}, against: {frontend: wi007}"
    return f"claims: [{{text: x, {sides}, readings: [{listed}]}}]\n"


def jackknife_of_mean(values):
    without = (values.sum(axis=1, keepdims=True) - values) / (values.shape[1] - 1)
    return Jackknife(list("abcdefghij"), values.mean(axis=1), without)


def test_a_reversal_must_survive_every_reading():
    (survives,) = rows_of(reported(FOUR + claim("fbank"), errors) / "claims.csv")
    (hangs,) = rows_of((folder := reported(FOUR + claim("fbank", "plp"), errors)) / "claims.csv")

    assert (survives["verdict"], survives["deciding_readings"]) == ("reversed", "")
    assert (hangs["verdict"], hangs["deciding_readings"]) == ("not reproduced", "the plp")
    assert "With the plp: equivalent" in (folder / "tables.md").read_text()


def test_the_jackknife_of_a_mean_is_the_paired_t_test():
    a, b = np.random.default_rng(0).normal([[[3]], [[1]]], 1, (2, 1, 10))
    pair = compare_jackknifed(*map(jackknife_of_mean, (a, b)), margin=0.1, higher_is_better=True)
    lower = compare_jackknifed(*map(jackknife_of_mean, (a, b)), margin=0.1, higher_is_better=False)

    assert pair.test.p == pytest.approx(scipy.stats.ttest_rel(a[0], b[0]).pvalue)
    assert (pair.outcome(), lower.outcome()) == ("better", "worse")


def test_a_difference_that_one_replica_makes_is_not_significant():
    b = np.random.default_rng(0).normal(size=(5, 10))
    a = b + np.array([[4], [0], [0], [0], [0]]) + np.random.default_rng(1).normal(0, 0.1, b.shape)
    pair = compare_jackknifed(*map(jackknife_of_mean, (a, b)), margin=0.1, higher_is_better=True)

    assert pair.outcome() == "inconclusive"


def test_leaving_a_speaker_out_is_as_if_they_had_never_been_added():
    random = np.random.default_rng(0)
    vectors = random.normal(size=(3, 4, 30, 2)) + random.normal(size=(1, 4, 1, 2))
    every, rest = ClassSums(), ClassSums()
    for speaker, phone in np.ndindex(3, 4):
        for sums in (every, rest) if speaker else (every,):
            sums.add(phone, vectors[speaker, phone], str(speaker))

    np.testing.assert_allclose(lda_eigenvalues(every.without("0")), lda_eigenvalues(rest))


def test_a_claim_can_be_about_an_analysis():
    """The made-up trace grows with the length of a front-end's name."""
    text = SMALL + "analyses: [{kind: trace, data: test-A}]\nclaims:\n"
    for a, b in (("fbank", "mfcc"), ("mfcc", "fbank")):
        sides = f"system: {{frontend: {a}}}, against: {{frontend: {b}}}"
        text += f"  - {{text: x, measure: trace, {sides}}}\n"
    rows = rows_of((folder := reported(text)) / "claims.csv")

    assert [(row["a"], row["verdict"]) for row in rows] == [
        ("fbank", "holds"),
        ("mfcc", "reversed"),
    ]
    assert "without" not in (folder / "tables.md").read_text().partition("## trace")[2][:400]


def test_a_claim_about_no_measure_is_refused(tmp_path):
    path = tmp_path / "r.yaml"
    path.write_text(SMALL + claim().replace("text: x", "text: x, measure: trace"))

    with pytest.raises(InputError, match="no claim can test 'trace'"):
        check_presentation(read_recipe(path), read_document(path))


def ranking_of(recipe, errors):
    """Each system, and its verdict against the best."""
    tables = (reported(recipe + "tables: [{kind: ranking}]", errors) / "tables.md").read_text()
    return re.findall(r"^\| \d\\\. (\w+) .*\| +(\w+)[ §]+\|[^|]+\|$", tables, re.MULTILINE)


def test_a_ranking_says_who_cannot_be_told_from_the_best():
    first, second, *others = ranking_of(FOUR, errors)

    assert (first, second) == (("wi007", "best"), ("plp", "equivalent"))
    assert others == [("fbank", "worse"), ("mfcc", "worse")]


def test_an_erratic_system_is_not_ranked_above_a_better_one():
    def erratic(cell, condition, number):
        by_luck = 1 if cell["replica"] == "replica1" else 10
        return {"wi007": 1, "mfcc": 4, "fbank": by_luck}[cell["frontend"]] - number % 5 // 4

    ranking = ranking_of(SMALL + "replicas: 3\nsets: [C]\npairing: utterance\n", erratic)

    assert ranking == [("wi007", "best"), ("mfcc", "worse"), ("fbank", "inconclusive")]


def test_a_table_and_a_claim_give_the_same_correlation_over_replicas():
    by_replica = {"replica1": [9, 4, 5, 1], "replica2": [6, 8, 2, 2]}

    def errors(cell, condition, number):
        return by_replica[cell["replica"]][number % 4]

    measure = "measure: segmental-snr.correlation"
    folder = reported(
        f"{SMALL}replicas: 2\nsets: [A]\nanalyses: [{{kind: segmental-snr, data: test-A}}]\n"
        f"tables: [{{{measure}, decimals: 3, rows: [frontend], columns: [{{label: r}}]}}]\n"
        + claims_of(("mfcc", "fbank", "better"), measure="segmental-snr.correlation"),
        errors,
    )
    each = [scipy.stats.pearsonr([0, 2, 4, 6], rates).statistic for rates in by_replica.values()]

    shown = re.findall(r"\| mfcc +\| +(\S+) \|\n", (folder / "tables.md").read_text())
    assert shown == [f"{np.mean(each):.3f}", f"{np.std(each, ddof=1):.3f}"]
    (claim,) = rows_of(folder / "claims.csv")
    assert float(claim["rate_a"]) == pytest.approx(-np.mean(each), abs=1e-3)
