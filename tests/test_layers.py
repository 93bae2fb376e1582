"""The packages depend on one another in one direction only."""

import re
from pathlib import Path

import pytest

import babblebench

SOURCE = Path(babblebench.__file__).parent
BASE = {"errors", "support", "simd", "kaldi"}
ALLOWED = {
    "support": {"errors"},
    "simd": {"support"},
    **dict.fromkeys(("kaldi", "noise", "frontends", "decoding", "scoring", "corpora"), BASE),
    "report": BASE | {"scoring"},
    "store": BASE,
    "running": BASE | {"store", "recipe"},
    "recipe": BASE | {"store", "corpora", "noise", "frontends", "decoding", "scoring"},
    "steps": BASE
    | {"store", "corpora", "noise", "frontends", "decoding", "scoring", "report", "recipe"},
}


@pytest.mark.parametrize("package", ALLOWED)
def test_a_package_imports_only_what_lies_below_it(package):
    code = "".join(file.read_text() for file in (SOURCE / package).rglob("*.py"))

    assert set(re.findall(r"from babblebench\.(\w+)", code)) - {package} <= ALLOWED[package]


def test_only_one_module_imports_kaldiio():
    users = [
        f.name for f in SOURCE.rglob("*.py") if re.search("(from|import) kaldiio", f.read_text())
    ]

    assert users == ["archive.py"]
