"""The kinds of recogniser. Each is a module here, named as the kind is, which has:

- `SETTINGS`, the class of its settings, which says what the kind needs;
- `train(settings, job, folder)`, which writes a model, if it needs training;
- `load(folder)`, which opens that model, or without training `load(settings)`;
- `download(settings)`, if it needs a download.

A recipe reads the settings, so each imports what is slow to load only inside its functions.
"""

import pkgutil
from importlib import import_module
from pathlib import Path
from types import ModuleType

from babblebench.decoding.settings import RecogniserSettings, module_of
from babblebench.errors import InputError, suggest
from babblebench.support import catalogue
from babblebench.support.documents import Document
from babblebench.support.settings import parse_settings

OWN_CODE = {"file": "function", "command": "command"}
"""The keys that name a user's code, and the kind that each implies."""


def kind_names() -> list[str]:
    return [module.name.replace("_", "-") for module in pkgutil.iter_modules(__path__)]


def kind_module(kind: str) -> ModuleType:
    return import_module(module_of(kind))


def settings_class(kind: str) -> type[RecogniserSettings]:
    found: type[RecogniserSettings] = kind_module(kind).SETTINGS
    return found


def aligning_kinds() -> str:
    """For a message."""
    return ", ".join(kind for kind in kind_names() if settings_class(kind).aligns)


def require_known_kind(kind: str, model: Path) -> None:
    if kind not in kind_names():
        raise InputError(
            f"{model}: holds a model of kind '{kind}', which this babblebench does not know. "
            "Upgrade it."
        )


def parse_recogniser(document: Document) -> RecogniserSettings:
    kind, place = kind_in(document), document.place("parent")
    if settings_class(kind).needs.alignment:
        document = document.with_value("parent", _parse_parent(document, kind), place)
    elif "parent" in document.values:
        raise InputError(f"{place.label}: '{kind}' is trained on no alignment. Remove `parent`.")
    return parse_settings(settings_class(kind), document)


def kind_in(document: Document) -> str:
    implied = next((kind for key, kind in OWN_CODE.items() if key in document.values), "")
    kind, known = str(document.values.get("kind", implied)), kind_names()
    if kind not in known:
        fault = f"there is no kind of recogniser '{kind}'" if kind else "'kind' must be set"
        raise InputError(f"{document.place('kind').label}: {fault}. {suggest(kind, known)}")
    return kind


def _parse_parent(document: Document, kind: str) -> RecogniserSettings:
    """`parent` is a recogniser's name, its file, or its settings."""
    given = document.values.get("parent", settings_class(kind).default_parent)
    place = document.place("parent")
    if given:
        is_name = isinstance(given, str)
        written = (
            Document({"extends": given}, {(): place}) if is_name else document.section("parent")
        )
        parent = catalogue.resolve("recogniser", written)
        declared = settings_class(kind_in(parent))
        if declared.aligns and not declared.needs.alignment:
            return parse_recogniser(parent)
    raise InputError(
        f"{place.label}: '{kind}' is trained on another recogniser's alignment. Set `parent` to "
        f"one of: {aligning_kinds()}."
    )
