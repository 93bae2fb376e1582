"""What a front-end costs: the record that `extract --speed` writes."""

import json
import threading
import time
from collections.abc import Callable
from pathlib import Path
from typing import ParamSpec, TypeVar

from babblebench.errors import InputError
from babblebench.support.outputs import output_file

SPEED_FORMAT = 1
SPEED_FILE = "speed.json"
"""Static features keep a copy, for the front-ends that go on from them."""

P = ParamSpec("P")
R = TypeVar("R")


class Stopwatch:
    """The CPU time of some functions, over all threads, without their compilation."""

    def __init__(self, *, running: bool) -> None:
        self._running = running
        self._seconds = 0.0
        self._lock = threading.Lock()

    def timed(self, function: Callable[P, R]) -> Callable[P, R]:
        warm = threading.Event()

        def run(*arguments: P.args, **options: P.kwargs) -> R:
            if not warm.is_set():
                function(*arguments, **options)
                warm.set()
            start = time.thread_time()
            result = function(*arguments, **options)
            with self._lock:
                self._seconds += time.thread_time() - start
            return result

        return run if self._running else function

    def add(self, path: Path) -> None:
        """The time of the work before this."""
        if self._running:
            try:
                self._seconds += json.loads(path.read_bytes())["cpu_seconds"]
            except (OSError, ValueError, LookupError, TypeError):
                raise InputError(f"{path.parent}: was not timed. Give it --speed too.") from None

    def save(self, path: Path, audio_seconds: float) -> None:
        record = {"cpu_seconds": self._seconds, "audio_seconds": audio_seconds}
        with output_file(path) as partial:
            partial.write_text(json.dumps({"format": SPEED_FORMAT, **record}) + "\n")
