"""What a job took of the machine."""

import os
import resource
import sys
from pathlib import Path
from typing import NamedTuple

_UNITS_A_MB = 1e6 if sys.platform == "darwin" else 1e6 / 1024
"""Of `ru_maxrss`."""


class Cost(NamedTuple):
    seconds: float
    """Of CPU time, which other work on the machine hardly changes."""
    memory_mb: float
    disk_mb: float


def cost_of_this_process(folder: Path) -> Cost:
    """With the commands that it ran, and what it wrote in ``folder``."""
    usages = [resource.getrusage(who) for who in (resource.RUSAGE_SELF, resource.RUSAGE_CHILDREN)]
    return Cost(
        seconds=sum(each.ru_utime + each.ru_stime for each in usages),
        memory_mb=max(each.ru_maxrss for each in usages) / _UNITS_A_MB,
        disk_mb=sum(os.lstat(each).st_blocks for each in (folder, *folder.rglob("*"))) * 512 / 1e6,
    )
