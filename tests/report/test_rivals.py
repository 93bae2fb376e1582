"""Reports that compare recognisers."""

from pathlib import Path

import pytest
from helpers.results import reported, rows_of

from babblebench.decoding import kinds
from babblebench.steps.report.loading import load_results

pytestmark = pytest.mark.usefixtures("in_scratch")

BASE = "corpus: fsdd\nnoise: demo\nsets: [A]\n"
ONE = BASE + "trainings: [clean]\nrecognisers: [digits, triphone]\nfrontends: [mfcc]\n"
TWO = ONE.replace("[mfcc]", "[wi007, mfcc]")


def errors(cell, condition, number):
    """Of ten words: 40 % for digits, 20 % for any other, and 10 more with wi007."""
    return (4 if cell["recogniser"] == "digits" else 2) + (cell["frontend"] == "wi007")


def pairs(results, *columns):
    return [tuple(row[c] for c in columns) for row in rows_of(results / "significance.csv")]


def table(results, title):
    """Its rows, as lists of cells."""
    section = (results / "tables.md").read_text().split(f"## {title}\n")[1].split("\n## ")[0]
    lines = [line for line in section.splitlines() if line.startswith("|")]
    return [[cell.strip() for cell in line.strip("|").split("|")] for line in lines[2:]]


def test_two_recognisers_get_a_test_and_a_verdict():
    results = reported(ONE, errors)

    assert pairs(results, "a", "b", "difference", "better", "recogniser") == [
        ("digits", "triphone", "20.0", "triphone", "digits/triphone")
    ]
    assert [(row[0], *row[-2:]) for row in table(results, "Summary")] == [
        ("digits", "", "baseline"),
        ("triphone", "+50.0", "better"),
    ]
    assert "Of these, triphone was tuned" in (results / "tables.md").read_text()
    for name in ("scores.csv", "utterances.csv"):
        assert {row["recogniser"] for row in rows_of(results / name)} == {"digits", "triphone"}


def test_with_one_front_end_a_ranking_is_of_the_recognisers():
    results = reported(ONE + "tables: [{title: Rank, kind: ranking}]", errors)

    assert [row[0].split()[-1] for row in table(results, "Rank")] == ["triphone", "digits"]


def test_two_of_each_are_one_family():
    results = reported(TWO, errors)

    assert pairs(results, "family", "family_size") == [("1", "6")] * 6
    assert "mfcc + triphone has the lowest" in load_results(results).summary
    assert table(results, "Front-ends by recogniser") == [
        ["wi007", "50.0", "30.0"],
        ["mfcc", "40.0", "20.0"],
    ]


def test_a_lone_recogniser_fills_the_column_and_is_in_no_name():
    results = reported(TWO.replace("recognisers: [digits, triphone]", ""), errors)

    assert set(load_results(results).scores["recogniser"]) == {"digits"}
    assert pairs(results, "a", "b", "recogniser") == [("wi007", "mfcc", "digits")]


def test_a_table_or_claim_that_names_no_recogniser_is_repeated_for_each():
    text = """
tables:
  - {title: Gain, measure: wer-gain, rows: [{frontend: mfcc}]}
  - {title: Over digits, measure: wer-gain, against: {recogniser: digits}, columns: [recogniser]}
  - {title: Rank, kind: ranking, rows: [{each: [frontend, recogniser]}]}
claims:
  - {text: A, system: {frontend: mfcc}, against: {frontend: wi007}}
  - text: B
    where: {frontend: mfcc}
    system: {recogniser: digits}
    against: {recogniser: triphone}
"""
    results = reported(TWO + text, errors)

    assert table(results, "Gain (recogniser digits)") == [["mfcc", "20.0"]]
    assert table(results, "Gain (recogniser triphone)") == [["mfcc", "33.3"]]
    assert table(results, "Over digits") == [["wi007", "0.0", "40.0"], ["mfcc", "0.0", "50.0"]]
    assert table(results, "Rank")[0][0:5:4] == [r"1\. mfcc, triphone", "+60.0"]
    assert [(row["claim"], row["verdict"]) for row in rows_of(results / "claims.csv")] == [
        ("A (recogniser digits)", "holds"),
        ("A (recogniser triphone)", "holds"),
        ("B", "reversed"),
    ]


def test_a_recogniser_without_a_language_meets_each_language_of_words_and_none_of_phones():
    languages = "languages: {two: {order: 2}, three: {order: 3}, phones: {units: phones}}"
    results = reported(ONE + languages, errors)

    assert pairs(results, "language", "token") == [("words/two", "word"), ("words/three", "word")]
    assert "language words" not in load_results(results).summary
    scores = load_results(results).scores
    assert set(scores.query("recogniser == 'digits'")["language"]) == {"words"}


def test_an_untrained_recogniser_of_audio_is_scored_once_and_meets_every_training(monkeypatch):
    toys = Path(__file__).parents[1] / "helpers/kinds"
    monkeypatch.setattr(kinds, "__path__", [*kinds.__path__, str(toys)])
    text = """
recognisers: [digits, {name: pitch, kind: toy-pitch, table: t}]
frontends: [wi007, mfcc]
replicas: 2
tables: [{kind: aurora}, {title: T, where: {training: multi}, columns: [recogniser]}]
claims: [{text: A, system: {training: multi}, against: {training: clean}, where: {frontend: mfcc}}]
"""
    results = reported(BASE + text, errors)
    rows = [row for row in rows_of(results / "scores.csv") if row["snr"] == "clean"]

    assert [(r["frontend"], r["training"]) for r in rows if r["recogniser"] == "pitch"] == [
        ("", "")
    ]
    for training in ("clean", "multi"):
        summary = table(results, f"Summary (training {training})")
        assert [row[0] for row in summary] == ["wi007 + digits", "mfcc + digits", "pitch"]
        assert summary[2][-2] == "+60.0"
    assert table(results, "T")[-1] == ["no front-end", r"\-", "20.0"]
    assert [row["claim"] for row in rows_of(results / "claims.csv")] == ["A (recogniser digits)"]
