"""The chunks of a WAV file, and 16-bit samples straight from it, with no library to load."""

import io
import re
import struct
from typing import BinaryIO, NamedTuple

import numpy as np

from babblebench.errors import InputError
from babblebench.support.arrays import Float32
from babblebench.support.audio_formats.sound import AudioInfo, disagreement, truncated

PCM, MPEG_LAYER_2, MPEG_LAYER_3, _EXTENSIBLE = 1, 0x50, 0x55, 0xFFFE
# What programs put in the header when they write to a pipe and cannot know the length.
_UNKNOWN_LENGTH = 0x7FFF0000
MAX_CHUNKS = 1000
_STRAY_BYTES = 512
"""Fewer than this after the samples are a tag or padding, not more audio."""
_CHUNK_HEADER = struct.Struct("<4sI")
_FORMAT = struct.Struct("<HHIIHH")


class WavLayout(NamedTuple):
    encoding: int
    channels: int
    rate: int
    bytes_a_second: int
    frame_size: int
    bits: int
    offset: int
    """Of the first sample."""
    declared: int
    """The bytes of samples that the header claims."""
    present: int
    """The bytes from the first sample to the end of the file."""

    @property
    def is_16_bit(self) -> bool:
        plain = self.encoding == PCM and self.bits == 16
        return plain and self.frame_size == 2 * self.channels > 0 and self.rate > 0


def wav_layout(stream: BinaryIO) -> WavLayout | None:
    """None for a file that is not a WAV file with a format and samples."""
    head = stream.read(128)
    if head[8:12] != b"WAVE" or head[:4] not in {b"RIFF", b"RF64", b"BW64"}:
        return None
    offset, fields, long_size = 12, None, None
    for _ in range(MAX_CHUNKS):
        chunk = head[offset : offset + 36]
        if len(chunk) < 36:
            stream.seek(offset)
            chunk = stream.read(36)
        if len(chunk) < 8:
            break
        kind, size = _CHUNK_HEADER.unpack_from(chunk)
        offset += 8
        if kind == b"data" and fields:
            size = size if long_size is None else long_size
            return WavLayout._make((*fields, offset, size, stream.seek(0, io.SEEK_END) - offset))
        if kind == b"fmt " and len(chunk) >= 24:
            fields = _FORMAT.unpack_from(chunk, 8)
            if fields[0] == _EXTENSIBLE:
                fields = (int.from_bytes(chunk[32:34], "little"), *fields[1:])
        elif kind == b"ds64":
            long_size = int.from_bytes(chunk[16:24], "little")
        offset += size + size % 2
    return None


def true_size(layout: WavLayout, stream: BinaryIO) -> tuple[int, str]:
    """The bytes of samples that there are, and what to say if the header claims fewer."""
    declared, present = layout.declared, layout.present
    if declared == present:
        return present, ""
    if declared > present:
        if declared < _UNKNOWN_LENGTH:
            raise truncated()
        return present, ""
    stream.seek(layout.offset + declared)
    rest, rest_size = stream.read(4096), present - declared
    if re.match(rb"\0?RIFF....WAVE", rest, re.DOTALL):
        return (
            declared,
            "it is several WAV files end to end, and only the first is used.",
        )
    if _is_metadata(rest[declared % 2 :], rest_size) or _is_metadata(rest, rest_size):
        return declared, ""
    if not declared:
        return present, ""
    if rest_size < _STRAY_BYTES or (rest_size == len(rest) and not rest.strip(b"\0")):
        return declared, ""
    # A recorder that is stopped abruptly leaves the length that it last wrote.
    speed = layout.bytes_a_second or 1
    return present, disagreement(declared / speed, present / speed)


def with_size(content: bytes, layout: WavLayout, size: int) -> bytes:
    """The file with a header that claims ``size`` bytes of samples."""
    if layout.offset + size >= 1 << 32:
        raise InputError("over 4 GiB, with a wrong length in its header. Convert it to FLAC.")
    riff = b"RIFF" + struct.pack("<I", layout.offset + size - 8)
    chunks = content[8 : layout.offset - 4].replace(b"WAVEds64", b"WAVEJUNK", 1)
    return riff + chunks + struct.pack("<I", size) + content[layout.offset :]


class Wav16:
    def __init__(self, layout: WavLayout, stream: BinaryIO) -> None:
        size, self.doubt = true_size(layout, stream)
        self.info = AudioInfo(layout.rate, size // layout.frame_size, layout.channels)
        self._layout = layout

    def read(self, stream: BinaryIO, first: int, last: int, channel: int) -> Float32:
        layout = self._layout
        stream.seek(layout.offset + first * layout.frame_size)
        content = stream.read(size := (last - first) * layout.frame_size)
        if len(content) < size:
            raise truncated()
        return np.frombuffer(content, "<i2")[channel :: layout.channels].astype(np.float32)


def _is_metadata(rest: bytes, size: int) -> bool:
    """Whether the bytes begin a tag, or a chunk that fits in the file."""
    if re.match(rb"ID3[\x02-\x04]|APETAGEX|LIST....(INFO|adtl)", rest, re.DOTALL):
        return True
    return bool(re.match(rb"[\w ]{4}", rest)) and int.from_bytes(rest[4:8], "little") <= size - 8
