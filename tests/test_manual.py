"""The README and docs name only commands, options, front-ends and pages that exist."""

import re
import runpy
import shlex
import subprocess
import tomllib
from pathlib import Path

import pytest
import typer.main

from babblebench.cli import app

ROOT = Path(__file__).parents[1]
PAGES = [*sorted(ROOT.glob("*.md")), *sorted((ROOT / "docs").rglob("*.md"))]


def continued(page):
    return page.read_text("utf-8").replace("\\\n", "")


def found_in_pages(pattern):
    return [
        pytest.param(page, found, id=f"{page.stem}: {found[:40]}")
        for page in PAGES
        for found in dict.fromkeys(re.findall(pattern, continued(page), re.MULTILINE))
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


def test_the_reference_is_current_and_explains_every_key():
    pages = runpy.run_path(str(ROOT / "docs/reference/generate.py"))["pages"]()
    stale = [path.name for path, text in pages.items() if path.read_text("utf-8") != text]

    assert not stale, "run python docs/reference/generate.py"
    assert not re.findall(r"^.*\|  \|$", pages[ROOT / "docs/reference/keys.md"], re.MULTILINE)


_BY_NAME = re.compile(
    r"babblebench\[\w"
    r"|(?:\b(?:pip3?|pipx|uv|conda|mamba|poetry) (?:\S+ )?(?:install|add|run)|\buvx) +"
    r"(?:-\S+ +)*['\"]?babblebench(?![\w/-])"
)


@pytest.mark.parametrize(
    "line", ["pip install -U NAME", "needs NAME[slurm]", "uv tool install 'NAME>=1'", "uvx NAME"]
)
def test_an_install_by_name_is_recognised(line):
    assert _BY_NAME.search(line.replace("NAME", "babblebench"))


def test_nothing_installs_the_project_by_name():
    """It is on no index, so the name could fetch a stranger's package."""
    if not (ROOT / ".git").exists():
        pytest.skip("this is no checkout")
    tracked = subprocess.check_output(["git", "ls-files", "-z"], cwd=ROOT, text=True).split("\0")
    files = [ROOT / name for name in tracked if (ROOT / name).is_file()]
    assert [f for f in files if _BY_NAME.search(f.read_text("utf-8", "replace"))] == []


@pytest.mark.parametrize("file", ["docs/guides/frontend.md", "src/babblebench/support/hub.py"])
def test_the_packages_to_install_are_those_of_the_extra(file):
    project = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]
    command = f"pip install {shlex.join(project['optional-dependencies']['neural'])}"
    assert command in (ROOT / file).read_text("utf-8")
