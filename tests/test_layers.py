"""The packages import one another as docs/architecture.md says."""

import ast
import graphlib
import re
from functools import cache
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


def module_name(file):
    parts = file.relative_to(SOURCE.parent).with_suffix("").parts
    return ".".join(parts).removesuffix(".__init__")


@cache
def syntax():
    return {module_name(f): ast.parse(f.read_text("utf-8")) for f in SOURCE.rglob("*.py")}


def imported_in(code):
    """Our modules, wherever the import stands: in a function or under TYPE_CHECKING too."""
    found = set()
    for node in ast.walk(code):
        if isinstance(node, ast.Import):
            found |= {alias.name for alias in node.names}
        elif isinstance(node, ast.ImportFrom):
            names = (f"{node.module}.{alias.name}" for alias in node.names)
            found |= {name if name in syntax() else node.module for name in names}
    return found & syntax().keys()


@cache
def imports():
    return {name: imported_in(code) for name, code in syntax().items()}


def reached_from(modules):
    reached = set(modules)
    while more := set().union(*map(imports().get, reached)) - reached:
        reached |= more
    return reached


def within(modules, *packages):
    prefixes = tuple(f"babblebench.{package}." for package in packages)
    return {name for name in modules if f"{name}.".startswith(prefixes)}


def test_no_modules_import_one_another_in_a_circle():
    graphlib.TopologicalSorter(imports()).prepare()  # Its error names the circle.


def test_training_does_not_reach_the_search():
    training = within(syntax(), "steps.train", "decoding.training", "decoding.words")
    for kind in within(syntax(), "decoding.kinds"):
        for node in syntax()[kind].body:
            if getattr(node, "name", None) == "train":
                training |= imported_in(node)

    assert not within(reached_from(training), "decoding.search")


def test_mixing_and_extraction_do_not_reach_decoding():
    steps = within(syntax(), "steps.mix", "steps.extract", "noise", "frontends")
    fitting = {"babblebench.steps.extract.prior"}  # It trains Gaussians as a recogniser does.

    assert not within(reached_from(steps - fitting), "decoding")
