"""A user's program that enhances WAV files. It is started directly, and never by a shell."""

import os
import re
import shlex
import shutil
import subprocess
import tempfile
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from babblebench.errors import InputError, some
from babblebench.support.audio import Audio, read_audio, write_wav
from babblebench.support.trust import require_permission_to_run

_OF_A_FILE, _OF_A_FOLDER = ("{in}", "{out}"), ("{in_dir}", "{out_dir}")
_PLACEHOLDER = re.compile(r"\{(?:in|out)(?:_dir)?\}")
_FOR_A_SHELL = re.compile(r"\|\|?|&&?|;|2>&1|\d?(<|>>?)(\{\w+\}|/\S+)?")
_SELF_CONTAINED = {"cp", "ffmpeg", "sox"}
"""They read the files that their arguments name, and no others."""
_SAID = 1500


def words_of(written: Any) -> Any:
    """A line is split as a shell would split it. A list is taken as it is."""
    words = shlex.split(written) if isinstance(written, str) else written
    if not isinstance(words, list | tuple):
        raise ValueError('write it in quotes, as "denoise {in} {out}"')
    if any(isinstance(word, dict) for word in words):
        raise ValueError('put quotes around each word with braces, as "{in}"')
    if isinstance(written, str) and (signs := list(filter(_FOR_A_SHELL.fullmatch, words))):
        raise ValueError(
            f"no shell reads it, so `{signs[0]}` would be an argument. Put it in a script, or "
            "write `sh -c 'first {in} | second > {out}'`"
        )
    found = {each for word in words for each in _PLACEHOLDER.findall(str(word))}
    if words and found not in ({*_OF_A_FILE}, {*_OF_A_FOLDER}):
        raise ValueError(
            "it must hold {in} and {out}, for an utterance at a time, or else {in_dir} and "
            "{out_dir}, for a folder of them"
        )
    return words


@dataclass(frozen=True)
class Command:
    words: tuple[str, ...]
    folder: Path
    """Where it runs."""

    def __str__(self) -> str:
        quoted = (w if _PLACEHOLDER.fullmatch(w) else shlex.quote(w) for w in self.words)
        return f"the command `{' '.join(quoted)}`"

    @property
    def takes_folders(self) -> bool:
        return any(_OF_A_FOLDER[0] in word for word in self.words)

    @property
    def may_read_more(self) -> bool:
        return Path(self.words[0]).name not in _SELF_CONTAINED

    def require_runnable(self) -> Path:
        """The program: in the command's folder, or else on the PATH."""
        require_permission_to_run(str(self))
        name = os.path.expanduser(self.words[0])  # noqa: PTH111
        if os.path.isfile(own := self.folder / name):  # noqa: PTH113
            if not os.access(own, os.X_OK):
                raise InputError(
                    f"{own} is not executable. Run `chmod +x` on it, or put its interpreter first, "
                    f"as in `python {name}`."
                )
            return own
        if "/" not in name and (found := shutil.which(name)):
            return Path(found).absolute()
        raise InputError(
            f"there is no program '{name}' in {self.folder} or on the PATH. Install it, or give "
            "its path."
        )

    def files(self) -> list[Path]:
        """The program, and the files and folders that it is given, also as in `--model=FILE`."""
        words = (w for word in self.words[1:] for w in (word, *_parts(word)))
        names = {name for word in words for name in (word, word.partition("=")[2])}
        paths = (self.folder / name for name in sorted(names) if not name.startswith("/dev"))
        return [self.require_runnable(), *filter(self._is_an_input, paths)]

    def _is_an_input(self, path: Path) -> bool:
        """A folder that holds the study, or one of the system's such as /tmp, is none."""
        if not os.path.isdir(path):  # noqa: PTH112
            return os.path.isfile(path)  # noqa: PTH113
        real = path.resolve()
        around = (self.folder, Path.cwd(), Path(tempfile.gettempdir()).resolve())
        return len(real.parts) > 2 and not any(each.is_relative_to(real) for each in around)

    def __call__(self, given: Mapping[str, Audio]) -> list[Audio]:
        """What it makes of each utterance. Files are numbered, so that it never sees an id."""
        subject = f"utterance{'s' * (len(given) > 1)} {some([repr(key) for key in given], shown=2)}"
        with tempfile.TemporaryDirectory(prefix="babblebench-") as scratch:
            inputs, outputs = Path(scratch, "in"), Path(scratch, "out")
            inputs.mkdir()
            outputs.mkdir()
            stems = {key: f"u{number:06}" for number, key in enumerate(given)}
            for key, audio in given.items():
                write_wav(inputs / f"{stems[key]}.wav", *audio)
            name = "" if self.takes_folders else "u000000.wav"
            said = self._run(inputs / name, outputs / name, subject)
            written = [path for path in sorted(outputs.rglob("*")) if path.is_file()]
            return [self._read(key, stem, written, said) for key, stem in stems.items()]

    def _run(self, source: Path, target: Path, subject: str) -> str:
        def filled(word: str) -> str:
            # A word with a space in it is a script, as after `sh -c`.
            spelt = shlex.quote if " " in word else str
            return _PLACEHOLDER.sub(lambda m: spelt(str(source if "in" in m[0] else target)), word)

        try:
            done = subprocess.run(
                [self.require_runnable(), *map(filled, self.words[1:])],
                cwd=self.folder,
                stdin=subprocess.DEVNULL,
                stdout=subprocess.PIPE,
                stderr=subprocess.STDOUT,
            )
        except OSError as error:
            raise InputError(
                f"{self} cannot be started: {error.strerror}. If it is a script, check its first "
                "line, such as #!/bin/sh."
            ) from None
        said = done.stdout.decode(errors="replace").strip()
        said = f"...{said[-_SAID:]}" if len(said) > _SAID else said or "nothing"
        if code := done.returncode:
            end = f"failed with exit code {code}" if code > 0 else f"was killed by signal {-code}"
            raise InputError(f"{subject}: {self} {end} and said: {said}")
        return said

    def _read(self, key: str, stem: str, written: list[Path], said: str) -> Audio:
        """Many programs add to a file's name, as in u000001_enhanced.wav."""
        found = [path for path in written if stem in path.name]
        found = [path for path in found if path.name == f"{stem}.wav"] or found
        if len(found) > 1:
            raise InputError(
                f"utterance '{key}': {self} wrote {some([path.name for path in found])}. Call it "
                "from a script that leaves one file for each input."
            )
        if not found:
            where = "named after its input in {out_dir}" if self.takes_folders else "at {out}"
            raise InputError(f"utterance '{key}': {self} wrote no file {where}, and said: {said}")
        return read_audio(found[0].read_bytes(), name=f"utterance '{key}': the output of {self}")


def _parts(word: str) -> list[str]:
    """Of a script, as after `sh -c`."""
    return re.split(r"""[\s"';|&<>()]+""", word) if _PLACEHOLDER.search(word) else []
