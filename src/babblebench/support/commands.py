"""A user's program that works on WAV files. It is started directly, and never by a shell."""

import os
import re
import shlex
import shutil
import subprocess
import tempfile
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Any, NamedTuple

from babblebench.errors import InputError, some
from babblebench.support.audio import Audio, write_wav
from babblebench.support.messages import warn_once
from babblebench.support.trust import require_permission_to_run

_OF_A_FILE, _OF_A_FOLDER = ("{in}", "{out}"), ("{in_dir}", "{out_dir}")
_PLACEHOLDER = re.compile(r"\{(?:in|out)(?:_dir)?\}")
_FOR_A_SHELL = re.compile(r"\|\|?|&&?|;|2>&1|\d?(<|>>?)(\{\w+\}|/\S+)?")
_SELF_CONTAINED = {"cp", "ffmpeg", "sox"}
"""They read the files that their arguments name, and no others."""
_SAID = 1500


def words_of(written: Any, *, may_print: bool = False) -> Any:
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
    if may_print and found in ({"{in}"}, {"{in_dir}"}):
        return words
    if words and found not in ({*_OF_A_FILE}, {*_OF_A_FOLDER}):
        raise ValueError(
            "it must hold {in} and {out}, for an utterance at a time, or else {in_dir} and "
            "{out_dir}, for a folder of them"
            + ". Without {out} or {out_dir}, what it prints is taken"
            * may_print
        )
    return words


class Finished(NamedTuple):
    stems: list[str]
    """Of the inputs."""
    written: list[Path]
    printed: bytes
    said: str
    """For a message."""
    suffix: str

    def files_of(self, stem: str) -> list[Path]:
        """Many programs add to a file's name, as in u000001_enhanced.wav."""
        found = [path for path in self.written if stem in path.name]
        return [path for path in found if path.name == stem + self.suffix] or found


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
    def prints(self) -> bool:
        """Whether its result is what it prints."""
        return not any("{out}" in word or "{out_dir}" in word for word in self.words)

    def warn_of_unseen_inputs(self, rule: str) -> None:
        if Path(self.words[0]).name not in _SELF_CONTAINED:
            warn_once(
                f"we cannot see all that {self} reads, so a change of its model may rerun "
                "nothing. List such files in its `reads`, which may be [], or add "
                f"`-- --forcerun {rule}` to the run after a change."
            )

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

    @contextmanager
    def run(
        self, speech: Sequence[Audio], *, suffix: str = ".wav", subject: str = ""
    ) -> Iterator[Finished]:
        """Files are numbered, so that it never sees an id. ``suffix`` is that of {out}."""
        with tempfile.TemporaryDirectory(prefix="babblebench-") as scratch:
            inputs, outputs = Path(scratch, "in"), Path(scratch, "out")
            inputs.mkdir()
            outputs.mkdir()
            stems = [f"u{number:06}" for number in range(len(speech))]
            for stem, audio in zip(stems, speech, strict=True):
                write_wav(inputs / f"{stem}.wav", *audio)
            files = inputs / f"{stems[0]}.wav", outputs / f"{stems[0]}{suffix}"
            source, target = (inputs, outputs) if self.takes_folders else files
            printed, said = self._run(source, target, subject and f"{subject}: ")
            written = [path for path in sorted(outputs.rglob("*")) if path.is_file()]
            yield Finished(stems, written, printed, said, suffix)

    def _run(self, source: Path, target: Path, subject: str) -> tuple[bytes, str]:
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
                stderr=subprocess.PIPE if self.prints else subprocess.STDOUT,
            )
        except OSError as error:
            raise InputError(
                f"{self} cannot be started: {error.strerror}. If it is a script, check its first "
                "line, such as #!/bin/sh."
            ) from None
        said = (done.stdout + (done.stderr or b"")).decode(errors="replace").strip()
        said = f"...{said[-_SAID:]}" if len(said) > _SAID else said or "nothing"
        if code := done.returncode:
            end = f"failed with exit code {code}" if code > 0 else f"was killed by signal {-code}"
            raise InputError(f"{subject}{self} {end} and said: {said}")
        return done.stdout, said


def naming(keys: Sequence[str]) -> str:
    return f"utterance{'s' * (len(keys) > 1)} {some([repr(key) for key in keys], shown=2)}"


def _parts(word: str) -> list[str]:
    """Of a script, as after `sh -c`."""
    return re.split(r"""[\s"';|&<>()]+""", word) if _PLACEHOLDER.search(word) else []
