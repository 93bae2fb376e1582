"""A row for each front-end: its envelope of one frame, and its features over the utterance."""

from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import NamedTuple

import matplotlib
import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from babblebench.support.arrays import Floats

_COLOURS = ("#0072b2", "#d55e00")
_RANGE_DB = 80


class Curve(NamedTuple):
    hertz: Floats
    decibels: Floats


class Panel(NamedTuple):
    periodogram: Curve
    envelope: Curve | None
    """A plug-in has none."""
    features: Floats


def draw_frontends(
    path: Path,
    rows: Mapping[str, Sequence[Panel]],
    labels: Sequence[str],
    time: float,
    seconds: float,
) -> None:
    """Each row holds a panel for each of ``labels``, of which the first is the reference."""
    with matplotlib.rc_context({"text.parse_math": False, "font.size": 9}):
        figure = Figure(figsize=(13, 0.4 + 2.4 * len(rows)), layout="constrained")
        grid = figure.subplots(len(rows), 1 + len(labels), squeeze=False)
        for (name, panels), (spectra, *images) in zip(rows.items(), grid, strict=True):
            _draw_envelopes(spectra, panels, labels)
            spectra.set_title(f"{name}: envelope at {time:.2f} s", loc="left")
            mean, spread = panels[0].features.mean(axis=0), panels[0].features.std(axis=0) + 1e-6
            for axes, panel, label in zip(images, panels, labels, strict=True):
                axes.imshow(
                    ((panel.features - mean) / spread).T,
                    aspect="auto",
                    origin="lower",
                    interpolation="nearest",
                    extent=(0, seconds, -0.5, len(mean) - 0.5),
                    cmap="RdBu_r",
                    clim=(-3, 3),
                )
                axes.axvline(time, color="black", linewidth=0.8)
                axes.set(xlabel="Seconds", ylabel="Dimension")
                axes.set_title(f"Static features, {label}", loc="left")
        figure.savefig(path, dpi=120)


def _draw_envelopes(axes: Axes, panels: Sequence[Panel], labels: Sequence[str]) -> None:
    """Envelopes have no common gain, so both move by what brings the clean one to its FFT."""
    reference, shift = panels[0], 0.0
    if reference.envelope:
        shift = level(reference.periodogram) - level(reference.envelope)
    for panel, label, colour in zip(panels, labels, _COLOURS, strict=True):
        axes.plot(*panel.periodogram, color=colour, linewidth=0.6, alpha=0.3)
        if envelope := panel.envelope:
            axes.plot(envelope.hertz, envelope.decibels + shift, color=colour, label=label)
    top = max(float(panel.periodogram.decibels.max()) for panel in panels) + 8
    axes.set(xlabel="Hz", ylabel="dB", ylim=(top - _RANGE_DB, top))
    axes.margins(x=0)
    if reference.envelope:
        axes.legend(frameon=False, ncols=2, loc="lower left")


def level(curve: Curve) -> float:
    """Its mean power, in dB."""
    power = np.trapezoid(10 ** (curve.decibels.astype(float) / 10), curve.hertz)
    return float(10 * np.log10(power / np.ptp(curve.hertz)))
