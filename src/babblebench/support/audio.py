"""The one reader of audio, and the one writer. Samples are float32 on Kaldi's 16-bit scale."""

import io
from pathlib import Path
from typing import BinaryIO, NamedTuple

import numpy as np

from babblebench.errors import InputError
from babblebench.support.arrays import Float32, Floats
from babblebench.support.audio_formats.encodings import wav_header
from babblebench.support.audio_formats.sound import FULL_SCALE as FULL_SCALE
from babblebench.support.audio_formats.sound import AudioInfo as AudioInfo
from babblebench.support.audio_formats.sound import Sound
from babblebench.support.audio_formats.wav import Wav16, wav_layout
from babblebench.support.messages import warn_once

AUDIO_SUFFIXES = frozenset(
    """.3gp .aac .ac3 .aif .aifc .aiff .amr .ape .au .caf .flac .m4a .m4b .mka .mkv .mov .mp2 .mp3
    .mp4 .nist .oga .ogg .opus .rf64 .shn .snd .sph .spx .w64 .wav .wave .webm .wma .wv""".split()
)
"""Which files of a folder count as audio. A file is read by its content, whatever its name."""
MAX_SAMPLES = 1 << 29
"""The most that one read returns: over 9 hours at 16 kHz."""
MAX_OVERSHOOT = 0.5
"""Seconds that a segment may run past its recording, as in Kaldi's extract-segments."""

AudioFile = Path | bytes
"""A file, or the content of one."""


class Audio(NamedTuple):
    samples: Float32
    rate: int


def read_audio(
    file: AudioFile,
    *,
    start: float = 0.0,
    end: float | None = None,
    name: str | None = None,
    max_seconds: float | None = None,
    channel: int | None = None,
) -> Audio:
    """A channel, counted from 0, from ``start`` to ``end`` seconds. Unasked, it is the first.

    Mono audio is taken to be the channel that is asked for, split off already.
    Of uncompressed audio and FLAC only that stretch is read. Other formats are decoded whole,
    once for as long as a thread stays with the file.
    """
    try:
        with _opened(file) as stream:
            sound = _sound(stream, file, name)
            rate, _, channels = sound.info
            first, last = _sample_range(sound.info, start, end)
            if max_seconds and last - first > max_seconds * rate:
                raise InputError(
                    f"lasts {(last - first) / rate:g} s, over the limit of {max_seconds:g} s. "
                    "Cut it into shorter utterances with start and end times."
                )
            if (last - first) * channels > MAX_SAMPLES:
                raise InputError(
                    f"over the limit of {MAX_SAMPLES:,} samples. Cut it into segments."
                )
            if channel is None and channels > 1:
                warn_once("some audio has several channels; the first is used, as in Kaldi.")
            if channel and 1 < channels <= channel:
                raise InputError(f"has only {channels} channels. Name one that it has.")
            samples = sound.read(stream, first, last, channel if channel and channels > 1 else 0)
            if not isinstance(sound, Wav16) and not np.isfinite(samples).all():
                raise InputError("holds samples that are not finite numbers. Export it again.")
            return Audio(samples, rate)
    except (InputError, OSError) as error:
        raise _named(error, file, name) from None


def audio_info(file: AudioFile, *, name: str | None = None) -> AudioInfo:
    """The true length, for which a compressed file is decoded."""
    try:
        with _opened(file) as stream:
            return _sound(stream, file, name).info
    except (InputError, OSError) as error:
        raise _named(error, file, name) from None


def cut(audio: Audio, start: float, end: float | None, name: str) -> Audio:
    """A segment of audio that is in memory, by the rules of ``read_audio``."""
    try:
        first, last = _sample_range(AudioInfo(audio.rate, len(audio.samples), 1), start, end)
    except InputError as error:
        raise InputError(f"{name}: {error}") from None
    return Audio(audio.samples[first:last], audio.rate)


def resample(audio: Audio, rate: int) -> Audio:
    if audio.rate == rate:
        return audio
    import soxr

    return Audio(soxr.resample(audio.samples, audio.rate, rate), rate)


def wav_bytes(samples: Floats, rate: int) -> bytes:
    """A 16-bit WAV file. Rounds to the nearest step; the caller scales what would clip."""
    steps = np.clip(np.rint(samples), -FULL_SCALE, FULL_SCALE - 1).astype("<i2").tobytes()
    return wav_header(len(steps), rate) + steps


def write_wav(path: Path, samples: Floats, rate: int) -> None:
    path.write_bytes(wav_bytes(samples, rate))


def _opened(file: AudioFile) -> BinaryIO:
    return io.BytesIO(file) if isinstance(file, bytes) else io.FileIO(file)


def _sound(stream: BinaryIO, file: AudioFile, name: str | None) -> Sound:
    layout = wav_layout(stream)
    if layout and layout.is_16_bit:
        sound: Sound = Wav16(layout, stream)
    else:
        from babblebench.support.audio_formats.detection import shared_sound

        sound = shared_sound(stream, layout)
    if sound.doubt:
        warn_once(f"{name if isinstance(file, bytes) else file}: {sound.doubt}")
    return sound


def _sample_range(info: AudioInfo, start: float, end: float | None) -> tuple[int, int]:
    """A segment in samples, cut off at the end of the recording."""
    if not start and end is None:
        return 0, info.length
    if (start > 0 and start >= info.seconds) or (end or 0) > info.seconds + MAX_OVERSHOOT:
        raise InputError(
            f"the segment from {start:g} to {-1 if end is None else end:g} s lies outside "
            f"the recording of {info.seconds:g} s. Correct its times; -1 means the end."
        )
    last = info.length if end is None else min(round(end * info.rate), info.length)
    return round(start * info.rate), last


def _named(error: InputError | OSError, file: AudioFile, name: str | None) -> InputError:
    cause = f"cannot be read: {error.strerror}." if isinstance(error, OSError) else error
    if isinstance(error, FileNotFoundError) and isinstance(file, Path) and file.is_symlink():
        cause = f"it is a link to {file.readlink()}, which does not exist."
    return InputError(f"{name or (file if isinstance(file, Path) else 'audio')}: {cause}")
