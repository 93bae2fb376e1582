"""Matrices in Kaldi's ark and scp files. The only module that imports kaldiio.

Every header is checked here first, because kaldiio trusts sizes and would unpickle an entry.
"""

import io
import os
import re
import struct
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import BinaryIO, NamedTuple, Self

import numpy as np

from babblebench.errors import InputError
from babblebench.support.arrays import Floats
from babblebench.support.file_kinds import HEAD_SIZE, kind_of
from babblebench.support.text import composed, write_lines

MAX_ELEMENTS = 1 << 29
"""In one matrix: 38 hours of 39-dimensional frames."""
_MAX_KEY_LENGTH = 4096

_ELEMENT_BYTES = {b"FM": 4, b"DM": 8, b"CM": 1, b"CM2": 2, b"CM3": 1}
_HEADER = struct.Struct("<5sbibi")
_ARK_OF_MATRICES = re.compile(rb"\s*(\S+\s+)?(\0B|\[|PKL)")
_LOCATION = re.compile(r"(?P<path>.+?)(:(?P<offset>\d{1,18}))?(\[(?P<range>[\d:, ]{1,60})\])?")


class Location(NamedTuple):
    """The right-hand side of an scp line: ``feats.ark:17``, perhaps with ``[3:5]`` after it."""

    path: Path
    offset: int = 0
    range: str = ""

    @classmethod
    def parse(cls, text: str) -> Self:
        if text.endswith("|") or not (found := _LOCATION.fullmatch(text)):
            raise InputError(
                f"'{text}' is not FILE:OFFSET. Write the features out with copy-feats."
            )
        return cls(Path(found["path"]), int(found["offset"] or 0), found["range"] or "")

    def __str__(self) -> str:
        return f"{self.path}:{self.offset}" + (f"[{self.range}]" if self.range else "")


def read_matrix(location: Location, key: str) -> Floats:
    """One matrix, binary, compressed or text. Doubles stay doubles."""
    name = f"{location.path}: '{key}'"
    with _opened(location.path) as stream:
        stream.seek(location.offset)
        matrix = _read_entry(stream, name)
    return _select(matrix, location.range, name) if location.range else matrix


def read_archive(path: Path) -> Iterator[tuple[str, Floats]]:
    """Every key and matrix of an ark, in order."""
    for key, _, matrix in index_archive(path):
        yield key, matrix


def index_archive(path: Path) -> Iterator[tuple[str, Location, Floats]]:
    with _opened(path) as stream:
        while key := _read_key(stream, path):
            location = Location(path.resolve(), stream.tell())
            yield key, location, _read_entry(stream, f"{path}: '{key}'")


class ArchiveWriter:
    """Appends matrices to an open ark and remembers where each one is."""

    def __init__(self, stream: BinaryIO, final_path: Path) -> None:
        self._stream = stream
        self._final_path = final_path
        self._written = stream.tell()
        self.locations: dict[str, Location] = {}

    def write(self, key: str, matrix: Floats) -> None:
        """Doubles stay doubles, and all else becomes single floats."""
        double = matrix.dtype == np.float64
        # Kaldi accepts an empty matrix only as 0 x 0.
        rows, columns = matrix.shape if matrix.size else (0, 0)
        self._written += self._stream.write(key.encode() + b" ")
        self.locations[key] = Location(self._final_path, self._written)
        header = _HEADER.pack(b"\0BDM " if double else b"\0BFM ", 4, rows, 4, columns)
        values = np.ascontiguousarray(matrix, "<f8" if double else "<f4")
        self._written += self._stream.write(header) + self._stream.write(values.data)

    def write_scp(self, path: Path) -> None:
        write_lines(path, (f"{key} {at}" for key, at in sorted(self.locations.items())))


@contextmanager
def write_archive(path: Path, *, final_path: Path | None = None) -> Iterator[ArchiveWriter]:
    """Write an ark whose locations name ``final_path``, where it will be moved to."""
    with path.open("wb", buffering=1 << 20) as stream:
        yield ArchiveWriter(stream, (final_path or path).absolute())


@contextmanager
def _opened(path: Path) -> Iterator[io.BufferedReader]:
    """A fault in a file that is no ark at all is reported as that."""
    try:
        stream = path.open("rb")
    except OSError as error:
        raise InputError(f"{path}: cannot be read: {error.strerror}.") from None
    with stream:
        try:
            yield stream
        except InputError:
            stream.seek(0)
            head = stream.read(HEAD_SIZE)
            kind = kind_of(head, os.fstat(stream.fileno()).st_size)
            if kind is None or _ARK_OF_MATRICES.match(head):
                raise
            raise InputError(f"{path}: {kind.instead_of('a Kaldi archive of features')}") from None


