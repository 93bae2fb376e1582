"""The entries of wav.scp: a file, a place in an archive, or a command."""

import os
import re
import shlex
from contextlib import suppress
from functools import cached_property
from itertools import pairwise
from pathlib import Path

from babblebench.errors import InputError
from babblebench.kaldi.utterance import ONE_CHANNEL, Recording
from babblebench.support.audio import AudioFile
from babblebench.support.audio_formats.archived import archived_file
from babblebench.support.paths import existing_file, find_file, folders_above
from babblebench.support.pipes import run_pipe

_IN_ARCHIVE = re.compile(r"(.+):([0-9]{1,18})")
_CHANNEL_OF = re.compile(
    rf"{ONE_CHANNEL}((?:'[^']*'|\"'\")+|[\w@%+=:,./-]+) ([1-9][0-9]{{0,2}}) \|"
)
_LIKE_A_FILE = re.compile(r"/|\.[A-Za-z]")
_CONVERTERS = set(
    "bzcat cat cd ffmpeg flac gunzip gzip head lame mpg123 oggdec opusdec shorten sox sph2pipe "
    "tail tar unzip wav-copy xzcat zcat".split()
)
"""They read the files that their arguments name, and no others."""


class ScpFolder:
    """Reads the entries of one data directory, whose paths may be relative.

    Kaldi takes them from where it runs, which is its recipe's folder. They are looked for from
    the working folder, then from the directory itself, then from the folders above it.
    """

    def __init__(self, folder: Path) -> None:
        self._folder = folder
        self._found: dict[str, Path] = {}
        self._changes_of_folder: dict[str, str] = {}

    @cached_property
    def _folders(self) -> list[Path]:
        return [Path.cwd(), self._folder, *folders_above(self._folder)]

    def find(self, written: str) -> Path:
        if written not in self._found:
            self._found[written] = find_file(written, self._folders)
        return self._found[written]

    def recording(self, key: str, entry: str) -> Recording:
        if not entry.strip("| "):
            raise InputError("no audio is named. Write `id file` or `id command |`.")
        if ours := _CHANNEL_OF.fullmatch(entry):  # Read here, so that it runs no code.
            return self.recording(key, shlex.split(ours[1])[0])._replace(channel=int(ours[2]) - 1)
        if entry.endswith("|"):
            command = entry[:-1].strip()
            return Recording(key, command=self._change_of_folder(command) + command)
        found = entry[-1].isdigit() and _IN_ARCHIVE.fullmatch(entry)
        if found and not existing_file(entry, self._folders):
            return Recording(key, self.find(found[1]), offset=int(found[2]))
        return Recording(key, find_file(entry, self._folders))

    def _change_of_folder(self, command: str) -> str:
        """`cd FOLDER && ` for a command whose files are not where it would run.

        One command decides for all that start with the same program.
        """
        program = command.partition(" ")[0]
        if program not in self._changes_of_folder:
            words = [] if program == "cd" else _words(command)
            names = [word for word in words if re.search(r"\w[./]", word) and word[0] != "/"]
            homes = (f for f in self._folders if any(os.path.isfile(f / n) for n in names))  # noqa: PTH113
            home = next(homes, Path.cwd()).absolute()
            change = "" if home == Path.cwd() else f"cd {shlex.quote(str(home))} && "
            self._changes_of_folder[program] = change
        return self._changes_of_folder[program]


def audio_file(recording: Recording, name: str) -> AudioFile:
    """The file that an entry stands for, with all its channels. Runs its command, if it is one."""
    if not recording.path:
        return run_pipe(recording.command or "", name)
    if recording.offset is None:
        return recording.path
    return archived_file(recording.path, recording.offset, name)


def files_named_in(command: str) -> list[Path]:
    """The arguments of a command that name files."""
    words = _words(command)
    folder = Path(words[1]) if words[:1] == ["cd"] and len(words) > 1 else Path()
    return [folder / word for word in words if os.path.isfile(folder / word)]  # noqa: PTH113


def may_read_more(command: str) -> bool:
    """Whether it may read anything but ``files_named_in`` it, as with a variable or a script."""
    if re.search(r"[$`*?\[{~(]|://|concat|\.(m3u8?|pls|cue)\b", command):
        return True
    words = _words(command.replace("|", " ; "))
    folder = words[1] if words[:1] == ["cd"] and len(words) > 1 else ""
    named = False
    for before, word in pairwise([";", *words]):
        if before in {";", "&&"}:
            if os.path.basename(word) not in _CONVERTERS:  # noqa: PTH119
                return True
        elif os.path.isfile(os.path.join(folder, word)):  # noqa: PTH113, PTH118
            named = True
        elif _LIKE_A_FILE.search(word) and before != "cd" and not word.startswith("/dev/"):
            return True
    return not named


def _words(command: str) -> list[str]:
    if not re.search(r"""["'\\;&<>()#]""", command):
        return command.replace("|", " ").split()  # As shlex would, and fifty times sooner.
    words = shlex.shlex(command, posix=True, punctuation_chars=True)
    words.whitespace_split = True
    with suppress(ValueError):  # An unclosed quote; running the command will say so.
        return list(words)
    return []
