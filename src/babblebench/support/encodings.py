"""Advice on text that is not in Unicode. A short text fits many encodings, so its reader picks."""

import gzip
import re
import shlex
import unicodedata
import zlib
from contextlib import suppress
from pathlib import Path

_SAMPLE_BYTES = 1 << 18
_SHOWN, _EXCERPT = 5, 24
# Python's name and iconv's. Those that most files have come first.
_ENCODINGS = {
    "cp1252": "CP1252 (Latin-1)",
    "gb18030": "GB18030 (GBK)",
    "cp932": "CP932 (Shift JIS)",
    "cp949": "CP949 (EUC-KR)",
    "cp1251": "CP1251",
    "cp950": "BIG5",
    "euc_jp": "EUC-JP",
    "cp1250": "CP1250",
    "cp1256": "CP1256",
    "cp1254": "CP1254",
    "cp1253": "CP1253",
    "cp1255": "CP1255",
    "cp874": "CP874",
    "koi8_r": "KOI8-R",
    "iso8859_2": "ISO-8859-2",
    "cp1257": "CP1257",
    "cp1258": "CP1258",
    "cp866": "CP866",
    "cp850": "CP850",
    "mac_roman": "MACINTOSH",
}


def encoding_advice(path: Path, line: bytes) -> str:
    """For a file of which this line is not UTF-8."""
    lines, is_zipped = _beyond_ascii(path)
    if sum(map(_is_utf8, lines)) > len(lines) / 4:
        return "Other lines are, and converting the whole file would spoil them. Retype this one."
    source = f"<(gzip -dc {shlex.quote(str(path))})" if is_zipped else shlex.quote(str(path))
    if not (readings := _readings(b"".join(lines) + line, line)):
        return "Open it in an editor that shows it rightly, and save it as UTF-8."
    return (
        f"The line reads {readings}. Put the one that reads rightly for NAME in "
        f"`iconv -f NAME -t UTF-8 {source} > new`, and replace the file with `new`. If none does, "
        "save it as UTF-8 from an editor that shows it rightly."
    )


def _beyond_ascii(path: Path) -> tuple[list[bytes], bool]:
    """Some lines that are not plain ASCII, and whether the file is gzipped."""
    content, is_zipped = b"", False
    with suppress(OSError, EOFError, zlib.error):
        if path.is_file():  # A pipe cannot be read again.
            with path.open("rb") as stream:
                is_zipped = stream.peek(2)[:2] == b"\x1f\x8b"
                content = (gzip.GzipFile(fileobj=stream) if is_zipped else stream).read(
                    _SAMPLE_BYTES
                )
    lines = content.splitlines(keepends=True)[: -1 if len(content) == _SAMPLE_BYTES else None]
    return [line.rstrip() + b"\n" for line in lines if not line.isascii()], is_zipped


def _is_utf8(line: bytes) -> bool:
    return line.decode(errors="ignore").encode() == line


def _readings(sample: bytes, line: bytes) -> str:
    """The line in the encodings that make most sense of the sample."""
    from charset_normalizer import from_bytes

    faults: dict[str, float] = {}
    for match in from_bytes(sample, cp_isolation=list(_ENCODINGS), threshold=0.5):
        fault = match.chaos + _share_of_mixed_words(str(match)) - match.coherence / 2
        faults |= dict.fromkeys(match.could_be_from_charset, round(fault, 1))
    start = re.match(rb"(?:[ -~\t]*[ \t,;|])?", line)
    rest, readings = line[start.end() if start else 0 :].strip(), dict[str, str]()
    for name in sorted((name for name in _ENCODINGS if name in faults), key=faults.__getitem__):
        text = rest.decode(name, "replace")[:_EXCERPT]
        readings.setdefault("".join(filter(str.isprintable, text)), _ENCODINGS[name])
    return ", ".join([f"'{text}' in {name}" for text, name in readings.items()][:_SHOWN])


def _share_of_mixed_words(text: str) -> float:
    """Those with two scripts, which charset-normalizer overlooks in a text of a few words."""

    def script(letter: str) -> str:
        name = unicodedata.name(letter, "").partition(" ")[0]
        return "CJK" if name.startswith(("HIRAGANA", "KATAKANA")) else name

    words = [word for word in re.findall(r"[^\W\d_]+", text[:2000]) if not word.isascii()]
    scripts = [set(map(script, word)) for word in words]
    return sum(len(each) > 1 or "HALFWIDTH" in each for each in scripts) / (len(words) or 1)
