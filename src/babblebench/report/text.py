"""The summary that a run ends with, and the tables as Markdown."""

import re
import textwrap
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import zip_longest

from rich.cells import cell_len

from babblebench.report import layout
from babblebench.report.findings import Findings
from babblebench.report.sheet import Sheet, one_line
from babblebench.scoring.comparison import listed

WIDTH = 100
_SUMMARY_ROWS = 12
_MARKUP = re.compile(r"[\\`*_\[\]<>|&~#$]|^[-+=](?![\d.])|(?<=^\d)[.)](?= )")


def summary_lines(findings: Findings) -> Iterator[str]:
    yield from _wrapped(findings.title)
    for lead, points, _ in findings.answers:
        yield from ("", *_wrapped(lead), *_bulleted(points))
    headlines = [sheet for sheet in findings.sheets if sheet.is_headline]
    for sheet, following in zip_longest(headlines, headlines[1:]):
        yield from ("", *_wrapped(sheet.title), *_plain_table(sheet))
        yield from (line for text in sheet.legend for line in _wrapped(text))
        if not following or following.caption != sheet.caption:
            yield from ("", *_wrapped(" ".join([sheet.caption, *_size(sheet)])))
    for paragraph in (findings.scope, *findings.about_the_data):
        yield from ("", *_wrapped(paragraph))
    if findings.cautions:  # Last, so that it is what the reader sees.
        yield from ("", "Caution", *_bulleted(findings.cautions))


def _size(sheet: Sheet) -> list[str]:
    """Of all that it rests on, a terminal has room for the amount of speech."""
    return [text for text in sheet.basis if text.startswith("n = ")]


def _wrapped(text: str, indent: str = "") -> list[str]:
    """A `command` stays on one line."""
    glued = re.sub(r"`.*?`| %", lambda found: found[0].replace(" ", "\0"), one_line(text))
    lines = textwrap.wrap(glued, WIDTH, subsequent_indent=indent, break_on_hyphens=False)
    return [line.replace("\0", " ") for line in lines]


def _bulleted(points: Sequence[str]) -> Iterator[str]:
    return (line for point in points for line in _wrapped(f"- {point}", "  "))


def _plain_table(sheet: Sheet) -> Iterator[str]:
    for block in layout.blocks(replace(sheet, rows=sheet.rows[:_SUMMARY_ROWS]), WIDTH):
        widths, spans = layout.column_widths(block, WIDTH), layout.spans(block)
        labels = layout.label_width(block, WIDTH)
        groups = [group for group, _ in spans], [layout.width_of(widths, own) for _, own in spans]
        yield from _plain_row("", labels, *groups, hangs=False)
        yield from _plain_row("", labels, [c.label for c in block.columns], widths, hangs=False)
        for label, own in block.rows:
            yield from _plain_row(label, labels, [cell.text for cell in own], widths, hangs=True)
    if len(sheet.rows) > _SUMMARY_ROWS:
        yield f"... and {len(sheet.rows) - _SUMMARY_ROWS} more rows in tables.md"


def _plain_row(
    label: str, label_width: int, texts: Sequence[str], widths: Sequence[int], *, hangs: bool
) -> Iterator[str]:
    """Cells of several lines hang from the first line, or else stand on the last."""
    widths = [label_width, *widths]
    parts = list(map(layout.wrapped, [label, *texts], widths))
    height = max(map(len, parts))
    filled = (own + [""] * height if hangs else [""] * (height - len(own)) + own for own in parts)
    for _, *line in zip(range(height), *filled, strict=False):
        yield (" " * layout.GAP).join(_aligned(line, widths)).rstrip()


def _aligned(texts: Sequence[str], widths: Sequence[int]) -> list[str]:
    """The first to the left, and the others to the right."""
    gaps = [" " * (width - cell_len(text)) for text, width in zip(texts, widths, strict=True)]
    return [texts[0] + gaps[0], *map(str.__add__, gaps[1:], texts[1:])]


def markdown_lines(findings: Findings) -> Iterator[str]:
    notes = layout.Notes(findings.sheets)
    yield f"# {_escaped(findings.title)}"
    yield from _paragraphs(*findings.about_the_paper)
    for lead, points, _ in findings.answers:
        yield from (*_paragraphs(lead), *_listed("-", points))
    yield from _paragraphs(findings.scope, *findings.about_the_data)
    for sheet in findings.sheets:
        numbers = list(map(str, notes.numbers(sheet)))
        see = f" See note{'s' * (len(numbers) > 1)} {listed(*numbers)}." if numbers else ""
        yield from ("", f"## {_escaped(sheet.title)}", *_paragraphs(sheet.caption + see))
        yield from ("", *_markdown_table(sheet), *_paragraphs(*notes.below(sheet)))
    yield from ("", "## Method", *_paragraphs(findings.abstract, *findings.reading))
    yield from _listed("-", [f"{name}: {text}" for name, text in findings.systems.items()])
    yield from ("", "## Notes", *_listed("{}.", notes.texts))
    yield from ("", f"## {findings.check_sheet.title}", "", *_markdown_table(findings.check_sheet))


def _paragraphs(*texts: str) -> Iterator[str]:
    return (line for text in texts if text for line in ("", _escaped(text)))


def _listed(mark: str, items: Sequence[str]) -> list[str]:
    lines = [f"{mark.format(number)} {_escaped(item)}" for number, item in enumerate(items, 1)]
    return lines and ["", *lines]


def _markdown_table(sheet: Sheet) -> Iterator[str]:
    texts = [["", *(column.whole for column in sheet.columns)]]
    texts += [[label, *(cell.text for cell in own)] for label, own in sheet.rows]
    grid = [list(map(_escaped, line)) for line in texts]
    widths = [max(map(cell_len, column)) for column in zip(*grid, strict=True)]
    head, *body = grid if sheet.is_prose else (_aligned(line, widths) for line in grid)
    rules = ["-" * max(2, cell_len(text) - 1) for text in head]
    rule = [f":{r}" if at == 0 or sheet.is_prose else f"{r}:" for at, r in enumerate(rules)]
    yield from (f"| {' | '.join(line)} |" for line in (head, rule, *body))


def _escaped(text: str) -> str:
    return _MARKUP.sub(r"\\\g<0>", one_line(text))
