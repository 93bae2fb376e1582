"""A user's pronunciation dictionary, in the forms of Kaldi, MFA, HTK, Julius, Sphinx and CMU."""

import re
from collections import Counter
from pathlib import Path

from babblebench.errors import InputError, some, visible
from babblebench.kaldi.htk import htk_string
from babblebench.kaldi.lexicon import (
    DECIMAL,
    Lexicon,
    LexiconLine,
    has_probabilities,
    lexicon_of,
    uncommented,
)
from babblebench.support.messages import warn
from babblebench.support.text import read_lines

MAX_LEXICON_BYTES = 1 << 28

_FRACTION = re.compile(r"[-+]?[0-9]*[.,][0-9]+([eE][-+]?[0-9]+)?|[0-9]\.|[0-9][eE]-[0-9]+")
_CONTROL = re.compile(r"[\0-\x08\x0e-\x1b\x7f]")
_MARK = re.compile(r"[-.|+/\u02c8\u02cc]|.*[,;]")
"""What stands between syllables, or between two pronunciations on one line."""
_HEADING = re.compile(r"(?i)(words?|orthography|graphemes?) (pron\w*|phones|phonemes|trans\w*|ipa)")
_SILENCE_COLUMNS = 3
"""After the probability: that of silence after the word, and two corrections for before it."""


def read_dictionary(path: Path) -> Lexicon:
    """Only the word, its probability and its phones are kept. Any other column is named."""
    texts = {n: line.strip() for n, line in read_lines(path, max_bytes=MAX_LEXICON_BYTES)}
    rows = {
        n: fields for n, text in texts.items() if text and (fields := uncommented(text.split()))
    }
    if rows and _HEADING.fullmatch(" ".join(rows[min(rows)])):
        del rows[min(rows)]
    texts = {number: texts[number] for number in rows}
    if number := next((n for n, text in texts.items() if _CONTROL.search(text)), 0):
        raise InputError(f"{path}:{number}: holds a control character: {texts[number][:80]!r}.")
    _refuse_other_formats(path, texts, rows)
    _leave_out(path, rows, _phrases(texts, rows), "hold a space, so no transcript has them")
    silent = {n: fields[0] for n, fields in rows.items() if fields[1:2] == ["[]"]}
    _leave_out(path, rows, silent, "have the empty output symbol []")
    # Kaldi's align_lexicon.txt gives each word twice.
    if all(len(fields) > 2 and fields[0] == fields[1] for fields in rows.values()):
        rows = {n: fields[1:] for n, fields in rows.items() if fields[0] != "<eps>"}
    rows = {number: _without_brackets(fields) for number, fields in rows.items()}
    seconds = [fields[1] for fields in rows.values() if fields[1:]]
    # MFA and HTK let a line leave out its probability. A phone may be a digit, as in SAMPA.
    if all(map(DECIMAL.fullmatch, seconds)) and has_probabilities(list(rows.values())):
        weights = set(seconds)
    elif weights := set(filter(_FRACTION.fullmatch, set(seconds))):
        weights |= {"0", "1"}
    lines = [_line(number, fields, weights) for number, fields in rows.items()]
    _check_phones(path, lines)
    return lexicon_of(path, _without_pauses(path, lines))


def _refuse_other_formats(path: Path, texts: dict[int, str], rows: dict[int, list[str]]) -> None:
    def most(count: int) -> bool:
        return 2 * count > len(rows)

    if not rows:
        return
    first, cause = min(rows), ""
    if re.match(r'<\?xml|<lexicon|\{\s*("|$)|MNCL$|\(\s*"[^"]+" \S+ \(', texts[first]):
        cause = "this is XML, JSON or Festival's form"
    elif most(sum(bool(re.search(r"\w[,;|]\S", fields[0])) for fields in rows.values())):
        cause = "a comma, semicolon or bar separates the columns"
    elif most(sum(bool(re.fullmatch(r"/\S{3,}/,?", f[-1])) for f in rows.values())):
        cause = "the phones between the slashes have no spaces between them"
    if cause:
        raise InputError(f"{path}:{first}: {cause}. Write lines `word phone phone ...`.")
    extra = {n: column for n, text in texts.items() if (column := _extra_column(text))}
    if extra and most(sum("\t" in text for text in texts.values())) and 4 * len(extra) > len(rows):
        raise InputError(
            f"{path}:{min(extra)}: '{extra[min(extra)]}' is in a column apart from the phones. "
            "Keep only the columns of the word, its probabilities and its phones."
        )


