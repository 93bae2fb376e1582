"""The README and docs name only commands, options, front-ends and pages that exist."""

import re
import shlex
from pathlib import Path

import pytest
import typer.main

from babblebench.cli import app
from babblebench.support.catalogue import catalogue

ROOT = Path(__file__).parents[1]
PAGES = [*sorted(ROOT.glob("*.md")), *sorted((ROOT / "docs").glob("*.md"))]


def found_in_pages(pattern):
    return [
        pytest.param(page, found, id=f"{page.stem}: {found[:40]}")
        for page in PAGES
        for found in dict.fromkeys(re.findall(pattern, page.read_text("utf-8"), re.MULTILINE))
    ]


@pytest.mark.parametrize(
    ("page", "line"), found_in_pages(r"(?:^|\(|do )babblebench (?!is )([^;)\n]+)")
)
def test_a_command_takes_the_arguments_that_are_shown(page, line):
    name, *arguments = shlex.split(line, comments=True)
    command = typer.main.get_command(app).commands[name]
    assert command.make_context(name, arguments).args == []


@pytest.mark.parametrize(("page", "link"), found_in_pages(r"\]\((?!https://)([^)]+)\)"))
def test_a_link_leads_somewhere(page, link):
    path, _, anchor = link.partition("#")
    target = page.parent / path if path else page
    assert target.is_file()
    if anchor:
        headings = re.findall(r"^#+ (.+)", target.read_text("utf-8"), re.MULTILINE)
        assert anchor in [re.sub(r"[^\w -]", "", h.lower()).replace(" ", "-") for h in headings]


def test_every_front_end_has_its_row():
    rows = re.findall(r"^\| `([\w-]+)`", (ROOT / "docs/frontends.md").read_text("utf-8"), re.M)
    assert catalogue("front-end").keys() <= set(rows)
