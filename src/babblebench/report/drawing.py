"""What all plots share: their style, and their files. An SVG has the title, and a PDF has none."""

import io
import re
import warnings
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from typing import Any, NamedTuple

import matplotlib
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from babblebench.report.layout import wrapped
from babblebench.report.sheet import one_line
from babblebench.scoring.settings import Selection

WIDTH, HEIGHT = 4.2, 3.0
_TITLE, _KEYS = 56, 60
"""The characters that fit across a plot."""
# Okabe and Ito's colours, which colour-blind readers can tell apart.
COLOURS = ("#333333", "#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#8c6d31")
MARKERS = "os^Dv<>P"
_STYLE: Any = {
    "axes.grid": True,
    "axes.axisbelow": True,
    "axes.spines.right": False,
    "axes.spines.top": False,
    "axes.titlesize": 10,
    "font.size": 9,
    "font.sans-serif": ["DejaVu Sans"],
    "grid.color": "#e6e6e6",
    "legend.frameon": False,
    "lines.markersize": 4,
    "pdf.fonttype": 42,  # Publishers refuse the default, Type 3.
    "svg.fonttype": "none",
    "svg.hashsalt": "babblebench",  # So that ids are the same in every run.
    "text.parse_math": False,
    "text.usetex": False,
}


class Plot(NamedTuple):
    name: str
    """Fit for a file."""
    title: str
    svg: str
    pdf: bytes = b""


@contextmanager
def drawing() -> Iterator[None]:
    with matplotlib.rc_context(_STYLE), warnings.catch_warnings():
        # The text stays text in an SVG, so it is the reader's fonts that count.
        warnings.filterwarnings("ignore", "Glyph .* missing from")
        yield


def new_axes(height: float = HEIGHT, width: float = WIDTH) -> Axes:
    """Of this size in inches. Labels and legend add to it."""
    return Figure((width, height)).add_axes((0, 0, 1, 1))


def legend_below(axes: Axes, keys: Sequence[Artist], labels: Iterable[str]) -> None:
    """Where it can lie on no curve."""
    texts = list(map(one_line, labels))
    columns = max(1, min(4, _KEYS // (max(map(len, texts), default=0) + 6)))
    below = (
        -(0.5 + 0.15 * axes.get_xlabel().count("\n")) / axes.figure.bbox.height * axes.figure.dpi
    )
    axes.legend(keys, texts, loc="upper left", bbox_to_anchor=(0, below), ncols=columns)


def file_name(kind: str, *selections: Selection) -> str:
    values = [values[0] for selection in selections for values in selection.values()]
    return re.sub(r"[^\w.+-]", "_", "-".join([kind, *values]))


def finish(axes: Axes, name: str, title: str) -> Plot:
    figure, pdf, svg = axes.get_figure(root=True), io.BytesIO(), io.StringIO()
    assert figure is not None
    undated = dict.fromkeys(("CreationDate", "Creator", "Producer"))
    figure.savefig(pdf, format="pdf", metadata=undated, bbox_inches="tight")
    axes.set_title("\n".join(wrapped(title, _TITLE)), loc="left")
    undated = dict.fromkeys(("Date", "Creator", "Format", "Type"))
    figure.savefig(svg, format="svg", metadata=undated, bbox_inches="tight")
    text = svg.getvalue().replace("'DejaVu Sans'", "'DejaVu Sans', Helvetica, Arial")
    return Plot(name, title, re.sub(r"\n +", "\n", text), pdf.getvalue())
