"""Transcripts as they are kept for scoring: Kaldi's `text`, and SCTK's trn, stm, ctm and txt."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import islice
from pathlib import Path
from typing import Literal, NamedTuple, Self, get_args

from babblebench.errors import InputError
from babblebench.kaldi.alternations import Alternation, Text, alternation, parse_text
from babblebench.support.text import composed

Format = Literal["kaldi", "trn", "stm", "ctm", "txt", "lines"]
Channel = tuple[str, str]
"""A recording's name, and its channel's in capitals: sclite does not mind its case."""
Lines = Iterable[tuple[int, str]]

MAX_LETTERS = 200_000
"""In one transcript, some four hours of speech: aligning takes time that grows as the square."""
_MAX_TIMED_WORDS = MAX_LETTERS // 2
_SNIFFED = 200
_TIME = re.compile(r"-?(\d{1,9}(\.\d*)?|\.\d+)([eE][-+]?\d{1,2})?")
# Sphinx writes its score after the id.
_TRN_ID = re.compile(r"\(\s*([^\s()]+)(\s+-?[\d.]+)?\s*\)")
_IGNORED = "ignore_time_segment_in_scoring"
_BEGIN, _OR, _END = "<ALT_BEGIN>", "<ALT>", "<ALT_END>"
_SHAPES = {
    "trn": "words (id)",
    "stm": "recording channel speaker start end [<label>] words",
    "ctm": "recording channel start duration word [confidence]",
}


class Segment(NamedTuple):
    start: float
    end: float
    id: str | None
    """None for a stretch that is not scored."""


class TimedWord(NamedTuple):
    start: float
    end: float
    word: str | Alternation


@dataclass
class TranscriptFile:
    path: Path
    format: Format
    texts: dict[str, Text] = field(default_factory=dict)
    """By utterance. A ctm file's are its recordings."""
    speakers: dict[str, str] = field(default_factory=dict)
    segments: dict[Channel, list[Segment]] = field(default_factory=dict)
    """Of an stm file, in order of time."""
    words: dict[Channel, list[TimedWord]] = field(default_factory=dict)
    """Of a ctm file, in order of time."""
    audio: dict[str, str] = field(default_factory=dict)
    """Each utterance's file, if that is given."""
    column: str | None = None
    """Of a table, the one that was taken for the texts, if its heading leaves a doubt."""
    size: int = 0
    """How many lines or rows there are, with any that give no text."""
    is_named: bool = False
    """Whether the user has named the format."""
    is_guessed: bool = False
    """Whether it is taken for `lines` only because its first words do not look like ids."""

    @classmethod
    def of_utterance(cls, path: Path, words: Iterable[str]) -> Self:
        return cls(path, "txt", {composed(path.stem): tuple(words)})


def parse_transcripts(path: Path, lines: Lines, format: Format) -> TranscriptFile:
    if format == "txt":
        return TranscriptFile.of_utterance(path, (w for _, line in lines for w in line.split()))
    found = TranscriptFile(path, format)
    lines = _checked(found, lines)
    if found.format == "stm":
        _read_stm(found, lines)
    elif found.format == "ctm":
        _read_ctm(found, lines)
    elif found.format == "lines":
        found.texts = {str(number): tuple(line.split()) for number, line in lines}
        found.size = len(found.texts)
    else:
        _read_keyed(found, lines)
    return found


def format_of(path: Path, lines: Sequence[str]) -> Format:
    """By the suffix, or else by the first lines."""
    suffix = Path(path.name.lower().removesuffix(".gz")).suffix
    for name in get_args(Format):
        if name in _SHAPES and suffix == f".{name}":
            return name  # type: ignore[no-any-return]
    lines = list(
        islice((line for line in map(str.strip, lines) if line[:2] not in ("", ";;")), _SNIFFED)
    )
    rows = [line.split(maxsplit=8) for line in lines]
    has_own_ids = len({row[0] for row in rows}) == len(rows)

    def has_times(first: int) -> bool:
        """Whole numbers could be the words of a Kaldi transcript."""
        times = [row[first : first + 2] for row in rows if len(row) > 4]
        fitting = [pair for pair in times if all(t == "*" or _TIME.fullmatch(t) for t in pair)]
        is_plain = has_own_ids and not any("." in time for pair in fitting for time in pair)
        return len(fitting) > len(rows) / 2 and not is_plain

    # A speaker may be a number, and so may a word. Only a time has a decimal point.
    if has_times(2) and (not has_times(3) or any("." in "".join(row[2:3]) for row in rows)):
        return "ctm"
    if has_times(3):
        return "stm"
    ids = [parts[0] for parts in map(_split_trn, lines) if parts]
    is_trn = len(set(ids)) > len(rows) / 2 or (len(ids) > len(rows) / 2 and not has_own_ids)
    return "trn" if is_trn else "kaldi"


def _checked(found: TranscriptFile, lines: Lines) -> Lines:
    for number, line in lines:
        if len(line) > MAX_LETTERS + 1000:
            raise too_long(f"{found.path}:{number}", "the transcript")
        is_comment = found.format in _SHAPES and line.startswith(";;")
        if found.format == "lines" or (line and not is_comment):
            yield number, line


def too_long(place: object, what: str) -> InputError:
    return InputError(
        f"{place}: {what} is over the limit of {MAX_LETTERS:,} letters. Cut it into segments."
    )


