"""A table's rows and columns, and tables whose every cell is one measure of one selection."""

import math
import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple, Self

import numpy as np

from babblebench.kaldi.utterance import CLEAN
from babblebench.scoring.analyses.lookup import (
    analysed_frontend,
    analysis_of,
    on_analysed_speech,
    scatters,
)
from babblebench.scoring.analyses.values import Scatter
from babblebench.scoring.comparison import spread
from babblebench.scoring.experiment import Evaluation, Experiment, gain
from babblebench.scoring.scales import SIGNAL_MEASURES
from babblebench.scoring.selection import (
    ERROR_MEASURES,
    FIT_MEASURES,
    RELATIVE_MEASURES,
    UnmatchedError,
    distinct,
    matching,
    merged,
    titled,
    with_frontend,
)
from babblebench.scoring.settings import Heading, Selection, TableSettings
from babblebench.scoring.trials import AS_RECORDED, snr_label
from babblebench.support.arrays import Float64
from babblebench.support.messages import warn


class Line(NamedTuple):
    """One row or column."""

    label: str
    selection: Selection
    heading: Heading


def lines(experiment: Experiment, headings: Sequence[Heading], where: Selection) -> list[Line]:
    return [
        Line(_label(experiment, heading, selection), selection, heading)
        for heading in headings
        for selection in _expand(experiment, heading.each, heading.selection, where)
    ]


def columns_of(experiment: Experiment, table: TableSettings, where: Selection) -> list[Line]:
    """A table that declares none has one, for its measure."""
    label = experiment.abbreviation(table.measure, matching(experiment.systems, where))
    return lines(experiment, table.columns or [Heading(label=label)], where)


def _expand(
    experiment: Experiment, keys: Sequence[str], chosen: Selection, where: Selection
) -> Iterator[Selection]:
    if not keys:
        yield chosen
        return
    for value in experiment.values(keys[0], merged(where, chosen)):
        yield from _expand(experiment, keys[1:], chosen | {keys[0]: [value]}, where)


def _label(experiment: Experiment, heading: Heading, selection: Selection) -> str:
    texts = {key: "/".join(values) for key, values in selection.items()}
    if "frontend" in selection:
        texts["frontend"] = "/".join(map(experiment.title_of, selection["frontend"]))
    texts |= {key: experiment.unmixed for key in ("noise", "snr") if texts.get(key) == CLEAN}
    if heading.label is not None:
        return re.sub(r"\{(.+?)\}", lambda field: texts.get(field[1], field[0]), heading.label)
    words = [_value_label(key, texts[key]) for key in heading.each or texts]
    measure = heading.measure and SIGNAL_MEASURES.get(heading.measure, heading.measure)
    return ", ".join(words) or heading.key or measure or "Average"


def _value_label(key: str, value: str) -> str:
    if not value and key in {"frontend", "base", "training"}:
        return "no training" if key == "training" else "no front-end"
    if key == "snr" and value != AS_RECORDED:
        return snr_label(value)
    if key == "set" and len(value) == 1:
        return f"Set {value}"
    return value if value[:1].isalpha() or key == "frontend" else f"{key} {value}"


class MeanAndSpread(NamedTuple):
    value: float
    spread: float = math.nan
    """Its standard deviation over replicas."""

    @classmethod
    def of(cls, rates: Float64) -> Self:
        return cls(float(rates.mean()), spread(rates))


@dataclass(frozen=True)
class Pivot:
    table: TableSettings
    title: str
    rows: Sequence[Line]
    columns: Sequence[Line]
    cells: Sequence[Sequence[list[MeanAndSpread] | None]]
    """Two figures for `ler-wer`, or else one; None where the selection has no result."""
    sources: Mapping[str, Sequence[Evaluation]]
    """The systems behind each measure."""
    references: Sequence[str]
    """The names of those that gains are relative to."""
    scatters: Mapping[str, Scatter]
    is_detail: bool = False


def pivot(experiment: Experiment, table: TableSettings, context: Selection) -> Pivot:
    where = merged(context, table.where)
    rows = lines(experiment, table.rows, where)
    columns = columns_of(experiment, table, where)
    reader = _Reader(experiment, table, where)
    cells = [[reader.cell(row, column, at) for at, column in enumerate(columns)] for row in rows]
    if not any(map(any, cells)):
        raise UnmatchedError(reader.gaps[0][1] if reader.gaps else "it selects nothing")
    title = titled(table.title, context)
    if gaps := distinct(reason for is_missed, reason in reader.gaps if is_missed):
        warn(f"table '{title}' has empty cells: {gaps[0]}.")
    references = distinct(reader.references)
    return Pivot(table, title, rows, columns, cells, reader.sources, references, reader.scatters)


