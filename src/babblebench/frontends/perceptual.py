"""Perceptual linear prediction from band energies: what plp and rasta-plp share."""

from dataclasses import dataclass
from functools import cache

import numpy as np

from babblebench.errors import InputError
from babblebench.frontends.framing import as_batch, as_rows, floored_log
from babblebench.frontends.mel import MelCepstra, sine_lifter, to_hertz
from babblebench.frontends.options import Count, Fraction, Positive
from babblebench.frontends.prediction import levinson
from babblebench.frontends.spectra import inverse_basis
from babblebench.simd.prediction import predictor_to_cepstrum
from babblebench.support.arrays import Float32, Float64


@dataclass(frozen=True)
class Perceptual(MelCepstra):
    """The names and defaults are Kaldi's."""

    lpc_order: Count = 12
    compress_factor: Fraction = 0.33333
    cepstral_scale: Positive = 1.0

    def __post_init__(self) -> None:
        if self.num_ceps > self.lpc_order + 1:
            raise InputError(f"num_ceps cannot exceed lpc_order + 1, {self.lpc_order + 1}.")
        if self.lpc_order > 2 * self.num_mel_bins + 1:
            raise InputError(
                f"lpc_order: {self.num_mel_bins} bands determine at most "
                f"{2 * self.num_mel_bins + 1} poles. Lower it, or raise num_mel_bins."
            )


def perceptual_cepstra(log_bands: Float32, energy: Float32, rate: int, plp: Perceptual) -> Float32:
    """Frames x num_ceps of an all-pole model of loudness. c0 is the log of its error."""
    loudness = np.exp(plp.compress_factor * log_bands)
    model = levinson(_lag_basis(plp, rate) @ as_batch(loudness))
    terms = [np.log(model.error), predictor_to_cepstrum(model.predictor, plp.num_ceps - 1)]
    cepstra = as_rows(np.concatenate(terms, axis=1), len(log_bands))
    cepstra *= plp.cepstral_scale * sine_lifter(plp.num_ceps, plp.cepstral_lifter)
    if plp.use_energy:
        cepstra[:, 0] = floored_log(energy)
    return np.roll(cepstra, -1, axis=1) if plp.htk_compat else cepstra


@cache
def _lag_basis(plp: Perceptual, rate: int) -> Float64:
    """Lags x bands: the equal-loudness curve, the end bands repeated, and the inverse DFT."""
    square = to_hertz(plp.corners(rate)[1:-1]) ** 2
    curve = (square / (square + 1.6e5)) ** 2 * (square + 1.44e6) / (square + 9.61e6)
    spread = np.pad(np.diag(curve**plp.compress_factor), ((1, 1), (0, 0)), "edge")
    basis: Float64 = inverse_basis(plp.lpc_order + 1, 2 * plp.num_mel_bins + 2) @ spread
    return basis
