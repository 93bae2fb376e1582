"""The transcript of one recording: plain words, or labels with times."""

import html
import re
from itertools import pairwise, takewhile
from pathlib import Path
from typing import NamedTuple

from babblebench.corpora.captions import Cue, unrolled
from babblebench.corpora.textgrid import is_textgrid, spoken_tiers
from babblebench.corpora.times import DECIMAL, seconds_of
from babblebench.errors import InputError
from babblebench.kaldi.htk import htk_string
from babblebench.kaldi.utterance import MAX_SECONDS, checked_words
from babblebench.support.messages import warn
from babblebench.support.scripts import is_phrase, syllables
from babblebench.support.text import read_text

MAX_LABEL_FILE_LENGTH = 1 << 24
MAX_TRANSCRIPT_LENGTH = 100_000

_PAUSES = set(
    """sil sp pau h# # _ <sil> [sil] !sil <eps> <p:> <s> </s> !enter !exit sent-start
    sent-end""".split()
)
_CLOCK = r"(?:[0-9]{1,3}:){1,2}[0-9]{1,2}(?:[.,][0-9]{1,9})?"
_TIME = rf"{_CLOCK}|{DECIMAL}"
_TIMED = re.compile(rf"({_TIME})\s+({_TIME})(?:\s+(.*))?")
_CUE = re.compile(rf"\[?({_TIME})s?\s*--?>\s*({_TIME})s?(?:\](.*)|\s.*)?")
_SCORE = re.compile(r"[-+]?[0-9]+\.[0-9]+(e[-+]?[0-9]+)?")
_LIKE_A_TIME = re.compile(rf"[\[(<]?({_CLOCK}|[0-9]+\.[0-9]+|[0-9]{{5,}})[\])>,;]?")
_HEADINGS = re.compile(r"\W*(start|begin|onset|tmin)\S*\s+(end|stop|offset|tmax)", re.IGNORECASE)
_MARKUP = re.compile(r"</?([biucv]|font|lang)\b[^<>]*>|<[0-9:.]+>|\{\\[^{}]*\}")

Lines = list[tuple[int, str]]


class Label(NamedTuple):
    words: tuple[str, ...]
    start: float = 0.0
    end: float | None = None
    """Seconds. None stands for the whole recording."""
    speaker: str = ""


def read_labels(path: Path) -> list[Label]:
    """One label for the whole recording, or one for each of its segments.

    Sentences with times in seconds are segments. Single words, and labels whose times are in
    samples or in HTK's units, are joined into one transcript without their pauses.
    """
    text = read_text(path, limit=MAX_LABEL_FILE_LENGTH)
    try:
        labels = _parse(text, path)
        if any(len(" ".join(label.words)) > MAX_TRANSCRIPT_LENGTH for label in labels):
            raise InputError(
                f"over the limit of {MAX_TRANSCRIPT_LENGTH:,} characters. Is it the right file?"
            )
        return [label._replace(words=checked_words(label.words)) for label in labels]
    except InputError as error:
        raise InputError(f"{path}: {error}") from None


def spoken_words(text: str, path: Path) -> list[str]:
    """All the words, for scoring, to which a recogniser's faulty times do not matter."""
    try:
        labels = _cues(text, path) if has_cues(text) else _parse(text, path)
    except InputError as error:
        raise InputError(f"{path}: {error}") from None
    return [word for label in labels for word in label.words]


def has_cues(text: str) -> bool:
    lines = (line.strip() for line in text.split("\n") if "->" in line)
    return text.startswith("WEBVTT") or any(map(_CUE.fullmatch, lines))


def words_of_lines(lines: Lines, path: Path) -> tuple[str, ...]:
    """The words of one entry of an HTK master label file."""
    lines = list(takewhile(lambda line: line[1] != "///", lines))
    if lines and all(_TIMED.fullmatch(line) for _, line in lines):
        return _htk_words([line.split()[2:] for _, line in lines], path)
    return _spoken([htk_string(name) for _, line in lines for name in line.split()])


