"""From the rows and columns that a table declares to those that it has."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from babblebench.scoring.experiment import Experiment
from babblebench.scoring.selection import matching, merged
from babblebench.scoring.settings import Heading, Selection, TableSettings
from babblebench.scoring.trials import snr_label


class Line(NamedTuple):
    """One row or column."""

    label: str
    selection: Selection
    heading: Heading


def lines(experiment: Experiment, headings: Sequence[Heading], where: Selection) -> list[Line]:
    return [
        Line(_label(heading, selection), selection, heading)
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


def _label(heading: Heading, selection: Selection) -> str:
    texts = {key: "/".join(values) for key, values in selection.items()}
    if heading.label is not None:
        return re.sub(r"\{(.+?)\}", lambda field: texts.get(field[1], field[0]), heading.label)
    words = [_value_label(key, texts[key]) for key in heading.each or texts]
    return ", ".join(words) or heading.key or heading.measure or "Average"


def _value_label(key: str, value: str) -> str:
    if key == "snr":
        return snr_label(value)
    if key == "set" and len(value) == 1:
        return f"Set {value}"
    return value if value[:1].isalpha() or key == "frontend" else f"{key} {value}"
