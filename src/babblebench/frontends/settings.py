"""A front-end's flat YAML: a few reserved keys, and beside them the function's options."""

from functools import cache
from pathlib import Path
from typing import Annotated, Any, Literal, TypeVar, cast

from pydantic import (
    BaseModel,
    BeforeValidator,
    ConfigDict,
    Field,
    PydanticUserError,
    SerializerFunctionWrapHandler,
    TypeAdapter,
    create_model,
    model_serializer,
)

from babblebench.errors import InputError
from babblebench.frontends.functions import (
    REQUIRED,
    Fitted,
    Function,
    Option,
    Role,
    built_in,
    module_of,
    signature_of,
)
from babblebench.frontends.options import Milliseconds, OptionGroup
from babblebench.support.documents import Document
from babblebench.support.plug_ins import plug_in
from babblebench.support.settings import Settings, UserPath, parse_settings

EXTERNAL = "external"
"""The method that computes nothing: the static features come from the data's feats.scp."""
STAGE_ROLES: tuple[Role, ...] = ("before", "between", "after")

_FRAME_SHIFT = Option(Milliseconds, 10.0)


class Step(Settings):
    """A function, built in or from a user's file, and a value for each of its options."""

    method: str | None = None
    """A built-in function."""
    file: UserPath | None = None
    """A Python file of your own, in place of `method`."""
    function: str | None = None
    """In that file."""
    options: dict[str, Any] = Field(default_factory=dict)

    def load(self, role: Role) -> Function:
        if self.file:
            return plug_in(self.file).function(str(self.function))
        if self.method == EXTERNAL and role == "methods":
            return _no_audio_needed
        return built_in(role, str(self.method))

    def groups(self, role: Role) -> list[OptionGroup]:
        arguments = signature_of(self.load(role), role).arguments(self.options, ())
        return [value for value in arguments.values() if isinstance(value, OptionGroup)]

    def files(self) -> list[Path]:
        """The user's files that the result depends on."""
        return [value for value in (self.file, *self.options.values()) if isinstance(value, Path)]

    @model_serializer(mode="wrap")
    def _flat(self, serialise: SerializerFunctionWrapHandler) -> dict[str, Any]:
        values: dict[str, Any] = serialise(self)
        options: dict[str, Any] = values.pop("options")
        named = {key: values.pop(key) for key in ("method", "file", "function")}
        return {key: value for key, value in named.items() if value} | options | values


Normalisation = Annotated[
    Literal["none", "mean", "mean-variance"], BeforeValidator(lambda value: value or "none")
]


class FrontendSettings(Step):
    """In order: `before`, the method with `between` inside it, normalisation, deltas, `after`."""

    normalise: Normalisation = "mean"
    """What is taken out of the static features."""
    normalise_by: Literal["utterance", "speaker"] = "speaker"
    """A speaker's statistics never span noise conditions."""
    deltas: int = Field(default=2, ge=0, le=4)
    """How many of Kaldi's derivatives are appended."""
    delta_window: int = Field(default=2, ge=1, le=20)
    """Frames to either side."""
    before: tuple[Step, ...] = ()
    """Stages on the audio."""
    between: tuple[Step, ...] = ()
    """Stages on the log mel energies, for a method that has them."""
    after: tuple[Step, ...] = ()
    """Stages on the finished features."""

    @property
    def is_external(self) -> bool:
        return self.method == EXTERNAL

    @property
    def static(self) -> "FrontendSettings":
        """The same, up to the normalisation."""
        rest = {"normalise": "none", "normalise_by": "speaker", "deltas": 0, "delta_window": 2}
        return self.model_copy(update=rest | {"after": ()})

    @property
    def prior_stage(self) -> int | None:
        """Which of the `between` stages needs a model of clean training speech."""
        priors = (signature_of(stage.load("between"), "between").prior for stage in self.between)
        return next((index for index, prior in enumerate(priors) if prior), None)

    @property
    def prior_types(self) -> set[type[Fitted]]:
        """What the method and its stages take from `fit-prior`."""
        steps: list[tuple[Role, Step]] = [("methods", self)]
        steps += [("between", stage) for stage in self.between]
        kinds = (signature_of(step.load(role), role).prior_type for role, step in steps)
        return {kind for kind in kinds if kind}

    @property
    def needs_prior(self) -> bool:
        """Whether `fit-prior` must run first."""
        return bool(self.prior_types)

    @property
    def downloads(self) -> bool:
        """Whether it uses a model from a hub. Its option `revision` is then the commit."""
        return any(group.downloads for group in self.groups("methods"))

    def download(self) -> None:
        for group in self.groups("methods"):
            group.download()

    @property
    def frame_shift(self) -> float:
        """In seconds; the option is in milliseconds."""
        return float(self.options.get("frame_shift") or _FRAME_SHIFT.default) / 1000

    def files(self) -> list[Path]:
        stages = (*self.before, *self.between, *self.after)
        return list(dict.fromkeys(super().files() + [f for stage in stages for f in stage.files()]))

    def modules(self) -> list[str]:
        """The built-in modules that are loaded by name, which no import statement leads to."""
        steps: list[tuple[Role, Step]] = [] if self.is_external else [("methods", self)]
        steps += [(role, stage) for role in STAGE_ROLES for stage in getattr(self, role)]
        return sorted({module_of(role, str(step.method)) for role, step in steps if not step.file})


