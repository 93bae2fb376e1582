"""Dereverberation by weighted prediction error (Nakatani et al. 2010), from nara_wpe."""

import numpy as np

from babblebench.frontends.blocks import in_blocks
from babblebench.frontends.framing import whole_samples
from babblebench.frontends.options import Count, CountOrZero, Milliseconds
from babblebench.support.arrays import Float32

_CELLS = 1 << 17
"""Bins x taps x frames at a time, so that memory does not grow with their product."""


def wpe(
    samples: Float32,
    rate: int,
    *,
    taps: Count = 10,
    delay: Count = 3,
    iterations: Count = 3,
    psd_context: CountOrZero = 0,
    hop: Milliseconds = 8.0,
) -> Float32:
    """As many samples. In each bin x_t = y_t - sum_{k<taps} g_k y_{t-delay-k}.

    g minimises sum_t |x_t|^2 / v_t over the utterance, or over each block of a long one. v_t is
    the last iteration's |x|^2, averaged over ``psd_context`` frames on either side. Frames are
    four hops long.
    """
    from nara_wpe import utils, wpe  # They import scipy.signal, which reading settings can spare.

    shift = whole_samples(hop, rate, "hop", least=2)

    def dereverberated(block: Float32) -> Float32:
        # With fewer frames than this, the filter would predict the speech itself away.
        if len(block) < (delay + 2 * taps) * shift or not block.any():
            return block
        spectra = utils.stft(block, 4 * shift, shift).T[:, None]
        step = max(_CELLS // (taps * spectra.shape[-1]), 1)
        for first in range(0, len(spectra), step):
            bins = spectra[first : first + step]
            bins[:] = wpe.wpe(bins, taps, delay, iterations, psd_context)
        return np.asarray(utils.istft(spectra[:, 0].T, 4 * shift, shift)[: len(block)], np.float32)

    return in_blocks(dereverberated, samples, rate)
