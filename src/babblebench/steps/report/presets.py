"""A line about each front-end that bears a preset's name, with what the recipe changes in it."""

from collections.abc import Sequence
from typing import Any

from babblebench.frontends.settings import parse_frontend
from babblebench.recipe.listing import descriptions
from babblebench.recipe.settings import Variant
from babblebench.support import catalogue


def described(frontends: Sequence[Variant]) -> dict[str, str]:
    known, lines = descriptions("frontends"), {}
    for base in dict.fromkeys(each.base for each in frontends if known.get(each.base)):
        changes = _shared_changes([each for each in frontends if each.base == base])
        lines[base] = known[base] + (f". Changed here: {', '.join(changes)}" if changes else "")
    return lines


def _shared_changes(variants: Sequence[Variant]) -> list[str]:
    """What they differ in among themselves is in their names."""
    document = catalogue.load("front-end", variants[0].base)
    # Parsing a pretrained model's preset would ask its hub for the revision.
    preset = {} if variants[0].train.downloads else parse_frontend(document).as_values()
    first, *others = (each.train.as_values() for each in variants)
    return [
        f"{key} {_briefly(value)}"
        for key, value in first.items()
        if value != preset.get(key, value) and all(each.get(key) == value for each in others)
    ]


def _briefly(value: Any) -> str:
    if isinstance(value, dict):
        return str(value.get("method") or value.get("function"))
    if isinstance(value, list | tuple):
        return f"[{', '.join(map(_briefly, value))}]"
    return f"{value:g}" if isinstance(value, float) else str(value).lower()
