"""What a person sees and types."""

import pytest
from helpers.tones import write_study

from babblebench.recipe.load import read_recipe
from babblebench.recipe.starter import write_starter
from babblebench.running.display import _exit_with_causes
from babblebench.support.axes import DataSet


def test_a_job_that_crashed_shows_the_end_of_its_log(tmp_path, capsys):
    (log := tmp_path / "train.log").write_text("early\n" * 100 + "MemoryError: 9 GB\n")
    with pytest.raises(SystemExit, match="1"):
        _exit_with_causes([log], [])

    said = capsys.readouterr().err
    assert "MemoryError: 9 GB" in said
    assert len(said.splitlines()) < 20


def test_help_has_the_everyday_commands_first_and_run_has_examples(cli):
    text = cli("--help").stdout

    assert text.index("Run a study") < text.index("  run ") < text.index("  mixed-audio ")
    assert "  babblebench run aurora seed=2 recogniser.states=8" in cli("run", "--help").stdout


@pytest.mark.parametrize(
    ("typed", "offered"), [("ru", "run"), ("run auro", "aurora"), ("run mi", "mine.yaml")]
)
def test_the_shell_completes_commands_and_recipes(cli, tmp_path, typed, offered):
    (tmp_path / "mine.yaml").touch()
    asked = {
        "_BABBLEBENCH_COMPLETE": "complete_bash",
        "COMP_WORDS": f"babblebench {typed}",
        "COMP_CWORD": str(len(typed.split())),
    }
    assert cli(cwd=tmp_path, env=asked).stdout.split() == [offered]


def test_a_starter_is_fitted_to_one_folder_or_to_train_and_test(tmp_path):
    speech = write_study(tmp_path) / "speech"
    one = read_recipe(write_starter(str(tmp_path / "recipes/one"), speech / "train"))
    two = read_recipe(write_starter(str(tmp_path / "two"), speech))

    assert (one.corpus.own_sources, one.corpus.options.folds) == (
        {DataSet("train"): speech / "train"},
        2,
    )
    assert (two.corpus.own_sources[DataSet("test")], two.corpus.options.folds) == (
        speech / "test",
        None,
    )
    assert one.recognisers[0].settings.search.one_word
    assert one.options.replicas == 5
