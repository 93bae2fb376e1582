"""The tables as a LaTeX document, from which each `tabular` can be copied."""

import re
from collections.abc import Iterator

from babblebench.report.findings import Findings
from babblebench.report.sheet import Sheet, SheetRow, one_line

_PREAMBLE = r"""\documentclass{article}
\usepackage[margin=2cm]{geometry}
\usepackage{booktabs,graphicx,longtable}
\setlength{\parindent}{0pt}
\setlength{\parskip}{1ex}
% Shrinks a table that is wider or taller than the page.
\newsavebox{\tablebox}
\newcommand{\fit}[1]{\sbox{\tablebox}{#1}%
  \ifdim\wd\tablebox>\linewidth \sbox{\tablebox}{\resizebox{\linewidth}{!}{\usebox{\tablebox}}}\fi
  \ifdim\ht\tablebox>.4\textheight
    \sbox{\tablebox}{\resizebox{!}{.4\textheight}{\usebox{\tablebox}}}\fi
  \usebox{\tablebox}}"""
_FALLBACK = r"""% pdfLaTeX shows a character that it lacks as its code.
\ifdefined\DeclareUnicodeCharacter
  \usepackage[T1]{fontenc}
  \newcommand{\fallback}[2]{\ifcsname u8:\detokenize{#1}\endcsname\else
    \DeclareUnicodeCharacter{#2}{[U+#2]}\fi}"""
_SPECIAL = {
    **{sign: f"\\{sign}" for sign in "#$%&_{}"},
    # After a line break, these would be read as its options.
    **{sign: f"{{{sign}}}" for sign in "[]*"},
    "\\": r"\textbackslash{}",
    "~": r"\textasciitilde{}",
    "^": r"\textasciicircum{}",
    "<": r"\textless{}",
    ">": r"\textgreater{}",
    "±": r"$\pm$",
    "†": r"\dag{}",
    "‡": r"\ddag{}",
    "|": r"\textbar{}",
    "`": r"\textasciigrave{}",
    '"': r"\texttt{\char34}",
}


def latex_lines(findings: Findings) -> Iterator[str]:
    body = [rf"\section*{{{_escaped(findings.title)}}}"]
    for paragraph in filter(None, (findings.abstract, findings.caveat, findings.scope)):
        body += ["", _escaped(paragraph)]
    for sheet in findings.verdicts_and_sheets:
        body += ["", *_section(sheet, findings.data_note)]
    yield _PREAMBLE
    if foreign := sorted({sign for line in body for sign in line if not sign.isascii()}):
        yield _FALLBACK
        yield from (rf"  \fallback{{{sign}}}{{{ord(sign):04X}}}" for sign in foreign)
        yield r"\fi"
    yield from (r"\begin{document}", *body, r"\end{document}")


def _section(sheet: Sheet, data_note: str) -> Iterator[str]:
    title = rf"\subsection*{{{_escaped(sheet.title)}}}"
    above = [rf"{_escaped(text)}\par" for text in (data_note, sheet.explanation) if text]
    below = [rf"\par\smallskip{{\small {_escaped(text)}\par}}" for text in sheet.notes]
    if sheet.is_prose:
        columns = "".join(rf"p{{{share}\linewidth}}" for share in (0.36, 0.14, 0.42))
        table = [rf"\begin{{longtable}}{{{columns}}}", *_rows(sheet), r"\end{longtable}"]
        yield from (title, *above, *table, *below)
        return
    columns = "l" + (r"r@{\ }r" if sheet.has_printed else "r") * len(sheet.columns)
    table = [rf"\medskip\fit{{\begin{{tabular}}{{{columns}}}", *_rows(sheet), r"\end{tabular}}"]
    yield from (r"\bigskip\begin{minipage}{\linewidth}", title, *above, *table, *below)
    yield r"\end{minipage}"


def _rows(sheet: Sheet) -> Iterator[str]:
    heads = [_escaped(column) for column in sheet.columns]
    if sheet.has_printed:
        heads = [rf"\multicolumn{{2}}{{c}}{{{head}}}" for head in heads]
    yield from (r"\toprule", " & ".join(["", *heads]) + r" \\", r"\midrule")
    yield from (" & ".join(_cells(row, sheet.has_printed)) + r" \\" for row in sheet.rows)
    yield r"\bottomrule"


def _cells(row: SheetRow, with_printed: bool) -> Iterator[str]:
    yield _escaped(row.label)
    for cell, printed in row.pairs:
        text = rf"\textbf{{{_escaped(cell.text)}}}" if cell.tone == "good" else _escaped(cell.text)
        yield rf"\shortstack[r]{{{text}\\\scriptsize {_escaped(cell.note)}}}" if cell.note else text
        if with_printed:
            yield printed and rf"\textit{{{_escaped(printed)}}}"


def _escaped(text: str) -> str:
    escaped = "".join(_SPECIAL.get(sign, sign) for sign in one_line(text))
    return re.sub(r"([-',])(?=\1)", r"\1{}", escaped)  # Doubled, they would make a ligature.
