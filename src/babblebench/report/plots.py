"""Plots as SVG: error rates overall, by SNR and by speaker, and a recipe's own figures."""

import io
import re
import warnings
from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import cycle
from typing import Any, NamedTuple

import matplotlib
import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D

from babblebench.kaldi.utterance import CLEAN
from babblebench.report.captions import measure_name
from babblebench.report.sheet import Sheet, number, one_line
from babblebench.scoring.analyses.values import Scatter
from babblebench.scoring.effects import Listener
from babblebench.scoring.experiment import Evaluation, Experiment
from babblebench.scoring.selection import describe, distinct, merged, titled
from babblebench.scoring.settings import Selection
from babblebench.scoring.trials import is_number
from babblebench.support.arrays import Float64, Floats
from babblebench.support.paths import FileNames

MAX_CURVES, MAX_BARS = 8, 30
AGREEMENT = "stoi-against-wer"
_WIDTH, _HEIGHT = 4.8, 3.6
# Okabe and Ito's colours, which colour-blind readers can tell apart.
_COLOURS = ("#333333", "#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#8c6d31")
_MARKERS = "os^Dv<>P"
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


class Chart(NamedTuple):
    title: str
    x_label: str
    y_label: str
    curves: Mapping[str, tuple[Floats, Floats]]
    background: tuple[Floats, Floats] | None = None


def make_plots(
    experiment: Experiment,
    sheets: Sequence[Sheet],
    charts: Iterable[Chart],
    listeners: Sequence[Listener],
) -> list[Plot]:
    with matplotlib.rc_context(_STYLE), warnings.catch_warnings():
        # The text stays text in the file, so it is the reader's fonts that count.
        warnings.filterwarnings("ignore", "Glyph .* missing from")
        plots = (
            [_agreement(experiment, listeners)]
            if any("stoi" in e.families for e in listeners)
            else []
        )
        plots += [plot for each in experiment.contexts for plot in _curves(experiment, each)]
        plots += [_overall(experiment, context) for context in experiment.contexts]
        token = experiment.token(experiment.systems)
        scattered = [sheet.scatters for sheet in sheets if sheet.scatters]
        plots += [_speakers(each, at, token) for at, each in enumerate(scattered, 1)]
        plots += [_chart(each, at) for at, each in enumerate(charts, 1)]
    return _with_own_files(plots)


def _with_own_files(plots: list[Plot]) -> list[Plot]:
    """Two names may be one to the disk: those of `Rain` and `rain`, or of a-b, c and a, b-c."""
    files = FileNames(lambda key: key.partition(" ")[0])
    return [plot._replace(name=files.of(f"{plot.name} {plot.title}")) for plot in plots]


def _curves(experiment: Experiment, context: Selection) -> Iterator[Plot]:
    leaders = experiment.leaders(experiment.find_all(context), "wer", MAX_CURVES)
    for speech in _speech_at_several_snrs(experiment):
        snrs = experiment.values("snr", speech)
        axes = _axes(_HEIGHT)
        for at, member in enumerate(leaders):
            found = [_rates(experiment, member, merged(speech, {"snr": [snr]})) for snr in snrs]
            rates, colour = np.array(found), _COLOURS[at]
            axes.plot(_positions(snrs), rates.mean(axis=1), color=colour, marker=_MARKERS[at])
            if experiment.replicas > 1:
                band = rates.min(axis=1), rates.max(axis=1)
                axes.fill_between(_positions(snrs), *band, color=colour, alpha=0.15, linewidth=0)
        labels = [experiment.unmixed.replace(" ", "\n") if snr == CLEAN else snr for snr in snrs]
        axes.set_xticks(_positions(snrs), labels)
        shading = "; shaded, the range of the replicas" if experiment.replicas > 1 else ""
        axes.set(xlabel=f"SNR, dB{shading}", ylabel=measure_name(experiment, "wer", leaders))
        axes.set_ylim(bottom=0)
        axes.invert_xaxis()
        axes.legend(axes.lines, [one_line(member.name) for member in leaders], loc="upper left")
        title = titled(describe(speech)[0].upper() + describe(speech)[1:], context)
        yield _finish(axes, _name("snr", context, speech), title)


def _speech_at_several_snrs(experiment: Experiment) -> list[Selection]:
    """The sets in which a noise comes at several SNRs, or else the noises that do across sets."""

    def varies(speech: Selection) -> bool:
        return sum(map(is_number, experiment.values("snr", speech))) > 1

    noises = [{"noise": [noise]} for noise in experiment.values("noise", {})]
    sets = [{"set": [name]} for name in experiment.trials.sets]
    found = [each for each in sets if any(varies(merged(each, noise)) for noise in noises)]
    return found or list(filter(varies, noises))


def _positions(snrs: Sequence[str]) -> list[float]:
    """Clean speech stands one usual step beyond the highest SNR."""
    numbers = [float(snr) for snr in snrs if is_number(snr)]
    beyond = max(numbers) + np.ptp(numbers) / (len(numbers) - 1)
    return [float(snr) if is_number(snr) else beyond for snr in snrs]


