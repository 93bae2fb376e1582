"""A user's file or folder of recordings: what can be used is used, and the rest is listed."""

from collections.abc import Callable, Set
from pathlib import Path
from typing import TypeVar

import numpy as np

from babblebench.errors import InputError, some
from babblebench.support.arrays import Float32
from babblebench.support.audio import AUDIO_SUFFIXES, Audio, audio_info, read_audio
from babblebench.support.file_kinds import kind_of_file
from babblebench.support.messages import note, warn, warn_once
from babblebench.support.paths import files_below

T = TypeVar("T")

_PLAIN = {".wav", ".flac", ".ogg", ".opus", ".mp3", ".sph", ".aif", ".aiff", ".au"}

_NOTE_SUFFIXES = {".txt", ".md", ".csv", ".tsv", ".json", ".yaml", ".pdf", ".html", ".ini", ".db"}
_NOTE_NAMES = ("readme", "license", "licence", "annotations")
_DEAD_DB = 30
"""A head's shadow leaves the far ear nearer than this to the other."""


def recordings_in(root: Path, suffixes: Set[str] = AUDIO_SUFFIXES) -> list[Path]:
    """The file itself, or the files of these kinds below a folder, in name order."""
    return sorted(filter(Path.is_file, files_below(root, suffixes))) if root.is_dir() else [root]


def read_live_channel(
    path: Path,
    *,
    start: float = 0.0,
    end: float | None = None,
    level: Callable[[Float32], float] = np.std,
) -> Audio:
    return read_audio(path, start=start, end=end, channel=live_channel(path, start, end, level))


def live_channel(
    path: Path, start: float, end: float | None, level: Callable[[Float32], float] = np.std
) -> int:
    """The first channel of a noise or a room that is not dead, as an unplugged input's is.

    Both are brought to a set level, which would make such a channel's hum as loud as real sound.
    """
    count = audio_info(path).channels
    if count == 1 or not len((first := read_audio(path, start=start, end=end, channel=0)).samples):
        return 0
    others = (read_audio(path, start=start, end=end, channel=n) for n in range(1, count))
    levels = [level(first.samples), *(level(audio.samples) for audio in others)]
    live = next(n for n, each in enumerate(levels) if each >= max(levels) * 10 ** (-_DEAD_DB / 20))
    if live:
        warn_once(
            f"{path}: its first channel is over {_DEAD_DB} dB below another, so channel "
            f"{live + 1} of {count} is used."
        )
    return live


class UserAudio:
    """Reads a source's files one by one. Only the fault of a lone file stops the work."""

    def __init__(self, root: Path, suffixes: Set[str] = AUDIO_SUFFIXES) -> None:
        self._root = root
        self.files = recordings_in(root, suffixes)
        self._used: list[Path] = []
        others = set(files_below(root)) - set(self.files) if root.is_dir() else set()
        self._faults = [_passed_over(path) for path in sorted(others) if not _is_a_note(path)]

    def name(self, path: Path) -> str:
        return path.name if path == self._root else str(path.relative_to(self._root))

    def read(self, path: Path, reader: Callable[[Path], T]) -> T | None:
        try:
            content = reader(path)
        except InputError as error:
            if path == self._root:
                raise
            self._faults.append(str(error))
            return None
        self._used.append(path)
        return content

    @property
    def faults(self) -> str:
        """Each on a line of its own."""
        return "\n  ".join(["", *self._faults[:50], *["..."] * (len(self._faults) > 50)])

    def report(self) -> None:
        """Say what was left out, and refuse a folder of which that is all."""
        faults = self.faults
        if not self._used:
            raise InputError(f"{self._root}: none of its files can be used:{faults}")
        # First those of rarer kinds, of which a user cannot be sure that they are read.
        used = sorted(set(self._used), key=lambda path: (path.suffix.lower() in _PLAIN, path))
        names = some([self.name(path) for path in used], shown=10)
        if self._faults:
            warn(f"{self._root}: uses {names}, and leaves out {len(self._faults)}:{faults}")
        elif used[0] != self._root and used[0].suffix.lower() not in _PLAIN:
            note(f"{self._root}: uses {names}.")


def why_no_audio(folder: Path) -> str:
    """What a folder holds in its place."""
    others = sorted(path for path in files_below(folder) if not _is_a_note(path))
    return _passed_over(others[0]) if others else "Put WAV, FLAC or other audio files in it."


def _is_a_note(path: Path) -> bool:
    return path.suffix.lower() in _NOTE_SUFFIXES or path.name.lower().startswith(_NOTE_NAMES)


def _passed_over(path: Path) -> str:
    if not path.is_file():
        return f"{path}: a link to nothing, or not a plain file."
    if (kind := kind_of_file(path)) and kind.family not in {"audio", "text"}:
        return f"{path}: {kind.instead_of('audio')}"
    return f"{path}: not named as audio. If it is audio, convert it to WAV or FLAC."
