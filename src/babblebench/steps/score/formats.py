"""Telling what a file or folder of transcripts is, and reading it."""

import csv
import os
import re
from collections import Counter, defaultdict
from dataclasses import replace
from pathlib import Path

from babblebench.corpora.labels import has_cues, spoken_words
from babblebench.corpora.sheet import MAX_LIST_BYTES, delimited_sheet
from babblebench.corpora.textgrid import is_textgrid
from babblebench.errors import InputError, raise_faults
from babblebench.kaldi.alternations import Text
from babblebench.kaldi.sctk import Format, TranscriptFile, format_of, parse_transcripts
from babblebench.steps.score.json_rows import is_json, json_rows, python_literal
from babblebench.steps.score.rows import (
    Row,
    Side,
    Source,
    are_like_ids,
    is_like_an_id,
    role_of,
    transcripts_in,
)
from babblebench.support.messages import warn
from babblebench.support.outputs import require_whole
from babblebench.support.text import composed, read_lines

Rows = list[tuple[int, Row]]

_SUFFIXES = ".txt .lab .json .jsonl .srt .vtt .tsv .csv .lrc .textgrid .ctm .wrd .hyp".split()
"""Of a folder's files, best first: Whisper writes each transcript in several forms."""
_KEYED = ".trans.txt"
"""LibriSpeech's, with a line for each utterance of a chapter."""
_COLOUR = re.compile(r"\x1b\[[\d;]{0,40}m")
"""In hypotheses that were saved from a terminal."""
_NOT_READ = re.compile(
    r"\s*(<\?xml|<tt[ >]|#!MLF!#|\[Script Info\]|\d:\d\d:\d\d\.\d+,\d:\d\d:\d\d\.\d+\n)"
)
_LYRIC = re.compile(r"\[(\d+:\d\d[.:]\d+|(by|ar|ti|al|re|ve|length):[^\]]*)\]")
_TIME = r"[\[(]?-?\d+([.:]\d+)+s?[\]),]?"
_TIMED_LINE = re.compile(rf"{_TIME}\s+{_TIME}(\s|$)")
_ICEFALL = re.compile(r"(\S+):\s+(ref|hyp)=(\[.*\]|.*)")
_SHORT_NUMERAL = re.compile(r"\d{1,4}[,.]?")


def read_any(path: Path, side: Side, given: Format | None = None) -> TranscriptFile:
    """A file, FILE:COLUMN, a folder that holds Kaldi's `text`, or one with a file an utterance."""
    if path.is_dir():
        require_whole(path)
        if (path / "text").is_file():
            return _read_file(Source(path / "text", side), given or "kaldi")
        return _read_folder(path, side)
    file, _, column = str(path).rpartition(":")
    source = Source(path, side, is_utterance=given == "txt")
    if not path.exists() and Path(file).is_file():
        source = source._replace(path=Path(file), column=column)
    return replace(_read_file(source, given), is_named=given is not None)


def _read_file(source: Source, given: Format | None) -> TranscriptFile:
    path = source.path
    lines = [_COLOUR.sub("", line) for _, line in read_lines(path, max_bytes=MAX_LIST_BYTES)]
    if given in (None, "txt", "lines") and (found := _structured(source, lines)):
        return found
    if source.column is not None:
        raise InputError(f"{path}: no heading near its top has the column '{source.column}'.")
    numbered = list(enumerate(map(str.strip, lines), 1))
    if given or (detected := format_of(path, lines)) != "kaldi":
        return parse_transcripts(path, numbered, given or detected)
    numbered = _without_heading(numbered)
    rows = [line.split() for _, line in numbered if line]
    if path.name != "text" and not _begin_with_ids(rows):
        return replace(parse_transcripts(path, numbered, "lines"), is_guessed=True)
    _warn_of_other_columns(path, rows)
    return parse_transcripts(path, numbered, "kaldi")


