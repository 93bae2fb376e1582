"""Whole recipes against an earlier release, as that release defines them, with one replica.

$BABBLEBENCH_RELEASE is a checkout of it, installed in its own .venv.
"""

import os
import shlex
import shutil
import sys
from collections import Counter
from collections.abc import Iterator
from functools import partial
from pathlib import Path

import pandas as pd

from babblebench.store.folders import JobFolder
from benchmarks.harness import Row, Timing, Workspace, race

AS_RELEASED = "noise.dev=null"
"""The release tunes on dev speech heard once, as in training. Our protocols add several noises."""


def study(name: str, workspace: Workspace, repeats: int) -> Iterator[Row]:
    """In CPU time, on one core. The first round also compiles the inner loops."""
    release = Path(os.environ.get("BABBLEBENCH_RELEASE", "no release"))
    if not (recipe := release / f"recipes/{name}.yaml").exists():
        print(f"{name}: BABBLEBENCH_RELEASE names no checkout, so it is left out.", file=sys.stderr)
        return
    theirs, ours = (workspace.root / f"{name}-{side}" for side in ("release", "now"))

    def run(python: Path, folder: Path, *settings: str) -> Timing:
        shutil.rmtree(folder, ignore_errors=True)
        folder.mkdir()
        words = python, "-m", "babblebench", "run", recipe, "replicas=1", *settings
        return Workspace(folder).shell(f"{shlex.join(map(str, words))} -- --cores 1").on_cpu()

    row = race(
        f"`{name}`, one replica, CPU",
        partial(run, Path(sys.executable), ours, AS_RELEASED),
        "the release",
        partial(run, release / ".venv/bin/python", theirs),
        repeats=repeats,
    )
    rates = [pd.read_csv(each / f"results/{name}/scores.csv").wer.mean() for each in (ours, theirs)]
    shares = ", ".join(f"{stage} {spent / row.seconds:.0%}" for stage, spent in _by_stage(ours))
    yield row._replace(remark=f"mean WER {rates[0]:.2f} against {rates[1]:.2f}; {shares}")


def _by_stage(folder: Path) -> list[tuple[str, float]]:
    """The CPU seconds of its jobs. The rest went to Snakemake, starting jobs and the report."""
    spent: Counter[str] = Counter()
    for job in map(JobFolder, folder.glob("exp/.store/*/")):
        if cost := job.cost:
            spent[job.record["job"].partition("/")[0]] += cost.seconds
    return spent.most_common()


BENCHMARKS = {name: partial(study, name) for name in ("leaderboard", "swlp")}
