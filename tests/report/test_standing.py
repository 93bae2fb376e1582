"""What a report says of a race that is not even: systems untuned, fitted or pretrained."""

from pathlib import Path

import pandas as pd
import pytest
from helpers.results import SMALL, reported, write_results

from babblebench.steps.report.results import report


@pytest.fixture(autouse=True)
def _without_plots(in_scratch, monkeypatch):
    monkeypatch.setattr("babblebench.steps.report.results.make_plots", lambda *_: [])


@pytest.mark.parametrize(
    ("tune", "insertions", "deletions", "warns"),
    [(False, 4, 1, True), (False, 0, 2, True), (False, 4, 3, False), (True, 4, 1, False)],
)
def test_an_untuned_system_whose_errors_are_lopsided_is_named(tune, insertions, deletions, warns):
    Path("test.yaml").write_text(f"{SMALL}tune: {tune}\n")
    grid = write_results(Path("test.yaml"))
    for path in (grid.counts_file(cell) for cell in grid.cells if cell["frontend"] == "mfcc"):
        edits = {"insertions": insertions, "deletions": deletions, "substitutions": 0}
        counts = pd.read_csv(path).assign(**edits, word_errors=insertions + deletions)
        counts.to_csv(path, index=False)
    report(Path("test.yaml"), Path("results"))
    summary = " ".join(Path("results/summary.txt").read_text().split())

    finding = f"balance: mfcc inserts {10 * insertions}.0 % and deletes {10 * deletions}.0 %."
    assert (finding in summary, "`tune: true`" in summary) == (warns, warns)


@pytest.mark.parametrize("kind", ["aurora", "ranking"])
def test_front_ends_that_have_learned_something_are_marked(kind):
    text = SMALL.replace("fbank", "denoised, wav2vec2") + f"tables: [{{kind: {kind}}}]\n"
    results = reported(text)

    for name in ("summary.txt", "tables.md", "report.html"):
        found = (results / name).read_text()
        assert all(each in found for each in ("denoised †", "wav2vec2 †‡", "† Fitted", "‡ Pretr"))
        assert "mfcc †" not in found and "mfcc ‡" not in found
    assert r"denoised \dag{}" in (results / "tables.tex").read_text()
    assert "†" not in (results / "significance.csv").read_text()
