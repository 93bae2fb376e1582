"""Headerless PCM, whose rate and encoding the user gives. Light to import."""

import struct
from pathlib import Path
from typing import Literal, NamedTuple

from babblebench.errors import InputError
from babblebench.support.file_kinds import HEAD_SIZE, MPEG, TEXT, kind_of

RawEncoding = Literal["s16le", "s16be", "s24le", "s32le", "f32le", "u8", "ulaw", "alaw"]
RAW_SUFFIXES = frozenset({".raw", ".pcm", ".sw", ".ul", ".ulaw", ".al", ".alaw", ".08"})
MAX_RAW_BYTES = 1 << 30

_LOUD = 8000
"""A mean step between samples that speech does not reach. Full-scale noise has 21,845."""
_WAV_CODE_AND_WIDTH = {
    "s16le": (1, 2),
    "s16be": (1, 2),
    "s24le": (1, 3),
    "s32le": (1, 4),
    "f32le": (3, 4),
    "u8": (1, 1),
    "ulaw": (7, 1),
    "alaw": (6, 1),
}


class RawFormat(NamedTuple):
    """Of one channel."""

    rate: int
    encoding: RawEncoding = "s16le"


def wav_header(size: int, rate: int, encoding: RawEncoding = "s16le") -> bytes:
    """For ``size`` bytes of samples of one channel."""
    code, width = _WAV_CODE_AND_WIDTH[encoding]
    riff = struct.pack("<4sI4s", b"RIFF", 36 + size, b"WAVE")
    form = struct.pack("<4sIHHIIHH", b"fmt ", 16, code, 1, rate, width * rate, width, 8 * width)
    return riff + form + struct.pack("<4sI", b"data", size)


def is_headerless(path: Path) -> bool:
    try:
        with path.open("rb") as stream:
            head, size = stream.read(HEAD_SIZE), path.stat().st_size
    except OSError:
        return False
    kind, suffix = kind_of(head, size), path.suffix.lower()
    # Samples can look like the start of an MPEG frame, and those of one byte like letters.
    if kind == MPEG and not head.startswith(b"ID3"):
        return suffix not in {".mp2", ".mp3", ".aac"}
    return kind is None or (kind == TEXT and suffix in RAW_SUFFIXES)


def with_header(path: Path, raw: RawFormat | None) -> Path | bytes:
    """A WAV file of the samples, if a format is given and the file has no header of its own."""
    if not raw or not is_headerless(path):
        return path
    size, width = path.stat().st_size, _WAV_CODE_AND_WIDTH[raw.encoding][1]
    if size > MAX_RAW_BYTES:
        raise InputError(f"{path}: over the limit of {MAX_RAW_BYTES:,} bytes. Convert it to WAV.")
    if size % width:
        raise InputError(
            f"{path}: its {size:,} bytes are no whole number of {raw.encoding} samples. It is "
            "truncated, or has another encoding."
        )
    content = bytearray(path.read_bytes())
    if raw.encoding == "s16be":
        content[::2], content[1::2] = content[1::2], content[::2]
    if width == 2 and _roughness(content, "<i2") > max(4 * _roughness(content, ">i2"), _LOUD):
        other = "s16le" if raw.encoding == "s16be" else "s16be"
        raise InputError(
            f"{path}: is loud noise as {raw.encoding}, but not in the other byte order. Give the "
            f"encoding {other}: `--raw-encoding`, or `raw_encoding` under a recipe's `corpus`."
        )
    return wav_header(size, raw.rate, raw.encoding) + content


def _roughness(content: bytearray, dtype: str) -> float:
    """The mean step between samples. The wrong byte order makes speech full-scale noise."""
    import numpy as np

    samples = np.frombuffer(content, dtype)[: 1 << 20].astype(np.int32)
    return float(np.abs(np.diff(samples)).sum()) / len(samples)
