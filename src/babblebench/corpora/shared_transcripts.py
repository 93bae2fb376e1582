"""One file that holds the transcripts of many recordings, each under the recording's name."""

import re
from collections.abc import Container
from pathlib import Path, PurePosixPath

from babblebench.corpora.labels import Lines, words_of_lines
from babblebench.corpora.sheet import MAX_LIST_BYTES
from babblebench.errors import InputError
from babblebench.support.audio import AUDIO_SUFFIXES
from babblebench.support.text import read_lines

_NAME_LAST = re.compile(r"(.*)\(([^\s()]+)\)")
_FESTIVAL = re.compile(r'\(\s*(\S+)\s+"(.*)"\s*\)')

Transcripts = list[tuple[int, str, tuple[str, ...]]]
"""The line, the recording's name without folder or suffix, and the words."""


def read_shared_transcripts(path: Path, names: Container[str]) -> Transcripts:
    """Nothing, unless one of the file's first entries is for one of ``names``.

    An entry is `name words` (LibriSpeech, AISHELL, VoxForge), `words (name)` (Sphinx),
    `( name "words" )` (Festival), or a label file within HTK's MLF.
    """
    numbered = read_lines(path, max_bytes=MAX_LIST_BYTES)
    lines = [(number, kept) for number, line in numbered if (kept := line.strip())]
    if lines and lines[0][1] == "#!MLF!#":
        return _master_labels(lines[1:], path)
    for split in (_name_first, _name_last, _festival):
        entries = [(number, *split(line)) for number, line in lines]
        if any(_stem(name) in names for _, name, _ in entries):
            return [(number, _stem(name), tuple(words)) for number, name, words in entries]
    return []


def _name_first(line: str) -> tuple[str, list[str]]:
    name, *words = line.split()
    return name, words


def _name_last(line: str) -> tuple[str, list[str]]:
    found = _NAME_LAST.fullmatch(line)
    if not found:
        return "", []
    return found[2], [word for word in found[1].split() if word not in {"<s>", "</s>"}]


def _festival(line: str) -> tuple[str, list[str]]:
    found = _FESTIVAL.fullmatch(line)
    return (found[1], found[2].replace('\\"', '"').split()) if found else ("", [])


def _master_labels(lines: Lines, path: Path) -> Transcripts:
    transcripts: Transcripts = []
    entry: Lines = []
    for number, line in lines:
        if not entry and not re.fullmatch(r'"[^"]+"', line):
            raise InputError(f'{path}:{number}: expected the name of a label file, like "*/a.lab".')
        if line != ".":
            entry.append((number, line))
            continue
        name = PurePosixPath(entry[0][1].strip('"').replace("\\", "/")).stem.lstrip("*")
        transcripts.append((entry[0][0], name, words_of_lines(entry[1:], path)))
        entry = []
    if entry:
        raise InputError(f"{path}:{entry[0][0]}: the entry has no last line `.`. Is it truncated?")
    return transcripts


def _stem(name: str) -> str:
    stem, dot, suffix = (last := name.rpartition("/")[2]).rpartition(".")
    return stem if stem and dot + suffix.lower() in AUDIO_SUFFIXES else last
