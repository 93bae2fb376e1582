"""The noise in each cell of a spectrogram, judged from what comes before it and after.

Arrays are frames x bins. The constants were chosen with those of `log-mmse`.
"""

from typing import NamedTuple

import numpy as np
from scipy.ndimage import gaussian_filter1d
from scipy.special import expit

from babblebench.support.arrays import Float64

_SPEECH_OVER_NOISE = 2.3
"""The ratio of powers at which a cell is as likely to hold speech as not."""
_SHARPNESS = 8


class Grid(NamedTuple):
    """A spectrogram's steps. It takes Gaussian means, whose widths are standard deviations."""

    milliseconds: float
    hertz: float

    def over_time(self, cells: Float64, milliseconds: float) -> Float64:
        return gaussian_filter1d(cells, milliseconds / self.milliseconds, axis=0)

    def over_frequency(self, cells: Float64, hertz: float) -> Float64:
        return gaussian_filter1d(cells, hertz / self.hertz, axis=1, truncate=3)


def steady_noise(power: Float64, grid: Grid, milliseconds: float) -> Float64:
    """The mean power of the nearby cells that hold no speech."""
    smooth = grid.over_time(power, 14)
    # A harmonic mean stays near the least of its values, and so finds the gaps in the speech.
    noise = 1 / grid.over_time(1 / smooth, 150)
    for _ in range(2):
        absence = expit(_SHARPNESS * np.log(_SPEECH_OVER_NOISE * noise / smooth)) + 1e-5
        noise = grid.over_time(absence * power, milliseconds)
        noise /= grid.over_time(absence, milliseconds)
    return noise


def changing_noise(power: Float64, steady: Float64, grid: Grid) -> Float64:
    """The steady noise, moved towards three kinds of sound that speech seldom makes."""
    smooth = grid.over_time(power, 14)
    # A note holds its bin for longer than a harmonic of the voice does.
    noise = steady / grid.over_time(steady / smooth, 85) ** 0.22
    # A gust lifts all bins at once, and speech leaves some of them alone.
    noise /= grid.over_time(grid.over_frequency(noise / smooth, 4000), 23) ** 0.6
    # A click is wide, and stands out from the frames beside it.
    level = grid.over_frequency(np.log(power / noise + 0.3), 400)
    noise *= np.exp(1.8 * np.maximum(level - grid.over_time(level, 17), 0))
    return noise
