"""However a run is split up or broken off, its scores are those of an unbroken one."""

import os
import signal
import subprocess
import time

import pytest
from helpers.workflow import TINY, command, run

SHARDED = ("--cores", 1, "--config", "shards=2")

pytestmark = pytest.mark.xdist_group("interruption")


@pytest.fixture
def folder(tmp_path):
    (tmp_path / "tiny.yaml").write_text(TINY)
    return tmp_path


@pytest.fixture(scope="module")
def unbroken(tmp_path_factory):
    folder = tmp_path_factory.mktemp("unbroken")
    (folder / "tiny.yaml").write_text(TINY)
    run(folder, "tiny.yaml", "--cores", 2)
    return scores_of(folder)


def scores_of(folder):
    return (folder / "results/tiny/scores.csv").read_bytes()


def kill_when(folder, pattern):
    """Start a run, and kill it with all its jobs as soon as a matching file appears."""
    process = subprocess.Popen(
        command("tiny.yaml", *SHARDED),
        cwd=folder,
        stdout=subprocess.DEVNULL,
        stderr=subprocess.DEVNULL,
        start_new_session=True,
    )
    while not any(folder.glob(pattern)):
        assert process.poll() is None, f"the run ended before {pattern} appeared"
        time.sleep(0.002)
    os.killpg(process.pid, signal.SIGKILL)
    process.wait()


def fill_the_disk(folder):
    """A limit on the size of files fails a write as a full disk does, and needs no root."""
    limited = ["bash", "-c", 'ulimit -f 300; exec "$@"', "-", *command("tiny.yaml", *SHARDED)]
    return subprocess.run(limited, cwd=folder, capture_output=True, text=True)


def test_a_sharded_run_on_one_core_that_is_broken_off_in_each_stage_gives_the_same_scores(
    folder, unbroken
):
    kill_when(folder, "exp/.store/corpus-*/out/*")
    kill_when(folder, "exp/.store/extract.*/out/*")
    full = fill_the_disk(folder)
    assert full.returncode == 1
    assert "File too large" in full.stderr
    assert "Traceback" not in full.stderr
    for pattern in (
        "exp/tiny/logs/train/*/*/*.log",
        "exp/tiny/decoded/*/*/*/*/*/*/text",
        "exp/tiny/logs/report.log",
    ):
        kill_when(folder, pattern)
    assert not (folder / "results/tiny/scores.csv").exists()
    run(folder, "tiny.yaml", *SHARDED)
    assert scores_of(folder) == unbroken
