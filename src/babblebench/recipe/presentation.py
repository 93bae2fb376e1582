"""Checking a recipe's tables and claims against its grid, before any job runs."""

from collections import defaultdict
from collections.abc import Callable, Collection, Iterator
from itertools import product
from typing import Any

from babblebench.errors import raise_faults, some, suggest
from babblebench.kaldi.utterance import CLEAN
from babblebench.noise.settings import MixCondition
from babblebench.recipe.grid import Grid
from babblebench.recipe.settings import FigureSettings, Recipe
from babblebench.scoring.scales import SIGNAL_MEASURES
from babblebench.scoring.selection import (
    ERROR_MEASURES,
    MIXED_SNR,
    NO_SNR,
    SPEECH_KEYS,
    System,
    contexts,
    describe,
    distinct,
    matching,
    merged,
    systems_in,
)
from babblebench.scoring.settings import Claim, Heading, Selection, TableSettings, label_of
from babblebench.support.axes import axis_names
from babblebench.support.documents import Document, Keys
from babblebench.support.messages import warn

_ANALYSED = {
    "segmental-snr": ("correlation", "slope"),
    "trace": ("", "trace"),
    "search-effort": ("", "states"),
    "lda-eigenvalues": (
        "",
        *(f"eigenvalue{s}{control}" for s in ("", "_sum") for control in ("", "_with_random")),
    ),
}
Faults = Iterator[tuple[Keys, str]]


def check_presentation(recipe: Recipe, document: Document, *, changed: bool = False) -> None:
    """Refuse a table or claim that names what the recipe lacks.

    If they are inherited, or a command line has ``changed`` the recipe, it may have been cut down
    on purpose: then such cells stay empty, and such claims untested.
    """
    offer, options = _Offer(recipe), recipe.options
    checks: dict[str, Callable[[Any, Keys], Faults]] = {
        "tables": offer.table_faults,
        "figures": offer.figure_faults,
        "claims": offer.claim_faults,
    }
    found = [
        fault
        for section, check in checks.items()
        for at, entry in enumerate(getattr(options, section))
        for fault in check(entry, (section, at))
    ]
    faults = list(dict.fromkeys(f"{document.place(*keys).label}: {text}" for keys, text in found))
    sections = [(), *((name,) for name in checks)]
    files = {document.place(*keys).label.rsplit(":", 1)[0] for keys in sections}
    if len(files) == 1 and not changed:
        raise_faults(recipe.name, faults)
    elif faults:
        warn(f"{recipe.name}: some tables or claims name what this run lacks: {faults[0]}")


def frontend_labels(recipe: Recipe) -> dict[str, dict[str, str]]:
    """What a table can select each front-end by."""
    return {
        variant.name: {key: label_of(value) for key, value in variant.labels.items()}
        | {"frontend": variant.name, "base": variant.base}
        for variant in recipe.frontends
    }


def set_weights(recipe: Recipe) -> dict[str, float]:
    """In the overall score. A set that the noise protocol does not know weighs 1."""
    tests = recipe.noise.tests
    return {name: tests[name].weight if name in tests else 1.0 for name in recipe.sets}


def _selectable(recipe: Recipe) -> dict[str, Collection[str] | None]:
    """The values of each key; None where only the data can tell."""
    swept = defaultdict(set)
    for labels in frontend_labels(recipe).values():
        for key, value in labels.items():
            swept[key].add(value)
    noises = snrs = None
    if not recipe.corpus.recorded("test"):
        conditions = [c for name in recipe.sets for c in recipe.noise.tests[name].conditions()]
        noises, snrs = {c.label for c in conditions}, set(map(_snr_label, conditions))
    return {
        **swept,
        **{axis: recipe.values_of(axis) for axis in axis_names("context", "speech")},
        "recogniser": distinct(each.name for each in recipe.recognisers_in_use),
        "enhancer": list(recipe.enhancers),
        "noise": noises,
        "snr": snrs,
        "gender": ("f", "m"),
        "speaker": None,
        "noise_kind": None,
    }


def _snr_label(condition: MixCondition) -> str:
    if condition.noise == CLEAN:
        return NO_SNR if condition.links else CLEAN
    return MIXED_SNR if condition.snr is None else label_of(condition.snr)


