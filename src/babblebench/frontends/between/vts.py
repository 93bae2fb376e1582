"""Feature compensation by a vector Taylor series (Moreno, Raj and Stern 1996).

Clean log energies x, a channel h and noise n give y = x + h + ln(1 + exp(n - x - h)). That is
taken as linear about each Gaussian of a prior of clean speech, to make a mixture of noisy speech.
"""

from functools import cache
from typing import NamedTuple

import numpy as np

from babblebench.errors import InputError
from babblebench.frontends.options import Count, CountOrZero, Positive
from babblebench.frontends.prior import (
    DEFAULT_GAUSSIANS,
    Prior,
    orthonormal_dct,
    quiet_frames,
    speech_level,
)
from babblebench.support.arrays import Float32

_LEAST_VARIANCE = 1e-2
_NOISE_STIFFNESS = 20.0
_LARGEST_STEP = 2.0
_BLOCK = 1024


class _Noisy(NamedTuple):
    """The prior in one noise and channel. All but ``offsets`` are of cepstra."""

    means: Float32
    precisions: Float32
    slopes: Float32
    """(Gaussians, terms, terms): dy/dx, which is also dy/dh, and 1 - dy/dn."""
    offsets: Float32
    """y - x, in log energies."""


def vts(
    log_mel: Float32,
    *,
    prior: Prior,
    gaussians: Count = DEFAULT_GAUSSIANS,
    iterations: CountOrZero = 2,
    channel_stiffness: Positive = 100.0,
) -> Float32:
    """x = y - sum_k P(k | y) (y - x at Gaussian k), with n and h fitted to the utterance by EM.

    ``gaussians`` is the size of the prior that `fit-prior` trains.
    """
    bands = log_mel.shape[1]
    if prior.means.shape[1] != bands:
        raise InputError(
            f"the prior has {prior.means.shape[1]} bands, and the front-end {bands}. Run "
            "`babblebench fit-prior` with this front-end."
        )
    dct = orthonormal_dct(bands)
    levelled = log_mel - speech_level(log_mel)
    observed, quiet = levelled @ dct, quiet_frames(levelled) @ dct
    noise, spread = quiet.mean(axis=0), np.maximum(quiet.var(axis=0), _LEAST_VARIANCE)
    channel = np.zeros(bands, np.float32)
    blocks = [observed[first : first + _BLOCK] for first in range(0, len(observed), _BLOCK)]
    for _ in range(iterations):
        noisy = _corrupted(prior, noise, spread, channel)
        noise, channel = _refitted(prior, noisy, blocks, noise, channel, channel_stiffness)
    noisy = _corrupted(prior, noise, spread, channel)
    offsets = np.concatenate([_posteriors(prior, noisy, y) @ noisy.offsets for y in blocks])
    return np.asarray(levelled - offsets, np.float32)


def _corrupted(prior: Prior, noise: Float32, spread: Float32, channel: Float32) -> _Noisy:
    bands = len(noise)
    dct = orthonormal_dct(bands)
    masking = np.logaddexp(0, (noise - prior.means - channel) @ dct.T)
    offsets = masking + dct @ channel
    slopes = (np.exp(-masking) @ _cosine_products(bands)).reshape(-1, bands, bands)
    variances = np.einsum("kij,kj->ki", slopes**2, prior.variances + spread)
    variances += spread * (1 - 2 * np.diagonal(slopes, axis1=1, axis2=2))
    precisions = 1 / np.maximum(variances, _LEAST_VARIANCE)
    return _Noisy(prior.means + offsets @ dct, precisions, slopes, offsets)


def _posteriors(prior: Prior, noisy: _Noisy, observed: Float32) -> Float32:
    scaled = noisy.means * noisy.precisions
    constants = (np.log(noisy.precisions) - noisy.means * scaled).sum(axis=1) / 2
    scores = observed @ scaled.T - observed**2 @ noisy.precisions.T / 2
    scores += constants + np.log(prior.weights)
    scores -= scores.max(axis=1, keepdims=True)
    shares: Float32 = np.exp(np.maximum(scores, -40, out=scores), out=scores)
    shares /= shares.sum(axis=1, keepdims=True)
    return shares


def _refitted(
    prior: Prior,
    noisy: _Noisy,
    blocks: list[Float32],
    noise: Float32,
    channel: Float32,
    stiffness: float,
) -> tuple[Float32, Float32]:
    """One Gauss-Newton step for the noise and the channel, which is drawn towards none."""
    bands = len(noise)
    counts, sums = np.zeros((len(noisy.means), 1), np.float32), np.zeros_like(noisy.means)
    for observed in blocks:
        shares = _posteriors(prior, noisy, observed)
        counts += shares.sum(axis=0)[:, None]
        sums += shares.T @ observed
    slopes = np.concatenate([np.eye(bands, dtype=np.float32) - noisy.slopes, noisy.slopes], axis=2)
    slopes = slopes.reshape(-1, 2 * bands)
    curvature = (slopes.T * (counts * noisy.precisions).ravel()) @ slopes
    gradient = ((sums - counts * noisy.means) * noisy.precisions).ravel() @ slopes
    gradient[bands:] -= stiffness * channel
    ridge = np.diag(np.repeat([_NOISE_STIFFNESS, stiffness], bands))
    step = np.linalg.solve(curvature + ridge, gradient).astype(np.float32)
    step *= min(1.0, _LARGEST_STEP * bands**0.5 / (float(np.linalg.norm(step)) + 1e-9))
    return noise + step[:bands], channel + step[bands:]


@cache
def _cosine_products(bands: int) -> Float32:
    """Takes a diagonal matrix over the bands to the full one over cepstra."""
    dct = orthonormal_dct(bands)
    return (dct[:, :, None] * dct[:, None, :]).reshape(bands, -1)
