"""One recording of a bank, however long, from which cuts are drawn with little in memory."""

from collections.abc import Sequence
from pathlib import Path
from typing import Self

import numpy as np

from babblebench.errors import InputError
from babblebench.noise.channels import through_channel
from babblebench.noise.mixtures import cut_of
from babblebench.noise.settings import Weighting
from babblebench.noise.tracks import is_dither
from babblebench.noise.user_audio import live_channel
from babblebench.support.arrays import Float32, Float64
from babblebench.support.audio import Audio, audio_info, read_audio, resample
from babblebench.support.messages import warn_once

MIN_SECONDS = 1
QUIET_DB = 15
"""A cut this far below its recording is a pause, which the gain would blow up into a noise."""

_BLOCK_SECONDS = 60
_FRAME_SECONDS = 0.02
_DRAWS = 1000


def margin_at(rate: int) -> int:
    """The samples on either side of a cut in which filters settle."""
    return rate // 10


class Tape:
    """Positions are samples at the speech's ``rate``. Raises InputError if it is of no use."""

    def __init__(
        self, files: Sequence[Path], rate: int, weighting: Weighting, channel: int = 0
    ) -> None:
        self._path, self._rate, self._weighting = files[0], rate, weighting
        self._frame = round(_FRAME_SECONDS * rate)
        self._channel, self._has_sound = channel, False
        self._whole: Float32 | None = None
        if len(files) > 1 or (info := audio_info(self._path)).seconds <= _BLOCK_SECONDS:
            self._whole = np.concatenate([self._read(path) for path in files])
            self._length = len(self._whole)
        else:
            self._length = info.length * rate // info.rate
        if self._length < MIN_SECONDS * rate:
            raise InputError(f"{self._path}: lasts under {MIN_SECONDS} s, too short for a bank.")
        self._energy_before = np.concatenate([[0], np.cumsum(self._frame_energies())])
        if not (self._has_sound and 0 < self._energy_before[-1] < np.inf):
            raise InputError(f"{self._path}: is silent, so no gain gives an SNR.")

    @classmethod
    def of_own(cls, path: Path, rate: int, weighting: Weighting) -> Self:
        """A user's file. Its middle tells whether its first channel is dead."""
        start = max(0, (audio_info(path).seconds - _BLOCK_SECONDS) / 2)
        end = start + _BLOCK_SECONDS if start else None
        return cls([path], rate, weighting, live_channel(path, start, end))

    def draw_offset(self, length: int, random: np.random.Generator) -> int:
        """Where a cut starts. It wraps round only if the recording is no longer than the cut."""
        if length >= self._length:
            return int(random.integers(self._length))
        before, frame, latest = self._energy_before, self._frame, self._length - length
        offsets = random.integers(latest + 1, size=_DRAWS)
        # Only frames that lie wholly within a cut count, so a bang just outside it does not.
        energies = before[(offsets + length) // frame] - before[-(-offsets // frame)]
        loud_enough = energies / max(length, 1) > before[-1] / self._length / 10 ** (QUIET_DB / 10)
        if loud_enough.any():
            return int(offsets[loud_enough.argmax()])
        loudest = int(np.diff(before).argmax()) * frame + frame // 2
        return int(np.clip(loudest - length // 2, 0, latest))

    def cut(self, offset: int, length: int) -> Float32:
        """With a margin on either side, and with no constant offset."""
        margin = margin_at(self._rate)
        first, wanted = (offset - margin) % self._length, length + 2 * margin
        if self._whole is not None:
            samples = cut_of(self._whole, first, wanted)
        else:
            samples = np.zeros(0, np.float32)
            while count := min(wanted - len(samples), self._length - first):
                samples, first = np.concatenate([samples, self._stretch(first, count)]), 0
        return samples - np.float32(samples[margin:-margin].mean() if length else 0)

    def _frame_energies(self) -> Float64:
        """Of the weighted noise. A constant, as in a file's padding, has none."""
        energies, margin = [], margin_at(self._rate)
        step, frames = round(_BLOCK_SECONDS / _FRAME_SECONDS), -(-self._length // self._frame)
        for first in range(0, frames, step):
            count = min(step * self._frame, self._length - first * self._frame)
            block = self.cut(first * self._frame, count)
            weighted = through_channel(block, self._rate, self._weighting)[margin:-margin]
            whole = np.pad(weighted, (0, -count % self._frame), "edge").reshape(-1, self._frame)
            energies.append(whole.var(axis=1, dtype=np.float64) * self._frame)
        return np.concatenate(energies)

    def _stretch(self, first: int, count: int) -> Float32:
        # A little more is read, since the two rates' samples do not fall together.
        samples = self._read(self._path, first / self._rate, (first + count) / self._rate + 0.01)
        return np.resize(samples, count)

    def _read(self, path: Path, start: float = 0, end: float | None = None) -> Float32:
        samples, rate = read_audio(path, start=start, end=end, channel=self._channel)
        if rate < self._rate:
            warn_once(
                f"some of the bank is sampled at {rate} Hz and the speech at {self._rate} Hz, so "
                f"it has no noise above {rate / 2:g} Hz."
            )
        if not len(samples) or samples.min() == samples.max() or is_dither(samples):
            return np.zeros(len(samples) * self._rate // rate, np.float32)
        self._has_sound = True
        mean = np.float32(samples.mean())  # Resampling would turn it into a click at either end.
        return resample(Audio(samples - mean, rate), self._rate).samples + mean