class _Offer:
    """What a recipe's tables and claims can draw on."""

    def __init__(self, recipe: Recipe) -> None:
        self._values = _selectable(recipe)
        self._systems = systems_in(Grid(recipe).places, frontend_labels(recipe))
        self._overall = [name for name, weight in set_weights(recipe).items() if weight]
        of_signals = list(SIGNAL_MEASURES) if recipe.enhancers else []
        self._measures = [*ERROR_MEASURES, *of_signals] + [
            f"{analysis.name}.{part}".rstrip(".")
            for analysis in recipe.options.analyses
            for part in _ANALYSED[analysis.kind]
        ]
        self._claimable = ["wer", "ler", *of_signals] + [
            f"{analysis.name}.{part}".rstrip(".")
            for analysis in recipe.options.analyses
            for part in _ANALYSED[analysis.kind]
            if analysis.kind != "lda-eigenvalues" or "_sum" in part
        ]

    def table_faults(self, table: TableSettings, at: Keys) -> Faults:
        faults = [*self._measure(table.measure, at)]
        for key in ("where", "against", "bound"):
            faults += self._names(getattr(table, key), (*at, key))
        for axis, headings in {"rows": table.rows, "columns": table.columns}.items():
            for index, heading in enumerate(headings):
                place = (*at, axis, index)
                faults += self._names({key: [] for key in heading.each} | heading.selection, place)
                faults += self._measure(heading.measure, place)
        yield from faults or self._cells(table, at)

    def figure_faults(self, figure: FigureSettings, at: Keys) -> Faults:
        return self._names({"frontend": figure.frontends}, (*at, "frontends"))

    def claim_faults(self, claim: Claim, at: Keys) -> Faults:
        for index, reading in enumerate(claim.readings):
            yield from self.claim_faults(claim.as_read(reading), (*at, "readings", index))
        sides = {"system": claim.system, "against": claim.against}
        faults = [*self._names(claim.where, (*at, "where"))]
        for key, side in sides.items():
            faults += self._names(side.selection, (*at, key))
            if (measure := side.measure or claim.measure) not in self._claimable:
                hint = _hint(measure, self._claimable)
                faults.append(((*at, "measure"), f"no claim can test '{measure}'. {hint}"))
        yield from faults
        if claim.is_of_an_analysis:
            return
        for key, side in {} if faults else sides.items():
            selection = merged(claim.where, side.selection)
            found = self._fitting(selection, claim.named_keys)
            if claim.measure in SIGNAL_MEASURES:
                found = list({each.labels["enhancer"]: each for each in found}.values())
            if not found:
                yield (*at, key), f"no system is tested with {describe(selection)}. Widen `only`."
            elif len(found) > 1 and not side.oracle:
                yield (*at, key), _ambiguity(found, selection)

    def _names(self, selection: Selection, at: Keys) -> Faults:
        for key, values in selection.items():
            if key not in self._values:
                hint = suggest(key, [*self._values, *Heading.model_fields])
                yield (*at, key), f"unknown key '{key}'. {hint}"
            elif (known := self._values[key]) is not None:
                for value in (value for value in values if value not in known):
                    yield (*at, key), f"there is no {key} '{value}'. {suggest(value, known)}"

    def _measure(self, measure: str | None, at: Keys) -> Faults:
        if measure is not None and measure not in self._measures:
            hint = _hint(measure, self._measures)
            yield (*at, "measure"), f"there is no measure '{measure}'. {hint}"

    def _cells(self, table: TableSettings, at: Keys) -> Faults:
        """Those that would fit several systems. Cells that fit none are left empty."""
        if table.kind == "aurora":
            return
        for (index, row), column in product(enumerate(table.rows), table.columns or [Heading()]):
            measure = column.measure or row.measure or table.measure
            if row.printed_only or row.oracle or column.oracle or measure not in ERROR_MEASURES:
                continue
            selection = merged(table.where, row.selection, column.selection)
            found = self._fitting(selection, table.named_keys, [*row.each, *column.each])
            if len(found) > 1:
                yield (*at, "rows", index), _ambiguity(found, selection)

    def _fitting(
        self, selection: Selection, named: set[str], each: Collection[str] = ()
    ) -> list[System]:
        """The most systems that fit, in any one context and for any one value of ``each``."""
        needed, groups = set(selection.get("set", self._overall)), defaultdict(list)
        for number, context in enumerate(contexts(self._systems, named)):
            for system in matching(self._systems, merged(context, selection)):
                values = [system.labels.get(key) for key in each if key not in SPEECH_KEYS]
                if needed <= system.sets and None not in values:
                    groups[number, *values].append(system)
        return max(groups.values(), key=len, default=[])


def _hint(measure: str, known: Collection[str]) -> str:
    if measure in SIGNAL_MEASURES:
        return "Only a recipe with enhancers measures it: add `enhancers: [none]`."
    return suggest(measure, known)


def _ambiguity(systems: list[System], selection: Selection) -> str:
    return (
        f"{len(systems)} systems ({some([system.name for system in systems])}) fit "
        f"{describe(selection) or 'this cell'}. Name one, or set `oracle: true`."
    )
