"""report.html: one page that needs no other file and runs no script."""

import re
import unicodedata
from base64 import b64encode
from collections.abc import Mapping, Sequence

import jinja2
from markupsafe import Markup, escape

from babblebench.report import layout
from babblebench.report.clips import Clip
from babblebench.report.drawing import Plot
from babblebench.report.findings import Findings
from babblebench.report.sheet import Sheet
from babblebench.scoring.mistakes import AlignedExample, Confusions

_SIZES = {"narrow": 40, "medium": 72, "wide": 118}
"""The most characters across a table of each class. On a smaller screen its rows are stacked."""


def render_page(
    findings: Findings,
    plots: Sequence[Plot],
    confusions: Mapping[str, Sequence[Confusions]] | None = None,
    examples: Sequence[tuple[AlignedExample, Sequence[Clip]]] = (),
    utterances_file: str = "",
) -> str:
    environment = jinja2.Environment(
        loader=jinja2.PackageLoader("babblebench.report"),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters |= {"base64": _base64, "prose": _prose, "direction": _direction}
    environment.filters |= {"blocks": _blocks, "spans": layout.spans, "size": _size}
    pictures = {answer.picture for answer in findings.answers}
    return environment.get_template("page.html").render(
        findings=findings,
        notes=layout.Notes(findings.sheets),
        pictures={plot.title: plot for plot in plots if plot.title in pictures},
        plots=[plot for plot in plots if plot.title not in pictures],
        confusions=confusions,
        examples=examples,
        has_audio=any(clips for _, clips in examples),
        utterances_file=utterances_file,
    )


def _blocks(sheet: Sheet) -> list[Sheet]:
    return list(layout.blocks(sheet, _SIZES["wide"]))


def _size(sheet: Sheet) -> str:
    width = layout.whole_width(sheet)
    fitting = (name for name, most in _SIZES.items() if width <= most)
    return "prose" if sheet.is_prose else next(fitting, "wide")


def _base64(content: str | bytes) -> str:
    return b64encode(content.encode() if isinstance(content, str) else content).decode()


def _prose(text: str) -> Markup:
    """With what is between backticks set as code."""
    return Markup(re.sub(r"`([^`]+)`", r"<code>\1</code>", str(escape(text))))


def _direction(text: str) -> str:
    """By most of its words. `dir="auto"` goes by the first letter, which may be of an <unk>."""
    kinds = (set(map(unicodedata.bidirectional, word)) for word in text.split())
    votes = sum(1 if kind & {"R", "AL"} else -("L" in kind) for kind in kinds)
    return "rtl" if votes > 0 else "ltr"
