"""Telling what a file or folder of transcripts is, and reading it."""

import os
import re
from collections import Counter, defaultdict
from dataclasses import replace
from pathlib import Path

from babblebench.corpora.sheet import MAX_LIST_BYTES
from babblebench.errors import InputError
from babblebench.kaldi.alternations import Text
from babblebench.kaldi.sctk import Format, TranscriptFile, format_of, parse_transcripts
from babblebench.steps.score.json_rows import is_json, json_rows
from babblebench.steps.score.rows import (
    COLOUR,
    Side,
    Source,
    are_like_ids,
    is_like_an_id,
    transcripts_in,
)
from babblebench.steps.score.table_rows import SHORT_NUMERAL, table_rows
from babblebench.support.messages import warn
from babblebench.support.outputs import require_whole
from babblebench.support.text import composed, read_lines

_SUFFIXES = ".txt .lab .json .jsonl .srt .vtt .tsv .csv .lrc .textgrid .ctm .wrd .hyp".split()
"""Of a folder's files, best first: Whisper writes each transcript in several forms."""
_KEYED = ".trans.txt"
"""LibriSpeech's, with a line for each utterance of a chapter."""
_NOT_READ = re.compile(
    r"\s*(<\?xml|<tt[ >]|#!MLF!#|\[Script Info\]|\d:\d\d:\d\d\.\d+,\d:\d\d:\d\d\.\d+\n)"
)
_AROUND_JSON = re.compile(r"^ *(```|//|#).*", re.MULTILINE)
_CLOCK = re.compile(r"\d+(:\d\d)+")
_LYRIC = re.compile(r"\[(\d+:\d\d[.:]\d+|(by|ar|ti|al|re|ve|length):[^\]]*)\]")
_TIME = r"[\[(]?-?\d+([.:]\d+)+s?[\]),]?"
_TIMED_LINE = re.compile(rf"{_TIME}\s+{_TIME}(\s|$)")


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
    lines = [COLOUR.sub("", line) for _, line in read_lines(path, max_bytes=MAX_LIST_BYTES)]
    if given in (None, "txt", "lines") and (found := _structured(source, lines)):
        return found
    if source.column is not None:
        raise InputError(f"{path}: no heading near its top has the column '{source.column}'.")
    numbered = list(enumerate(map(str.strip, lines), 1))
    if given or (detected := format_of(path, lines)) != "kaldi":
        return parse_transcripts(path, numbered, given or detected)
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
    if is_json(path, bare := _AROUND_JSON.sub("", text)):
        return transcripts_in(source, json_rows(source, bare))
    has_lone_times = 3 * sum(map(bool, map(_CLOCK.fullmatch, filled))) > len(filled) > 1
    if _NOT_READ.match(text) or path.suffix.lower() in (".yaml", ".yml") or has_lone_times:
        raise InputError(
            f"{path}: XML, YAML, HTK's MLF, and subtitles other than SRT and WebVTT are not read. "
            "Write a line `id word word ...` for each utterance."
        )
    if (words := _timed_words(source, text, filled)) is not None:
        return TranscriptFile.of_utterance(path, words)
    if all(map(_LYRIC.match, filled)):
        return TranscriptFile.of_utterance(path, _LYRIC.sub(" ", text).split())
    rows = table_rows(source, lines)
    return None if rows is None else transcripts_in(source, rows)


def _timed_words(source: Source, text: str, filled: list[str]) -> list[str] | None:
    """Of subtitles, a TextGrid, or labels."""
    is_label = source.path.suffix.lower() in (".lab", ".wrd") and source.is_utterance
    is_label = is_label or all(map(_TIMED_LINE.match, filled)) or "ooTextFile" in filled[0]
    if not is_label and "->" not in text and not text.startswith("WEBVTT"):
        return None
    from babblebench.corpora.labels import has_cues, spoken_words

    return spoken_words(text, source.path) if is_label or has_cues(text) else None


def _begin_with_ids(rows: list[list[str]]) -> bool:
    """If in doubt they do not, until the other side shows that they do."""
    firsts, rest = [row[0] for row in rows], [word for row in rows for word in row[1:]]
    if rows and all(map(SHORT_NUMERAL.fullmatch, firsts)):
        return 2 * sum(map(bool, map(SHORT_NUMERAL.fullmatch, rest))) < len(rest)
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
