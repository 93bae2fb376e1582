"""A report's plots: the answers' pictures, errors by SNR and by speaker, and a recipe's own."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import cycle
from typing import NamedTuple

import numpy as np

from babblebench.kaldi.utterance import CLEAN
from babblebench.report import pictures
from babblebench.report.captions import measure_name
from babblebench.report.drawing import (
    COLOURS,
    MARKERS,
    Plot,
    drawing,
    file_name,
    finish,
    legend_below,
    new_axes,
)
from babblebench.report.sheet import Sheet, number
from babblebench.scoring.analyses.values import Scatter
from babblebench.scoring.claims import JudgedClaim
from babblebench.scoring.effects import Listener
from babblebench.scoring.experiment import Evaluation, Experiment
from babblebench.scoring.selection import describe, merged, titled
from babblebench.scoring.settings import Selection
from babblebench.scoring.trials import is_number
from babblebench.support.arrays import Float64, Floats
from babblebench.support.paths import FileNames

MAX_CURVES = 8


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
    claims: Sequence[JudgedClaim],
) -> list[Plot]:
    """In letter errors, if that is what the claims are about."""
    measure = (
        "ler" if {"wer", "ler"} & {each.claim.measure for each in claims} == {"ler"} else "wer"
    )
    with drawing():
        plots = []
        if tested := [each for each in claims if each.comparison]:
            plots.append(pictures.forest(tested))
        if any("stoi" in each.families for each in listeners):
            plots.append(pictures.agreement(experiment, listeners))
        plots += [p for each in experiment.contexts for p in _curves(experiment, each, measure)]
        plots += [pictures.ranked(experiment, each, measure) for each in experiment.contexts]
        token = experiment.token(experiment.systems)
        scattered = [sheet.scatters for sheet in sheets if sheet.scatters]
        plots += [_speakers(each, at, token) for at, each in enumerate(scattered, 1)]
        plots += [_chart(each, at) for at, each in enumerate(charts, 1)]
    return _with_own_files(plots)


def _with_own_files(plots: list[Plot]) -> list[Plot]:
    """Two names may be one to the disk: those of `Rain` and `rain`, or of a-b, c and a, b-c."""
    files = FileNames(lambda key: key.partition(" ")[0])
    return [plot._replace(name=files.of(f"{plot.name} {plot.title}")) for plot in plots]


def _curves(experiment: Experiment, context: Selection, measure: str) -> Iterator[Plot]:
    leaders = experiment.leaders(experiment.find_all(context), measure, MAX_CURVES)
    for speech in _speech_at_several_snrs(experiment):
        snrs = experiment.values("snr", speech)
        axes = new_axes()
        for at, member in enumerate(leaders):
            found = [
                _rates(experiment, member, merged(speech, {"snr": [snr]}), measure) for snr in snrs
            ]
            rates, colour = np.array(found), COLOURS[at]
            axes.plot(_positions(snrs), rates.mean(axis=1), color=colour, marker=MARKERS[at])
            if experiment.replicas > 1:
                band = rates.min(axis=1), rates.max(axis=1)
                axes.fill_between(_positions(snrs), *band, color=colour, alpha=0.15, linewidth=0)
        labels = [experiment.unmixed.replace(" ", "\n") if snr == CLEAN else snr for snr in snrs]
        axes.set_xticks(_positions(snrs), labels)
        shading = "; shaded, the range of the replicas" if experiment.replicas > 1 else ""
        axes.set(xlabel=f"SNR, dB{shading}", ylabel=measure_name(experiment, measure, leaders))
        axes.set_ylim(bottom=0)
        axes.invert_xaxis()
        legend_below(axes, axes.lines, [member.title for member in leaders])
        title = titled(describe(speech)[0].upper() + describe(speech)[1:], context)
        yield finish(axes, file_name("snr", context, speech), title)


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


def _rates(experiment: Experiment, member: Evaluation, speech: Selection, measure: str) -> Float64:
    found = experiment.on(member, speech)
    return experiment.rates(found, measure) if found else np.full(experiment.replicas, np.nan)


def _speakers(scatters: Mapping[str, Scatter], count: int, token: str) -> Plot:
    axes, labels = new_axes(), []
    for colour, marker, (name, each) in zip(COLOURS, MARKERS, scatters.items(), strict=False):
        ends = np.array([each.snrs.min(), each.snrs.max()])
        axes.scatter(each.snrs, each.rates, 9, colour, marker=marker, alpha=0.55, linewidths=0)
        axes.plot(ends, each.rates.mean() + each.slope * (ends - each.snrs.mean()), color=colour)
        labels.append(f"{name}: slope {number(each.slope, 2)}")
    legend_below(axes, axes.lines, labels)
    axes.set(xlabel="Segmental SNR, dB", ylabel=f"{token.capitalize()} error rate, %")
    return finish(axes, f"speakers-{count}", "Each speaker's errors against segmental SNR")


def _chart(chart: Chart, count: int) -> Plot:
    axes = new_axes()
    if chart.background:
        axes.plot(*chart.background, color="#bbbbbb", linewidth=0.6)
    colours = zip(chart.curves.values(), cycle(COLOURS), cycle(("-", "-", "--", "--")))
    lines = [axes.plot(*xy, color=c, linestyle=dashes)[0] for xy, c, dashes in colours]
    legend_below(axes, lines, chart.curves)
    axes.set(xlabel=chart.x_label, ylabel=chart.y_label)
    axes.margins(x=0)
    return finish(axes, f"figure-{count}", chart.title)