def _extra_column(text: str) -> str:
    """A cell between tabs, beside the one whose spaces show that it holds the phones."""
    if text.count("\t") < 2:
        return ""
    cells = [kept for cell in text.partition(" #")[0].split("\t")[1:] if (kept := cell.strip())]
    cells = [cell for cell in cells if not re.fullmatch(r"\[\S*\]|#.*", cell)]
    while cells and all(DECIMAL.fullmatch(n.replace(",", ".")) for n in cells[0].split()):
        del cells[0]
    if len(cells) < 2 or not any(" " in cell for cell in cells):
        return ""
    return min(cells, key=lambda cell: cell.count(" "))


def _phrases(texts: dict[int, str], rows: dict[int, list[str]]) -> dict[int, str]:
    """The entries whose word is not one field: before a tab, or round a no-break space."""
    by_tabs = 2 * sum("\t" in text for text in texts.values()) > len(texts)
    blank = re.compile("\t" if by_tabs else "[ \t]")
    heads = {n: parts[0] for n, text in texts.items() if len(parts := blank.split(text, 1)) > 1}
    doubtful = {n: head for n, head in heads.items() if head.strip() != rows[n][0]}
    if not doubtful:
        return {}
    # Where a phone follows, the space was meant to end the word.
    phones = {phone for n, fields in rows.items() if n not in doubtful for phone in fields[1:]}
    return {
        n: head
        for n, head in doubtful.items()
        if phones and rows[n][1:] and rows[n][1] not in phones and rows[n][1][0] != "["
        if not _FRACTION.fullmatch(rows[n][1])
    }


def _leave_out(path: Path, rows: dict[int, list[str]], words: dict[int, str], why: str) -> None:
    if words:
        names = some([f"'{visible(word)}' (line {number})" for number, word in words.items()])
        warn(f"{path}: {len(words)} words are left out, since they {why}: {names}.")
    for number in words:
        del rows[number]


def _without_brackets(fields: list[str]) -> list[str]:
    """Without HTK's `[output symbol]`, or the brackets or slashes round a phonetic spelling."""
    word, *rest = fields
    if len(rest) > 1 and rest[0][0] in "[/":
        closing = "]" if rest[0][0] == "[" else "/"
        ends = [i for i, field in enumerate(rest) if field[1 if i == 0 else 0 :].endswith(closing)]
        if ends and ends[0] == len(rest) - 1:
            rest = " ".join(rest)[1:-1].split()
        elif ends and closing == "]":
            rest = rest[ends[0] + 1 :]
    return [htk_string(word), *rest]


def _line(number: int, fields: list[str], weights: set[str]) -> LexiconLine:
    """``weights`` are the second fields that are probabilities and not phones."""
    word, *rest = fields
    if not rest or rest[0] not in weights:
        return LexiconLine(number, word, None, rest)
    probability, *rest = rest
    columns = rest[:_SILENCE_COLUMNS]
    are_numbers = all(DECIMAL.fullmatch(column.replace(",", ".")) for column in columns)
    if len(rest) > _SILENCE_COLUMNS and are_numbers and any(map(_FRACTION.fullmatch, columns)):
        rest = rest[_SILENCE_COLUMNS:]
    return LexiconLine(number, word, probability.replace(",", "."), rest)


def _check_phones(path: Path, lines: list[LexiconLine]) -> None:
    phones = Counter(phone for line in lines for phone in line.phones)
    digits = sum(count for phone, count in phones.items() if phone.isdecimal())
    ends = sum(line.phones[-1].isdecimal() for line in lines if line.phones[1:])
    if digits == ends == len(lines) > 0:
        warn(f"{path}: each line ends in a number, which is taken as a phone. Is it a column?")
    if numbers := set(filter(_FRACTION.fullmatch, phones)):
        line = next(line for line in lines if not numbers.isdisjoint(line.phones))
        raise InputError(
            f"{path}:{line.number}: '{line.word}': '{min(numbers & set(line.phones))}' is a number "
            "in the column of the phones. Before them may stand a probability, alone or with the "
            "three numbers for silence that Kaldi and MFA write."
        )
    if marks := sorted(filter(_MARK.fullmatch, phones)):
        warn(
            f"{path}: {' '.join(marks)} are taken as phones. Remove the signs if they only divide."
        )


def _without_pauses(path: Path, lines: list[LexiconLine]) -> list[LexiconLine]:
    """HTK's dictionaries end each word in a short pause, which our graphs allow of themselves."""
    paused = {line.number for line in lines if line.phones[1:] and line.phones[-1] in {"sp", "sil"}}
    if 2 * len(paused) <= len(lines):
        return lines
    warn(f"{path}: the `sp` or `sil` that ends its words is left out: silence may follow any word.")
    return [x._replace(phones=x.phones[:-1]) if x.number in paused else x for x in lines]
