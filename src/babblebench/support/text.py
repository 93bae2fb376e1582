"""The one reader of text files, and the one writer."""

import codecs
import gzip
import io
import os
import re
import unicodedata
import zlib
from collections.abc import Iterable, Iterator
from contextlib import ExitStack
from pathlib import Path

from babblebench.errors import InputError
from babblebench.support.encodings import encoding_advice
from babblebench.support.file_kinds import HEAD_SIZE, kind_of

MAX_LINE_LENGTH = 1 << 22

# UTF-32 comes first because its little-endian mark begins with UTF-16's.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_NOT_TEXT = re.compile("[\0\udc80-\udcff]")
# These are made of letters, and would be read as words.
_DOCUMENT = re.compile(rb"(?i)\{\\rtf|%PDF-|version https://git-lfs|\s*<(!doctype html|html[\s>])")
# Byte-order marks inside concatenated files, zero-width spaces, and DOS's end-of-file mark.
_INVISIBLE = re.compile("[\ufeff\u200b\u2060\x1a]")


def read_lines(
    path: Path, *, compose: bool = True, max_bytes: int | None = None
) -> Iterator[tuple[int, str]]:
    """Yield ``(line number, line without its ending)``, however the file was saved.

    Takes UTF-8, UTF-16 and UTF-32, gzipped or not, with any line ending. Letters are composed
    (NFC) unless ``compose`` is false, which is for lines that hold file names.
    """
    number, size, encoding, head = 0, 0, "utf-8", b""
    try:
        with ExitStack() as stack:
            raw = stack.enter_context(path.open("rb"))
            if max_bytes and os.fstat(raw.fileno()).st_size > max_bytes:
                raise _too_large(path, max_bytes)
            if raw.peek(2)[:2] == b"\x1f\x8b":
                raw = stack.enter_context(io.BufferedReader(gzip.GzipFile(fileobj=raw)))
            if _DOCUMENT.match(head := raw.peek(HEAD_SIZE)[:HEAD_SIZE]):
                _refuse_known_kind(path, head)
            encoding = _detect_encoding(head[:64])
            stream = io.TextIOWrapper(raw, encoding, errors="surrogateescape")
            while line := stream.readline(MAX_LINE_LENGTH + 1):
                number, size = number + 1, size + len(line)
                if max_bytes and size > max_bytes:
                    raise _too_large(path, max_bytes)
                if line.isascii() and len(line) < 4096 and "\0" not in line and "\x1a" not in line:
                    yield number, line.removesuffix("\n")  # Most lines need nothing more.
                    continue
                _check_line(line, path, number, encoding, head)
                line = _INVISIBLE.sub("", line.removesuffix("\n"))
                yield number, composed(line) if compose else line
    except UnicodeError:
        _refuse_known_kind(path, head)
        raise InputError(
            f"{path}:{number + 1}: broken {encoding.upper()} at or after this line. "
            "Save the file as UTF-8."
        ) from None
    except (EOFError, zlib.error, gzip.BadGzipFile) as error:
        raise InputError(f"{path}: damaged gzip file ({error}). Get it again.") from None
    except OSError as error:
        raise InputError(f"{path}: cannot be read: {error.strerror}.") from None


def read_text(path: Path, *, limit: int, compose: bool = True) -> str:
    """The whole of a file that may hold at most ``limit`` characters."""
    lines, size = [], 0
    for _, line in read_lines(path, compose=compose, max_bytes=4 * limit + 4):
        size += len(line) + 1
        if size > limit:
            raise InputError(
                f"{path}: over the limit of {limit:,} characters. Is it the right file?"
            )
        lines.append(line + "\n")
    return "".join(lines)


def read_fields(path: Path) -> Iterator[tuple[int, list[str]]]:
    """Yield the fields of each line that is not blank. Any Unicode space separates fields."""
    for number, line in read_lines(path):
        if fields := line.split():
            yield number, fields


def write_lines(path: Path, lines: Iterable[str]) -> None:
    """Write UTF-8 with LF, whatever the locale."""
    with path.open("w", encoding="utf-8", errors="surrogateescape", newline="\n") as stream:
        stream.writelines(line + "\n" for line in lines)


def composed(text: str) -> str:
    return unicodedata.normalize("NFC", text)


def _detect_encoding(head: bytes) -> str:
    for mark, encoding in _MARKS:
        if head.startswith(mark):
            return encoding
    # Without a mark, UTF-16 shows as a zero in every other byte of its ASCII characters.
    even, odd = head[0::2].count(0), head[1::2].count(0)
    if abs(even - odd) > len(head) / 4:
        return "utf-16-be" if even > odd else "utf-16-le"
    return "utf-8"


def _refuse_known_kind(path: Path, head: bytes) -> None:
    if (kind := kind_of(head, path.stat().st_size)) and kind.family != "text":
        raise InputError(f"{path}: {kind.instead_of('plain text')}") from None


def _too_large(path: Path, limit: int) -> InputError:
    return InputError(f"{path}: over the limit of {limit:,} bytes. Is it the right file?")


def _check_line(line: str, path: Path, number: int, encoding: str, head: bytes) -> None:
    if len(line) > MAX_LINE_LENGTH:
        raise InputError(
            f"{path}:{number}: the line is over the limit of {MAX_LINE_LENGTH:,} characters. "
            "Is it the right file?"
        )
    if not (found := _NOT_TEXT.search(line)):
        return
    _refuse_known_kind(path, head)
    if found[0] == "\0":
        raise InputError(f"{path}:{number}: a zero byte, so this is not a text file.")
    advice = "Save the file as UTF-8."
    if encoding == "utf-8":
        advice = encoding_advice(path, line.encode(errors="surrogateescape"))
    byte = ord(found[0]) & 0xFF
    raise InputError(f"{path}:{number}: byte 0x{byte:02X} is not {encoding.upper()}. {advice}")
