"""A noise at the speech's sampling rate, ready to be cut."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Self

import numpy as np

from babblebench.errors import InputError
from babblebench.noise.channels import through_channel
from babblebench.noise.generated import GENERATED
from babblebench.noise.levels import level_of_power
from babblebench.noise.recordings import RECORDINGS
from babblebench.noise.rendering import cut_of
from babblebench.noise.settings import Channel, Stretch, Weighting
from babblebench.noise.sources import Noise
from babblebench.support.arrays import Float32, Float64, Floats
from babblebench.support.audio import audio_info, read_audio, resample
from babblebench.support.messages import warn, warn_once
from babblebench.support.seeds import seeded

MAX_TRACK_SECONDS = 1800
"""The most of one noise that a set draws on."""

_PAUSE_DB = 60
"""A cut this far below its track's level is a pause in the recording, not noise."""
_DRAWS = 1000
_STRETCHES = {"train": (0.0, 0.5), "test": (0.5, 1.0), "whole": (0.0, 1.0)}


@dataclass(frozen=True)
class Track:
    name: str
    samples: Float32
    """Through the channel: what is added to the speech."""
    energy_before: Float64
    """Of the weighted noise before each sample, so that a cut's level is one subtraction."""
    peak: float

    @classmethod
    def of(
        cls, name: str, noise: Floats, rate: int, channel: Channel, weighting: Weighting
    ) -> Self:
        raw = noise.astype(np.float32)
        weighted = _filter_loop(raw, rate, weighting)
        samples = weighted if channel == weighting else _filter_loop(raw, rate, channel)
        energy_before = np.zeros(len(raw) + 1)
        np.cumsum(np.square(weighted, dtype=np.float64), out=energy_before[1:])
        return cls(name, samples, energy_before, float(np.abs(samples).max()))

    def level(self, offset: int, length: int) -> float:
        """The weighted RMS level of a cut, which may wrap round."""
        laps, end = divmod(offset + length, len(self.samples))
        before = self.energy_before
        return level_of_power((laps * before[-1] + before[end] - before[offset]) / length)

    def draw_offset(self, length: int, random: np.random.Generator) -> int:
        """Where a cut starts. It wraps round only if the track is no longer than the cut."""
        size = len(self.samples)
        lowest = self.level(0, size) - _PAUSE_DB
        for _ in range(_DRAWS):
            offset = int(random.integers(size - length + 1 if size > length else size))
            # The weighting filter rings on into a pause, so the level alone could mislead.
            if self.level(offset, length) > lowest and cut_of(self.samples, offset, length).any():
                return offset
        raise InputError(f"noise '{self.name}' is silent nearly throughout. Cut out its pauses.")


def noise_samples(noise: Noise, rate: int, stretch: Stretch, seed: int) -> Floats:
    """One stretch of a generated or recorded noise."""
    if generate := GENERATED.get(noise.source):
        return generate(rate, seeded(seed, noise.source, stretch))
    if recording := RECORDINGS.get(noise.source):
        return _read_stretch(recording.fetch(), rate, stretch, MAX_TRACK_SECONDS)
    return _join_files(noise.source, noise.files(), rate, stretch, seed)


def _join_files(name: str, files: Sequence[Path], rate: int, stretch: Stretch, seed: int) -> Floats:
    """The files' stretches end to end, in a seeded order, up to the limit."""
    pieces = []
    room = MAX_TRACK_SECONDS * rate
    for index in seeded(seed, "files").permutation(len(files)):
        pieces.append(_read_stretch(files[index], rate, stretch, max(room / rate, 1)))
        room -= len(pieces[-1])
        if room <= 0:
            warn(
                f"{name}: only {MAX_TRACK_SECONDS // 60} minutes of this noise are used, from "
                f"{len(pieces)} of its {len(files)} files."
            )
            break
    return np.concatenate(pieces)


def _read_stretch(path: Path, rate: int, stretch: Stretch, max_seconds: float) -> Float32:
    """With no offset, and at unit level, so that no file of a folder drowns its neighbour."""
    info = audio_info(path)
    start, end = (share * info.seconds for share in _STRETCHES[stretch])
    audio = read_audio(path, start=start, end=min(end, start + max_seconds), warn_of_channels=False)
    if audio.rate < rate:
        warn_once(
            f"{path}: sampled at {audio.rate} Hz and the speech at {rate} Hz, so there is no "
            f"noise above {audio.rate / 2:g} Hz."
        )
    is_constant = not len(audio.samples) or audio.samples.min() == audio.samples.max()
    if not is_constant:
        audio = resample(audio._replace(samples=audio.samples - audio.samples.mean()), rate)
    if is_constant or not audio.samples.any():
        part = "" if stretch == "whole" else f" from {start:g} to {end:g} s, its {stretch} stretch"
        raise InputError(f"{path}: the noise is silent{part}, so no gain gives an SNR. Replace it.")
    return audio.samples / float(np.sqrt(np.square(audio.samples, dtype=np.float64).mean()))


def _filter_loop(samples: Float32, rate: int, channel: Channel) -> Float32:
    """Filter a signal that repeats, so that its ends hold no start-up transient."""
    margin = rate // 10
    padded = np.pad(samples, margin, mode="wrap")
    return through_channel(padded, rate, channel)[margin:][: len(samples)]
