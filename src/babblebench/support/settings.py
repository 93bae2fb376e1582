"""Checking a document against a typed model, with messages a person can act on."""

from collections.abc import Iterator
from pathlib import Path
from typing import Annotated, Any, TypeVar, get_args

from pydantic import AfterValidator, BaseModel, ConfigDict, ValidationError, ValidationInfo
from pydantic_core import ErrorDetails

from babblebench.errors import raise_faults, suggest
from babblebench.support.documents import Document, Keys, to_yaml

SETTINGS_FORMAT = 1


class Settings(BaseModel):
    """The base of every typed YAML file: immutable, and a misspelt key is an error."""

    model_config = ConfigDict(
        extra="forbid",
        frozen=True,
        allow_inf_nan=False,
        coerce_numbers_to_str=True,
        defer_build=True,
    )

    def as_values(self) -> dict[str, Any]:
        return self.model_dump(mode="json", by_alias=True)

    def as_yaml(self) -> str:
        """A file that stands alone and reads back to the same settings."""
        return to_yaml({"format": SETTINGS_FORMAT, **self.as_values()})


def _anchor(path: Path, info: ValidationInfo) -> Path:
    document: Document = info.context or Document({})
    keys = next(_keys_holding(document.values, path), ())
    return (document.place(*keys).folder / path.expanduser()).resolve()


UserPath = Annotated[Path, AfterValidator(_anchor)]
"""A path made absolute against the folder of the file that names it."""

S = TypeVar("S", bound=BaseModel)


def parse_settings(model: type[S], document: Document) -> S:
    """Validate, and report every fault at once with its file and line."""
    try:
        return model.model_validate(document.values, context=document)
    except ValidationError as error:
        faults = [_describe(detail, model, document) for detail in error.errors()]
    raise_faults(document.place().label, list(dict.fromkeys(faults)))
    raise AssertionError("a failed validation has at least one fault")


def _describe(detail: ErrorDetails, model: type[BaseModel], document: Document) -> str:
    keys = _written_keys(detail["loc"], document.values)
    where, name = document.place(*keys).label, ".".join(map(str, keys))
    message = detail["msg"].removeprefix("Value error, ").rstrip(".")
    match detail["type"]:
        case "extra_forbidden" | "unexpected_keyword_argument":
            known = _known_keys(model, [key for key in keys[:-1] if isinstance(key, str)])
            return f"{where}: unknown key '{name}'. {suggest(str(keys[-1]), known)}"
        case "missing":
            return f"{where}: '{'.'.join(map(str, (*keys, detail['loc'][-1])))}' must be set."
        case "value_error":
            message += "" if message.endswith("?") else "."
            return f"{where}: {name}: {message}" if name else f"{where}: {message}"
    return f"{where}: {name}: {message}, not {str(detail['input'])[:80]!r}."


def _written_keys(location: Keys, values: Any) -> Keys:
    """Pydantic's location without the names it adds for the branches of unions."""
    keys: list[str | int] = []
    for key in location:
        in_list = isinstance(values, list) and isinstance(key, int) and key < len(values)
        if in_list or (isinstance(values, dict) and key in values):
            keys.append(key)
            values = values[key]
    return tuple(keys)


def _known_keys(model: type[BaseModel], path: list[str]) -> set[str]:
    models = [model]
    for key in path:
        fields = [m.model_fields[key] for m in models if key in m.model_fields]
        models = [inner for field in fields for inner in _models_in(field.annotation)] or models
    return {field.alias or name for m in models for name, field in m.model_fields.items()}


def _models_in(annotation: Any) -> Iterator[type[BaseModel]]:
    if isinstance(annotation, type) and issubclass(annotation, BaseModel):
        yield annotation
    for argument in get_args(annotation):
        yield from _models_in(argument)


def _keys_holding(values: Any, path: Path, keys: Keys = ()) -> Iterator[Keys]:
    if isinstance(values, dict | list):
        for key, value in values.items() if isinstance(values, dict) else enumerate(values):
            yield from _keys_holding(value, path, (*keys, key))
    elif isinstance(values, str) and Path(values) == path:
        yield keys
