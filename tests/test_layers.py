"""The packages import one another as docs/architecture.md says."""

import re
from pathlib import Path

import pytest

import babblebench

SOURCE = Path(babblebench.__file__).parent
PAGE = (Path(__file__).parents[1] / "docs/architecture.md").read_text("utf-8")
ROWS = dict(re.findall(r"^\| `(\w+)` \|[^|]+\|(.*)\|$", PAGE, re.MULTILINE))
BASE = ["errors", "support", "simd", "kaldi"]


def sources(package):
    return [*SOURCE.glob(f"{package}.py"), *(SOURCE / package).rglob("*.py")]


def importers(library):
    pattern = re.compile(rf"^ *(from|import) {library}\b", re.MULTILINE)
    files = (file for file in SOURCE.rglob("*.py") if pattern.search(file.read_text("utf-8")))
    return {file.relative_to(SOURCE) for file in files}


def test_the_page_lists_every_package():
    packages = {file.parent.name for file in SOURCE.glob("*/__init__.py")}

    assert packages - {"cli"} == ROWS.keys() - {"errors"}


@pytest.mark.parametrize("package", ROWS)
def test_a_package_imports_only_what_the_page_allows(package):
    code = "".join(file.read_text("utf-8") for file in sources(package))
    above = BASE[: BASE.index(package)] if package in BASE else BASE
    imported = set(re.findall(r"^ *(?:from|import) babblebench\.(\w+)", code, re.MULTILINE))

    assert imported <= {package, *above, *re.findall(r"\w+", ROWS[package])}


def test_no_import_is_relative():
    assert not any(re.search(r"(?m)^ *from \.", f.read_text("utf-8")) for f in SOURCE.rglob("*.py"))


def test_only_one_module_imports_kaldiio():
    assert importers("kaldiio") == {Path("kaldi/archive.py")}


@pytest.mark.parametrize(
    ("library", "package"), [("numba", "simd"), ("llvmlite", "simd"), ("snakemake", "running")]
)
def test_a_library_whose_insides_we_use_stays_in_one_package(library, package):
    assert {file.parts[0] for file in importers(library)} == {package}