def _misshapen(found: TranscriptFile, number: int) -> InputError:
    return InputError(
        f"{found.path}:{number}: a line of {found.format} is `{_SHAPES[found.format]}`. Mend it, "
        "or name the file's format with --ref-format or --hyp-format."
    )


def _split_trn(line: str) -> tuple[str, str] | None:
    start = line.rfind("(")
    match = _TRN_ID.fullmatch(line, start) if start >= 0 else None
    return (match[1], line[:start]) if match else None


def _read_keyed(found: TranscriptFile, lines: Lines) -> None:
    first: dict[str, int] = {}
    for number, line in lines:
        if found.format == "kaldi":
            key, *words = line.split()
            text: Text = tuple(words)
        elif parts := _split_trn(line):
            key, text = parts[0], parse_text(parts[1], f"{found.path}:{number}")
        else:
            raise _misshapen(found, number)
        if first.setdefault(key, number) != number:
            raise InputError(
                f"{found.path}:{number}: duplicate id '{key}', also on line {first[key]}. "
                "Rename or remove one. If the lines have no ids, name the format `lines`."
            )
        found.texts[key] = text
    if found.format == "trn" and all("-" in key or "_" in key for key in found.texts):
        found.speakers = {key: _trn_speaker(key) for key in found.texts}


def _trn_speaker(key: str) -> str:
    """As `sclite -i spu_id` finds it: before the first `-`, or else `_`, in lower case if ASCII."""
    return key.partition("-" if "-" in key else "_")[0].encode().lower().decode()


def _read_stm(found: TranscriptFile, lines: Lines) -> None:
    """A recording's only segment is named after it, and any other by its channel and times."""
    rows = []
    for number, line in lines:
        fields = line.split()
        if len(fields) < 5 or not all(map(_TIME.fullmatch, fields[3:5])):
            raise _misshapen(found, number)
        if float(fields[4]) < float(fields[3]):
            raise InputError(f"{found.path}:{number}: the segment ends before it starts. Mend it.")
        has_label = fields[5:] and fields[5].startswith("<") and fields[5].endswith(">")
        rows.append((number, fields[:5], " ".join(fields[6 if has_label else 5 :])))
    counts = Counter(fields[0] for _, fields, text in rows if text.lower() != _IGNORED)
    for number, (recording, channel, speaker, *times), text in rows:
        (start, end), key = map(float, times), None
        if text.lower() != _IGNORED:
            key = f"{recording}-{channel}-{speaker}-{start}-{end}"
            key = recording if counts[recording] == 1 else key
            if key in found.texts:
                raise InputError(f"{found.path}:{number}: the segment is listed twice. Keep one.")
            found.texts[key], found.speakers[key] = (
                parse_text(text, f"{found.path}:{number}"),
                speaker,
            )
        found.segments.setdefault((recording, channel.upper()), []).append(Segment(start, end, key))
    for segments in found.segments.values():
        segments.sort(key=lambda segment: segment[:2])


def _read_ctm(found: TranscriptFile, lines: Lines) -> None:
    lines = list(lines)
    written = {name.upper(): name for _, line in lines for name in line.split()[1:2]}
    for channel, word in _timed_words(found, lines):
        found.words[channel].append(word)
    channels = Counter(recording for recording, _ in found.words)
    for (recording, name), words in found.words.items():
        words.sort(key=lambda word: word.start)
        key = recording if channels[recording] == 1 else f"{recording}-{written[name]}"
        found.texts[key] = tuple(word.word for word in words)


def _timed_words(found: TranscriptFile, lines: Lines) -> Iterator[tuple[Channel, TimedWord]]:
    options: list[list[TimedWord]] = []
    counts, place = Counter[Channel](), ""
    for number, line in lines:
        fields, place = line.split(), f"{found.path}:{number}"
        if not 5 <= len(fields) <= 8 or (fields[5:] and not _is_confidence(fields[5])):
            raise _misshapen(found, number)
        channel, mark = (fields[0], fields[1].upper()), fields[4].upper()
        found.words.setdefault(channel, [])  # With only the empty word `@`, it is still answered.
        counts[channel] += 1
        if counts[channel] > _MAX_TIMED_WORDS:
            raise InputError(
                f"{place}: '{channel[0]}' is over the limit of {_MAX_TIMED_WORDS:,} words. "
                "Cut the recording."
            )
        if mark not in (_BEGIN, _OR, _END):
            if not all(map(_TIME.fullmatch, fields[2:4])):
                raise _misshapen(found, number)
            start, duration = map(float, fields[2:4])
            words = [TimedWord(start, start + duration, w) for w in parse_text(fields[4], place)]
            if options:
                options[-1] += words
            else:
                yield from ((channel, word) for word in words)
        elif bool(options) == (mark == _BEGIN):
            raise InputError(f"{place}: {mark} is out of place. Write {_BEGIN}, {_OR}, {_END}.")
        elif mark != _END:
            options.append([])
        else:
            if timed := [word for option in options for word in option]:
                either = alternation([[word.word for word in each] for each in options], place)
                yield channel, TimedWord(timed[0].start, max(w.end for w in timed), either)
            options = []
    if options:
        raise InputError(f"{place}: the file ends before {_END}. Is it whole?")


def _is_confidence(text: str) -> bool:
    return text.lower() in {"na", "nan", "inf", "-inf"} or bool(_TIME.fullmatch(text))
