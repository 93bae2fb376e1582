"""The tutorial's commands, as they are written. Only the corpora are smaller."""

import re
import shlex
import subprocess
import sys
from pathlib import Path

import pytest
import yaml
from helpers.results import rows_of

ROOT = Path(__file__).parents[2]
PAGE = (ROOT / "docs/tutorial.md").read_text("utf-8")
SMALLER = {
    "demo": {"train_utterances": 40, "dev_utterances": 4, "test_utterances": 6},
    "bank": {"takes": 2, "dev_limit": 8, "test_limit": 12},
}
pytestmark = pytest.mark.xdist_group("tutorial")


def follow(folder, steps):
    (folder / "recipes").mkdir()
    for name, corpus in SMALLER.items():  # These hide the built-in recipes.
        recipe = yaml.safe_load((ROOT / f"recipes/{name}.yaml").read_text("utf-8"))
        recipe["corpus"] |= corpus
        (folder / f"recipes/{name}.yaml").write_text(yaml.safe_dump(recipe))
    for name, text in re.findall(r"```(?:python|yaml)\n# (\S+)\n(.*?)```", PAGE, re.DOTALL):
        (folder / name).write_text(text)
    for block in re.findall(r"```sh\n(.*?)```", steps, re.DOTALL):
        for line in block.splitlines():
            words = [sys.executable, "-m", *shlex.split(line)]
            done = subprocess.run(words, cwd=folder, capture_output=True, text=True)
            assert done.returncode == 0, done.stderr[-3000:]


def test_the_steps_without_a_download(tmp_path):
    follow(tmp_path, PAGE.partition("\n## 4.")[0])
    pairs = rows_of(tmp_path / "results/first/significance.csv")
    trained = {
        log.parts[-4]
        for log in tmp_path.glob("exp/first/logs/train/*/*/*/*.log")
        if not log.is_symlink()
    }

    assert (tmp_path / "results/demo/report.html").is_file()
    assert {frozenset([row["a"], row["b"]]) for row in pairs} == {frozenset(["mfcc", "mine"])}
    assert trained == {"mine"}


def test_the_steps_on_real_speech(tmp_path, mirror):
    follow(tmp_path, PAGE.partition("\n## 4.")[2])
    (pair,) = rows_of(tmp_path / "results/study/significance.csv")

    assert (pair["replicas"], pair["n_noises"]) == ("5", "37")
    assert list(tmp_path.glob("results/study/tables/*.tex"))
    assert list(tmp_path.glob("results/study/plots/*.pdf"))
