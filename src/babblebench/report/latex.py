"""The tables in LaTeX: each as a file for an article, which needs no package, and all as one."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace

from babblebench.report import layout
from babblebench.report.findings import Findings
from babblebench.report.sheet import Sheet, one_line

_COLUMN, _PAGE = 50, 104
"""The characters that fit across a column and a page of a two-column article."""
_LINES = 38
"""That fit down a page, with a caption and notes."""
_MACROS = r"""\providecommand{\toprule}{\hline}\providecommand{\midrule}{\hline}%
\providecommand{\bottomrule}{\hline}%
% pdfLaTeX shows a character that it lacks as its code.
\DeclareRobustCommand{\orcode}[2]{\ifdefined\Umathcode#1\else
  \ifcsname u8:\detokenize{#1}\endcsname{\fontencoding{T1}\selectfont#1}\else[U+#2]\fi\fi}%"""
_PREAMBLE = r"""\documentclass{article}
\usepackage[margin=2cm]{geometry}
\usepackage{booktabs,longtable}
\setlength{\parindent}{0pt}
\setlength{\parskip}{1ex}
\begin{document}"""
_SPECIAL = {
    **{sign: f"\\{sign}" for sign in "#$%&_{}"},
    # After a line break, these would be read as its options.
    **{sign: f"{{{sign}}}" for sign in "[]*"},
    "\\": r"\textbackslash{}",
    "~": r"\textasciitilde{}",
    "^": r"\textasciicircum{}",
    "<": r"\textless{}",
    ">": r"\textgreater{}",
    "†": r"\dag{}",
    "‡": r"\ddag{}",
    "§": r"\S{}",
    "|": r"\textbar{}",
    "`": r"\textasciigrave{}",
    '"': r"\texttt{\char34}",
}


def table_files(findings: Findings, recipe: str) -> dict[str, list[str]]:
    """By name, which follows from the title."""
    files: dict[str, list[str]] = {}
    for sheet in findings.sheets:
        if not sheet.is_prose:
            name = stem = _slug(sheet.title)[:80].strip("-") or "table"
            while name in files:
                name = f"{stem}-{len(files) + 1}" if name == stem else f"{name}x"
            label = f"tab:{_slug(recipe)}-{name}"
            files[name] = [_MACROS, *_floats(sheet, label, findings.data_note)]
    return files


def _slug(text: str) -> str:
    return re.sub(r"[^a-z0-9]+", "-", text.lower()).strip("-")


def _floats(sheet: Sheet, label: str, data_note: str) -> Iterator[str]:
    """One, unless the table is too wide or too long for a page."""
    kind = "table" if layout.whole_width(sheet) <= _COLUMN else "table*"
    notes = filter(None, [*sheet.legend, *sheet.footnotes, *sheet.basis, data_note])
    for at, part in enumerate(parts := list(_parts(sheet))):
        title = sheet.title.rstrip(".")
        caption = (
            f"{title}, continued." if at else f"{title}{'.' * (title[-1:] != '?')} {sheet.caption}"
        )
        yield from (rf"\begin{{{kind}}}[tp]", rf"\caption[]{{{_escaped(caption)}}}")
        yield rf"\label{{{label}{f'-{at + 1}' if at else ''}}}"
        yield from (r"\smallskip\centering", *_tabular(part))
        if at == len(parts) - 1:
            text = _escaped(" ".join(notes))
            yield rf"\par\smallskip\parbox{{\linewidth}}{{\scriptsize\raggedright {text}}}"
        yield rf"\end{{{kind}}}"


def _parts(sheet: Sheet) -> Iterator[Sheet]:
    width = layout.label_width(sheet, _PAGE)
    heights = [len(layout.wrapped(row.label, width)) or 1 for row in sheet.rows]
    pages: list[list[int]] = [[]]
    for at, height in enumerate(heights):
        if pages[-1] and sum(heights[each] for each in pages[-1]) + height > _LINES:
            pages.append([])
        pages[-1].append(at)
    for block in layout.blocks(sheet, _PAGE):
        yield from (replace(block, rows=[block.rows[at] for at in page]) for page in pages)


def _tabular(sheet: Sheet) -> Iterator[str]:
    room = _COLUMN if layout.whole_width(sheet) <= _COLUMN else _PAGE
    widths, spans = layout.column_widths(sheet, room), layout.spans(sheet)
    label_width = layout.label_width(sheet, _PAGE)
    yield r"{\footnotesize\setlength{\tabcolsep}{3pt}%"
    yield from (rf"\begin{{tabular}}{{@{{}}l{'r' * len(widths)}@{{}}}}", r"\toprule")
    if any(group for group, _ in spans):
        texts = ((len(own), _stack(g, layout.width_of(widths, own), "c", "b")) for g, own in spans)
        yield _row("", [rf"\multicolumn{{{size}}}{{c}}{{{text}}}" for size, text in texts])
    headings = zip(sheet.columns, widths, strict=True)
    yield from (_row("", [_stack(c.label, width, "r", "b") for c, width in headings]), r"\midrule")
    for label, own in sheet.rows:
        figures = [re.sub(r"^-(?=\d)", "$-$", _escaped(cell.text)) for cell in own]
        yield _row(_stack(label, label_width, "l", "t"), figures)
    yield from (r"\bottomrule", r"\end{tabular}}")


def _stack(text: str, width: int, side: str, level: str) -> str:
    lines = r"\\".join(map(_escaped, found := layout.wrapped(text, width)))
    stacked = rf"\begin{{tabular}}[{level}]{{@{{}}{side}@{{}}}}{lines}\end{{tabular}}"
    return stacked if len(found) > 1 else lines


def _row(label: str, texts: Sequence[str]) -> str:
    return " & ".join([label, *texts]) + r" \\"


def latex_lines(findings: Findings) -> Iterator[str]:
    def paragraphs(*texts: str) -> list[str]:
        return [rf"{_escaped(text)}\par" for text in texts if text]

    notes = layout.Notes(findings.sheets)
    yield from (_PREAMBLE, _MACROS, rf"\section*{{{_escaped(findings.title)}}}")
    yield from paragraphs(*findings.about_the_paper, findings.abstract, findings.scope)
    yield from paragraphs(*findings.about_the_data, *findings.reading)
    for sheet in (*findings.sheets, findings.check_sheet):
        see = ", ".join(map(str, notes.numbers(sheet)))
        yield rf"\subsection*{{{_escaped(sheet.title)}}}"
        yield from paragraphs(f"{sheet.caption} Notes: {see}." if see else sheet.caption)
        if sheet.is_prose:
            yield from _long_table(sheet)
        else:
            yield from (line for part in _parts(sheet) for line in (*_tabular(part), r"\par"))
        yield from paragraphs(*notes.below(sheet))
    yield r"\subsection*{Notes}"
    yield from paragraphs(*(f"{number}. {text}" for number, text in enumerate(notes.texts, 1)))
    yield r"\end{document}"


def _long_table(sheet: Sheet) -> Iterator[str]:
    columns = "".join(rf"p{{{share}\linewidth}}" for share in (0.3, 0.14, 0.48))
    yield from (rf"\begin{{longtable}}{{{columns}}}", r"\toprule")
    yield from (_row("", [_escaped(column.label) for column in sheet.columns]), r"\midrule")
    yield from (_row(_escaped(label), [_escaped(c.text) for c in own]) for label, own in sheet.rows)
    yield from (r"\bottomrule", r"\end{longtable}")


def _escaped(text: str) -> str:
    def safe(sign: str) -> str:
        return _SPECIAL.get(
            sign, sign if sign.isascii() else rf"\orcode{{{sign}}}{{{ord(sign):04X}}}"
        )

    escaped = "".join(map(safe, one_line(text)))
    return re.sub(r"([-',])(?=\1)", r"\1{}", escaped)  # Doubled, they would make a ligature.
