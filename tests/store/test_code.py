import re

import pytest

from babblebench.recipe.plan.stages import STAGES
from babblebench.store.code import PACKAGE, code_of
from babblebench.store.outlines import outline_of

MFCC = ("babblebench.frontends.methods.mfcc",)
SOURCE = '''
"""A module."""
import numpy as np
from babblebench.support import seeds, text

LIMIT = 3
"""Of what."""

def first(x):
    """Why."""
    from babblebench.noise.levels import active_level
    return np.log(x) + LIMIT + seeds.seeded(x).integers(2)  # A remark.

def second():
    return vars(text)
'''


def modules(*arguments):
    return {name.removeprefix("babblebench.") for name in code_of(*arguments).modules}


def test_an_extraction_rests_on_its_own_front_end_and_on_no_other():
    found = modules("extract", "extract", MFCC)

    assert {"frontends.methods.mfcc", "frontends.mel", "simd.lowering"} <= found
    assert "frontends.methods.swlp" not in found
    assert "numpy" in code_of("extract", "extract", MFCC).libraries


@pytest.mark.parametrize("kind", ["digits", "triphone", "triphone_sat", "isolated", "discrete"])
def test_training_rests_on_its_own_kind_and_not_on_the_search_or_the_report(kind):
    found = modules("train", "train", (f"babblebench.decoding.kinds.{kind}:train",))

    assert any(name.startswith(("decoding.training.", "decoding.words.")) for name in found)
    assert {n for n in found if n.startswith("decoding.kinds.")} == {f"decoding.kinds.{kind}"}
    assert not {n for n in found if n.startswith(("decoding.search.", "report.", "scoring."))}


@pytest.mark.parametrize("stage", STAGES, ids=lambda stage: stage.name)
def test_a_stages_code_has_its_rules_command_but_neither_its_memory_nor_our_version(stage):
    code = code_of(stage.name, stage.command)

    assert f"babblebench {stage.command} " in code.shell
    assert "mem_mb" not in code.shell
    assert "babblebench" not in code.modules
    assert ("page.html" in code.modules) == (stage.name == "report")


def test_only_these_load_by_name_and_the_planner_names_what_they_will_load():
    files = (
        f for f in PACKAGE.rglob("*.py") if re.search(r"import_module\(", f.read_text("utf-8"))
    )

    assert {str(file.relative_to(PACKAGE)) for file in files} == {
        "__init__.py",
        "cli/server.py",  # It only imports early what a job would import.
        "decoding/kinds/__init__.py",
        "enhancers/settings.py",
        "frontends/functions.py",
        "steps/corpus/prepare.py",
    }


def test_a_definition_uses_what_it_mentions():
    uses = outline_of(SOURCE.encode(), "m").uses

    assert uses["first"] == [
        "babblebench.noise.levels.active_level",
        "babblebench.support.seeds.seeded",
        "m.LIMIT",
        "numpy.log",
    ]
    assert uses["second"] == ["babblebench.support.text"]


@pytest.mark.parametrize(
    ("old", "new", "matters"),
    [
        ("A remark", "Another", False),
        ("Why.", "Why not.", False),
        ('"""A module."""', "# -*- coding: utf-8 -*-", False),
        ('"""Of what."""', "", False),
        ("np.log(x)", "np.log(\n        x,\n    )", False),
        ("\n", "\r\n", False),
        ("= 3", "= 4", True),
        ("= 3", "= 3.0", True),
        ("numpy as", "cupy as", True),
        ("def second", "@cache\ndef second", True),
        ("first(x)", "first(x: int)", True),
    ],
)
def test_only_what_python_runs_is_digested(old, new, matters):
    before, after = (outline_of(each.encode()) for each in (SOURCE, SOURCE.replace(old, new)))

    assert (before.digest != after.digest) == matters


def test_a_docstring_counts_in_a_file_that_reads_it():
    one, two = (outline_of(f'"""{n}"""\nSIGN = int(__doc__)'.encode()) for n in (1, -1))

    assert one.digest != two.digest
