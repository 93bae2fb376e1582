import re
from pathlib import Path

import pytest

import babblebench

PAGE = Path(__file__).parents[2] / "docs/reference/python.md"


@pytest.fixture(autouse=True)
def _in_an_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def test_a_folder_without_its_utterances_says_so():
    results = babblebench.load(PAGE.parents[2] / "results/published/osalpc")

    with pytest.warns(UserWarning, match="counts are missing"):
        assert results.utterances.empty


def test_the_manuals_example_runs(capsys):
    (example,) = re.findall(r"```python\n(.*?)```", PAGE.read_text("utf-8"), re.DOTALL)
    names = {}
    exec(example, names)
    scores, utterances = names["results"].scores, names["utterances"]

    assert set(scores["replicas"]) == {2}
    assert scores["word_errors"].sum() == utterances["word_errors"].sum() > 0
    assert names["results"].significance["p_crossed"].between(0, 1).all()
    assert names["features"].shape[1] == 39
    assert (names["errors"].wer, names["errors"].words.deletions) == (20, 1)
    assert len(names["pairs"]) == 1
    assert len(capsys.readouterr().err.splitlines()) < 20


def test_a_bad_change_is_an_input_error_that_names_the_key():
    with pytest.raises(babblebench.InputError, match="Did you mean 'states'"):
        babblebench.run("demo", recogniser={"stats": 3})


def test_every_public_name_is_there_and_in_the_manual():
    for name in babblebench.__all__:
        assert getattr(babblebench, name)
        assert name.startswith("__") or re.search(rf"`(babblebench\.)?{name}\b", PAGE.read_text())
