"""The figures in the README and the manual are those of results/published/."""

import re
from collections import Counter
from pathlib import Path

import pytest
import yaml
from helpers.results import rows_of

ROOT = Path(__file__).parents[1]
PUBLISHED = ROOT / "results/published"
FOLDERS = sorted(path.name for path in PUBLISHED.iterdir())
PAPERS = yaml.safe_load((ROOT / "recipes/papers.yaml").read_text("utf-8"))["recipes"]


def section(page, heading):
    text = (ROOT / page).read_text("utf-8")
    return re.search(rf"^## {re.escape(heading)}\n(.*?)(?=^## |\Z)", text, re.M | re.S)[1]


def prose(page, heading):
    return " ".join(section(page, heading).split())


def table(page, heading, number=0):
    """Each row's cells by their headings, under the first word of its first cell."""
    block = re.findall(r"(?:^\|.*\n)+", section(page, heading), re.M)[number]
    head, _, *rows = ([c.strip() for c in line.split("|")[1:-1]] for line in block.splitlines())
    return {re.search(r"[\w-]+", row[0])[0]: dict(zip(head, row, strict=True)) for row in rows}


def published(recipe, heading):
    return table(f"results/published/{recipe}/tables.md", heading)


def mean(cell):
    return cell.partition(" ±")[0]


def with_interval(row):
    return f"{mean(row['Overall'])} ({row['95 % interval']})"


def standing(claim):
    if claim["verdict"] == "holds":
        return "hold"
    return "reversed" if claim["outcome"] == "worse" else "no clear difference"


@pytest.mark.parametrize(
    ("page", "heading"), [("README.md", "Which front-end?"), ("docs/robust.md", "Results")]
)
@pytest.mark.parametrize(
    ("training", "column"), [("clean", "clean training"), ("multi", "multicondition training")]
)
def test_the_headline_rates_and_intervals(page, heading, training, column):
    summary = published("unseen", f"Summary (training {training})")

    assert {name: row[column] for name, row in table(page, heading).items()} == {
        name: with_interval(row) for name, row in summary.items()
    }


def test_the_headline_verdicts():
    pairs = rows_of(PUBLISHED / "unseen/significance.csv")
    tied = {(p["training"], *sorted([p["a"], p["b"]])) for p in pairs if not p["better"]}

    assert tied == {
        ("multi", "denoised", "robust"),
        ("multi", "denoised", "mfcc-mva"),
        ("multi", "mfcc-mva", "robust"),
    }


def test_the_triphone_rates_and_intervals():
    shown = table("docs/robust.md", "Results", 1)

    assert {name: (row["clean"], row["in noise"]) for name, row in shown.items()} == {
        name: (mean(row["Clean"]), with_interval(row))
        for name, row in published("an4", "Summary").items()
    }


def test_the_rates_with_and_without_adaptation():
    shown = table("docs/adaptation.md", "What is left of a front-end's gain")

    assert {name: (row["unadapted"], row["adapted"]) for name, row in shown.items()} == {
        name: (row["In noise, unadapted"], row["In noise, adapted"])
        for name, row in published("adaptation", "Word errors").items()
    }


@pytest.mark.parametrize("training", ["clean", "multi"])
def test_the_rates_in_rooms(training):
    shown = table("docs/rooms.md", "The `rooms` recipe", 1)

    assert {name: row[f"`{training}` training"] for name, row in shown.items()} == {
        name: row["All"]
        for name, row in published("rooms", f"Kinds of error (training {training})").items()
    }


def test_the_rates_on_read_speech():
    rows = published("read-speech", "Summary")
    denoised, mfcc = with_interval(rows["denoised"]), with_interval(rows["mfcc"])

    assert f"`denoised` has {denoised} and `mfcc` {mfcc}." in prose("docs/robust.md", "Results")


@pytest.mark.parametrize("recipe", PAPERS)
def test_the_papers_table_counts_every_claim(recipe):
    row = table("README.md", "Do the papers hold on open data?")[recipe]
    claims = rows_of(PUBLISHED / recipe / "claims.csv")

    assert "untested" not in {claim["verdict"] for claim in claims}
    assert Counter(
        {key: int(row[key]) for key in ("hold", "reversed", "no clear difference")}
    ) == Counter(map(standing, claims))


def test_the_false_alarms_between_twins():
    shown = table("docs/significance.md", "Calibration", 1)
    for name, recipe in [("digit", "calibration-digits"), ("AN4", "calibration-triphones")]:
        tests = rows_of(PUBLISHED / recipe / "calibration.csv")
        assert list(shown[name].values())[1:] == [
            "{different} of {pairs} ({different_after_holm})".format(**test) for test in tests
        ]

    crossed, _, single = rows_of(PUBLISHED / "calibration-triphones/calibration.csv")
    assert re.findall(r"calls (\d+) of (\d+)", prose("README.md", "Is the difference real?")) == [
        (test["different"], test["pairs"]) for test in (single, crossed)
    ]


@pytest.mark.parametrize("folder", FOLDERS)
def test_the_pinned_versions_are_those_of_the_published_results(folder):
    pinned = dict(line.split("==") for line in (ROOT / "constraints.txt").read_text().split())
    versions = versions_of(folder)
    libraries = versions.keys() - {"babblebench", "source", "python"}

    assert {name: pinned[name] for name in libraries} == {
        name: versions[name] for name in libraries
    }


def test_one_source_made_every_published_folder():
    sources = {folder: versions_of(folder)["source"] for folder in FOLDERS}

    assert len(set(sources.values())) == 1, sources


@pytest.mark.parametrize("folder", FOLDERS)
def test_a_published_folder_has_five_replicas_or_more(folder):
    assert len({row["replica"] for row in rows_of(PUBLISHED / folder / "replicas.csv")}) >= 5


def versions_of(folder):
    return yaml.safe_load((PUBLISHED / folder / "provenance.yaml").read_text("utf-8"))["versions"]
