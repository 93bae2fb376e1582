"""The picture of each answer: systems in order, claims' gains, and enhancers' effects."""

import math
from collections.abc import Sequence
from itertools import cycle

import numpy as np
from matplotlib.lines import Line2D

from babblebench.report import claims, enhancers
from babblebench.report.captions import measure_name
from babblebench.report.drawing import (
    COLOURS,
    MARKERS,
    Plot,
    file_name,
    finish,
    legend_below,
    new_axes,
)
from babblebench.report.layout import wrapped
from babblebench.report.sheet import one_line
from babblebench.scoring.claims import JudgedClaim
from babblebench.scoring.effects import Listener
from babblebench.scoring.experiment import Experiment
from babblebench.scoring.selection import distinct, titled
from babblebench.scoring.settings import Selection
from babblebench.scoring.standings import ties

MAX_RANKED = 30
_BLACK, _BLUE, _ORANGE, _GREEN = COLOURS[:4]
_GREY = "#888888"
_TONES = {"good": _GREEN, "bad": _ORANGE, "": _GREY}
_CLAIM_WIDTH = 62


def ranked(experiment: Experiment, context: Selection, measure: str) -> Plot:
    """The systems in order, with a bar beside each run of them that cannot be told apart."""
    members = experiment.find_all(context)
    family, shown = (
        experiment.family(members, measure),
        experiment.leaders(members, measure, MAX_RANKED),
    )
    paired, baseline = family.paired, experiment.baseline_among(members)
    order = [at for at in paired.rates.argsort(kind="stable").tolist() if members[at] in shown]
    lows, highs = zip(*map(paired.interval, order), strict=True)
    colours = [_BLACK if at == baseline else _BLUE for at in order]
    axes, rows = new_axes(0.3 + 0.19 * len(order), 3.0), range(len(order))
    axes.hlines(rows, lows, highs, colors=colours)
    axes.scatter(paired.rates[order], rows, c=colours, clip_on=False)
    names = [one_line(members[at].title) + " (baseline)" * (at == baseline) for at in order]
    axes.set_yticks(rows, [name.replace(") (baseline", ", baseline") for name in names])
    axes.set(ylim=(len(order) - 0.3, -0.7), xlim=(0, None))
    part = f"\n{len(order)} of the {len(members)} systems" * (len(order) < len(members))
    axes.set_xlabel(f"{measure_name(experiment, measure, members)}, with its 95 % interval{part}")
    lanes: list[int] = []  # Where the last bar of each ends.
    for run in (runs := ties(family, order)):
        lane = next((at for at, stop in enumerate(lanes) if stop <= run.start), len(lanes))
        lanes[lane : lane + 1] = [run.stop]
        across, ends = [1.03 + 0.025 * lane] * 2, [run.start - 0.25, run.stop - 0.75]
        axes.plot(
            across, ends, color=_GREY, lw=3, transform=axes.get_yaxis_transform(), clip_on=False
        )
    if runs:
        legend_below(axes, axes.lines[:1], ["No two along a bar differ significantly"])
    return finish(axes, file_name("overall", context), titled("Overall", context))


def forest(judged: Sequence[JudgedClaim]) -> Plot:
    """Each claim above its gain, so that the picture stays narrow. A paper's gain is a diamond."""
    texts = [wrapped(f"{c.text}: {claims.shown_verdict(c).text}", _CLAIM_WIDTH) for c in judged]
    rows = np.cumsum([len(lines) + 1.3 for lines in texts])
    axes = new_axes(0.15 * (rows[-1] + 0.3))
    figures = [
        x for each in judged for x in (*each.gain, each.printed_gain or 0) if math.isfinite(x)
    ]
    left, right = max(min(*figures, 0), -100), max(*figures, 1)
    left, right = left - 0.04 * (right - left), right + 0.04 * (right - left)
    for each, lines, row in zip(judged, texts, rows, strict=True):
        colour, (gain, *ends) = _TONES[claims.shown_verdict(each).tone], each.gain
        axes.plot(np.clip(ends, left, right), [row, row], color=colour, linewidth=2)
        axes.plot(max(gain, left), row, "<" if gain < left else "o", color=colour, markersize=6)
        if each.printed_gain is not None:
            axes.plot(each.printed_gain, row, "D", color=_BLACK, fillstyle="none", markersize=6)
        above = {"va": "bottom", "size": 8, "transform": axes.get_yaxis_transform()}
        axes.text(0, row - 0.55, "\n".join(lines), above, bbox={"fc": "white", "lw": 0, "pad": 0.5})
    axes.axvline(0, color=_BLACK, linewidth=0.6, zorder=1)
    axes.set(xlim=(left, right), ylim=(rows[-1] + 0.8, 0.5), yticks=[])
    axes.set_xlabel("Gain over the rival, % of its errors")
    axes.spines["left"].set_visible(False)
    keys = {"Ours, with its 95 % interval": Line2D([], [], color=_GREY, marker="o", linewidth=2)}
    if any(each.printed_gain is not None for each in judged):
        keys["The paper's"] = Line2D([], [], color=_BLACK, marker="D", fillstyle="none", lw=0)
    legend_below(axes, list(keys.values()), keys)
    return finish(axes, "claims", claims.PICTURE)


def agreement(experiment: Experiment, listeners: Sequence[Listener]) -> Plot:
    """A colour for each listener, and a marker for each enhancer."""
    effects = [
        each for listener in listeners for each in listener.effects if "stoi" in each.changes
    ]
    colours = dict(zip(distinct(each.listener for each in effects), cycle(COLOURS[1:])))
    markers = dict(zip(distinct(each.enhancer for each in effects), cycle(MARKERS + "X*hpd")))
    axes = new_axes()
    for listener, enhancer, changes in effects:
        x, y, colour = changes["stoi"], changes["wer"], colours[listener]
        axes.plot([x.test.low, x.test.high], [y.difference] * 2, color=colour, linewidth=0.6)
        axes.plot([x.difference] * 2, [y.test.low, y.test.high], color=colour, linewidth=0.6)
        axes.plot(x.difference, y.difference, markers[enhancer], color=colour, markersize=6)
    width, height = (1.15 * max(map(abs, ends)) for ends in (axes.get_xlim(), axes.get_ylim()))
    for side, words in ((1, "STOI rises,\nbut it hurts"), (-1, "STOI falls,\nbut it helps")):
        axes.fill_between([0, side * width], 0, side * height, color="#fbeeea", zorder=0)
        corner = {"ha": "right", "va": "top"} if side > 0 else {"ha": "left", "va": "bottom"}
        axes.text(0.97 * side * width, 0.97 * side * height, words, corner, color="#8a4a3a")
    wer = experiment.abbreviation("wer", experiment.systems)
    axes.set(xlim=(-width, width), xlabel="Change in STOI, with its 95 % interval")
    axes.set(ylim=(-height, height), ylabel=f"Change in {wer}, points")
    keys = [Line2D([], [], color=colour, linewidth=4) for colour in colours.values()]
    keys += [Line2D([], [], color=COLOURS[0], marker=m, linewidth=0) for m in markers.values()]
    legend_below(axes, keys, [*colours, *markers])
    return finish(axes, "stoi-against-wer", enhancers.PICTURE)