S = TypeVar("S", bound=Step)


def parse_frontend(document: Document) -> FrontendSettings:
    """Check a document against the signatures of its functions, and fill in every default."""
    settings = parse_step(FrontendSettings, "methods", document.without(*STAGE_ROLES))
    stages = {role: _parse_stages(role, document) for role in STAGE_ROLES}
    name = settings.method or settings.function
    if stages["between"] and not signature_of(settings.load("methods"), "methods").takes_stages:
        raise InputError(
            f"{document.place('between').label}: `between` stages work on log mel energies, "
            f"which '{name}' does not compute. Use a mel-based method such as mfcc."
        )
    if stages["before"] and settings.is_external:
        raise InputError(
            f"{document.place('before').label}: `before` stages work on audio, which "
            f"'{name}' does not read. Remove them."
        )
    settings = settings.model_copy(update={str(role): steps for role, steps in stages.items()})
    if len(settings.prior_types) > 1:
        raise InputError(
            f"{document.place('between').label}: a front-end has one prior, and these stages "
            "need different kinds. Keep one of them."
        )
    return settings


def _parse_stages(role: Role, document: Document) -> tuple[Step, ...]:
    """A list of names and mappings, or one of them alone."""
    written = document.values.get(role) or []
    places = [(role, i) for i in range(len(written))] if isinstance(written, list) else [(role,)]
    stages = []
    for keys, entry in zip(
        places, written if isinstance(written, list) else [written], strict=True
    ):
        if isinstance(entry, dict):
            stages.append(parse_step(Step, role, document.section(*keys)))
        else:
            named = Document({"method": entry}, {(): document.place(*keys)})
            stages.append(parse_step(Step, role, named))
    return tuple(stages)


def parse_step(kind: type[S], role: Role, document: Document) -> S:
    step = _parse_name(kind, document)
    key = "file" if step.file else "method"
    try:
        function = step.load(role)
        model = _flat_model(kind, function, role)
    except InputError as error:
        raise InputError(f"{document.place(key).label}: {error}") from None
    values = {
        getattr(model.model_fields.get(name), "alias", None) or name: value
        for name, value in parse_settings(model, document)
    }
    reserved = {name: values.pop(name) for name in kind.model_fields if name != "options"}
    # A default that YAML cannot hold, such as a function, is left to the function.
    options = {k: v for k, v in values.items() if k in document.values or _is_plain(v)}
    try:
        for group in step.model_copy(update={"options": options}).groups(role):
            options |= group.pinned()
    except InputError as error:
        raise InputError(f"{document.place().label}: {error}") from None
    names = {"method": step.method, "file": step.file, "function": step.function}
    fields: dict[str, Any] = reserved | names | {"options": options}
    return cast(S, kind.model_construct(**fields))


def _parse_name(kind: type[Step], document: Document) -> Step:
    """Which function is meant. A `file` replaces the `method` of the settings that it extends."""
    keys = ("file", "function") if document.values.get("file") else ("method", "function")
    written = {key: document.values[key] for key in keys if key in document.values}
    step = parse_settings(kind, Document(written, document.places))
    if step.file:
        return step.model_copy(update={"function": step.function or step.file.stem})
    if not step.method or step.function:
        raise InputError(
            f"{document.place('function').label}: name a built-in with `method: NAME`, or your own "
            "code with `file: FILE.py` and `function: NAME`."
        )
    return step


@cache
def _flat_model(kind: type[Step], function: Function, role: Role) -> type[BaseModel]:
    """The reserved keys and the function's options, side by side."""
    signature = signature_of(function, role)
    fields: dict[str, Any] = {
        name: (field.annotation, field)
        for name, field in kind.model_fields.items()
        if name != "options"
    }
    options = dict(signature.options)
    if role == "methods":  # Every front-end has a frame rate, whether or not it can be changed.
        options["frame_shift"] = _frame_shift(options.get("frame_shift", _FRAME_SHIFT))
    for name, (annotation, default) in options.items():
        if name in fields or name in {"extends", "format"}:
            raise InputError(f"the option '{name}' has the name of a reserved key. Rename it.")
        field = Field(... if default is REQUIRED else default, alias=name)
        fields[f"option_{name}"] = (_checkable(annotation), field)
    config = Settings.model_config | ConfigDict(extra="allow" if signature.takes_any else "forbid")
    return create_model(kind.__name__, __config__=config, **fields)


def _frame_shift(declared: Option) -> Option:
    """A plug-in's own `frame_shift` may be untyped, or a whole number."""
    whole = declared.annotation is int or type(declared.default) is int
    annotation = Annotated[int, Field(gt=0)] | Milliseconds if whole else Milliseconds
    return Option(annotation | None if declared.default is None else annotation, declared.default)


def _checkable(annotation: Any) -> Any:
    if annotation in (Path, Path | None):
        return UserPath if annotation is Path else UserPath | None
    try:
        TypeAdapter(annotation)
    except PydanticUserError:
        return Any
    return annotation


def _is_plain(value: Any) -> bool:
    if isinstance(value, list | tuple):
        return all(map(_is_plain, value))
    return value is None or type(value) in {bool, int, float, str} or isinstance(value, Path)


def _no_audio_needed(samples: object, rate: int) -> None:
    raise InputError(
        f"'{EXTERNAL}' takes its features from a data directory's feats.scp, not from audio. "
        "Name another front-end."
    )
