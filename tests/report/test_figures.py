"""A recipe's `figures`, from its front-ends."""

from pathlib import Path

import numpy as np
import pytest
from helpers.results import SMALL, reported, write_speech
from helpers.signals import ar_process

from babblebench.recipe.grid import Grid
from babblebench.recipe.load import read_recipe
from babblebench.report import plots
from babblebench.steps.report.figures import charts
from babblebench.support.axes import DataSet

pytestmark = pytest.mark.usefixtures("in_scratch")


def grid_of(text):
    Path("test.yaml").write_text(text)
    return Grid(read_recipe(Path("test.yaml")))


def test_only_the_normalised_pseudo_gradient_is_free_of_the_tones_level():
    plain, normalised = charts(grid_of("extends: filterbank"))
    hertz, loud = normalised.curves["column 14, -20 dB"]
    expected = (np.cos(2 * np.pi * 643.2 / 8000) - np.cos(2 * np.pi * hertz / 8000)) / 0.125

    np.testing.assert_allclose(loud, expected, atol=0.01)
    np.testing.assert_allclose(normalised.curves["column 14, -26 dB"][1], loud, atol=1e-3)
    peaks = [plain.curves[f"column 14, {level} dB"][1].max() for level in (-20, -26)]
    assert peaks[0] / peaks[1] == pytest.approx(10**0.6, 1e-3)


def test_envelopes_peak_at_the_vowels_formant():
    figures = "figures: [{kind: envelopes, title: x, frontends: [lpc]}]\n"
    grid = grid_of(SMALL.replace("fbank", "lpc") + figures)
    write_speech(
        grid.speech_folder(DataSet("test", "A"), "whole"), {"a-1": ar_process(4000) / 32768}
    )
    (chart,) = charts(grid)
    hertz, decibels = chart.curves["lpc"]

    assert hertz[decibels.argmax()] == pytest.approx(0.35 / (2 * np.pi) * 8000, abs=70)


def test_a_figure_is_written_and_one_that_cannot_be_drawn_is_named(capsys):
    tones = "kind: tones, frontends: [mfcc]"
    folder = reported(
        SMALL + f"figures: [{{title: a, {tones}}}, {{title: b, {tones}, columns: [40]}}]"
    )

    assert [path.name for path in folder.glob("plots/figure-*.svg")] == ["figure-1.svg"]
    assert "figure 'b' is left out: mfcc has only 13 static columns" in capsys.readouterr().err


def test_plots_whose_names_are_one_to_a_disk_get_files_of_their_own():
    named = [("snr-Rain", "Rain"), ("snr-rain", "rain"), ("snr-a-b", "a, b"), ("snr-a-b", "a-b")]
    names = [plot.name for plot in plots._with_own_files([plots.Plot(*n, "") for n in named])]

    assert (names[0], names[2]) == ("snr-Rain", "snr-a-b")
    assert len({name.lower() for name in names}) == 4
