"""Audio through libsndfile, with the checks of length that it leaves out."""

import io
import itertools
import mmap
import os
import re
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any, BinaryIO

import numpy as np
import soundfile

from babblebench.errors import InputError
from babblebench.support.arrays import Float32
from babblebench.support.audio_formats.sound import (
    FULL_SCALE,
    AudioInfo,
    DecodedBlock,
    DecodedSound,
    Sound,
    disagreement,
    require_decodable,
    truncated,
)

_EXACT_SEEKING = ("PCM_", "FLOAT", "DOUBLE", "ULAW", "ALAW")
_BLOCK = 1 << 16
# libsndfile reads what there is of a cut AIFF, AU, CAF or W64 file, and says so only in its log.
_LOGGED_SIZE = re.compile(r"^ *(?:SSND|Data Size|riff|data) *: (\d+) \(should be (\d+)\)", re.M)
_UNKNOWN_SIZE = 0x7F000000
_FIRST_OGG_PAGE = b"OggS\x00\x02"


def open_sound(stream: BinaryIO) -> Sound | None:
    """None if libsndfile cannot read the format."""
    try:
        with _opened(stream) as file:
            if file.subtype.startswith("MPEG"):  # It guesses their length, and stops there.
                return None
            if file.format == "OGG":
                return _ogg(file, stream)
            if not file.subtype.startswith(_EXACT_SEEKING):
                return DecodedSound(_blocks(file))
            return _SeekableSound(file, stream)
    except soundfile.SoundFileError:
        return None


class _SeekableSound:
    def __init__(self, file: Any, stream: BinaryIO) -> None:
        self.info = AudioInfo(file.samplerate, file.frames, file.channels)
        self.doubt = ""
        for declared, present in _LOGGED_SIZE.findall(file.extra_info):
            if int(present) + 1 < int(declared) < _UNKNOWN_SIZE:
                raise truncated()
        if file.format == "NIST":
            self._check_sample_count(stream)

    def _check_sample_count(self, stream: BinaryIO) -> None:
        stream.seek(0)
        found = re.search(rb"sample_count -i +(\d{1,18})", stream.read(1024))
        declared, (rate, length, channels) = int(found[1]) if found else 0, self.info
        if declared in {0, length, length * channels}:
            return
        if declared > length:
            raise truncated()
        if length - declared > 512:  # Less is padding to a whole block.
            self.doubt = disagreement(declared / rate, length / rate)

    def read(self, stream: BinaryIO, first: int, last: int, channel: int) -> Float32:
        try:
            with _opened(stream) as file:
                if first:
                    file.seek(first)
                samples = np.ascontiguousarray(_samples(file, last - first)[:, channel])
        except soundfile.LibsndfileError as error:
            raise InputError(
                f"damaged or truncated ({error.error_string.rstrip('.')}). Copy it again."
            ) from None
        if len(samples) < last - first:
            raise truncated()
        return samples


def _ogg(file: Any, stream: BinaryIO) -> Sound:
    """Ogg files may be joined end to end, and libsndfile would stop after the first."""
    logs = []

    def blocks() -> Iterator[DecodedBlock]:
        for part in joined_parts(stream, _FIRST_OGG_PAGE):
            with _opened(part) as link:
                yield from _blocks(link)
                logs.append(link.extra_info)

    sound = DecodedSound(blocks())
    if sound.info.length < file.frames < 1 << 62:
        sound.doubt = disagreement(file.frames / file.samplerate, sound.info.seconds)
    elif any("lacks an end-of-stream" in log for log in logs):
        sound.doubt = f"it breaks off after {sound.info.seconds:g} s, so it may be truncated."
    return sound


def joined_parts(stream: BinaryIO, start: bytes) -> Iterator[BinaryIO]:
    """The files that `cat` made this one of, each of which begins with ``start``."""
    with _searchable(stream) as content:
        offsets = [0]
        while (offset := content.find(start, offsets[-1] + 1)) > 0:
            offsets.append(offset)
        if len(offsets) == 1:
            yield stream
            return
        for first, last in itertools.pairwise([*offsets, len(content)]):
            yield io.BytesIO(content[first:last])


@contextmanager
def _searchable(stream: BinaryIO) -> Iterator[bytes | mmap.mmap]:
    if isinstance(stream, io.BytesIO):
        yield stream.getvalue()
    else:
        with mmap.mmap(stream.fileno(), 0, access=mmap.ACCESS_READ) as content:
            yield content


def _opened(stream: BinaryIO) -> Any:
    stream.seek(0)
    if isinstance(stream, io.BytesIO):
        return soundfile.SoundFile(stream)
    # A descriptor is faster than calling back into Python for each read. libsndfile closes it
    # when it fails, whatever it is told, so it gets one of its own.
    return soundfile.SoundFile(os.dup(stream.fileno()))


def _blocks(file: Any) -> Iterator[DecodedBlock]:
    require_decodable(file.frames if file.frames < 1 << 62 else 0)
    while len(samples := _samples(file, _BLOCK)):
        yield DecodedBlock(samples.T, file.samplerate)


def _samples(file: Any, count: int) -> Float32:
    """Samples x channels."""
    if file.subtype == "PCM_16":
        return np.asarray(file.read(count, "int16", always_2d=True), np.float32)
    samples: Float32 = file.read(count, "float32", always_2d=True) * FULL_SCALE
    return samples
