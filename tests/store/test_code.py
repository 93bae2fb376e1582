import pytest

from babblebench.recipe.plan.stages import STAGES
from babblebench.store.code import PACKAGE, code_of

MFCC = ("babblebench.frontends.methods.mfcc",)


def files(*arguments):
    return {str(file.relative_to(PACKAGE)) for file in code_of(*arguments).files}


def test_an_extraction_rests_on_its_own_front_end_and_on_no_other():
    found = files("extract", "extract", MFCC)

    assert {"__init__.py", "frontends/methods/mfcc.py", "frontends/mel.py"} <= found
    assert "frontends/methods/swlp.py" not in found
    assert "numpy" in code_of("extract", "extract", MFCC).libraries


def test_training_rests_on_the_kinds_that_it_loads_by_name_and_not_on_the_report():
    found = files("train", "train")

    assert "decoding/training/triphones.py" in found
    assert not any(file.startswith(("report/", "scoring/")) for file in found)
    assert any("templates" in file for file in files("report", "report"))


@pytest.mark.parametrize("stage", STAGES, ids=lambda stage: stage.name)
def test_a_stage_has_a_rule_whose_command_but_not_whose_memory_is_part_of_its_code(stage):
    text = code_of(stage.name, stage.command).text

    assert f"babblebench {stage.command} " in text
    assert "mem_mb" not in text
