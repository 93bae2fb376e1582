"""The mel filter bank, and the one path from band energies to cepstra."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cache
from typing import Annotated

import numpy as np
from annotated_types import Interval

from babblebench.errors import InputError
from babblebench.frontends.framing import (
    FLOOR,
    AnalysedFrames,
    Batch,
    Framing,
    analyse,
    analyse_bands,
    as_batch,
    floored_log,
)
from babblebench.frontends.options import Count, Hertz, NonNegative, OptionGroup
from babblebench.frontends.spectra import Envelope, bin_frequencies, periodogram, show
from babblebench.simd.spectra import through_bands
from babblebench.support.arrays import Float32, Float64, Floats

Estimator = Callable[[Batch, int], Batch]
"""Windowed frames and an FFT size to their power spectra."""


@dataclass(frozen=True)
class Band(OptionGroup):
    low_freq: Hertz = 20.0
    high_freq: Annotated[float, Interval(ge=-1e6, le=1e6)] = 0.0
    """Zero or less counts from the Nyquist frequency."""

    def limits(self, rate: int) -> tuple[float, float]:
        high = self.high_freq if self.high_freq > 0 else rate / 2 + self.high_freq
        if not self.low_freq < high <= rate / 2:
            raise InputError(
                f"low_freq and high_freq give a band from {self.low_freq:g} to {high:g} Hz, but "
                f"audio at {rate} Hz spans 0 to {rate / 2:g} Hz. Choose a band inside that."
            )
        return self.low_freq, high


@dataclass(frozen=True)
class MelBank(Band):
    num_mel_bins: Count = 23
    use_power: bool = True
    """Sum the power spectrum, or else the magnitudes."""

    def corners(self, rate: int) -> Float64:
        """In mels: band b rises from corner b, peaks at b + 1 and ends at b + 2."""
        low, high = to_mel(np.array(self.limits(rate)))
        return np.linspace(low, high, self.num_mel_bins + 2, dtype=np.float64)


@dataclass(frozen=True)
class LogMel(MelBank):
    use_energy: bool = False
    htk_compat: bool = False
    """The energy, or c0, comes last."""
    between: tuple[Callable[[Float32], Float32], ...] = ()
    """The `between` stages, bound to their options."""


@dataclass(frozen=True)
class MelCepstra(LogMel):
    num_ceps: Count = 13
    cepstral_lifter: NonNegative = 22.0

    def __post_init__(self) -> None:
        if self.num_ceps > self.num_mel_bins:
            raise InputError(f"num_ceps cannot exceed num_mel_bins, which is {self.num_mel_bins}.")


def to_mel(hertz: Floats) -> Floats:
    return 1127 * np.log1p(hertz / 700)


def to_hertz(mels: Floats) -> Floats:
    return 700 * np.expm1(mels / 1127)


@cache
def triangles(bank: MelBank, size: int, rate: int) -> Float32:
    """Bands x bins: Kaldi's triangles, straight on the mel axis."""
    corners = bank.corners(rate)
    distance = np.abs(to_mel(bin_frequencies(size, rate)) - corners[1:-1, None])
    weights = np.maximum(1 - distance / (corners[1] - corners[0]), 0)
    if not weights.any(axis=1).all():
        raise InputError(
            f"num_mel_bins: with {bank.num_mel_bins} bands, some hold no bin of a {size}-point FFT "
            f"at {rate} Hz. Use fewer bands or a longer frame."
        )
    return np.asarray(weights, np.float32)


def band_sums(
    weights: Float32, samples: Float32, rate: int, framing: Framing, bank: MelBank
) -> AnalysedFrames:
    """Frames x bands: the periodogram through a filter bank. Its envelope is each band's mean."""
    size = framing.fft_size(rate)
    if size & (size - 1):
        sums = analyse(
            lambda frames: summed(periodogram(frames, size), weights, bank), samples, rate, framing
        )
    else:
        sums = analyse_bands(weights, samples, rate, framing, use_power=bank.use_power)
    show(lambda: band_envelope(as_batch(sums.values / weights.sum(axis=1)), bank, rate))
    return sums


def summed(power: Batch, weights: Float32, bank: MelBank) -> Batch:
    return through_bands(weights, power if bank.use_power else np.sqrt(power))


def band_envelope(levels: Batch, bank: MelBank, rate: int) -> Envelope:
    return Envelope(to_hertz(bank.corners(rate)[1:-1]), levels if bank.use_power else levels**2)


def band_energies(
    samples: Float32, rate: int, framing: Framing, bank: MelBank, estimator: Estimator | None = None
) -> AnalysedFrames:
    """Frames x bands, of the periodogram or of another estimate of the spectrum."""
    size = framing.fft_size(rate)
    weights = triangles(bank, size, rate)
    if estimator is None:
        return band_sums(weights, samples, rate, framing, bank)

    def bands(frames: Batch) -> Batch:
        power = estimator(frames, size).astype(np.float32, copy=False)
        show(lambda: Envelope(bin_frequencies(size, rate), power))
        return summed(power, weights, bank)

    return analyse(bands, samples, rate, framing)


def log_mel(bands: Float32, mel: LogMel, floor: float = FLOOR) -> Float32:
    """Log band energies, through the `between` stages."""
    logs = floored_log(bands, floor)
    for stage in mel.between:
        logs = stage(logs)
    return logs


def mel_cepstra(bands: AnalysedFrames, mel: MelCepstra) -> Float32:
    """The liftered, orthonormal DCT of the log energies; perhaps log energy in place of c0."""
    cepstra = log_mel(bands.values, mel) @ _liftered_dct(mel)
    if mel.use_energy:
        cepstra[:, 0] = floored_log(bands.energy)
    return np.roll(cepstra, -1, axis=1) if mel.htk_compat else cepstra


def cosine_transform(bands: int, terms: int) -> Float64:
    """Bands x terms: cos(pi i (b + 1/2) / bands), with no scale factor."""
    return np.cos(np.pi / bands * np.outer(np.arange(bands) + 0.5, np.arange(terms)))


def sine_lifter(terms: int, length: float) -> Float64:
    """1 + (L/2) sin(pi n / L) from n = 0; all ones for L = 0."""
    return 1 + length / 2 * np.sin(np.pi * np.arange(terms) / (length or 1))


@cache
def _liftered_dct(mel: MelCepstra) -> Float32:
    scales = np.sqrt(2 / mel.num_mel_bins) * sine_lifter(mel.num_ceps, mel.cepstral_lifter)
    if not mel.htk_compat:
        scales[0] /= np.sqrt(2)
    return np.asarray(cosine_transform(mel.num_mel_bins, mel.num_ceps) * scales, np.float32)
