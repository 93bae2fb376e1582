"""The figures in the README and the manual are those of results/published/."""

import re
from collections import Counter
from itertools import combinations
from pathlib import Path
from statistics import fmean

import pytest
import yaml
from helpers.results import rows_of

from babblebench.scoring.replication import BORNE_OUT, CONTRADICTED, RULED_OUT

ROOT = Path(__file__).parents[1]
PUBLISHED = ROOT / "results/published"
RESULTS, NAME = "docs/results.md", r"[A-Za-z][\w-]*"
BOARDS = {"digits": "leaderboard", "AN4": "leaderboard-an4"}
FOLDERS = sorted(path.name for path in PUBLISHED.iterdir())
PAPERS = yaml.safe_load((ROOT / "recipes/papers.yaml").read_text("utf-8"))["recipes"]


def section(page, heading):
    text = (ROOT / page).read_text("utf-8")
    return re.search(rf"^## {re.escape(heading)}\n(.*?)(?=^## |\Z)", text, re.M | re.S)[1]


def prose(page, heading):
    return " ".join(section(page, heading).split())


def table(page, heading, number=0):
    """Each row's cells by their headings, under the first name in its first cell."""
    block = re.findall(r"(?:^\|.*\n)+", section(page, heading), re.M)[number]
    head, _, *rows = ([c.strip() for c in line.split("|")[1:-1]] for line in block.splitlines())
    return {re.search(NAME, row[0])[0]: dict(zip(head, row, strict=True)) for row in rows}


def published(recipe, heading):
    return table(f"results/published/{recipe}/tables.md", heading)


def standing(claim):
    said = claim["replication"]
    headings = {CONTRADICTED: "reversed", RULED_OUT: "ruled out"}
    return "replicated" if said in BORNE_OUT else headings.get(said, said)


def rankings(training):
    return [published(name, f"Ranking in noise (training {training})") for name in BOARDS.values()]


@pytest.mark.parametrize("training", ["clean", "multi"])
def test_the_two_boards_and_how_far_they_agree(training):
    shown, boards = table(RESULTS, "Which front-end?"), rankings(training)
    marks = {"better": "**", "worse": "*"}
    for name, row in shown.items():
        cells = [cell for heading, cell in row.items() if f", {training}" in heading]
        for cell, board in zip(cells, boards, strict=True):
            mark = marks.get(board[name]["Against the baseline: verdict"], "")
            assert cell == mark + board[name]["WER"] + mark

    first, second = (set(combinations([n for n in each if n in shown], 2)) for each in boards)
    said = re.search(r"(\d+) of the (\d+) pairs.*? and (\d+)", prose(RESULTS, "Which front-end?"))
    assert shown.keys() == boards[1].keys() and int(said[2]) == len(first)
    assert int(said[1 if training == "clean" else 3]) == len(first & second)


def test_the_readmes_gains_are_the_boards():
    gains = [float(each["denoised"]["Against the baseline: gain, %"]) for each in rankings("clean")]
    said = re.findall(r"(\d+) % fewer", prose("README.md", "What we have found"))

    assert list(map(int, said)) == list(map(round, gains))


def test_the_rates_in_rooms_with_adaptation_and_in_auroras_noises():
    shown = table(RESULTS, "Rooms, adaptation and Aurora")
    rooms = published("rooms", "Kinds of error (training clean)")
    wpe = sorted(-float(row["difference"]) for row in rows_of(PUBLISHED / "rooms/claims.csv"))
    adapted = published("adaptation", "Word errors")
    both = "In noise, unadapted", "In noise, adapted"
    cells = {
        "rooms": [rooms[name]["All"] for name in ("mfcc-mva", "robust", "denoised")]
        + [f"{wpe[0]:.1f}", f"{wpe[-1]:.1f}"],
        "adaptation": [adapted[name][column] for column in both for name in ("mfcc", "mfcc-mva")],
        "aurora": [
            row["Overall"] for row in published("aurora", "Summary (training clean)").values()
        ],
    }

    for recipe, own in cells.items():
        assert re.findall(r"\d+\.\d", shown[recipe]["finds"]) == own


def test_the_gains_that_survive():
    shown = table(RESULTS, "Does a gain survive a network?")
    for row in rows_of(PUBLISHED / "survival/gains.csv"):
        column = "{recogniser}, {training}".format(**row)
        gain = "{:.0f} ({:.0f} to {:.0f})".format(*(float(row[k]) for k in ("gain", "low", "high")))

        assert shown[row["frontend"]][column] == gain
        assert shown["mfcc"][column] == f"{float(row['baseline_wer']):.1f}"


def test_the_rates_without_an_enhancer():
    rows = [row for row in rows_of(PUBLISHED / "enhancers/scores.csv") if row["enhancer"] == "none"]
    _, *shown = table(RESULTS, "Enhancers")["none"].items()

    assert len(shown) == 3
    for name, cell in shown:
        assert (
            cell == f"{fmean(float(row['wer']) for row in rows if row['recogniser'] == name):.1f}"
        )


@pytest.mark.parametrize("recipe", PAPERS)
def test_the_papers_table_counts_every_claim(recipe):
    _, *counts, _ = table(RESULTS, "The papers")[recipe].items()
    claims = rows_of(PUBLISHED / recipe / "claims.csv")

    assert "untested" not in {claim["verdict"] for claim in claims}
    assert Counter({heading: int(count) for heading, count in counts}) == Counter(
        standing(claim) for claim in claims if claim["replication"]
    )


def test_the_false_alarms_between_twins():
    shown = table(RESULTS, "False alarms")
    for name, recipe in [("digit", "calibration-digits"), ("AN4", "calibration-triphones")]:
        tests = rows_of(PUBLISHED / recipe / "calibration.csv")
        assert list(shown[name].values())[1:] == [
            "{different} of {pairs}".format(**test) for test in tests
        ]

    crossed, _, single = rows_of(PUBLISHED / "calibration-triphones/calibration.csv")
    assert re.findall(r"calls (\d+) of (\d+)", prose("README.md", "What we have found")) == [
        (test["different"], test["pairs"]) for test in (single, crossed)
    ]


@pytest.mark.parametrize("folder", FOLDERS)
def test_the_pinned_versions_are_those_of_the_published_results(folder):
    pinned = dict(line.split("==") for line in (ROOT / "constraints.txt").read_text().split())
    versions = versions_of(folder)
    libraries = versions.keys() - {"babblebench", "source", "python", "torch", "transformers"}

    assert {name: pinned[name] for name in libraries} == {
        name: versions[name] for name in libraries
    }


@pytest.mark.parametrize("folder", [name for name in FOLDERS if name != "enhancers"])
def test_a_published_folder_has_five_replicas_or_more(folder):
    assert len({row["replica"] for row in rows_of(PUBLISHED / folder / "replicas.csv")}) >= 5


def versions_of(folder):
    return yaml.safe_load((PUBLISHED / folder / "provenance.yaml").read_text("utf-8"))["versions"]
