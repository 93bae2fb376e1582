"""An enhancer's flat YAML: a function or a command, a few reserved keys, and its options."""

import importlib
import inspect
import pkgutil
from collections.abc import Hashable, Sequence
from pathlib import Path
from typing import Annotated, Any, Literal

from pydantic import BeforeValidator, Field, field_serializer

from babblebench.enhancers import methods
from babblebench.errors import InputError, suggest
from babblebench.frontends.functions import Function, Role
from babblebench.frontends.settings import Step, parse_step
from babblebench.support import catalogue
from babblebench.support.commands import Command, words_of
from babblebench.support.documents import Document, document_of, read_document
from babblebench.support.plug_ins import plug_in
from babblebench.support.settings import UserPath, parse_settings

NONE = "none"
SOURCES = ("method", "file", "command")
"""The keys that say what enhances. An enhancer has one of them."""
AUTO_KEEP = (0.0, 0.25, 0.5, 0.75)


def _as_shares(written: Any) -> Any:
    shares = written if isinstance(written, list | tuple) else [written]
    if written == "auto":
        return AUTO_KEEP
    if not shares or not all(type(each) in {int, float} and 0 <= each <= 1 for each in shares):
        raise ValueError("write a share from 0 to 1, a list of them to choose from, or `auto`")
    return sorted(set(shares))


class EnhancerSettings(Step):
    command: Annotated[tuple[str, ...], BeforeValidator(words_of)] = ()
    """With `{in}` and `{out}`, or `{in_dir}` and `{out_dir}`. No shell reads it."""
    folder: UserPath | None = None
    """Where the command runs: beside the file that names it, unless this says otherwise."""
    reads: tuple[UserPath, ...] | None = None
    """What the command reads besides the files that it names."""
    rate: int | None = Field(None, ge=1000, le=384_000)
    """In Hz, which the enhancer gets and gives. That of the speech by default."""
    latency: Annotated[float, Field(ge=-5000, le=5000)] | Literal["auto"] = "auto"
    """Its delay in milliseconds, if that cannot be measured."""
    keep: Annotated[tuple[float, ...], BeforeValidator(_as_shares)] = (0.0,)
    """The share of the noisy signal that is added back. Of several, the best on dev speech is
    taken; `auto` stands for 0, 0.25, 0.5 and 0.75.
    """
    parallel: bool | None = None
    """Whether it may run several times at once. By default a user's function may not."""

    @property
    def changes_audio(self) -> bool:
        return self.method != NONE or self.rate is not None

    @property
    def chooses_keep(self) -> bool:
        return len(self.keep) > 1

    @property
    def program(self) -> Command | None:
        return Command(self.command, self.folder) if self.folder else None

    def load(self, role: Role) -> Function:
        if self.file:
            found = plug_in(self.file).function(str(self.function))
            return found if isinstance(found, Hashable) else found.__call__
        name = str(self.method).replace("-", "_")
        known = [module.name for module in pkgutil.iter_modules(methods.__path__)]
        if name not in known:
            hint = suggest(str(self.method), (each.replace("_", "-") for each in known))
            raise InputError(f"there is no enhancer '{self.method}'. {hint}")
        function: Function = getattr(importlib.import_module(self.modules()[0]), name)
        return function

    @property
    def role(self) -> Role:
        return "set-up" if inspect.isclass(self.load("before")) else "before"

    def files(self) -> list[Path]:
        named = self.program.files() if self.program else []
        return [*super().files(), *named, *(self.reads or ())]

    def modules(self) -> list[str]:
        return [f"{methods.__name__}.{self.method.replace('-', '_')}"] if self.method else []

    def as_values(self) -> dict[str, Any]:
        return {key: value for key, value in super().as_values().items() if self._is_set(key)}

    def _is_set(self, key: str) -> bool:
        return key in self.options or getattr(self, key) not in (None, ())

    @field_serializer("folder")
    def _as_a_folder(self, folder: Path | None) -> str | None:
        """With the slash, a key does not change when the study's own folder moves."""
        return f"{folder}/" if folder else None


def parse_enhancer(written: Document) -> EnhancerSettings:
    """A `file`, `command` or `method` replaces that of the settings which it extends."""
    document = Document({}, {(): written.place()})
    for layer in catalogue.layers("enhancer", written):
        if len(named := [key for key in SOURCES if layer.values.get(key)]) > 1:
            raise InputError(
                f"{layer.place(named[1]).label}: an enhancer has a `{named[0]}` or a "
                f"`{named[1]}`, not both. Remove one."
            )
        if named and not document.values.get(named[0]):
            document = document.without(*SOURCES, "function", "latency")
        document = document.updated(layer)
    if document.values.get("command"):
        return _parse_command(document)
    if not any(map(document.values.get, SOURCES)):
        raise InputError(
            f"{document.place().label}: name a built-in enhancer, a Python `file`, or a `command`."
        )
    if "folder" in document.values:
        raise InputError(f"{document.place('folder').label}: `folder` is for a command. Remove it.")
    if document.values.get("file") and "function" not in document.values:
        document = document.with_value("function", "enhance", document.place("file"))
    return parse_step(EnhancerSettings, _role_of(document), document)


def load_enhancer(reference: str, assignments: Sequence[str] = ()) -> EnhancerSettings:
    named = document_of(named_enhancer(reference), "--enhancer")
    if "extends" in named.values:
        named = read_document(catalogue.locate("enhancer", reference))
    changes = Document({}).with_assignments(assignments)
    if changes.values.keys() & SOURCES:
        named = catalogue.resolve("enhancer", named).without(*SOURCES, "function", "latency")
    return parse_enhancer(named.with_assignments(assignments))


def named_enhancer(reference: str) -> dict[str, str]:
    """What a bare word stands for: a Python file, or else a built-in or a YAML file."""
    return {"file" if reference.endswith(".py") else "extends": reference}


def _role_of(document: Document) -> Role:
    step = parse_settings(EnhancerSettings, document.only("method", "file", "function"))
    try:
        return step.role
    except InputError as error:
        place = document.place("file" if step.file else "method")
        raise InputError(f"{place.label}: {error}") from None


def _parse_command(document: Document) -> EnhancerSettings:
    place = document.place("command")
    settings = parse_settings(EnhancerSettings, document)
    if settings.function or settings.options:
        raise InputError(f"{place.label}: a command has its options in its own words. Move them.")
    if lost := [path for path in settings.reads or () if not path.exists()]:
        raise InputError(f"{document.place('reads').label}: {lost[0]}: no such file or folder.")
    folder = settings.folder or place.folder.resolve()
    try:
        Command(settings.command, folder).require_runnable()
    except InputError as error:
        raise InputError(f"{place.label}: {error}") from None
    return settings.model_copy(update={"folder": folder})