def _read_key(stream: io.BufferedReader, path: Path) -> str:
    """The next key, or nothing at the end of the file."""
    start, key = stream.tell(), bytearray()
    while (byte := stream.read(1)) and len(key) < _MAX_KEY_LENGTH:
        if not byte.isspace():
            key += byte
        elif key:
            break
    text = key.decode("utf-8-sig", errors="replace")
    if key and not (byte.isspace() and text.isprintable() and "\ufffd" not in text):
        raise InputError(f"{path}: no key at byte {start}. The file is truncated, or not an ark.")
    return composed(text)


def _read_entry(stream: io.BufferedReader, name: str) -> Floats:
    start = stream.tell()
    head = stream.read(24)
    stream.seek(start)
    if not head:
        raise InputError(
            f"{name} should start at byte {start}, but the file ends before that. The ark is "
            "truncated, or the scp out of date."
        )
    if head.lstrip().startswith(b"["):
        return _read_text(stream, name)
    if head.startswith(b"PKL"):
        raise InputError(f"{name} is a pickle (PKL), which could run code. Store it as a matrix.")
    _check_header(head, os.fstat(stream.fileno()).st_size - start, name)
    from kaldiio import matio  # Slow to import, and many jobs only write.

    with np.errstate(all="ignore"):  # A damaged compressed header overflows; callers check values.
        matrix: Floats = matio.read_matrix_or_vector(stream)
    return matrix if head.startswith(b"\0BDM") else np.asarray(matrix, np.float32)


def _check_header(head: bytes, available: int, name: str) -> None:
    kind, _, sizes = head[2:].partition(b" ")
    compressed = kind.startswith(b"CM")
    layout = "<8xii" if compressed else "<xixi"
    if head[:2] == b"\0B" and (kind in {b"FV", b"DV"} or kind.startswith(b"\4")):
        raise InputError(f"{name} is a vector, where a matrix of frames is expected.")
    if len(sizes) < struct.calcsize(layout) and len(head) < 24:
        raise InputError(f"{name} is truncated: the file ends in its header. Write the ark again.")
    if (
        head[:2] != b"\0B"
        or kind not in _ELEMENT_BYTES
        or not (compressed or sizes[:6:5] == b"\4\4")
    ):
        raise InputError(f"{name} is not a matrix: found {head[:12]!r}. Is the scp out of date?")
    rows, columns = struct.unpack_from(layout, sizes)
    if min(rows, columns) < 0 or max(rows, 1) * max(columns, 1) > MAX_ELEMENTS:
        raise InputError(
            f"{name} claims {rows} x {columns} numbers; the limit is {MAX_ELEMENTS:,}. "
            "The ark is damaged: write it again."
        )
    needed = len(kind) + 3 + struct.calcsize(layout) + rows * columns * _ELEMENT_BYTES[kind]
    needed += 8 * columns if kind == b"CM" else 0
    if needed > available:
        raise InputError(
            f"{name} is truncated: its {rows} x {columns} matrix needs {needed} bytes and "
            f"{available} are left. Write the ark again."
        )


def _read_text(stream: io.BufferedReader, name: str) -> Floats:
    """kaldiio takes a text matrix that starts with `0` for integers, and fails on CRLF."""
    lines = []
    for line in stream:
        lines.append(line)
        if b"]" in line:
            break
    else:
        raise InputError(f"{name} is truncated: no closing `]`. Write the ark again.")
    body = b"".join(lines).partition(b"[")[2].partition(b"]")[0]
    rows = [row for line in body.splitlines() if (row := line.split())]
    if rows and len(lines) == 1:
        raise InputError(f"{name} is a vector, where a matrix of frames is expected.")
    try:
        with np.errstate(over="ignore"):
            return np.array(rows, np.float32) if rows else np.empty((0, 0), np.float32)
    except ValueError:
        raise InputError(
            f"{name} is not a matrix: its rows must be numbers, equally many."
        ) from None


def _select(matrix: Floats, text: str, name: str) -> Floats:
    """Kaldi's ``[first:last]`` or ``[first:last,first:last]``; a range includes its end."""
    parts = text.replace(" ", "").split(",")
    # Kaldi lets a row range run three frames over, for the rounding of segment times.
    limits = (len(matrix) + 3, matrix.shape[1])
    slices = []
    for part, limit in zip(parts, limits, strict=False):
        found = re.fullmatch(r"(\d+):(\d+)", part)
        if part == ":":
            slices.append(slice(None))
        elif found and int(found[1]) <= int(found[2]) < limit:
            slices.append(slice(int(found[1]), int(found[2]) + 1))
    if len(slices) != len(parts):
        rows, columns = matrix.shape
        raise InputError(f"{name}: the range [{text}] does not fit its {rows} x {columns} matrix.")
    return matrix[tuple(slices)]
