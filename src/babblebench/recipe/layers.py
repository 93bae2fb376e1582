"""Which recipes a command line asks for, and how its settings are laid over them."""

from collections.abc import Mapping, Sequence
from functools import reduce
from pathlib import Path
from typing import Any

from babblebench.errors import InputError
from babblebench.recipe.names import as_name
from babblebench.support import catalogue
from babblebench.support.documents import Document, document_of, plain_value, read_document

DEFAULT_RECIPE = "demo"
ASSIGNMENTS = "assignments"
"""Snakemake refuses a key with a dot, so `a.b=1` and its like reach us as a list under this one."""
# What a section extends, unless it has the key that shows it to be written out in full.
_DEFAULTS = {"noise": ("aurora", "noises"), "recogniser": ("digits", "kind")}

# For each section: the key that a bare word stands for, then others that also say what it is.
_IDENTITY = {
    "corpus": ("name", "train", "test"),
    "noise": ("extends",),
    "recogniser": ("extends", "kind", "file", "command"),
}
_LISTS = {"frontends", "enhancers", "recognisers", "trainings", "sets"}
_SYSTEMS = {"frontends", "recognisers"}


def requested_recipes(files: Sequence[Path], config: Mapping[str, Any]) -> dict[Path, Document]:
    """The recipes for Snakemake's ``--configfile FILES --config KEY=VALUE``, by their files.

    A file that is a recipe by itself is run as one. Any other holds changes to the named recipe.
    """
    plain = document_of(_typed(config), "--config").without(ASSIGNMENTS)
    dotted = (Document({}).with_assignments([each]) for each in config.get(ASSIGNMENTS, ()))
    changes = [*map(read_document, files), plain, *dotted]
    if naming := [change for change in changes if "recipe" in change.values]:
        reference, place = str(naming[-1].values["recipe"]), naming[-1].place("recipe")
        path = catalogue.locate("recipe", reference, folder=place.folder)
    elif files and _stands_alone(changes[0]):
        path, changes = files[0], changes[1:]
    else:
        path = catalogue.locate("recipe", DEFAULT_RECIPE)
    changes = [change.without("recipe") for change in changes]
    return {member: recipe_document(member, changes) for member in _members(path)}


def recipe_document(path: Path, changes: Sequence[Document] = ()) -> Document:
    written = read_document(path)
    if "name" not in written.values:
        written = written.with_value("name", as_name(path.stem), written.place())
    stack = [layer for each in (written, *changes) for layer in catalogue.layers("recipe", each)]
    recipe = reduce(_lay_over, stack, Document({}, {(): written.place()}))
    for section, (default, own_key) in _DEFAULTS.items():
        if section == "recogniser" and recipe.values.get("recognisers") is not None:
            continue
        given = recipe.values.get(section, {})
        if section == "noise" and _tests_only_in_banks(given):
            continue
        if isinstance(given, dict) and not given.keys() & {own_key, *_IDENTITY[section]}:
            recipe = recipe.with_value(f"{section}.extends", default, written.place())
    return recipe


def _tests_only_in_banks(noise: Any) -> bool:
    """Such a protocol is written out in full, though it has no `noises` to show it."""
    tests = noise.get("tests") if isinstance(noise, dict) else None
    sets = tests.values() if isinstance(tests, dict) else ()
    return bool(sets) and all(isinstance(each, dict) and each.get("bank") for each in sets)


def _stands_alone(document: Document) -> bool:
    keys, corpus = document.values.keys(), _spelt_out(document).values.get("corpus")
    names_corpus = isinstance(corpus, dict) and bool(corpus.keys() & _IDENTITY["corpus"])
    return bool(keys & {"extends", "recipes"}) or (names_corpus and bool(keys & _SYSTEMS))


def _members(path: Path) -> list[Path]:
    """The recipes that a file lists under `recipes`, or else the file itself."""
    document = read_document(path)
    if "recipes" not in document.values:
        return [path]
    names, place = document.values["recipes"], document.place("recipes")
    if not names or not isinstance(names, list) or document.without("format", "recipes").values:
        raise InputError(f"{place.label}: `recipes` takes a list of names, and no key beside it.")
    return [catalogue.locate("recipe", str(name), folder=place.folder) for name in names]


def _lay_over(lower: Document, upper: Document) -> Document:
    """Naming another corpus, noise or recogniser drops the settings of the one before."""
    upper = _spelt_out(upper)
    for section, keys in _IDENTITY.items():
        old, new = lower.values.get(section), upper.values.get(section)
        if not isinstance(old, dict) or not isinstance(new, dict):
            continue
        if new.keys() & keys and new.get(keys[0]) != old.get(keys[0]):
            lower = lower.without(section)
    if _replaces_recognisers(lower, upper):
        lower = lower.without("recogniser", "recognisers")
    if "frontends" in upper.values:
        lower = _without_lost_baseline(lower, upper)
        if lower.values.get("board"):
            lower = lower.without("board", "title", "tables")
    return lower.updated(upper)


def _replaces_recognisers(lower: Document, upper: Document) -> bool:
    """With a list, or a list with one."""
    one = upper.values.get("recogniser")
    names_one = isinstance(one, dict) and bool(one.keys() & _IDENTITY["recogniser"])
    had_list = lower.values.get("recognisers") is not None
    return upper.values.get("recognisers") is not None or (names_one and had_list)


def _spelt_out(document: Document) -> Document:
    """`corpus: an4` as `corpus: {name: an4}`, and one name as a list of one."""
    for key, value in document.values.items():
        if isinstance(value, str) and key in _IDENTITY:
            document = document.with_value(key, {_IDENTITY[key][0]: value}, document.place(key))
        elif isinstance(value, str) and key in _LISTS:
            names = [name.strip() for name in value.split(",")]
            document = document.with_value(key, names, document.place(key))
        elif key == "recogniser" and _is_only_named(value):
            document = document.with_value(f"{key}.extends", value["name"], document.place(key))
    return document


def _is_only_named(entry: Any) -> bool:
    return isinstance(entry, dict) and entry.keys() & {"name", *_IDENTITY["recogniser"]} == {"name"}


def _without_lost_baseline(lower: Document, upper: Document) -> Document:
    """A new list of front-ends that leaves out the old baseline falls back on its own first."""
    entries = upper.values["frontends"]
    entries = entries if isinstance(entries, list) else []
    names = [entry.get("name") if isinstance(entry, dict) else entry for entry in entries]
    return lower if lower.values.get("baseline") in names else lower.without("baseline")


def _typed(value: Any) -> Any:
    """Snakemake hands over whatever is nested in ``--config`` as strings."""
    if isinstance(value, Mapping):
        return {key: _typed(inner) for key, inner in value.items()}
    if isinstance(value, list):
        return [_typed(inner) for inner in value]
    return plain_value(value) if isinstance(value, str) else value
