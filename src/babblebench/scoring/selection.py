"""Selections: how a table or claim names its systems and its speech."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from itertools import product

from babblebench.errors import InputError, some
from babblebench.scoring.settings import Selection
from babblebench.support.axes import Cell, axis_names

CONDITION_KEYS = (*axis_names("speech"), "noise", "snr")
SPEECH_KEYS = (*CONDITION_KEYS, "gender", "speaker")
CONTEXT_KEYS = axis_names("context")
"""A table or claim is repeated for each value of those that it does not name."""
SYSTEM_KEYS = axis_names("compared", "context")

NO_SNR, MIXED_SNR = "unknown", "mixed"
"""Of noise that was recorded with the speech, and of noise at another SNR for each speaker."""

RELATIVE_MEASURES = ("wer-gain", "ler-gain", "wer-share", "ler-share")
EDIT_MEASURES = ("substitutions", "deletions", "insertions")
ERROR_MEASURES = ("wer", "ler", "accuracy", "ler-wer", *EDIT_MEASURES, *RELATIVE_MEASURES)
FIT_MEASURES = ("correlation", "slope")
"""Of speakers' error rates against an analysis that gives a value a speaker."""


class UnmatchedError(InputError):
    """A selection that this experiment has no result for."""


@dataclass(frozen=True, eq=False)
class System:
    """A trained front-end with one way of decoding."""

    labels: Mapping[str, str]
    """Each of SYSTEM_KEYS, and the front-end's base and swept keys."""
    sets: frozenset[str]
    """The test sets that it was run on."""

    @property
    def name(self) -> str:
        return " ".join(self.labels[key] for key in axis_names("compared"))


def systems_in(cells: Iterable[Cell], frontends: Mapping[str, Mapping[str, str]]) -> list[System]:
    """The systems of a grid, given the labels of each front-end."""
    sets: dict[tuple[str, ...], set[str]] = {}
    for cell in cells:
        sets.setdefault(tuple(cell[key] for key in SYSTEM_KEYS), set()).add(cell["set"])
    found = [(dict(zip(SYSTEM_KEYS, at, strict=True)), names) for at, names in sets.items()]
    return [System({**frontends[own["frontend"]], **own}, frozenset(names)) for own, names in found]


def merged(*selections: Selection) -> Selection:
    """A later selection overrides an earlier one, key by key."""
    return {key: values for selection in selections for key, values in selection.items()}


def only(selection: Selection, keys: Iterable[str]) -> Selection:
    return {key: selection[key] for key in keys if key in selection}


def without(selection: Selection, keys: Iterable[str]) -> Selection:
    dropped = set(keys)
    return {key: values for key, values in selection.items() if key not in dropped}


def exactly(labels: Mapping[str, str]) -> Selection:
    return {key: [value] for key, value in labels.items()}


def with_frontend(selection: Selection, other: Selection) -> Selection:
    """The same speech, training and language, heard through another front-end."""
    shared = (*SPEECH_KEYS, *CONTEXT_KEYS)
    return merged(only(selection, shared) if without(other, shared) else selection, other)


def matches(labels: Mapping[str, str], selection: Selection) -> bool:
    return all(labels.get(key) in selection[key] for key in selection if key not in SPEECH_KEYS)


def matching(systems: Iterable[System], selection: Selection) -> list[System]:
    return [system for system in systems if matches(system.labels, selection)]


def require_one(names: Sequence[str], selection: Selection) -> None:
    if not names:
        raise UnmatchedError(f"no system has {describe(without(selection, SPEECH_KEYS))}")
    if len(names) > 1:
        raise UnmatchedError(
            f"{len(names)} systems ({some(names)}) fit {describe(selection) or 'one cell'}. "
            "Name one, or set `oracle: true`"
        )


def contexts(systems: Sequence[System], named: Iterable[str]) -> list[Selection]:
    """Each training and language that is left open, where there are several."""
    values = {key: distinct(s.labels[key] for s in systems) for key in CONTEXT_KEYS}
    keys = [key for key in CONTEXT_KEYS if key not in set(named) and len(values[key]) > 1]
    choices = product(*(values[key] for key in keys))
    return [exactly(dict(zip(keys, choice, strict=True))) for choice in choices]


def titled(title: str, context: Selection) -> str:
    return f"{title} ({describe(context)})" if context else title


def describe(selection: Selection) -> str:
    return ", ".join(f"{key} {'/'.join(values)}" for key, values in selection.items())


def distinct(values: Iterable[str]) -> list[str]:
    return list(dict.fromkeys(values))