def _structured(source: Source, lines: list[str]) -> TranscriptFile | None:
    """Anything with headings, keys or times, which must never be scored as words."""
    path, text = source.path, "".join(f"{line}\n" for line in lines)
    filled = [line.strip() for line in lines if line.strip()]
    if not filled:
        return None
    if is_json(path, text):
        return transcripts_in(source, json_rows(source, text))
    if _NOT_READ.match(text):
        raise InputError(
            f"{path}: XML, HTK's MLF, and subtitles other than SRT and WebVTT are not read. Write "
            "a line `id word word ...` for each utterance."
        )
    is_label = path.suffix.lower() in (".lab", ".wrd") and source.is_utterance
    if has_cues(text) or is_textgrid(text) or is_label or all(map(_TIMED_LINE.match, filled)):
        return TranscriptFile.of_utterance(path, spoken_words(text, path))
    if all(map(_LYRIC.match, filled)):
        return TranscriptFile.of_utterance(path, _LYRIC.sub(" ", text).split())
    for read in (_icefall_rows, _table_rows, _headless_rows):
        if (rows := read(source, lines)) is not None:
            return transcripts_in(source, rows)
    return None


def _icefall_rows(source: Source, lines: list[str]) -> Rows | None:
    """k2's `id: ref=['ONE']` and `id: hyp=['WON']`."""
    rows: dict[str, tuple[int, Row]] = {}
    for number, line in enumerate(map(str.strip, lines), 1):
        if found := _ICEFALL.fullmatch(line):
            row = rows.setdefault(found[1], (number, {"id": found[1]}))[1]
            if found[2] in row:
                raise InputError(f"{source.path}:{number}: duplicate id '{found[1]}'. Remove one.")
            row[found[2]] = _cell(found[3])
        elif line:
            return None
    return list(rows.values())


def _table_rows(source: Source, lines: list[str]) -> Rows | None:
    def is_heading(cells: list[str]) -> bool:
        roles = list(filter(None, map(role_of, cells)))
        if source.column is not None:
            return source.column in cells
        if len(cells) == 1:
            return roles == ["text"] and _is_sheet(source.path) and cells[0] == lines[0].strip(' "')
        if _is_sheet(source.path):
            return len(roles) > 1 or (roles == ["text"] and not cells[0])
        # The words of a transcript, between its commas, may happen to be headings too.
        is_first_known = bool(cells) and (not cells[0] or bool(role_of(cells[0])))
        is_named = bool({"id", "audio"} & set(roles)) and " " not in cells[0]
        return len(roles) > 1 and (is_named or (is_first_known and "text" in roles))

    if source.is_utterance and source.path.suffix.lower() == ".txt":
        lines = lines if "\t" in lines[0] else []  # A sentence may be "Start, stop, text".
    if not (sheet := delimited_sheet(source.path, lines, is_heading)):
        return None
    raise_faults(source.path, sheet.faults)
    if twice := [h for h, count in Counter(sheet.headings).items() if count > 1 and role_of(h)]:
        raise InputError(f"{source.path}:{sheet.line}: two columns are '{twice[0]}'. Keep one.")
    empty: Row = dict.fromkeys(sheet.headings, "")
    return [
        (line, empty | dict(zip(sheet.headings, map(_cell, cells), strict=False)))
        for line, cells in sheet.rows
    ]


def _headless_rows(source: Source, lines: list[str]) -> Rows | None:
    """`id,words`, with no heading or with one in words that we do not know."""
    if not _is_sheet(source.path) and format_of(source.path, lines) != "kaldi":
        return None
    filled = [(number, line) for number, line in enumerate(lines, 1) if line.strip()]
    starts = [re.match(r'\s*"?([^\s,;|"]+)"? *([\t,;|])', line) for _, line in filled]
    fitting = [found for found in starts if found and is_like_an_id(found[1])]
    is_sheet = _is_sheet(source.path)
    if 2 * len(fitting) < len(filled) or (source.is_utterance and not is_sheet):
        if is_sheet and any(starts):
            raise _no_headings(source.path)
        return None
    delimiter = Counter(found[2] for found in fitting).most_common(1)[0][0]
    if not is_sheet and delimiter != "\t":  # Kaldi's ids may hold these signs, and so may numbers.
        names = [found[1] for found in fitting]
        if len(set(names)) < len(names) or all(map(_SHORT_NUMERAL.fullmatch, names)):
            return None
    try:
        cells = [next(csv.reader([line], delimiter=delimiter)) for _, line in filled]
    except csv.Error:
        return None
    wide = [row for row in cells if sum(bool(cell.strip()) for cell in row) > 2]
    are_columns = 2 * len(wide) > len(cells) and any(" " in c.strip() for row in wide for c in row)
    if delimiter == "\t" and not is_sheet and not are_columns:  # Kaldi takes a tab for a space.
        return None
    if wide or any(cell.strip() for row in cells for cell in row[2:]):
        raise _no_headings(source.path)
    rows: Rows = [
        (number, {"id": row[0].strip(), "text": _cell(" ".join(row[1:]).strip())})
        for (number, _), row in zip(filled, cells, strict=True)
    ]
    if not is_like_an_id(cells[0][0]):
        warn(f"{source.path}:{filled[0][0]}: the line is taken as the headings of ids and words.")
        rows = rows[1:]
    return rows


