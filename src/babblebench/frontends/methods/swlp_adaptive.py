"""SWLP whose energy window is chosen for each utterance, from its SNR."""

from typing import Annotated

import numpy as np
from annotated_types import Interval

from babblebench.errors import InputError
from babblebench.frontends.framing import FLOOR, Framing
from babblebench.frontends.mel import MelBank, MelCepstra, band_energies
from babblebench.frontends.methods.swlp import swlp
from babblebench.frontends.options import Count, CountOrZero, Positive
from babblebench.frontends.prediction import in_proportion
from babblebench.support.arrays import Float32

Snr = Annotated[float, Interval(ge=-100, le=100)]

_METER = Framing(preemphasis_coefficient=0), MelBank(low_freq=200, num_mel_bins=8)
"""Rumble below 200 Hz lowers an SNR without harming recognition."""


def swlp_adaptive(
    samples: Float32,
    rate: int,
    *,
    order: Count | None = None,
    m: Count | None = None,
    noisy_m: Count | None = None,
    clean_snr: Snr = 20.0,
    noisy_snr: Snr = 10.0,
    lag: CountOrZero = 1,
    weight_floor: Positive = 1e-6,
    framing: Framing,
    mel: MelCepstra,
) -> Float32:
    """Frames x num_ceps. M is ``m`` from ``clean_snr`` up, ``noisy_m`` from ``noisy_snr`` down,
    and linear in between. Null gives 16 and 24 at 16 kHz, and half that at 8 kHz.
    """
    if noisy_snr >= clean_snr:
        raise InputError(f"noisy_snr must be below clean_snr, which is {clean_snr:g} dB.")
    widths = (
        noisy_m or in_proportion(24, at=16000, rate=rate),
        m or in_proportion(16, at=16000, rate=rate),
    )
    width = round(float(np.interp(estimated_snr(samples, rate), (noisy_snr, clean_snr), widths)))
    return swlp(
        samples,
        rate,
        order=order,
        m=width,
        lag=lag,
        weight_floor=weight_floor,
        framing=framing,
        mel=mel,
    )


def estimated_snr(samples: Float32, rate: int) -> float:
    """In dB. The quietest fifth of the frames is taken for noise, and the louder half for both."""
    energies = np.sort(band_energies(samples, rate, *_METER).values.sum(axis=1, dtype=np.float64))
    noise = energies[: len(energies) // 5 + 1].mean() + FLOOR
    return float(10 * np.log10(max(energies[len(energies) // 2 :].mean() - noise, FLOOR) / noise))
