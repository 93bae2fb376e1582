"""The curves of a recipe's `figures`: what its front-ends make of a vowel, and of tones."""

from collections.abc import Iterator

import numpy as np

from babblebench.errors import InputError
from babblebench.frontends.pipeline import Frontend
from babblebench.kaldi.datadir import read_data_dir
from babblebench.recipe.grid import Grid
from babblebench.recipe.settings import FigureSettings
from babblebench.report.frontend_figure import level
from babblebench.report.plots import Chart
from babblebench.steps.audio import AudioReader
from babblebench.steps.extract.plot import loudest, panel
from babblebench.steps.extract.prior_files import load_prior
from babblebench.support.audio import FULL_SCALE
from babblebench.support.messages import warn

_TONES, _TONE_SECONDS = 240, 0.2
_TONE_LEVELS = (-20, -26)
"""Of the amplitude, in dB of full scale."""


def charts(grid: Grid) -> Iterator[Chart]:
    for figure in grid.recipe.options.figures:
        try:
            yield from (_envelopes if figure.kind == "envelopes" else _tones)(grid, figure)
        except InputError as error:
            warn(f"figure '{figure.title}' is left out: {error}")


def tested_frontend(grid: Grid, name: str, fold: str) -> Frontend:
    """As its first replica hears test speech."""
    prior = grid.prior_folder(name, fold, grid.replicas[0])
    return Frontend(grid.variants[name].test, load_prior(prior) if prior else None)


def _frontends(grid: Grid, figure: FigureSettings) -> dict[str, Frontend]:
    """A run that was cut down may lack some."""
    names = [name for name in figure.frontends if name in grid.variants]
    return {name: tested_frontend(grid, name, grid.folds[0]) for name in names}


def _envelopes(grid: Grid, figure: FigureSettings) -> Iterator[Chart]:
    """At the loudest frame of the first test utterance, before any noise."""
    folder = grid.speech_folder(grid.recipe.test_sets[0], grid.folds[0])
    if not folder.exists():  # Only the counts were kept.
        return
    audio = AudioReader()(read_data_dir(folder).utterances[0])
    time, curves = loudest(audio), {}
    for name, frontend in _frontends(grid, figure).items():
        spectrum, envelope, _ = panel(frontend, audio, time)
        if envelope is None:
            raise InputError(f"{name} has no spectral envelope.")
        curves[name] = envelope.hertz, envelope.decibels + level(spectrum) - level(envelope)
    if curves:
        yield Chart(figure.title, "Hz", "dB", curves, background=spectrum)


def _tones(grid: Grid, figure: FigureSettings) -> Iterator[Chart]:
    low, high = figure.hertz or (0, figure.rate / 2)
    hertz = np.linspace(low, high, _TONES + 2)[1:-1]
    times = np.arange(round(_TONE_SECONDS * figure.rate)) / figure.rate
    tones = (FULL_SCALE * np.sin(2 * np.pi * np.outer(hertz, times))).astype(np.float32)
    for name, frontend in _frontends(grid, figure).items():
        curves = {}
        for decibels in _TONE_LEVELS:
            heard = [frontend.static(10 ** (decibels / 20) * t, figure.rate) for t in tones]
            settled = np.array([frames[len(frames) // 2 :].mean(axis=0) for frames in heard])
            if max(figure.columns) > settled.shape[1]:
                raise InputError(f"{name} has only {settled.shape[1]} static columns.")
            for column in figure.columns:
                curves[f"column {column}, {decibels} dB"] = hertz, settled[:, column - 1]
        yield Chart(f"{figure.title}: {name}", "Frequency of the tone, Hz", "Feature", curves)