def _no_headings(path: Path) -> InputError:
    return InputError(
        f"{path}: a table whose columns have no headings that we know. Head them like `id,text`, "
        f"or name the column of words as {path}:COLUMN."
    )


def _is_sheet(path: Path) -> bool:
    return path.name.lower().removesuffix(".gz").endswith((".csv", ".tsv"))


def _cell(text: str) -> str:
    """pandas and k2 print a list of words as Python does."""
    words = python_literal(text) if text.startswith(("['", '["', "[]")) else None
    return " ".join(map(str, words)) if isinstance(words, list) else text


def _without_heading(lines: list[tuple[int, str]]) -> list[tuple[int, str]]:
    first = next((at for at, (_, line) in enumerate(lines) if line), None)
    roles = [] if first is None else list(map(role_of, lines[first][1].split()))
    is_heading = len(roles) == 2 and roles[0] in ("id", "audio") and roles[1] == "text"
    return [line for at, line in enumerate(lines) if at != first or not is_heading]


def _begin_with_ids(rows: list[list[str]]) -> bool:
    """If in doubt they do not, until the other side shows that they do."""
    firsts, rest = [row[0] for row in rows], [word for row in rows for word in row[1:]]
    if rows and all(map(_SHORT_NUMERAL.fullmatch, firsts)):
        return 2 * sum(map(bool, map(_SHORT_NUMERAL.fullmatch, rest))) < len(rest)
    are_letters = all(re.fullmatch("[a-z]", first) for first in firsts)
    return are_like_ids(firsts) or (are_letters and len(set(firsts)) == len(firsts))


def _warn_of_other_columns(path: Path, rows: list[list[str]]) -> None:
    edges = (row[1:2] + row[1:][-1:] for row in rows)
    numbers = [found[0] for edge in edges if (found := [w for w in edge if re.fullmatch(_TIME, w)])]
    if 2 * len(numbers) > len(rows):
        warn(
            f"{path}: numbers like {numbers[0]} are scored as words. If they are times or "
            "confidences, remove them, or make the file a table with headings."
        )
    odd = [row for row in rows if not is_like_an_id(row[0])]
    if len(rows) > 2 and odd == rows[:1]:
        warn(f"{path}: '{odd[0][0]}' is taken as an id. If its line is a heading, remove it.")


def _read_folder(folder: Path, side: Side) -> TranscriptFile:
    by_suffix = defaultdict(list)
    for root, subfolders, names in os.walk(folder):
        subfolders[:] = [name for name in subfolders if not name.startswith((".", "__MACOSX"))]
        for file in (Path(root, name) for name in names if not name.startswith(".")):
            by_suffix[file.suffix.lower()].append(file)
    files = sorted(by_suffix[max(_SUFFIXES, key=lambda suffix: len(by_suffix[suffix]))])
    if not files:
        raise InputError(
            f"{folder}: holds neither Kaldi's `text` nor a file for each utterance, such as "
            "u1.txt. Name the file of transcripts itself."
        )
    found, stems = TranscriptFile(folder / "*", "kaldi"), Counter(file.stem for file in files)
    for file in files:
        if file.name.endswith(_KEYED):
            found.texts |= _read_file(Source(file, side), "kaldi").texts
            continue
        name = file.relative_to(folder).with_suffix("").as_posix()
        key = composed(file.stem if stems[file.stem] == 1 else name)
        if (words := _words_of(file, side)) is not None:
            found.texts[key], found.audio[key] = words, composed(name)
    return found


def _words_of(file: Path, side: Side) -> Text | None:
    """None for a service's answer that has no transcript, such as an error."""
    given: Format = "ctm" if file.suffix.lower() == ".ctm" else "txt"
    texts = _read_file(Source(file, side, is_utterance=True), given).texts
    words = tuple(word for text in texts.values() for word in text)
    is_id = words[:1] == (file.stem,) and is_like_an_id(file.stem) and not file.stem.isdecimal()
    return (words[1:] if is_id else words) if texts or given == "ctm" else None
