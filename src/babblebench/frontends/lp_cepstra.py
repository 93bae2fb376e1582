"""Liftered cepstra of an all-pole model: the last step of lpc and of its variants on the lags."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Annotated, Literal

import numpy as np
from annotated_types import Interval

from babblebench.errors import InputError
from babblebench.frontends.framing import Batch, Framing, analyse, floored_log
from babblebench.frontends.mel import sine_lifter
from babblebench.frontends.options import Count, Fraction, OptionGroup
from babblebench.frontends.prediction import formant_order, with_energy_of
from babblebench.frontends.spectra import Envelope, bin_frequencies, show
from babblebench.simd.prediction import predictor_to_cepstrum
from babblebench.support.arrays import Float32, Float64


@dataclass(frozen=True)
class LpCepstra(OptionGroup):
    order: Count | None = None
    """Null is 12 at 8 kHz and 20 at 16 kHz."""
    lifter: Literal["rectangular", "bandpass", "slope"] = "slope"
    num_ceps: Count | None = None
    """Null is the order, or one and a half times that for the bandpass lifter."""
    use_energy: bool = False
    """Put the log energy before c1."""

    def poles(self, rate: int) -> int:
        return self.order or formant_order(rate)

    def weights(self, rate: int) -> Float64:
        """For c_1 .. c_L: 1, or 1 + (L/2) sin(pi n / L), or n."""
        order = self.poles(rate)
        if self.lifter == "bandpass":
            length = self.num_ceps or 3 * order // 2
            return sine_lifter(length + 1, length)[1:]
        n = np.arange(1.0, (self.num_ceps or order) + 1)
        return n if self.lifter == "slope" else np.ones_like(n)


@dataclass(frozen=True)
class LagCepstra(LpCepstra):
    """For methods that model the lags 0 .. M of a frame."""

    lag_share: Annotated[float, Interval(gt=0, lt=1)] = 0.5
    """M as a share of the frame's length."""

    def last_lag(self, framing: Framing, rate: int, *, per_pole: int = 1) -> int:
        last, least = int(self.lag_share * framing.length(rate)), per_pole * self.poles(rate)
        if last < least:
            raise InputError(
                f"order: {self.poles(rate)} poles need {least} lags, but the frame gives {last} at "
                f"{rate} Hz. Lower the order, or raise frame_length or lag_share."
            )
        return last


@dataclass(frozen=True)
class LagTaper(OptionGroup):
    zero_lag: Fraction = 0.0
    lag_window: Literal["hamming", "half-hamming"] = "hamming"
    """A whole Hamming window over the lags, or its half that falls from lag 0."""

    def weights(self, last: int) -> Float64:
        """A column for the lags 0 .. M."""
        is_whole = self.lag_window == "hamming"
        taper = np.hamming(last + 1) if is_whole else np.hamming(2 * last + 1)[last:]
        taper[0] *= self.zero_lag
        return taper[:, None]


def lp_cepstra(
    predict: Callable[[Batch], Batch], samples: Float32, rate: int, framing: Framing, lp: LpCepstra
) -> Float32:
    """Frames x L, from a function that fits a predictor to each windowed frame."""
    weights, size = lp.weights(rate), framing.fft_size(rate)

    def cepstra(frames: Batch) -> Batch:
        predictor = predict(frames)
        show(lambda: Envelope(bin_frequencies(size, rate), with_energy_of(frames, predictor, size)))
        return predictor_to_cepstrum(predictor, len(weights)) * weights[:, None]

    values, energy = analyse(cepstra, samples, rate, framing)
    return np.insert(values, 0, floored_log(energy), axis=1) if lp.use_energy else values
