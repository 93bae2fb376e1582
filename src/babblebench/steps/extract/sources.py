"""Where static features come from: a front-end on the audio, or another program's archive."""

import json
import threading
import time
from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple, ParamSpec, TypeVar

import numpy as np

from babblebench.errors import InputError
from babblebench.frontends.pipeline import checked_array
from babblebench.frontends.settings import FrontendSettings
from babblebench.kaldi.archive import read_matrix
from babblebench.kaldi.datadir import DataDir
from babblebench.kaldi.utterance import Utterance
from babblebench.steps.audio import open_audio
from babblebench.support.arrays import Float32
from babblebench.support.outputs import output_file

SPEED_FORMAT = 1

P = ParamSpec("P")
R = TypeVar("R")


class Static(NamedTuple):
    matrix: Float32
    """Never empty: Kaldi refuses an utterance of no frames, and it must still be scored."""
    seconds: float
    too_short: bool


def static_source(
    data: DataDir, settings: FrontendSettings, compute: Callable[[Float32, int], Float32]
) -> Callable[[Utterance], Static]:
    if settings.is_external:
        return _from_archive(data, settings.frame_shift)
    read = open_audio(data)
    # A plug-in's `frame_length` could be in any unit.
    frame_length = 0 if settings.file else settings.options.get("frame_length", 0)

    def source(utterance: Utterance) -> Static:
        samples, rate = read(utterance)
        try:
            matrix = compute(samples, rate)
            too_short = not len(matrix) or len(samples) < int(frame_length * rate / 1000)
            matrix = matrix if len(matrix) else _one_blank_frame(matrix.shape[1])
        except InputError as error:
            raise InputError(f"utterance '{utterance.id}': {error}") from None
        return Static(matrix, max(len(samples), 1) / rate, too_short)

    return source


def _from_archive(data: DataDir, frame_shift: float) -> Callable[[Utterance], Static]:
    def read(utterance: Utterance) -> Float32:
        if utterance.features is None:
            raise InputError(
                f"{data.path}: has no feats.scp, from which the front-end 'external' takes its "
                "features. Add it, or name a front-end that reads the audio."
            )
        name = f"{utterance.features.path}: '{utterance.id}'"
        return checked_array(read_matrix(utterance.features, utterance.id), 2, name)

    width = next((matrix.shape[1] for matrix in map(read, data.utterances) if len(matrix)), 0)

    def source(utterance: Utterance) -> Static:
        if len(matrix := read(utterance)):
            return Static(matrix, len(matrix) * frame_shift, too_short=False)
        return Static(_one_blank_frame(width), frame_shift, too_short=True)

    return source


def _one_blank_frame(width: int) -> Float32:
    if not width:
        raise InputError("the features have no dimensions. They must be frames x dimensions.")
    return np.zeros((1, width), np.float32)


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

    def save(self, path: Path, audio_seconds: float) -> None:
        record = {"cpu_seconds": self._seconds, "audio_seconds": audio_seconds}
        with output_file(path) as partial:
            partial.write_text(json.dumps({"format": SPEED_FORMAT, **record}) + "\n")
