"""The summary that a run ends with, and the tables as Markdown."""

import re
import textwrap
from collections.abc import Iterator, Sequence

from rich.cells import cell_len

from babblebench.report.findings import Findings
from babblebench.report.sheet import Sheet, SheetRow, one_line

_WIDTH = 100
_SUMMARY_ROWS = 12
_MARKUP = re.compile(r"[\\`*_\[\]<>|&~#$]|^[-+=](?![\d.])|(?<=^\d)[.)](?= )")


def summary_lines(findings: Findings) -> Iterator[str]:
    yield one_line(findings.title)
    for lead, points in findings.answers:
        yield from ("", *_wrapped(lead))
        yield from (line for point in points for line in _wrapped(f"- {point}", "  "))
    if sheet := findings.agreement:
        yield from ("", sheet.title, *_plain_table(sheet), "", *_wrapped(sheet.explanation))
    headlines = [sheet for sheet in findings.sheets if sheet.is_headline]
    for sheet in headlines:
        yield from ("", one_line(sheet.title), *_plain_table(sheet), *sheet.legend)
    for paragraph in dict.fromkeys(sheet.explanation for sheet in headlines):
        yield from ("", *_wrapped(paragraph))
    if findings.verdicts:
        yield from ("", "Claims, with the difference in points and its 95 % interval")
    for verdict in findings.verdicts:
        yield from _wrapped(f"- {verdict.text}: {verdict.cell.text.upper()} {verdict.effect}", "  ")
    if findings.conclusions:
        yield from ("", *(line for each in findings.conclusions for line in _wrapped(each, "  ")))
    yield from ("", *_wrapped(findings.scope))
    # Last, so that it is what the reader sees.
    if cautions := [check.finding for check in findings.checks if check.status == "caution"]:
        yield from (
            "",
            "Caution",
            *(line for each in cautions for line in _wrapped(f"- {each}", "  ")),
        )
    for paragraph in filter(None, dict.fromkeys([findings.data_note, findings.caveat])):
        yield from ("", *_wrapped(paragraph))


def _wrapped(text: str, indent: str = "") -> list[str]:
    """A `command` stays on one line."""
    glued = re.sub(r"`.*?`", lambda command: command[0].replace(" ", "\0"), one_line(text))
    lines = textwrap.wrap(glued, _WIDTH, subsequent_indent=indent, break_on_hyphens=False)
    return [line.replace("\0", " ") for line in lines]


def _plain_table(sheet: Sheet) -> Iterator[str]:
    grid = [["", *sheet.columns], *map(_texts, sheet.rows[:_SUMMARY_ROWS])]
    yield from ("  ".join(line).rstrip() for line in _padded(grid))
    if len(sheet.rows) > _SUMMARY_ROWS:
        yield f"... and {len(sheet.rows) - _SUMMARY_ROWS} more rows in tables.md"


def _texts(row: SheetRow) -> list[str]:
    return [row.label, *(f"{cell.whole} {printed}" for cell, printed in row.pairs)]


def _padded(grid: Sequence[Sequence[str]]) -> list[list[str]]:
    """The first column to the left, and the others to the right."""
    grid = [[one_line(text) for text in line] for line in grid]
    widths = [max(map(cell_len, column)) for column in zip(*grid, strict=True)]
    padded = []
    for line in grid:
        gaps = [" " * (width - cell_len(text)) for text, width in zip(line, widths, strict=True)]
        padded.append([line[0] + gaps[0], *map(str.__add__, gaps[1:], line[1:])])
    return padded


def markdown_lines(findings: Findings) -> Iterator[str]:
    yield f"# {_escaped(findings.title)}"
    for lead, points in findings.answers:
        yield from ("", _escaped(lead), *[""] * bool(points))
        yield from (f"- {_escaped(point)}" for point in points)
    for paragraph in filter(
        None, (findings.abstract, findings.caveat, *findings.conclusions, findings.scope)
    ):
        yield from ("", _escaped(paragraph))
    for sheet in findings.verdicts_and_sheets:
        yield from ("", f"## {_escaped(sheet.title)}")
        for paragraph in filter(None, (findings.data_note, sheet.explanation)):
            yield from ("", _escaped(paragraph))
        yield from ("", *_markdown_table(sheet))
        for footnote in sheet.notes:
            yield from ("", _escaped(footnote))


def _markdown_table(sheet: Sheet) -> Iterator[str]:
    grid = [
        [_escaped(text) for text in line]
        for line in (["", *sheet.columns], *map(_texts, sheet.rows))
    ]
    head, *body = grid if sheet.is_prose else _padded(grid)
    rules = ["-" * max(2, cell_len(text) - 1) for text in head]
    rule = [f":{r}" if at == 0 or sheet.is_prose else f"{r}:" for at, r in enumerate(rules)]
    yield from (f"| {' | '.join(line)} |" for line in (head, rule, *body))


def _escaped(text: str) -> str:
    return _MARKUP.sub(r"\\\g<0>", one_line(text))
