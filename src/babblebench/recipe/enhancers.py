"""From a recipe's `enhancers` list to one enhancer for each point of each sweep."""

from pathlib import Path
from typing import Any

from babblebench.enhancers.settings import SOURCES, named_enhancer, parse_enhancer
from babblebench.errors import InputError
from babblebench.recipe.names import Name, as_name
from babblebench.recipe.settings import NamedEnhancer, Restriction
from babblebench.recipe.sweeps import name_with, points_of, with_choices
from babblebench.support.documents import Document
from babblebench.support.paths import case_blind
from babblebench.support.settings import Settings, parse_settings


class _Entry(Settings):
    """The keys of an entry that are not the enhancer's own."""

    name: Name
    """What tables call it."""
    sweep: Any = None
    """As for a front-end."""
    train: bool = False
    """Enhance the training speech too, for a model of this enhancer's own."""
    only: Restriction = Restriction()
    """As for a front-end, and with `frontends`."""


def parse_enhancers(recipe: Document) -> list[NamedEnhancer]:
    """The first is the baseline, so `none` comes first wherever it is listed."""
    found: dict[str, NamedEnhancer] = {}
    for index, written in enumerate(recipe.values.get("enhancers") or ()):
        document = _entry(recipe, written, index)
        for choices in points_of(document):
            point = with_choices(document, choices)
            entry = parse_settings(_Entry, point.only(*_Entry.model_fields))
            settings = parse_enhancer(point.without(*_Entry.model_fields))
            each = NamedEnhancer(name_with(entry.name, choices), settings, entry.train, entry.only)
            if found.setdefault(case_blind(each.name), each) is not each:
                raise InputError(
                    f"{document.place().label}: two enhancers are called '{each.name}'. "
                    "Write `{name: another, extends: ...}` for one of them."
                )
            if entry.train and settings.chooses_keep:
                raise InputError(
                    f"{point.place('keep').label}: with `train: true` each share needs a model of "
                    "its own. Give `keep` one value, or sweep it."
                )
    return sorted(found.values(), key=lambda each: each.settings.changes_audio)


def _entry(recipe: Document, written: Any, index: int) -> Document:
    """With both its `name` and what it is made from, of which one may stand for both."""
    place = recipe.place("enhancers", index)
    if isinstance(written, dict):
        entry = recipe.section("enhancers", index)
    else:
        entry = Document(named_enhancer("none" if written is None else str(written)), {(): place})
    source = next((entry.values[k] for k in ("extends", *SOURCES) if k in entry.values), None)
    if "name" in entry.values:
        return entry if source else entry.with_value("extends", entry.values["name"], place)
    if not source or "command" in entry.values:
        return entry
    path = Path(str(source))
    name = path.stem if path.suffix in {".yaml", ".yml", ".py"} else path.name
    return entry.with_value("name", as_name(name), place)
