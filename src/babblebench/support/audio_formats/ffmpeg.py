"""Compressed audio, decoded from end to end by FFmpeg's libraries through PyAV."""

import io
import re
from collections.abc import Iterable, Iterator
from typing import Any, BinaryIO

import av
import numpy as np

from babblebench.errors import InputError
from babblebench.support.audio_formats.sound import (
    FULL_SCALE,
    DecodedBlock,
    DecodedSound,
    Sound,
    disagreement,
    require_decodable,
    truncated,
)

# Only containers that hold their audio themselves. A playlist would open other files or URLs.
_OPTIONS = {
    "format_whitelist": "aac,ac3,aiff,amr,ape,asf,au,avi,caf,dss,eac3,flac,flv,matroska,mov,mp3,"
    "mpeg,mpegts,nistsphere,ogg,rm,shn,tta,w64,wav,wv",
    "protocol_whitelist": "none",
}
_STATES_LENGTH = {"aiff", "ape", "asf", "caf", "flac", "matroska", "mov", "nistsphere", "tta", "wv"}
"""For the others FFmpeg makes up a length from the bit rate."""
_DTYPES = {"u8": "u1", "s16": "i2", "s32": "i4", "s64": "i8", "flt": "f4", "dbl": "f8"}
_SLACK_SECONDS = 0.2
"""Lossy codecs pad and delay."""


def open_sound(parts: Iterable[BinaryIO]) -> Sound | None:
    """The first audio track of each part, end to end. None if FFmpeg knows no such format."""
    decoding = _Decoding()
    try:
        sound = DecodedSound(block for part in parts for block in decoding.blocks(part))
    except (av.FFmpegError, _UndecodableError):
        return None
    sound.doubt = decoding.doubt
    return sound


class _UndecodableError(Exception):
    """FFmpeg lacks the codec, or so many packets fail that it has mistaken the format."""


class _Decoding:
    def __init__(self) -> None:
        self.doubt = ""

    def blocks(self, stream: BinaryIO) -> Iterator[DecodedBlock]:
        with av.open(_Nameless(stream), "r", options=_OPTIONS, metadata_errors="ignore") as file:
            if not file.streams.audio:
                raise InputError("has no audio track. Is it the right file?")
            track = file.streams.audio[0]
            if track.codec_context is None:
                raise _UndecodableError
            track.codec_context.thread_count = 1
            declared = _declared_seconds(file, track, stream)
            require_decodable(declared * track.rate)
            seconds = 0.0
            for frame in self._frames(file.demux(track)):
                seconds += frame.samples / frame.sample_rate
                yield _block(frame)
            is_exact = file.format.name in {"flac", "nistsphere"}
            if declared and abs(seconds - declared) > (1e-4 if is_exact else _SLACK_SECONDS):
                if is_exact and seconds < declared:
                    raise truncated()
                self.doubt = disagreement(declared, seconds)

    def _frames(self, packets: Iterable[Any]) -> Iterator[Any]:
        """Packets that cannot be decoded are passed over, as players do: most are stray tags."""
        count = failed = 0
        for packet in packets:
            count += 1
            try:
                yield from packet.decode()
            except av.FFmpegError:
                failed += 1
        if 4 * failed > count:
            raise _UndecodableError
        if failed:
            self.doubt = f"{failed} of its {count} frames are damaged, and are left out."


class _Nameless:
    """A view of a file with a position of its own, and no name for FFmpeg to guess a format by."""

    def __init__(self, stream: BinaryIO) -> None:
        self._stream, self._position = stream, 0
        self._size = stream.seek(0, io.SEEK_END)

    def read(self, size: int) -> bytes:
        self._stream.seek(min(self._position, self._size))
        content = self._stream.read(size)
        self._position += len(content)
        return content

    def seek(self, offset: int, whence: int = io.SEEK_SET) -> int:
        self._position = max(offset + (0, self._position, self._size)[whence], 0)
        return self._position

    def tell(self) -> int:
        return self._position


def _declared_seconds(file: Any, track: Any, stream: BinaryIO) -> float:
    """The length that the header gives, or 0."""
    name = file.format.name.partition(",")[0]
    if name == "mp3":
        counted = _counted_frames(stream) * (1152 if track.rate >= 32_000 else 576) / track.rate
        # FFmpeg's figure leaves out the encoder's padding, but is a guess if the count is low.
        return float(min(counted, (track.duration or 0) * track.time_base))
    if name not in _STATES_LENGTH:
        return 0.0
    if track.duration:
        return float(track.duration * track.time_base)
    return file.duration / av.time_base if file.duration and len(file.streams) == 1 else 0.0


def _counted_frames(stream: BinaryIO) -> int:
    """What an MP3 file's first frame, after any ID3 tag, gives as their number; or 0."""
    stream.seek(0)
    if (tag := stream.read(10)).startswith(b"ID3"):
        stream.seek(sum((byte & 127) << 7 * i for i, byte in enumerate(tag[:5:-1])), io.SEEK_CUR)
    found = re.search(rb"(?:(?:Xing|Info)\0\0\0.|VBRI.{10})(.{4})", stream.read(64), re.DOTALL)
    return int.from_bytes(found[1]) if found else 0


def _block(frame: Any) -> DecodedBlock:
    channels, dtype = len(frame.layout.channels), _DTYPES[frame.format.name.removesuffix("p")]
    if frame.format.is_planar:
        coded = np.stack([np.frombuffer(plane, dtype, frame.samples) for plane in frame.planes])
    else:
        coded = np.frombuffer(frame.planes[0], dtype, frame.samples * channels)
        coded = coded.reshape(-1, channels).T
    samples = coded.astype(np.float32)
    if coded.dtype.kind == "f":
        samples *= FULL_SCALE
    else:
        samples -= 128 * (coded.dtype.kind == "u")
        samples *= 2.0 ** (16 - 8 * coded.itemsize)
    return DecodedBlock(samples, frame.sample_rate)
