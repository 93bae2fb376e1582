"""However a run is split up or broken off, its scores are those of an unbroken one."""

import os
import signal
import subprocess
import time

import pytest
from helpers.workflow import TINY, command, run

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
        command("tiny.yaml", "--cores", 1),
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


def test_a_run_on_one_core_killed_in_each_stage_ends_with_the_same_scores(folder, unbroken):
    for pattern in (
        "exp/tiny/corpus/*",
        "exp/tiny/features/*/*/*/*/*",
        "exp/tiny/logs/train/*/*/*.log",
        "exp/tiny/decoded/*/*/*/*/*/*/text",
        "exp/tiny/logs/report.log",
    ):
        kill_when(folder, pattern)
    assert not (folder / "results/tiny/scores.csv").exists()
    run(folder, "tiny.yaml", "--cores", 1)
    assert scores_of(folder) == unbroken


def test_a_run_that_filled_the_disk_finishes_once_there_is_room(folder, unbroken):
    disk = folder / "exp/tiny/features"
    disk.mkdir(parents=True)
    if subprocess.run(["mount", "-t", "tmpfs", "-o", "size=600k", "tmpfs", disk]).returncode:
        pytest.skip("mounting a small disk needs root")
    try:
        output = run(folder, "tiny.yaml", code=1)
        assert "No space left on device" in output
        assert "Traceback" not in output
        subprocess.run(["mount", "-o", "remount,size=100m", disk], check=True)
        run(folder, "tiny.yaml")
    finally:
        subprocess.run(["umount", disk], check=True)
    assert scores_of(folder) == unbroken


def test_shards_on_a_cluster_executor_give_the_same_scores(folder, unbroken):
    submit = folder / "submit"
    submit.write_text('#!/bin/sh\nsh "$1" > "$1.out" 2>&1 &\necho $!\n')
    submit.chmod(0o755)
    output = run(
        folder,
        "tiny.yaml",
        *("--executor", "cluster-generic", "--cluster-generic-submit-cmd", submit),
        *("--jobs", 4, "--seconds-between-status-checks", 1, "--config", "shards=2"),
    )
    assert "Submitted job" in output
    assert len(list(folder.glob("exp/tiny/decoded/**/text"))) == 2
    assert scores_of(folder) == unbroken
