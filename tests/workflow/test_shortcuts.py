"""What makes a run quick must change none of its results."""

import json
import os
import signal
import subprocess
import sys
import time
from pathlib import Path

import pytest
from helpers.workflow import TINY, planned, rules, run

from babblebench.support.warm_start import ADDRESS, listening

pytestmark = pytest.mark.xdist_group("shortcuts")
on_linux = pytest.mark.skipif(sys.platform != "linux", reason="elsewhere jobs start cold")

SERVER = """
import os, signal, socket, sys, time
from babblebench.support.warm_start import serve
serve(socket.socket(fileno=int(sys.argv[1])))
print(os.getpid(), os.getcwd(), os.environ.get("WORD"), sys.stdin.readline().strip(), flush=True)
exec(sys.argv[1])
"""
JOB = "from babblebench.support.warm_start import hand_over; hand_over(); print('cold')"


@pytest.fixture
def start_job(tmp_path):
    name, listener = listening()
    with listener:
        words = [sys.executable, "-c", SERVER, str(listener.fileno())]
        server = subprocess.Popen(words, stdin=subprocess.PIPE, pass_fds=[listener.fileno()])

    def start(work, **variables):
        job = subprocess.Popen(
            [sys.executable, "-c", JOB, work],
            cwd=tmp_path,
            env=os.environ | {ADDRESS: name} | variables,
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            text=True,
        )
        print("given", file=job.stdin, flush=True)
        return job

    start.server = server
    yield start
    server.communicate(timeout=60)


@on_linux
@pytest.mark.parametrize(
    ("work", "code"), [("", 0), ("sys.exit(2)", 2), ("os.kill(os.getpid(), 9)", 137)]
)
def test_a_copy_has_the_jobs_surroundings_and_ends_it(start_job, tmp_path, work, code):
    with start_job(work, WORD="ääni") as job:
        process, *seen = job.stdout.read().split()

    assert int(process) != job.pid
    assert seen == [str(tmp_path), "ääni", "given"]
    assert job.returncode == code


@on_linux
def test_a_copy_dies_with_its_job_but_not_with_the_run(start_job):
    with start_job("time.sleep(600)") as job:
        copy = Path("/proc", job.stdout.readline().split()[0])
        start_job.server.kill()
        time.sleep(0.2)
        assert copy.exists()
        job.send_signal(signal.SIGKILL)

        assert job.stdout.read() == ""  # The copy held it open.


@on_linux
@pytest.mark.parametrize("variables", [{ADDRESS: "gone"}, {"PYTHONPATH": "other-code"}])
def test_a_job_starts_cold_without_a_server_of_its_own_code(start_job, variables):
    with start_job("", **variables) as job:
        assert job.stdout.read() == "cold\n"


def test_front_ends_share_their_static_features_and_nothing_else_changes(tmp_path):
    variants = (
        "{name: vts, extends: mfcc, between: [vts]}",
        "{name: mva, extends: mfcc, between: [vts], after: [mva]}",
    )
    together, apart = tmp_path / "together", tmp_path / "apart"
    for folder in (together, apart):
        folder.mkdir()
        (folder / "t.yaml").write_text(TINY.replace("[mfcc]", f"[{', '.join(variants)}]"))
    jobs = planned(together, "t.yaml")
    run(together, "t.yaml")
    run(apart, "t.yaml", "keep_features=true", env={"BABBLEBENCH_COLD_START": "1"})

    def made(folder, pattern):
        return {f.relative_to(folder): f.read_bytes() for f in folder.glob(f"exp/.store/{pattern}")}

    assert sum("~static" in job for job in jobs) == 2
    assert sum(job.startswith("fit_prior") for job in jobs) == 1
    for pattern, count in (("train.*/out/*.ark", 2), ("count.*/out/counts.csv", 2)):
        assert len(made(together, pattern)) == count
        assert made(together, pattern) == made(apart, pattern)
    assert not made(together, "extract.*/out/feats.ark")
    timed = {
        json.loads(text)["cpu_seconds"] for text in made(together, "speed.*test*/out/*").values()
    }
    shown = {
        json.loads(f.read_text())["cpu_seconds"] for f in together.glob("exp/t/speed/**/*.json")
    }
    (static,) = timed - shown
    assert min(shown) > static > 0, "each front-end's speed counts the static part"
    assert rules(planned(together, "t.yaml", f"frontends=[{variants[1]}]")) <= {"report"}