def _parse(text: str, path: Path) -> list[Label]:
    if is_textgrid(text):
        tiers = spoken_tiers(text, path)
        labels = [
            Label(_spoken(said.split()), start, end, speaker if len(tiers) > 1 else "")
            for speaker, intervals in tiers.items()
            for start, end, said in intervals
        ]
        return _segments_or_words(labels)
    if re.match(r'\s*(<\?xml|<!DOCTYPE|\[?\s*\{\s*"|#!MLF!#)', text):
        raise InputError("it is XML, JSON or an MLF, not plain text. Save just the words.")
    lines = [(n, kept) for n, line in enumerate(text.split("\n"), 1) if (kept := line.strip())]
    if has_cues(text):
        return _segments_or_words(_cues(text, path))
    for read in (_xwaves_labels, _two_times_a_line, _one_time_a_line):
        if (found := read(lines, path)) is not None:
            return found
    words = tuple(text.split())
    times = [word for word in words if _LIKE_A_TIME.fullmatch(word)]
    are_many = max(len(lines), 2) <= len(times) < len(words)
    if are_many or (times and times[0][0] in "[<"):
        warn(f"{path}: numbers like {times[0]} are taken as words. If they are times, remove them.")
    return [Label(words)]


def _two_times_a_line(lines: Lines, path: Path) -> list[Label] | None:
    """`start end label`, as TIMIT, HTK and Audacity write."""
    # HTK's later alternatives, Audacity's frequencies and a line of headings are not labels.
    lines = [line for line in takewhile(lambda x: x[1] != "///", lines) if line[1][:2] != "\\\t"]
    lines = lines[1:] if lines and _HEADINGS.match(lines[0][1]) else lines
    found = [match for _, line in lines if (match := _TIMED.fullmatch(line))]
    times = [(seconds_of(match[1]) or 0.0, seconds_of(match[2]) or 0.0) for match in found]
    if 2 * len(found) < len(lines) or not any(match[3] for match in found):
        return None
    in_seconds = any(not (match[1] + match[2]).isdecimal() for match in found)
    if not in_seconds and not _are_counts(found, times, path):
        return None
    _check_timed(lines)
    rows = sorted(zip(times, found, strict=True), key=lambda row: row[0][0])
    names = [(match[3] or "").split() for _, match in rows]
    if len(lines) > 1 and all(len(name) == 2 and _SCORE.fullmatch(name[1]) for name in names):
        names = [name[:1] for name in names]  # A recogniser's confidence follows each word.
    if in_seconds:
        if len(lines) == 1 and times[0][0] and "\t" not in lines[0][1]:
            warn(f"{path}: its first two numbers are taken as times. If spoken, spell them out.")
        labels = [Label(_spoken(name), *span) for name, (span, _) in zip(names, rows, strict=True)]
        return _segments_or_words(labels)
    if path.suffix.lower() in {".lab", ".rec"}:
        return [Label(_htk_words(names, path))]
    return [Label(_spoken([word for name in names for word in name]))]


def _check_timed(lines: Lines) -> None:
    for number, line in lines:
        if not (found := _TIMED.fullmatch(line)):
            raise InputError(f"line {number} has no times, but other lines do. Add them.")
        if (seconds_of(found[2]) or 0) < (seconds_of(found[1]) or 0):
            raise InputError(f"the times on line {number} run backwards. Write `start end words`.")
        if {"\t", " "} <= set(found[3] or ""):
            raise InputError(f"line {number} has a column too many. Write `start end words`.")


def _are_counts(found: list[re.Match[str]], times: list[tuple[float, float]], path: Path) -> bool:
    """Whether whole numbers are times. People also say "1 2 3" and "1990 2000 were good years"."""
    if any(end < start for start, end in times):
        return False
    has_words = any(re.search(r"[^\W\d]", match[3] or "") for match in found)
    latest = max(end for _, end in times)
    are_columns = has_words and all(match[0].count("\t") > 1 for match in found)
    if are_columns or latest >= 10_000 or path.suffix.lower() == ".wrd":
        return True
    if len(times) == 1 and latest >= 100 and not times[0][0]:
        return True
    if len(times) > 1 and has_words:
        gaps = [later[0] - earlier[1] for earlier, later in pairwise(times)]
        if not any(gaps) or (min(gaps) >= 0 and latest >= 100):
            return True
    if has_words:
        warn(f"{path}: its first two numbers are taken as words. If they are times, remove them.")
    return False


