"""A run says which test words its recogniser can never get right."""

import pytest
from helpers.tones import RECIPE, edit, write_study
from helpers.workflow import run

from babblebench.scoring.selection import in_short

DIGITS = "{extends: digits, states: 4, gaussians: 1, silence_gaussians: 1}"
LACKS = "% of the test words cannot be recognised, since the recogniser's vocabulary lacks them:"
NO_MID = "\\data\\\nngram 1=4\n\n\\1-grams:\n-99 <s>\n-1 </s>\n-1 low\n-1 high\n\n\\end\\\n"


def study_with(word, folder, recipe=RECIPE):
    """In the test speech, the word takes the place of `high`."""
    write_study(folder, recipe)
    for path in folder.glob("speech/test/*/high*.txt"):
        path.write_text(word)
    return folder


def printed(folder):
    return " ".join(run(folder, "t.yaml").split())


def test_a_word_that_training_lacks_is_named_however_much_work_is_reused(tmp_path):
    folder, finding = study_with("shrill", tmp_path), f"33.3 {LACKS} shrill."

    assert finding in printed(folder)
    assert finding in (again := printed(folder))
    assert "Nothing to be done" in again
    edit(folder / "t.yaml", "[20]", "[20, 10]")
    assert finding in printed(folder)
    assert "lacks them: shrill" in (folder / "results/t/report.html").read_text()


@pytest.mark.parametrize(("word", "is_known"), [("shrill", False), ("high", True)])
def test_isolated_words(tmp_path, word, is_known):
    folder = study_with(word, tmp_path, RECIPE.replace(DIGITS, "isolated"))

    assert (LACKS not in printed(folder)) == is_known
    assert ("Every one can be" in (folder / "results/t/report.html").read_text()) == is_known


@pytest.mark.parametrize("graph", ["static", "tree"])
def test_a_word_must_be_in_lexicon_and_language_model_unless_it_is_built_of_units(tmp_path, graph):
    recipe = RECIPE.replace(DIGITS, f"{{extends: triphone, search: {{graph: {graph}}}}}")
    recipe += """tune: false
languages:
  words: {lexicon: spelling}
  small: {lexicon: spelling, lm: small.arpa}
  morphs: {units: morphs}
  phones: {lexicon: spelling, units: phones}
"""
    (tmp_path / "small.arpa").write_text(NO_MID)
    said = printed(study_with("glow", tmp_path, recipe))

    assert f"With language words, 33.3 {LACKS} glow." in said
    assert f"With language small, 66.7 {LACKS} glow, mid." in said
    assert said.count("cannot be recognised, since") == 2


def test_the_systems_that_lack_words_are_named_by_what_sets_them_apart():
    every = [{"recogniser": (r,), "enhancer": (e,)} for r in ("gmm", "net") for e in "ab"]

    assert in_short(every[:2], every) == "recogniser gmm"
    assert in_short(every[:1], every) == "recogniser gmm, enhancer a"
