"""Timing a peer and us in turn, on the same data and cores."""

import os
import shlex
import statistics
import subprocess
import sys
import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple


class Timing(NamedTuple):
    seconds: float
    cpu_seconds: float
    peak_mb: float = 0.0

    def then(self, later: "Timing") -> "Timing":
        """Of this work and another after it."""
        seconds = self.seconds + later.seconds, self.cpu_seconds + later.cpu_seconds
        return Timing(*seconds, max(self.peak_mb, later.peak_mb))

    def on_cpu(self) -> "Timing":
        """For a row that compares CPU time."""
        return self._replace(seconds=self.cpu_seconds)


class Row(NamedTuple):
    """One line of the results table."""

    work: str
    peer: str
    peer_seconds: float | None
    seconds: float
    ratio: float | None
    peak_mb: float
    remark: str = ""
    peer_mb: float = 0.0


@dataclass(frozen=True)
class Workspace:
    """A folder that keeps prepared data between runs, and runs commands in it."""

    root: Path

    @property
    def has_kaldi(self) -> bool:
        return "KALDI_ROOT" in os.environ

    def babblebench(self, *arguments: object, cores: int | None = None) -> Timing:
        command = [sys.executable, "-m", "babblebench", *map(str, arguments)]
        return self.shell(shlex.join(command), cores=cores)

    def kaldi(self, command: str, *, cores: int | None = None) -> Timing:
        """Run shell text with Kaldi's programs, steps/ and utils/ at hand."""
        kaldi = Path(os.environ["KALDI_ROOT"])
        for name in ("steps", "utils"):
            if not (self.root / name).exists():
                (self.root / name).symlink_to(kaldi / "egs/wsj/s5" / name)
        (self.root / "path.sh").touch()
        programs = [*kaldi.glob("src/*bin"), kaldi / "tools/openfst/bin", self.root / "utils"]
        path = shlex.quote(os.pathsep.join(map(str, programs)))
        return self.shell(f'export LC_ALL=C PATH={path}:"$PATH"\n{command}', cores=cores)

    def shell(self, command: str, *, cores: int | None = None) -> Timing:
        """Time a whole process with its children, held to its first ``cores`` cores."""
        allowed = sorted(os.sched_getaffinity(0))[:cores]
        stopwatch = [sys.executable, "-IS", str(Path(__file__).with_name("stopwatch.py"))]
        done = subprocess.run(
            [*stopwatch, "bash", "-e", "-o", "pipefail", "-c", command],
            cwd=self.root,
            env=os.environ | {"OPENBLAS_NUM_THREADS": "1"},
            capture_output=True,
            text=True,
            errors="replace",
            preexec_fn=lambda: os.sched_setaffinity(0, allowed),
        )
        if done.returncode:
            raise RuntimeError(f"{command}\nfailed:\n{done.stderr[-4000:]}")
        return Timing(*map(float, done.stdout.split()))

    def corpus(self, name: str) -> Path:
        """A built-in corpus, prepared on first use."""
        folder = self.root / "corpora" / name
        if not (folder / "corpus.json").exists():
            self.babblebench("corpus", name, folder)
        return folder


def timed(function: Callable[[], object]) -> Timing:
    """Time a call in this process."""
    start, cpu_start = time.perf_counter(), time.process_time()
    function()
    return Timing(time.perf_counter() - start, time.process_time() - cpu_start)


def race(
    work: str,
    ours: Callable[[], Timing],
    peer: str = "",
    theirs: Callable[[], Timing] | None = None,
    *,
    repeats: int,
) -> Row:
    """Run both sides in turn; the ratio is the median over the rounds. Warm kernels up first."""
    rounds = [(theirs() if theirs else None, ours()) for _ in range(repeats)]
    peers = [(their, our) for their, our in rounds if their]
    return Row(
        work,
        peer if theirs else "",
        _median([their.seconds for their, _ in peers]),
        statistics.median(our.seconds for _, our in rounds),
        _median([their.seconds / our.seconds for their, our in peers]),
        max(our.peak_mb for _, our in rounds),
        peer_mb=max((their.peak_mb for their, _ in peers), default=0),
    )


def _median(values: Sequence[float]) -> float | None:
    return statistics.median(values) if values else None
