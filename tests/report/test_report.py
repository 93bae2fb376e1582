"""Reports of made-up counts, whose right figures are known."""

import re
import shutil
import subprocess

import pytest
from helpers.results import reported, rows_of

from babblebench import InputError
from babblebench.recipe.layers import recipe_document
from babblebench.recipe.load import parse_recipe
from babblebench.recipe.presentation import check_presentation

AURORA = "extends: aurora\ntrainings: [clean]\nfrontends: [wi007, mfcc, fbank]\n"
HOSTILE = r"=1+<script>alert(1)</script> & $x_1$ | \input{a} 100% ä 語"

pytestmark = pytest.mark.xdist_group("report")


@pytest.fixture(autouse=True)
def _in_scratch(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def by_set(cell, condition, number):
    """wi007 gets 20, 40 and 80 % wrong in sets A, B and C. mfcc halves that; fbank does not."""
    if condition.snr in (None, -5):
        return 10 * (condition.snr == -5)
    return {"A": 2, "B": 4, "C": 8}[cell["set"]] // (2 if cell["frontend"] == "mfcc" else 1)


def test_auroras_averages_leave_out_clean_and_minus_5_db_and_weigh_the_sets():
    folder = reported(AURORA, by_set)
    summary = (folder / "summary.txt").read_text()
    pairs = {(row["a"], row["b"]): row for row in rows_of(folder / "significance.csv")}

    assert re.search(r"wi007 +0\.0 +20\.0 +40\.0 +80\.0 +40\.0 ", summary)
    assert re.search(r"mfcc .* 20\.0 .* \+50\.0\n", summary)
    assert (pairs["wi007", "mfcc"]["n"], pairs["wi007", "mfcc"]["better"]) == ("12", "mfcc")
    assert float(pairs["wi007", "mfcc"]["p_adjusted"]) == pytest.approx(3 * 2 / 2**12, 1e-3)
    assert float(pairs["wi007", "fbank"]["p"]) == 1
    assert len(rows_of(folder / "scores.csv")) == 3 * (25 + 25 + 13)


def test_verdicts_follow_the_paired_test():
    claims = [
        ("mfcc", "wi007", "better"),
        ("wi007", "mfcc", "better"),
        ("fbank", "wi007", "better"),
        ("fbank", "wi007", "same"),
        ("mfcc", "wi007", "same"),
    ]
    lines = [
        f"- {{text: x, system: {{frontend: {a}}}, against: {{frontend: {b}}}, expect: {e}}}\n"
        for a, b, e in claims
    ]
    rows = rows_of(reported(AURORA + "claims:\n" + "".join(lines), by_set) / "claims.csv")

    assert [row["verdict"] for row in rows] == [
        "holds",
        "reversed",
        "no significant difference",
        "holds",
        "does not hold",
    ]
    assert float(rows[0]["difference"]) == -20


def test_the_oracle_takes_the_best_system_for_each_utterance():
    def alternating(cell, condition, number):
        return 4 * ((cell["frontend"] == "mfcc") == number % 2) + 1

    table = "tables: [{rows: [frontend, {label: best, oracle: true}], columns: [{set: A}]}]"
    summary = (reported(AURORA + table, alternating) / "summary.txt").read_text()

    assert re.search(r"mfcc +30\.0\n.*\nbest +10\.0\n", summary)


@pytest.fixture
def hostile():
    claim = (
        f"claims: [{{text: '{HOSTILE}', system: {{frontend: mfcc}}, against: {{frontend: wi007}}}}]"
    )
    return reported(f"{AURORA}title: '{HOSTILE}'\n{claim}", wrong="<img>")


def test_users_text_stays_text_and_the_page_stands_alone(hostile):
    page = (hostile / "report.html").read_text()

    assert "&lt;script&gt;" in page
    assert "&lt;img&gt;" in page
    assert not re.search(r"<script|<img>|(src|href)=\"(?!#|data:)", page)
    assert r"\<script\>" in (hostile / "tables.md").read_text()
    assert r"\textbackslash{}input\{a\} 100\%" in (hostile / "tables.tex").read_text()
    assert rows_of(hostile / "claims.csv")[0]["claim"] == "'" + HOSTILE


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="pdflatex is not installed")
def test_the_latex_compiles(hostile):
    done = subprocess.run(
        ["pdflatex", "-halt-on-error", "tables.tex"],
        cwd=hostile,
        capture_output=True,
        stdin=subprocess.DEVNULL,
    )

    assert done.returncode == 0, done.stdout[-2000:]


def test_a_table_that_names_an_unknown_system_is_refused_before_the_run(tmp_path):
    (tmp_path / "r.yaml").write_text(AURORA + "tables:\n  - rows: [{frontend: mfc}]\n")
    document = recipe_document(tmp_path / "r.yaml")

    with pytest.raises(InputError, match=r"r\.yaml:5: there is no frontend 'mfc'. Did you mean"):
        check_presentation(parse_recipe(document), document)
