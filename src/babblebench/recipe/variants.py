"""From a recipe's `frontends` list to one variant for each point of each sweep."""

from pathlib import Path
from typing import Any

from pydantic import Field

from babblebench.errors import InputError
from babblebench.frontends.settings import parse_frontend
from babblebench.recipe.names import Name, as_name
from babblebench.recipe.settings import Restriction, Variant
from babblebench.recipe.sweeps import Choice, name_with, points_of, with_choices
from babblebench.support import catalogue
from babblebench.support.documents import Document
from babblebench.support.paths import case_blind
from babblebench.support.settings import Settings, parse_settings


class _Entry(Settings):
    """The keys of an entry that are not the front-end's own."""

    name: Name
    """What tables call it. Without `extends`, also the preset that it is made from."""
    base: Name | None = None
    """A further name that tables can select it by."""
    labels: dict[str, Any] = Field(default_factory=dict)
    """Further keys that tables can select it by."""
    sweep: Any = None
    """`{option: [values]}` or `{label: {value: {settings}}}`: a system for each combination."""
    test: dict[str, Any] = Field(default_factory=dict)
    """Options that differ in testing, on the same models. Sweep one as `test.m`."""
    only: Restriction = Restriction()
    """The `recognisers`, `enhancers`, `trainings`, `sets` and `languages` that it is run with."""


def parse_variants(recipe: Document) -> list[Variant]:
    variants: dict[str, Variant] = {}
    for index, written in enumerate(recipe.values.get("frontends", [])):
        entry = _entry(recipe, written, "frontends", index)
        for choices in points_of(entry, recipe):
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
    entry = _entry(recipe, written, "aligned_by") if isinstance(written, str | dict) else None
    if not entry or any(points_of(entry)):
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


def _variant(document: Document, choices: tuple[Choice, ...]) -> Variant:
    document = with_choices(document, choices)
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
        name=name_with(entry.name, choices),
        base=entry.base or entry.name,
        labels=entry.labels | {choice.key: choice.label for choice in choices},
        train=train,
        test=test,
        only=entry.only,
    )