@dataclass
class _Reader:
    """Works out the cells of one table, and remembers what went into them."""

    experiment: Experiment
    table: TableSettings
    where: Selection
    gaps: list[tuple[bool, str]] = field(default_factory=list)
    """Why each empty cell is empty, and whether the table counts on it."""
    scatters: dict[str, Scatter] = field(default_factory=dict)
    sources: dict[str, list[Evaluation]] = field(default_factory=dict)
    references: list[str] = field(default_factory=list)

    def cell(self, row: Line, column: Line, at: int) -> list[MeanAndSpread] | None:
        if row.heading.printed_only:
            return None
        selection = merged(self.where, row.selection, column.selection)
        measure = column.heading.measure or row.heading.measure or self.table.measure
        oracle = row.heading.oracle or column.heading.oracle
        try:
            if measure in ERROR_MEASURES or measure in SIGNAL_MEASURES:
                values = self._errors(measure, selection, oracle)
            else:
                key = column.heading.key or row.heading.key
                values = [self._analysed(measure, key, selection)]
        except UnmatchedError as error:
            is_blank_in_paper = row.heading.printed[at : at + 1] == [None]
            is_expected = row.heading.each or column.heading.each or is_blank_in_paper
            self.gaps.append((not is_expected, str(error)))
            return None
        return values

    def _find(self, measure: str, selection: Selection, oracle: bool = False) -> Evaluation:
        found = self.experiment.find(selection, measure, oracle=oracle, pooled=self.table.pooled)
        self.sources.setdefault(measure, []).append(found)
        return found

    def _errors(self, measure: str, selection: Selection, oracle: bool) -> list[MeanAndSpread]:
        rates = self.experiment.rates
        if measure in RELATIVE_MEASURES:
            return [self._relative(measure, selection, oracle)]
        found = self._find(measure, selection, oracle)
        if measure == "accuracy":
            return [MeanAndSpread.of(100 - rates(found, "wer"))]
        return [MeanAndSpread.of(rates(found, part)) for part in measure.split("-")]

    def _relative(self, measure: str, selection: Selection, oracle: bool) -> MeanAndSpread:
        unit, _, kind = measure.partition("-")

        def rates(chosen: Selection, oracle: bool = False) -> Float64:
            return self.experiment.rates(self._find(measure, chosen, oracle), unit)

        against = self.table.against or self.experiment.baseline_for(selection)
        terms = [rates(with_frontend(selection, against)), rates(selection, oracle)]
        self.references.append(self.sources[measure][-2].title)
        if kind == "share":
            terms.append(rates(with_frontend(selection, self.table.bound), oracle=True))
        each = np.array([_reduction(*replica) for replica in np.transpose(terms)])
        return MeanAndSpread(_reduction(*np.mean(terms, axis=1)), spread(each))

    def _analysed(self, measure: str, key: str | None, selection: Selection) -> MeanAndSpread:
        analysis, part = analysis_of(self.experiment, measure)
        if part in FIT_MEASURES:
            found = self._find(measure, on_analysed_speech(analysis, selection))
            _, replicas = scatters(self.experiment, analysis, found)
            rates = np.mean([each.rates for each in replicas], axis=0)
            self.scatters[found.title] = Scatter(replicas[0].snrs, rates)
            # As a claim takes it. Rates that were averaged first would correlate more.
            return MeanAndSpread.of(np.array([getattr(each, part) for each in replicas]))
        name = analysed_frontend(self.experiment, analysis, selection)
        measures = analysis.results[name]
        values = measures.get(part) if part else next(iter(measures.values()))
        if not values or (key is not None and key not in values):
            raise UnmatchedError(f"the analysis of {name} has no {measure} {key or ''}".strip())
        self.sources.setdefault(measure, [])
        return MeanAndSpread(next(iter(values.values())) if key is None else values[key])


def _reduction(reference: float, rate: float, bound: float | None = None) -> float:
    """In percent of the reference's errors, or of what the bound takes off them."""
    achieved = gain(rate, reference)
    if bound is None:
        return achieved
    possible = gain(bound, reference)
    return 100 * achieved / possible if possible > 0 else math.nan
