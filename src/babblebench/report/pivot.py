"""Tables whose every cell is one measure of one selection."""

import math
from dataclasses import dataclass, field

import numpy as np

from babblebench.report.analyses import Analysis, Scatter
from babblebench.report.captions import material, measure_name
from babblebench.report.experiment import Experiment, Trialled, gain
from babblebench.report.headings import Line, lines
from babblebench.report.selection import (
    ERROR_MEASURES,
    FIT_MEASURES,
    RELATIVE_MEASURES,
    UnmatchedError,
    distinct,
    merged,
    require_one,
    titled,
    with_frontend,
)
from babblebench.report.settings import Heading, Selection, Table
from babblebench.report.sheet import EMPTY, Cell, Row, Sheet, as_printed, number
from babblebench.support.messages import warn


def pivot(experiment: Experiment, table: Table, context: Selection) -> Sheet:
    where = merged(context, table.where)
    rows = lines(experiment, table.rows, where)
    columns = lines(experiment, table.columns or [Heading(label=table.measure.upper())], where)
    reader = _Reader(experiment, table, where)
    cells = [[reader.cell(row, column, at) for at, column in enumerate(columns)] for row in rows]
    filled = np.array([[cell is not None for cell in row] for row in cells], bool)
    if not filled.any():
        raise UnmatchedError(reader.gaps[0][1] if reader.gaps else "it selects nothing")
    title = titled(table.title, context)
    if gaps := distinct(reason for is_missed, reason in reader.gaps if is_missed):
        warn(f"table '{title}' has empty cells: {gaps[0]}.")

    has_printed = any(row.heading.printed for row in rows)
    kept = np.flatnonzero(filled.any(axis=0) | has_printed)
    shown = [
        Row(
            row.label,
            [Cell(found[index] or EMPTY) for index in kept],
            [
                as_printed(figure, _decimals(table, row, column))
                for figure, column in zip(row.heading.printed, columns, strict=False)
            ],
        )
        for row, found in zip(rows, cells, strict=True)
        if any(found) or row.heading.printed
    ]
    labels = [columns[index].label for index in kept]
    return Sheet(title, reader.caption(), labels, shown, table.footnotes, scatters=reader.scatters)


def _decimals(table: Table, row: Line, column: Line) -> int:
    given = (column.heading.decimals, row.heading.decimals, table.decimals)
    return next(decimals for decimals in given if decimals is not None)


@dataclass
class _Reader:
    """Works out the cells of one table, and remembers what went into them."""

    experiment: Experiment
    table: Table
    where: Selection
    gaps: list[tuple[bool, str]] = field(default_factory=list)
    """Why each empty cell is empty, and whether the table counts on it."""
    scatters: dict[str, Scatter] = field(default_factory=dict)
    _read: dict[str, list[Trialled]] = field(default_factory=dict)
    """The systems behind each measure."""

    def cell(self, row: Line, column: Line, at: int) -> str | None:
        if row.heading.printed_only:
            return None
        selection = merged(self.where, row.selection, column.selection)
        measure = column.heading.measure or row.heading.measure or self.table.measure
        oracle = row.heading.oracle or column.heading.oracle
        try:
            if measure in ERROR_MEASURES:
                values = self._errors(measure, selection, oracle)
            else:
                values = [self._analysed(measure, column.heading.key or row.heading.key, selection)]
        except UnmatchedError as error:
            is_blank_in_paper = row.heading.printed[at : at + 1] == [None]
            is_expected = row.heading.each or column.heading.each or is_blank_in_paper
            self.gaps.append((not is_expected, str(error)))
            return None
        first, *rest = (number(value, _decimals(self.table, row, column)) for value in values)
        return f"{first} ({rest[0]})" if rest else first

    def caption(self) -> str:
        sentences = distinct(self._explain(measure, shown) for measure, shown in self._read.items())
        if shown := [each for read in self._read.values() for each in read]:
            sentences.append(material(self.experiment, shown))
        return " ".join(sentences)

    def _explain(self, measure: str, shown: list[Trialled]) -> str:
        if measure in ERROR_MEASURES:
            name = measure_name(self.experiment, measure, shown)
            against = f", against {shown[0].name}" if measure in RELATIVE_MEASURES else ""
            return f"{name}{against}."
        analysis = self.experiment.analyses[measure.partition(".")[0]]
        if analysis.is_per_speaker:
            return "Each speaker's word error rate against that speaker's segmental SNR."
        return f"The {analysis.kind} analysis of {analysis.data}."

    def _find(self, measure: str, selection: Selection, oracle: bool = False) -> Trialled:
        found = self.experiment.find(selection, oracle=oracle, pooled=self.table.pooled)
        self._read.setdefault(measure, []).append(found)
        return found

    def _errors(self, measure: str, selection: Selection, oracle: bool) -> list[float]:
        rate = self.experiment.rate
        if measure in RELATIVE_MEASURES:
            return [self._relative(measure, selection, oracle)]
        found = self._find(measure, selection, oracle)
        if measure == "accuracy":
            return [100 - rate(found, "wer")]
        return [rate(found, part) for part in measure.split("-")]

    def _relative(self, measure: str, selection: Selection, oracle: bool) -> float:
        unit, _, kind = measure.partition("-")

        def rate(chosen: Selection, oracle: bool = False) -> float:
            return self.experiment.rate(self._find(measure, chosen, oracle), unit)

        against = self.table.against or {"frontend": [self.experiment.baseline]}
        reference = rate(with_frontend(selection, against))
        achieved = gain(rate(selection, oracle), reference)
        if kind == "gain":
            return achieved
        possible = gain(rate(with_frontend(selection, self.table.bound), oracle=True), reference)
        return 100 * achieved / possible if possible > 0 else math.nan

    def _analysed(self, measure: str, key: str | None, selection: Selection) -> float:
        name, _, part = measure.partition(".")
        if (analysis := self.experiment.analyses.get(name)) is None:
            raise UnmatchedError(f"there is no analysis '{name}'")
        if part in FIT_MEASURES:
            selection = merged({"set": [analysis.data.removeprefix("test-")]}, selection)
            found = self._find(measure, selection)
            scatter = self.scatters[found.name] = self._scatter(analysis, found)
            return scatter.slope if part == "slope" else scatter.correlation
        names = [labels["frontend"] for labels in self.experiment.frontends_in(selection)]
        names = [frontend for frontend in names if frontend in analysis.results]
        require_one(names, selection)
        measures = analysis.results[names[0]]
        values = measures.get(part) if part else next(iter(measures.values()))
        if not values or (key is not None and key not in values):
            raise UnmatchedError(f"the analysis of {names[0]} has no {measure} {key or ''}".strip())
        self._read.setdefault(measure, [])
        return next(iter(values.values())) if key is None else values[key]

    def _scatter(self, analysis: Analysis, found: Trialled) -> Scatter:
        snrs = next(iter(next(iter(analysis.results.values())).values()))
        speakers = found.portion.units["speaker"][1]
        paired = self.experiment.pair([found], "wer", "speaker")
        errors, lengths = paired.errors[0], paired.lengths[0]
        x = np.array([snrs.get(speaker, np.nan) for speaker in speakers])
        known = np.isfinite(x) & (lengths > 0)
        if not known.any():
            raise UnmatchedError(f"the analysis of {analysis.data} has none of these speakers")
        if not known.all():
            warn(f"{found.name}: {(~known).sum()} speakers with no segmental SNR are not plotted.")
        return Scatter(x[known], 100 * errors[known] / lengths[known])
