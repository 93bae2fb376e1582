"""Which words a recogniser can never get right, from the list that `decode` leaves by its text."""

from collections.abc import Collection, Iterable
from pathlib import Path

from babblebench.decoding.language.morphs import JOINT
from babblebench.support.text import read_lines, write_lines

_FILE = "vocabulary.txt"


def write_vocabulary(folder: Path, vocabulary: Iterable[str]) -> None:
    write_lines(folder / _FILE, sorted(vocabulary))


def read_vocabulary(folder: Path) -> set[str] | None:
    """None for hypotheses that do not say, such as another toolkit's."""
    path = folder / _FILE
    return {line for _, line in read_lines(path)} if path.is_file() else None


def can_write(word: str, vocabulary: Collection[str]) -> bool:
    """Whether the word is in the vocabulary, or can be put together from morphs that are."""
    if word in vocabulary:
        return True
    joints = [0]
    for end in range(1, len(word)):
        if any(word[start:end] + JOINT in vocabulary for start in joints):
            joints.append(end)
    return any(word[start:] in vocabulary for start in joints)
