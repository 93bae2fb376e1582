"""A noise at the speech's sampling rate, ready to be cut."""

from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Self

import numpy as np

from babblebench.errors import InputError
from babblebench.noise.channels import through_channel
from babblebench.noise.generated import GENERATED
from babblebench.noise.levels import level_of_power
from babblebench.noise.mixtures import cut_of
from babblebench.noise.recordings import RECORDINGS
from babblebench.noise.settings import Channel, Weighting
from babblebench.noise.sources import Noise, Stretch
from babblebench.noise.user_audio import UserAudio, read_live_channel
from babblebench.support.arrays import Float32, Float64, Floats
from babblebench.support.audio import Audio, audio_info, resample
from babblebench.support.messages import warn, warn_once
from babblebench.support.seeds import seeded

MAX_TRACK_SECONDS = 1800
"""The most of one noise that a set draws on."""

_PAUSE_DB = 60
"""A cut this far below its track's level is a pause in the recording, not noise."""
_DITHER_STEPS = 2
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
        for _ in range(_DRAWS):
            offset = int(random.integers(size - length + 1 if size > length else size))
            if not self._is_pause(offset, length):
                return offset
        raise InputError(f"noise '{self.name}' is silent nearly throughout. Cut out its pauses.")

    def checked_offset(self, offset: int, length: int, utterance: str) -> int:
        """An offset that the user chose."""
        subject = f"the offset {offset} of '{utterance}'"
        if offset >= len(self.samples):
            raise InputError(
                f"{subject} lies beyond the {len(self.samples)} samples that noise '{self.name}' "
                "has at the speech's rate. Give a smaller one."
            )
        if self._is_pause(offset, length):
            raise InputError(f"{subject} falls in a pause of noise '{self.name}'. Give another.")
        return offset

    def _is_pause(self, offset: int, length: int) -> bool:
        if self.level(offset, length) <= self.level(0, len(self.samples)) - _PAUSE_DB:
            return True
        # The level alone could mislead. The weighting filter rings on into a pause, and a file's
        # padding of zeros becomes a constant once its mean is taken out.
        cut = cut_of(self.samples, offset, length)
        return bool(cut.std() <= abs(cut.mean()) / 10)


def noise_samples(noise: Noise, rate: int, stretch: Stretch, seed: int) -> Floats:
    """One stretch of a generated or recorded noise."""
    if generate := GENERATED.get(noise.source):
        return generate(rate, seeded(seed, noise.source, stretch))
    if recording := RECORDINGS.get(noise.source):
        return _read_stretch(recording.fetch(), rate, stretch, MAX_TRACK_SECONDS)
    return _join_files(Path(noise.source), rate, stretch, seed)


def stretch_of_array(samples: Float32, rate: int, stretch: Stretch) -> Float32:
    """What a file of these samples would give."""
    first, last = (round(share * (len(samples) / rate) * rate) for share in _STRETCHES[stretch])
    part = Audio(samples[first:last][: MAX_TRACK_SECONDS * rate], rate)
    return _at_unit_level(part, rate, "the noise is silent")


def _join_files(root: Path, rate: int, stretch: Stretch, seed: int) -> Floats:
    """The files' stretches end to end, in a seeded order, up to the limit."""
    own, pieces = UserAudio(root), []
    wanted = MAX_TRACK_SECONDS * rate
    for index in seeded(seed, "files").permutation(len(own.files)):
        seconds, is_alone = max(wanted / rate, 1), len(own.files) == 1
        read = partial(
            _read_stretch, rate=rate, stretch=stretch, seconds=seconds, is_alone=is_alone
        )
        if (piece := own.read(own.files[index], read)) is None:
            continue
        pieces.append(piece)
        wanted -= len(piece)
        if wanted <= 0:
            warn(
                f"{root}: only {MAX_TRACK_SECONDS // 60} minutes of this noise are used, from "
                f"{len(pieces)} of its {len(own.files)} files."
            )
            break
    own.report()
    return np.concatenate(pieces)


def _read_stretch(
    path: Path, rate: int, stretch: Stretch, seconds: float, is_alone: bool = True
) -> Float32:
    info = audio_info(path)
    start, end = (share * info.seconds for share in _STRETCHES[stretch])
    audio = read_live_channel(path, start=start, end=min(end, start + seconds))
    if audio.rate < rate:
        warn_once(
            f"{path}: sampled at {audio.rate} Hz and the speech at {rate} Hz, so there is no "
            f"noise above {audio.rate / 2:g} Hz."
        )
    if not is_alone and is_dither(audio.samples):  # It would be as loud as its neighbours.
        audio = audio._replace(samples=audio.samples[:0])
    part = "" if stretch == "whole" else f" from {start:g} to {end:g} s, its {stretch} stretch"
    return _at_unit_level(audio, rate, f"{path}: the noise is silent{part}")


def is_dither(samples: Float32) -> bool:
    """Whether it is what an editor makes of silence when it saves 16 bits."""
    is_faint = np.abs(samples).max(initial=0) <= _DITHER_STEPS
    return bool(is_faint and np.array_equal(samples, np.rint(samples)))


def _at_unit_level(audio: Audio, rate: int, silence: str) -> Float32:
    """With no offset, and at unit level, so that no file of a folder drowns its neighbour."""
    is_constant = not len(audio.samples) or audio.samples.min() == audio.samples.max()
    if not is_constant:
        audio = resample(audio._replace(samples=audio.samples - audio.samples.mean()), rate)
    if is_constant or not audio.samples.any():
        raise InputError(f"{silence}, so no gain gives an SNR. Cut off its silence, or replace it.")
    return audio.samples / float(np.sqrt(np.square(audio.samples, dtype=np.float64).mean()))


def _filter_loop(samples: Float32, rate: int, channel: Channel) -> Float32:
    """Filter a signal that repeats, so that its ends hold no start-up transient."""
    margin = rate // 10
    padded = np.pad(samples, margin, mode="wrap")
    return through_channel(padded, rate, channel)[margin:][: len(samples)]
