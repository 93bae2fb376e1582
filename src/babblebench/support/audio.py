"""The one reader of audio, and the one writer. Samples are float32 on Kaldi's 16-bit scale."""

import io
import os
import struct
import subprocess
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any, BinaryIO, NamedTuple

import numpy as np
import soundfile

from babblebench.errors import InputError
from babblebench.support.arrays import Float32, Floats
from babblebench.support.messages import warn_once
from babblebench.support.trust import require_permission_to_run

FULL_SCALE = 32768.0
MAX_SAMPLES = 1 << 29
"""The most that one read returns: over 9 hours at 16 kHz."""
MAX_OVERSHOOT = 0.5
"""Seconds that a segment may run past its recording, as in Kaldi's extract-segments."""

# What programs put in a WAV header when they write to a pipe and cannot know the length.
_UNKNOWN_LENGTH = 0x7FFF0000

Source = Path | bytes
"""A file, or the content of one."""


class Audio(NamedTuple):
    samples: Float32
    rate: int


class AudioInfo(NamedTuple):
    rate: int
    length: int
    channels: int

    @property
    def seconds(self) -> float:
        return self.length / self.rate


def read_audio(
    source: Source,
    *,
    start: float = 0.0,
    end: float | None = None,
    name: str | None = None,
    max_seconds: float | None = None,
    warn_of_channels: bool = True,
) -> Audio:
    """The first channel from ``start`` to ``end`` seconds. Only that stretch is decoded."""
    name = name or str(source)
    with _opened(source, name) as sound:
        first, last = sample_range(_info(sound), start, end, name)
        if max_seconds and last - first > max_seconds * sound.samplerate:
            raise InputError(
                f"{name}: lasts {(last - first) / sound.samplerate:g} s, over the limit of "
                f"{max_seconds:g} s. Cut it into shorter utterances with start and end times."
            )
        if (last - first) * sound.channels > MAX_SAMPLES:
            raise InputError(
                f"{name}: over the limit of {MAX_SAMPLES:,} samples. Cut it into segments."
            )
        if first:
            sound.seek(first)
        is_16_bit = sound.subtype == "PCM_16"
        block = sound.read(last - first, "int16" if is_16_bit else "float32", always_2d=True)
        if len(block) < last - first and sound.format != "MP3":  # Its length is an estimate.
            raise _truncated(name)
        if sound.channels > 1 and warn_of_channels:
            warn_once("some audio has several channels; the first is used, as in Kaldi.")
        samples = block[:, 0].astype(np.float32) if is_16_bit else block[:, 0] * FULL_SCALE
        if not is_16_bit and not np.isfinite(samples).all():
            raise InputError(f"{name}: holds samples that are not finite numbers. Export it again.")
        return Audio(samples, sound.samplerate)


def audio_info(source: Source, *, name: str | None = None) -> AudioInfo:
    with _opened(source, name or str(source)) as sound:
        return _info(sound)


def sample_range(info: AudioInfo, start: float, end: float | None, name: str) -> tuple[int, int]:
    """A segment in samples, cut off at the end of the recording."""
    if (start > 0 and start >= info.seconds) or (end or 0) > info.seconds + MAX_OVERSHOOT:
        raise InputError(
            f"{name}: the segment from {start:g} to {-1 if end is None else end:g} s lies outside "
            f"the recording of {info.seconds:g} s. Correct its times; -1 means the end."
        )
    last = info.length if end is None else min(round(end * info.rate), info.length)
    return round(start * info.rate), last


def run_pipe(command: str, name: str) -> bytes:
    """What a `command |` entry of wav.scp prints."""
    require_permission_to_run(f"{name}: the command `{command}`")
    done = subprocess.run(
        ["bash", "-o", "pipefail", "-c", command], stdin=subprocess.DEVNULL, capture_output=True
    )
    if done.returncode:
        said = " ".join(done.stderr.decode(errors="replace").split())[-500:] or "nothing"
        raise InputError(
            f"{name}: the command `{command}` failed with exit code {done.returncode} and said: "
            f"{said}. Make it print a WAV file."
        )
    return _with_true_length(done.stdout)


def resample(audio: Audio, rate: int) -> Audio:
    if audio.rate == rate:
        return audio
    import soxr

    return Audio(soxr.resample(audio.samples, audio.rate, rate), rate)


def wav_bytes(samples: Floats, rate: int) -> bytes:
    """A 16-bit WAV file. Rounds to the nearest step; the caller scales what would clip."""
    buffer = io.BytesIO()
    steps = np.clip(np.rint(samples), -FULL_SCALE, FULL_SCALE - 1).astype(np.int16)
    soundfile.write(buffer, steps, rate, format="WAV", subtype="PCM_16")
    return buffer.getvalue()


def write_wav(path: Path, samples: Floats, rate: int) -> None:
    # Through memory, since libsndfile does not report a full disk as an OSError.
    path.write_bytes(wav_bytes(samples, rate))


@contextmanager
def _opened(source: Source, name: str) -> Iterator[Any]:
    try:
        with io.BytesIO(source) if isinstance(source, bytes) else source.open("rb") as stream:
            target: BinaryIO | int = stream
            chunk = _data_chunk(stream)
            if chunk and (chunk.declared == 0 or chunk.declared >= _UNKNOWN_LENGTH > chunk.present):
                stream.seek(0)
                target = io.BytesIO(_with_true_length(stream.read()))
            elif chunk and chunk.declared > chunk.present:
                raise _truncated(name)
            elif isinstance(stream, io.BufferedReader):
                os.lseek(stream.fileno(), 0, os.SEEK_SET)
                target = stream.fileno()  # Faster than calling back into Python for each read.
            else:
                stream.seek(0)
            with soundfile.SoundFile(target, closefd=False) as sound:
                yield sound
    except soundfile.SoundFileError as error:
        raise InputError(
            f"{name}: not audio that can be read ({getattr(error, 'error_string', error)}). "
            "Convert it to WAV or FLAC; shortened SPHERE files need sph2pipe."
        ) from None
    except OSError as error:
        raise InputError(f"{name}: cannot be read: {error.strerror}.") from None


class _DataChunk(NamedTuple):
    offset: int
    declared: int
    present: int


def _data_chunk(stream: BinaryIO) -> _DataChunk | None:
    """Where a WAV file's samples start, and how many bytes its header claims and it has."""
    head = stream.read(12)
    if head[:4] != b"RIFF" or head[8:] != b"WAVE":
        return None
    while len(header := stream.read(8)) == 8:
        kind, size = struct.unpack("<4sI", header)
        if kind == b"data":
            offset = stream.tell()
            return _DataChunk(offset, size, stream.seek(0, io.SEEK_END) - offset)
        if not kind.isascii() or b"\0" in kind:
            break
        stream.seek(size + size % 2, io.SEEK_CUR)
    return None


def _with_true_length(content: bytes) -> bytes:
    """A streamed WAV file with the length that its writer could not know."""
    chunk = _data_chunk(io.BytesIO(content))
    if chunk is None or 0 < chunk.declared <= chunk.present or len(content) >= 1 << 32:
        return content
    mended = bytearray(content)
    struct.pack_into("<I", mended, 4, len(content) - 8)
    struct.pack_into("<I", mended, chunk.offset - 4, chunk.present)
    return bytes(mended)


def _info(sound: Any) -> AudioInfo:
    return AudioInfo(sound.samplerate, sound.frames, sound.channels)


def _truncated(name: str) -> InputError:
    return InputError(f"{name}: shorter than its header says, so it is truncated. Copy it again.")