def _one_time_a_line(lines: Lines, path: Path) -> list[Label] | None:
    """`time word`: HTK's labels may have only a start."""
    found = [re.fullmatch(r"([0-9]{1,12}(\.[0-9]+)?)\s+(\S+)", line) for _, line in lines]
    matches = [match for match in found if match]
    if len(matches) < max(len(lines), 2):
        return None
    times = [float(match[1]) for match in matches]
    if times != sorted(times) or not (times[-1] >= 10_000 or all(match[2] for match in matches)):
        return None
    return [Label(_spoken([match[3] for match in matches]))]


def _xwaves_labels(lines: Lines, path: Path) -> list[Label] | None:
    """A header that ends in `#`, then `end colour label`, as in Festival, ARCTIC and Buckeye."""
    texts = [line for _, line in lines]
    if "#" not in texts:
        return None
    rows = [line.partition(";")[0].split() for line in texts[texts.index("#") + 1 :]]
    if not rows or not all(row[1:] and _SCORE.fullmatch(row[0]) for row in rows):
        return None
    return [Label(_spoken([word for row in rows for word in row[2:]]))]


def _htk_words(names: list[list[str]], path: Path) -> tuple[str, ...]:
    """Each line has `name [score]`, and then a name of a higher level where one starts."""
    has_scores = all(len(line) > 1 and _SCORE.fullmatch(line[1]) for line in names)
    if has_scores:
        names = [[name for name in line if not _SCORE.fullmatch(name)] for line in names]
    sizes = [len(line) for line in names]
    spoken_sizes = {len(line) for line in names if _spoken(line)}
    if max(sizes) > 1 and (has_scores or spoken_sizes == {1, 2}):
        if not has_scores:
            warn(f"{path}: as in HTK, a line's second name is the word, and its first a phone.")
        names = [line[-1:] for line in names if len(line) == max(sizes)]
    return _spoken([htk_string(name) for line in names for name in line])


def _cues(text: str, path: Path) -> list[Label]:
    """Subtitles in SubRip's and WebVTT's forms, and what Whisper prints."""
    cues: list[tuple[re.Match[str], list[str]]] = []
    said: list[str] = []
    for line in map(str.strip, text.split("\n")):
        if found := _CUE.fullmatch(line):
            if said and said[-1].isdecimal() and not found[3]:  # The number of this cue.
                said.pop()
            cues.append((found, said := [found[3] or ""]))
        elif line:
            said.append(line)
        elif any(said):
            said = []
    shown = []
    for found, lines in cues:
        voice = re.search(r"<v[^ >]* ([^<>]+)>", markup := "\n".join(lines))
        plain = html.unescape(_MARKUP.sub("", markup)).split("\n")
        words = [line.split() for line in plain if line.strip()]
        start, end = (seconds_of(found[index]) or 0.0 for index in (1, 2))
        shown.append(Cue(words, start, end, voice[1] if voice else ""))
    return [Label(tuple(c.words), c.start, c.end, c.speaker) for c in unrolled(shown, path)]


def _segments_or_words(labels: list[Label]) -> list[Label]:
    labels = sorted((label for label in labels if label.words), key=lambda label: label.start)
    is_short = all((label.end or 0) <= MAX_SECONDS for label in labels)
    if is_short and all(_is_one_word(label) and not label.speaker for label in labels):
        return [Label(tuple(label.words[0] for label in labels))]
    for label in labels:
        if (label.end or 0) <= label.start:
            raise InputError(f"the label at {label.start:g} s ends no later than it starts.")
    return labels


def _is_one_word(label: Label) -> bool:
    """In a script without spaces, only its length tells a sentence from a word."""
    is_slow = (label.end or 0) - label.start > 1 and syllables(label.words[0]) > 2
    return len(label.words) == 1 and not is_phrase(label.words[0]) and not is_slow


def _spoken(names: list[str]) -> tuple[str, ...]:
    """Without the labels that mark pauses."""
    return tuple(name for name in names if name.lower() not in _PAUSES)
