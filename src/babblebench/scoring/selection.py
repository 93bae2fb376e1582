"""Selections: how a table or claim names its systems and its speech."""

import re
from collections import Counter
from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import product

from babblebench.errors import InputError, some
from babblebench.scoring.settings import Selection
from babblebench.support.axes import Cell, axis_names

CONDITION_KEYS = (*axis_names("speech"), "noise", "snr")
SPEECH_KEYS = (*CONDITION_KEYS, "gender", "speaker", "noise_kind")
RIVAL_KEYS = axis_names("rival")
CONTEXT_KEYS = axis_names("rival", "context")
"""A table or claim is repeated for each value of those that it does not name."""
SYSTEM_KEYS = axis_names("compared", "rival", "context")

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
    """A front-end and a recogniser, with one training and one way of decoding."""

    labels: Mapping[str, str]
    """Each of SYSTEM_KEYS, and the front-end's base and swept keys."""
    sets: frozenset[str]
    """The test sets that it was run on."""
    stands_in: Mapping[str, Sequence[str]]
    """The other systems' trainings or languages that it is compared in, if it takes none itself."""
    name: str = ""
    """What tells it from its rivals: `mfcc`, `digits`, or `mfcc + digits`."""
    title: str = ""
    """The same for people: `lpc (order 12)` where the name is `lpc-order12`."""

    def values(self, key: str) -> Sequence[str]:
        return self.stands_in.get(key) or [self.labels[key]]

    def fits(self, selection: Selection) -> bool:
        met = [key for key, own in self.stands_in.items() if {*own} & {*selection.get(key, ())}]
        return matches(self.labels, without(selection, met) if met else selection)


def systems_in(
    places: Sequence[tuple[Cell, Cell]], frontends: Mapping[str, Mapping[str, str]]
) -> list[System]:
    """From each cell of a grid with a place that it fills, and the labels of each front-end."""
    filled: dict[tuple[str, ...], list[Cell]] = {}
    for cell, place in places:
        filled.setdefault(tuple(cell[key] for key in SYSTEM_KEYS), []).append(place)
    taken = {
        (key, value)
        for values, own in filled.items()
        for key, value in zip(SYSTEM_KEYS, values, strict=True)
        if all(place[key] == value for place in own)
    }
    systems = []
    for values, own in filled.items():
        labels = dict(zip(SYSTEM_KEYS, values, strict=True))
        stands_in = {
            key: distinct(place[key] for place in own if (key, place[key]) in taken)
            for key in CONTEXT_KEYS
            if any(place[key] != labels[key] for place in own)
        }
        more = frontends[labels["frontend"]] if labels["frontend"] else {"base": ""}
        systems.append(System({**more, **labels}, frozenset(p["set"] for p in own), stands_in))
    keys = _naming_keys(systems)
    titles = frontend_titles(frontends)

    def joined(labels: Mapping[str, str]) -> str:
        return " + ".join(filter(None, (labels[key] for key in keys))) or labels["recogniser"]

    def named(system: System) -> System:
        readable = {**system.labels, "frontend": titles.get(system.labels["frontend"], "")}
        return replace(system, name=joined(system.labels), title=joined(readable))

    return list(map(named, systems))


def frontend_titles(frontends: Mapping[str, Mapping[str, str]]) -> dict[str, str]:
    """By name. A sweep's values are spelt out: `lpc (order 12, slope lifter)`."""

    def title(name: str, labels: Mapping[str, str]) -> str:
        swept = [
            f"{key} {value}" if re.match(r"-?[\d.]|true$|false$", value) else f"{value} {key}"
            for key, value in labels.items()
            if key not in {"frontend", "base"}
        ]
        is_swept = swept and name != labels["base"]
        return f"{labels['base']} ({', '.join(swept).replace('_', ' ')})" if is_swept else name

    titles = {name: title(name, labels) for name, labels in frontends.items()}
    uses = Counter(titles.values())
    return {name: own if uses[own] == 1 else name for name, own in titles.items()}


def rival_keys(systems: Sequence[System]) -> list[str]:
    """Those in which systems of one training differ. A training's own recogniser has no rival."""

    def has_rivals(key: str) -> bool:
        pairs = {(each, s.labels[key]) for s in systems for each in s.values("training")}
        return len(pairs) > len({training for training, _ in pairs})

    return list(filter(has_rivals, RIVAL_KEYS))


def _naming_keys(systems: Sequence[System]) -> list[str]:
    rivals, frontends = rival_keys(systems), {each.labels["frontend"] for each in systems} - {""}
    return rivals if rivals and len(frontends) < 2 else [*axis_names("compared"), *rivals]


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
    """The same speech, recogniser, training and language, heard through another front-end."""
    shared = (*SPEECH_KEYS, *CONTEXT_KEYS)
    return merged(only(selection, shared) if without(other, shared) else selection, other)


def matches(labels: Mapping[str, str], selection: Selection) -> bool:
    return all(labels.get(key) in selection[key] for key in selection if key not in SPEECH_KEYS)


def matching(systems: Iterable[System], selection: Selection) -> list[System]:
    return [system for system in systems if system.fits(selection)]


def require_one(names: Sequence[str], selection: Selection) -> None:
    if not names:
        raise UnmatchedError(f"no system has {describe(without(selection, SPEECH_KEYS))}")
    if len(names) > 1:
        raise UnmatchedError(
            f"{len(names)} systems ({some(names)}) fit {describe(selection) or 'one cell'}. "
            "Name one, or set `oracle: true`"
        )


def contexts(systems: Sequence[System], named: Collection[str]) -> list[Selection]:
    """Each recogniser, training and language that is left open, where there are several."""
    open_keys = [key for key in (*rival_keys(systems), *axis_names("context")) if key not in named]
    values = {key: distinct(v for s in systems for v in s.values(key)) for key in open_keys}
    keys = [key for key in open_keys if len(values[key]) > 1]
    choices = product(*(values[key] for key in keys))
    return [exactly(dict(zip(keys, choice, strict=True))) for choice in choices]


def titled(title: str, context: Selection) -> str:
    return f"{title} ({describe(context)})" if context else title


def describe(selection: Selection) -> str:
    return ", ".join(f"{key} {'/'.join(values)}" for key, values in selection.items())


def in_short(chosen: Sequence[Selection], every: Sequence[Selection]) -> str:
    """Some of these contexts, by no more of their keys than tell them from the others."""

    def names(own: Iterable[Selection], keys: list[str]) -> list[str]:
        return distinct(describe({key: each[key] for key in keys}) for each in own)

    keys, others = list(every[0]), [each for each in every if each not in chosen]
    for key in reversed(list(keys)):
        fewer = [each for each in keys if each != key]
        if not set(names(chosen, fewer)) & set(names(others, fewer)):
            keys = fewer
    return " or ".join(names(chosen, keys))


def distinct(values: Iterable[str]) -> list[str]:
    return list(dict.fromkeys(values))
