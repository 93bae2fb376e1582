"""The points of a `sweep`: each is a choice of one value for each swept key."""

import math
from collections.abc import Sequence
from itertools import product
from typing import Any, NamedTuple

from babblebench.errors import InputError
from babblebench.recipe.names import as_name
from babblebench.support.documents import Document, Place

MAX_SWEEP = 1000


class Choice(NamedTuple):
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


def points_of(entry: Document, *more: Document) -> list[tuple[Choice, ...]]:
    """Of the entry's sweep, crossed with any more. Without one, a single point of no choices."""
    axes = [axis for document in (entry, *more) for axis in _axes(document)]
    if math.prod(map(len, axes)) > MAX_SWEEP:
        raise InputError(f"{entry.place().label}: a sweep of over {MAX_SWEEP} systems. Cut it.")
    return list(product(*axes))


def with_choices(document: Document, choices: Sequence[Choice]) -> Document:
    for choice in choices:
        for key, value in choice.changes.items():
            document = document.with_value(key, value, choice.place)
    return document


def name_with(name: str, choices: Sequence[Choice]) -> str:
    return as_name("-".join([name, *(choice.tag for choice in choices)]))


def _axes(document: Document) -> list[list[Choice]]:
    """A swept key has a list of its values, or a mapping from labels to several settings."""
    if document.values.get("sweep") is None:
        return []
    sweep, axes = document.section("sweep"), []
    for key, values in sweep.values.items():
        place = sweep.place(key)
        if not values or not isinstance(values, list | dict):
            raise InputError(f"{place.label}: sweep '{key}' over a list, such as [8, 12, 16].")
        if isinstance(values, list):
            axes.append([Choice(key, value, {key: value}, place) for value in values])
        else:
            axes.append([Choice(key, v, sweep.section(key, v).values, place) for v in values])
    return axes
