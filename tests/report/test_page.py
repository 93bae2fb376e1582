"""How results are set as a page, as Markdown and as LaTeX."""

import re
import shutil
import subprocess

import pytest
from helpers.results import AURORA, reported, rows_of

from babblebench import InputError
from babblebench.recipe.layers import recipe_document
from babblebench.recipe.load import parse_recipe
from babblebench.recipe.presentation import check_presentation

HOSTILE = r"=1+<script>alert(1)</script> & $x_1$ | \input{a} 100% ä 語"

pytestmark = pytest.mark.xdist_group("report")


@pytest.fixture(autouse=True)
def _in_scratch(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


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
