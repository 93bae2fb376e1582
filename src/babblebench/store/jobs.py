"""A job as plain data, and the key that follows from it."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from pathlib import Path
from typing import Any, NamedTuple

from babblebench.store.code import Code, code_of
from babblebench.store.discovered import imported_libraries, list_that_holds
from babblebench.store.files import (
    FileDigests,
    FileState,
    digest_of,
    with_paths_changed,
    within_study,
)
from babblebench.store.libraries import versions
from babblebench.support.plug_ins import code_of_plug_ins


class Stage(NamedTuple):
    name: str
    """Of its rule."""
    command: str
    folder: str | None = None
    """Where the readable tree shows its jobs."""
    file: str = ""
    """What it writes, if that is one file and not a folder."""
    scratch: bool = False
    """Its output is deleted once it has been read."""
    refers: bool = False
    """Its output names files of its inputs, so whoever reads it reads them."""
    names_audio: bool = False
    """Its output names the user's recordings and noises, which stay where the user keeps them."""


class JobOutput(NamedTuple):
    """What a job wrote, or one entry of it."""

    job: "Job"
    entry: str = ""


Word = str | JobOutput
Argument = Word | Sequence[Word] | None


@dataclass(frozen=True)
class JobConfig:
    """What a job takes from the user: settings, and files that it reads."""

    settings: Mapping[str, Any] | None = None
    """They are written to a YAML file, which is the job's argument `settings`."""
    files: Mapping[str, FileState] = field(default_factory=dict)
    libraries: Mapping[str, str] = field(default_factory=dict)
    modules: tuple[str, ...] = ()
    """Ours, which the settings load by name: each is `MODULE` or `MODULE:FUNCTION`."""
    discovered: str = ""
    """With a plug-in: the file that lists what else it was seen to read."""

    @cached_property
    def digest(self) -> str:
        files = {within_study(name): state.digest for name, state in self.files.items()}
        settings = with_paths_changed(self.settings, within_study)
        return digest_of([settings, files, self.libraries, self.discovered])


@dataclass(frozen=True, eq=False)
class Job:
    stage: Stage
    label: str
    """For people, such as `mfcc/clean/whole`. It is not part of the key."""
    arguments: Mapping[str, Sequence[Word]]
    """By the names that its rule uses. Two are not keyed: jobs under `after` only go first, and a
    `shortcut` changes how the output is made, but not one byte of it.
    """
    config: JobConfig
    code: Code
    key: str
    priority: int = 0
    """Among the jobs of its stage, if its rule asks. Higher goes first."""

    @property
    def name(self) -> str:
        return f"{self.stage.name}/{self.label}".rstrip("/")

    @property
    def output(self) -> JobOutput:
        return JobOutput(self, self.stage.file)

    @cached_property
    def inputs(self) -> list["Job"]:
        words = (word for words in self.arguments.values() for word in words)
        return list(dict.fromkeys(word.job for word in words if isinstance(word, JobOutput)))


class JobFactory:
    """Gives each job its key: a digest of its arguments, settings, files, inputs and code."""

    def __init__(self, digests: FileDigests) -> None:
        self.digests = digests

    def config(
        self,
        settings: Mapping[str, Any] | None = None,
        files: Iterable[Path] = (),
        modules: Iterable[str] = (),
    ) -> JobConfig:
        files = list(files)
        code = code_of_plug_ins(files)
        libraries = versions(imported_libraries(code) - {"babblebench"})
        config = JobConfig(settings, self.digests.states([*files, *code]), libraries, (*modules,))
        if not code:
            return config
        return replace(config, discovered=list_that_holds(config.digest, self.digests))

    def job(
        self, stage: Stage, label: str, config: JobConfig | None = None, **arguments: Argument
    ) -> Job:
        config = config or _NOTHING
        words = {name: _words(argument) for name, argument in arguments.items()}
        spelt = {name: list(map(_for_key, words[name])) for name in words if name not in _UNKEYED}
        code = code_of(stage.name, stage.command, config.modules)
        key = digest_of([stage.name, spelt, config.digest, code.digest])
        return Job(stage, label, words, config, code, key)


_NOTHING = JobConfig()
_UNKEYED = {"after", "shortcut"}


def option(flag: str, *values: Word | None) -> list[Word]:
    """The flag before each value. None gives no words."""
    return [word for value in values if value is not None for word in (flag, value)]


def with_inputs(jobs: Iterable[Job]) -> list[Job]:
    """The jobs and all that they rest on, each after its inputs."""
    found: dict[Job, None] = {}

    def visit(some: Iterable[Job]) -> None:
        for job in some:
            if job not in found:
                visit(job.inputs)
                found[job] = None

    visit(jobs)
    return list(found)


def _words(argument: Argument) -> list[Word]:
    return [argument] if isinstance(argument, str | JobOutput) else list(argument or ())


def _for_key(word: Word) -> object:
    return [word.job.key, word.entry] if isinstance(word, JobOutput) else within_study(word)
