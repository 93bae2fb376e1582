"""A run in the mind: jobs take their turns on the cores, and scratch outputs come and go."""

import heapq
from collections import defaultdict
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from babblebench.store.cost import Cost

SCHEDULING_SECONDS = 0.12
"""What a job costs Snakemake, and the process that waits for it."""


class Task(NamedTuple):
    cost: Cost
    threads: int
    turn: tuple[int, ...]
    """Of those that are ready, the lowest goes first."""
    waits_for: Sequence[str]
    is_scratch: bool
    """Its output goes once all that wait for it have ended."""

    @property
    def duration(self) -> float:
        return self.cost.seconds / self.threads + SCHEDULING_SECONDS


def simulate(tasks: Mapping[str, Task], cores: int) -> Cost:
    """The seconds on the clock, and the most memory and disk in use at any time."""
    readers = defaultdict[str, list[str]](list)
    for name, task in tasks.items():
        for each in task.waits_for:
            readers[each].append(name)
    blocked = {name: len(task.waits_for) for name, task in tasks.items()}
    unread = {name: len(readers[name]) for name in tasks}
    ready = sorted((task.turn, name) for name, task in tasks.items() if not task.waits_for)
    running: list[tuple[float, str]] = []
    now = disk = peak_disk = peak_memory = 0.0
    while ready or running:
        while ready and (not running or tasks[ready[0][1]].threads <= cores):
            task = tasks[name := heapq.heappop(ready)[1]]
            heapq.heappush(running, (now + task.duration, name))
            cores, disk = cores - task.threads, disk + task.cost.disk_mb
        peak_disk = max(peak_disk, disk)
        peak_memory = max(peak_memory, sum(tasks[name].cost.memory_mb for _, name in running))
        now, name = heapq.heappop(running)
        cores += tasks[name].threads
        for each in readers[name]:
            blocked[each] -= 1
            if not blocked[each]:
                heapq.heappush(ready, (tasks[each].turn, each))
        for each in tasks[name].waits_for:
            unread[each] -= 1
            if not unread[each] and tasks[each].is_scratch:
                disk -= tasks[each].cost.disk_mb
    return Cost(now, peak_memory, peak_disk)