def _rates(experiment: Experiment, member: Evaluation, speech: Selection) -> Float64:
    found = experiment.on(member, speech)
    return experiment.rates(found, "wer") if found else np.full(experiment.replicas, np.nan)


def _overall(experiment: Experiment, context: Selection) -> Plot:
    members = experiment.leaders(experiment.find_all(context), "wer", MAX_BARS)
    paired = experiment.pair(members, "wer")
    order = np.argsort(-paired.rates, kind="stable").tolist()
    lows, highs = zip(*map(paired.interval, order), strict=True)
    baseline = experiment.baseline_among(members)
    colours = [_COLOURS[at != baseline] for at in order]
    axes, heights = _axes(1.1 + 0.22 * len(order)), range(len(order))
    axes.hlines(heights, lows, highs, colors=colours)
    axes.scatter(paired.rates[order], heights, c=colours)
    if has_replicas := experiment.replicas > 1:
        for rates in paired.replica_rates[order].T:
            axes.scatter(rates, heights, 90, colours, marker="|", linewidths=0.7)
    axes.set_yticks(heights, [one_line(members[at].name) for at in order])
    axes.set_ylim(-0.7, len(order) - 0.3)
    marks = "95 % interval and each replica" if has_replicas else "95 % interval"
    axes.set_xlabel(f"{measure_name(experiment, 'wer', members)}, with its {marks}")
    return _finish(axes, _name("overall", context), titled("Overall", context))


def _agreement(experiment: Experiment, listeners: Sequence[Listener]) -> Plot:
    """A colour for each listener, and a marker for each enhancer."""
    effects = [
        each for listener in listeners for each in listener.effects if "stoi" in each.changes
    ]
    colours = dict(zip(distinct(each.listener for each in effects), cycle(_COLOURS[1:])))
    markers = dict(zip(distinct(each.enhancer for each in effects), cycle(_MARKERS + "X*hpd")))
    axes = _axes(_HEIGHT)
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
    keys += [Line2D([], [], color=_COLOURS[0], marker=m, linewidth=0) for m in markers.values()]
    axes.legend(keys, map(one_line, [*colours, *markers]), loc="upper left", bbox_to_anchor=(1, 1))
    return _finish(axes, AGREEMENT, f"Does STOI predict {wer}? They disagree in the shaded parts")


def _speakers(scatters: Mapping[str, Scatter], count: int, token: str) -> Plot:
    axes, labels = _axes(_HEIGHT), []
    for colour, marker, (name, each) in zip(_COLOURS, _MARKERS, scatters.items(), strict=False):
        ends = np.array([each.snrs.min(), each.snrs.max()])
        axes.scatter(each.snrs, each.rates, 9, colour, marker=marker, alpha=0.55, linewidths=0)
        axes.plot(ends, each.rates.mean() + each.slope * (ends - each.snrs.mean()), color=colour)
        labels.append(f"{one_line(name)}: slope {number(each.slope, 2)}")
    axes.legend(axes.lines, labels, loc="upper right")
    axes.set(xlabel="Segmental SNR, dB", ylabel=f"{token.capitalize()} error rate, %")
    return _finish(axes, f"speakers-{count}", "Each speaker's errors against segmental SNR")


def _chart(chart: Chart, count: int) -> Plot:
    axes = _axes(_HEIGHT)
    if chart.background:
        axes.plot(*chart.background, color="#bbbbbb", linewidth=0.6)
    colours = zip(chart.curves.values(), cycle(_COLOURS), cycle(("-", "-", "--", "--")))
    lines = [axes.plot(*xy, color=c, linestyle=dashes)[0] for xy, c, dashes in colours]
    axes.legend(lines, list(map(one_line, chart.curves)))
    axes.set(xlabel=chart.x_label, ylabel=chart.y_label)
    axes.margins(x=0)
    return _finish(axes, f"figure-{count}", chart.title)


def _axes(height: float) -> Axes:
    return Figure((_WIDTH, height)).add_subplot()


def _name(kind: str, *selections: Selection) -> str:
    values = [values[0] for selection in selections for values in selection.values()]
    return re.sub(r"[^\w.+-]", "_", "-".join([kind, *values]))


def _finish(axes: Axes, name: str, title: str) -> Plot:
    axes.set_title(one_line(title), loc="left")
    stream = io.StringIO()
    metadata = dict.fromkeys(("Date", "Creator", "Format", "Type"))
    figure = axes.get_figure(root=True)
    assert figure is not None
    figure.savefig(stream, format="svg", metadata=metadata, bbox_inches="tight")
    svg = stream.getvalue().replace("'DejaVu Sans'", "'DejaVu Sans', Helvetica, Arial")
    return Plot(name, title, re.sub(r"\n +", "\n", svg))
