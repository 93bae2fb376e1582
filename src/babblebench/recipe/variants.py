"""From a recipe's `frontends` list to one variant for each point of each sweep."""

import math
from itertools import product
from pathlib import Path
from typing import Any, NamedTuple

from pydantic import Field

from babblebench.errors import InputError
from babblebench.frontends.settings import parse_frontend
from babblebench.recipe.names import Name, as_name
from babblebench.recipe.settings import Restriction, Variant
from babblebench.support import catalogue
from babblebench.support.documents import Document, Place
from babblebench.support.paths import case_blind
from babblebench.support.settings import Settings, parse_settings

MAX_SWEEP = 1000


class _Entry(Settings):
    """The keys of an entry that are not the front-end's own."""

    name: Name
    base: Name | None = None
    labels: dict[str, Any] = Field(default_factory=dict)
    sweep: Any = None
    test: dict[str, Any] = Field(default_factory=dict)
    only: Restriction = Restriction()


class _Choice(NamedTuple):
    """One value of one swept key."""

    key: str
    label: Any
    changes: dict[str, Any]
    place: Place

    @property
    def tag(self) -> str:
        """`order12`, but just `slope` for a value that is a word."""
        is_word = isinstance(self.label, str) and self.label[:1].isalpha()
        return as_name(self.label if is_word else f"{self.key.replace('.', '-')}{self.label}")


def parse_variants(recipe: Document) -> list[Variant]:
    variants: dict[str, Variant] = {}
    for index, written in enumerate(recipe.values["frontends"]):
        entry = _entry(recipe, written, "frontends", index)
        axes = _axes(entry) + _axes(recipe)
        if math.prod(map(len, axes)) > MAX_SWEEP:
            raise InputError(f"{entry.place().label}: a sweep of over {MAX_SWEEP} systems. Cut it.")
        for choices in product(*axes):
            variant = _variant(entry, choices)
            if variants.setdefault(case_blind(variant.name), variant) is not variant:
                raise InputError(
                    f"{entry.place().label}: two front-ends are called '{variant.name}'. "
                    "Write `{name: another, extends: ...}` for one of them."
                )
    return list(variants.values())


def parse_aligner(recipe: Document, listed: list[Variant]) -> Variant | None:
    """One of the recipe's front-ends if it has the name, and else an entry like theirs."""
    written, place = recipe.values.get("aligned_by"), recipe.place("aligned_by")
    if written is None:
        return None
    if named := [variant for variant in listed if variant.name == written]:
        return named[0]
    if not isinstance(written, str | dict) or _axes(entry := _entry(recipe, written, "aligned_by")):
        raise InputError(f"{place.label}: `aligned_by` takes one front-end, such as mfcc.")
    aligner = _variant(entry, ())
    namesake = next((each for each in listed if each.name.lower() == aligner.name.lower()), aligner)
    if namesake.train != aligner.train:
        raise InputError(
            f"{place.label}: another front-end is called '{namesake.name}' too. "
            "Write `{name: another, extends: ...}` for this one."
        )
    return namesake


def _entry(recipe: Document, written: Any, *keys: str | int) -> Document:
    """An entry with both its `name` and what it is made from, of which one may stand for both."""
    place = recipe.place(*keys)
    if isinstance(written, dict):
        entry = recipe.section(*keys)
    else:
        entry = Document({"extends": str(written)}, {(): place})
    values = entry.values
    if "name" in values and not values.keys() & {"extends", "method", "file"}:
        return entry.with_value("extends", values["name"], place)
    if "name" not in values and (source := values.get("extends") or values.get("file")):
        path = Path(str(source))
        name = path.stem if path.suffix in {".yaml", ".yml", ".py"} else path.name
        return entry.with_value("name", as_name(name), place)
    return entry


def _axes(document: Document) -> list[list[_Choice]]:
    """A swept key has a list of its values, or a mapping from labels to several settings."""
    if document.values.get("sweep") is None:
        return []
    sweep, axes = document.section("sweep"), []
    for key, values in sweep.values.items():
        place = sweep.place(key)
        if not values or not isinstance(values, list | dict):
            raise InputError(f"{place.label}: sweep '{key}' over a list, such as [8, 12, 16].")
        if isinstance(values, list):
            axes.append([_Choice(key, value, {key: value}, place) for value in values])
        else:
            axes.append([_Choice(key, v, sweep.section(key, v).values, place) for v in values])
    return axes


def _variant(document: Document, choices: tuple[_Choice, ...]) -> Variant:
    for choice in choices:
        for key, value in choice.changes.items():
            document = document.with_value(key, value, choice.place)
    entry = parse_settings(_Entry, document.only(*_Entry.model_fields))
    settings = catalogue.resolve("front-end", document.without(*_Entry.model_fields))
    train = test = parse_frontend(settings)
    if entry.test:
        test = parse_frontend(settings.updated(document.section("test")))
    if entry.test and test.needs_prior:
        from babblebench.frontends.pipeline import why_unfit

        if fault := why_unfit(train, test):
            raise InputError(f"{document.place('test').label}: {fault}")
    return Variant(
        name=as_name("-".join([entry.name, *(choice.tag for choice in choices)])),
        base=entry.base or entry.name,
        labels=entry.labels | {choice.key: choice.label for choice in choices},
        train=train,
        test=test,
        only=entry.only,
    )
