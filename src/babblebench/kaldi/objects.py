"""The tokens, numbers and matrices that Kaldi's objects are made of, in binary or text form."""

import gzip
import re
import struct
import zlib
from collections.abc import Iterable
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from babblebench.errors import InputError
from babblebench.support.arrays import Float32, Floats
from babblebench.support.text import read_text

MAX_OBJECT_SIZE = 1 << 30
_BINARY = b"\0B"
_TOKEN = re.compile(rb"\s*(\S{1,100})")


class ObjectReader:
    """Reads a file of either form, gzipped or not. Any surprise is an InputError with its place."""

    def __init__(self, path: Path) -> None:
        self.path = path
        self._content = _content_of(path)
        self.binary = self._content.startswith(_BINARY)
        self._at = len(_BINARY) if self.binary else 0

    def fault(self, cause: str) -> InputError:
        line = self._content.count(b"\n", 0, self._at) + 1
        place = f"{self.path}: byte {self._at}" if self.binary else f"{self.path}:{line}"
        return InputError(f"{place}: {cause}. The file is damaged or of another kind.")

    def peek(self) -> str:
        found = _TOKEN.match(self._content, self._at)
        return found[1].decode("latin-1") if found else ""

    def token(self) -> str:
        if not (found := _TOKEN.match(self._content, self._at)):
            raise self.fault("it ends early")
        self._at = found.end() + self.binary
        return found[1].decode("latin-1")

    def expect(self, *choices: str) -> str:
        if (token := self.token()) not in choices:
            raise self.fault(f"expected {' or '.join(choices)}, found {token[:20]!a}")
        return token

    def accept(self, token: str) -> bool:
        """Step over the token if it comes next."""
        return self.peek() == token and bool(self.token())

    def integer(self, low: int = 0, high: int = 2**31 - 1) -> int:
        if self.binary:
            size, value = struct.unpack("<bi", self._take(5))
            if abs(size) != 4:  # Negative for an unsigned number.
                raise self.fault("expected an integer")
        else:
            value = self._parsed([self.token().encode("latin-1")], np.int32)[0]
        if not low <= value <= high:
            raise self.fault(f"expected a number from {low} to {high}, found {value}")
        return int(value)

    def real(self) -> float:
        if not self.binary:
            return float(self._parsed([self.token().encode("latin-1")], np.float32)[0])
        if (size := self._take(1)[0]) not in {4, 8}:
            raise self.fault("expected a real number")
        return float(np.frombuffer(self._take(size), f"<f{size}")[0])

    def integers(self) -> list[int]:
        if not self.binary:
            return [int(value) for value in self._parsed(self._bracketed().split(), np.int32)]
        return [int(value) for value in np.frombuffer(self._take(4 * self.integer()), "<i4")]

    def vector(self) -> Float32:
        if not self.binary:
            return self._parsed(self._bracketed().split(), np.float32)
        return self._reals(self.expect("FV", "DV"), self.integer())

    def matrix(self) -> Float32:
        if not self.binary:
            rows = [row for line in self._bracketed().splitlines() if (row := line.split())]
            return self._parsed(rows, np.float32) if rows else np.empty((0, 0), np.float32)
        kind, height, width = self.expect("FM", "DM"), self.integer(), self.integer()
        return self._reals(kind, height * width).reshape(height, width)

    def _take(self, size: int) -> bytes:
        if size > len(self._content) - self._at:
            raise self.fault("it ends early")
        self._at += size
        return self._content[self._at - size : self._at]

    def _reals(self, kind: str, count: int) -> Float32:
        size = 4 if kind[0] == "F" else 8
        with np.errstate(all="ignore"):
            return np.frombuffer(self._take(size * count), f"<f{size}").astype(np.float32)

    def _bracketed(self) -> bytes:
        self.expect("[")
        if (end := self._content.find(b"]", self._at)) < 0:
            raise self.fault("it ends early")
        return self._take(end + 1 - self._at)[:-1]

    def _parsed(self, fields: list[Any], dtype: type[np.number[Any]]) -> NDArray[Any]:
        try:
            with np.errstate(all="ignore"):
                return np.array(fields, dtype)
        except (ValueError, OverflowError):
            raise self.fault("expected numbers, equally many in each row") from None


class ObjectWriter:
    """Lays an object out byte for byte as Kaldi does."""

    def __init__(self, *, binary: bool) -> None:
        self.binary = binary
        self._parts = [_BINARY] if binary else []

    def save(self, path: Path) -> None:
        path.write_bytes(b"".join(self._parts))

    def put(self, *values: str | int | float) -> None:
        """Tokens and numbers."""
        for value in values:
            if self.binary and not isinstance(value, str):
                self._parts.append(
                    struct.pack("<bf" if isinstance(value, float) else "<bi", 4, value)
                )
            else:
                self._text(f"{value:.7g} " if isinstance(value, float) else f"{value} ")

    def line(self, *values: str | int | float) -> None:
        """The same, and in text form the end of a line."""
        self.put(*values)
        self._text("" if self.binary else "\n")

    def unsigned(self, value: int) -> None:
        """Binary only, as are the two below."""
        self._parts.append(struct.pack("<bI", -4, value))

    def integers(self, values: Iterable[int]) -> None:
        listed = list(values)
        self.put(len(listed))
        self._parts.append(np.array(listed, "<i4").tobytes())

    def array(self, values: Floats) -> None:
        """A vector or a matrix."""
        self.put("FV" if values.ndim == 1 else "FM", *values.shape)
        self._parts.append(values.astype("<f4").tobytes())

    def _text(self, text: str) -> None:
        self._parts.append(text.encode("ascii"))


def _content_of(path: Path) -> bytes:
    try:
        with path.open("rb") as raw:
            stream = gzip.GzipFile(fileobj=raw) if raw.peek(2)[:2] == b"\x1f\x8b" else raw
            if stream.read(2) != _BINARY:
                return read_text(path, limit=MAX_OBJECT_SIZE).encode()
            content = bytearray(_BINARY)
            while block := stream.read(1 << 22):
                content += block
                if len(content) > MAX_OBJECT_SIZE:
                    raise InputError(f"{path}: over the limit of {MAX_OBJECT_SIZE:,} bytes.")
            return bytes(content)
    except (EOFError, zlib.error, gzip.BadGzipFile) as error:
        raise InputError(f"{path}: damaged gzip file ({error}). Get it again.") from None
    except OSError as error:
        raise InputError(f"{path}: cannot be read: {error.strerror}.") from None
