"""Keeping the process that jobs are copied from, for the length of a run."""

import os
import subprocess
import sys
from collections.abc import Collection, Iterator
from contextlib import contextmanager, suppress

from babblebench.support.warm_start import ADDRESS, listening


@contextmanager
def warm_starts(modules: Collection[str]) -> Iterator[None]:
    """For jobs that use these modules. Only on Linux is it safe to copy a process with numpy."""
    if not modules or sys.platform != "linux" or os.environ.get("BABBLEBENCH_COLD_START"):
        yield
        return
    name, listener = listening()
    with listener:
        server = subprocess.Popen(
            [
                sys.executable,
                "-P",
                "-m",
                "babblebench.cli.server",
                str(listener.fileno()),
                *modules,
            ],
            stdin=subprocess.PIPE,
            stdout=subprocess.DEVNULL,
            stderr=subprocess.DEVNULL,  # If it fails, each job starts cold and meets the cause.
            pass_fds=[listener.fileno()],
        )
    os.environ[ADDRESS] = name
    try:
        yield
    finally:
        del os.environ[ADDRESS]
        with suppress(subprocess.TimeoutExpired):  # It outlives the run only as long as a job does.
            server.communicate(timeout=1)
