"""Gamma densities of the frames spent in each state, from forced alignments."""

from collections.abc import Iterable

import numpy as np
from scipy.special import digamma, polygamma

from babblebench.decoding.hmms import MAX_DWELL, Durations
from babblebench.decoding.model import AcousticModel
from babblebench.decoding.training.alignment import Alignment
from babblebench.support.arrays import Float64

MIN_VISITS = 10
_MAX_SHAPE = 20.0
"""Where every visit is as long as the others, the likelihood has no maximum."""


def estimate_durations(model: AcousticModel, alignments: Iterable[Alignment]) -> Durations:
    totals = np.zeros((3, model.gmms.num_pdfs))
    for alignment in alignments:
        pdfs = model.tree.pdfs(*alignment.contexts())
        lengths = np.minimum(alignment.lengths, MAX_DWELL)
        totals += [np.bincount(pdfs, w, totals.shape[1]) for w in (None, lengths, np.log(lengths))]
    modelled = totals[0] >= MIN_VISITS
    means, mean_logs = totals[1:, modelled] / totals[0, modelled]
    shapes, scales = np.zeros(len(modelled)), np.ones(len(modelled))
    shapes[modelled] = gamma_shapes(np.log(means) - mean_logs)
    scales[modelled] = means / shapes[modelled]
    return Durations(shapes, scales)


def gamma_shapes(spreads: Float64) -> Float64:
    """Solve ln a - digamma(a) = ln(mean) - mean(ln) by Newton's method, for a of at least 1."""
    spreads = np.maximum(spreads, 0.5 / _MAX_SHAPE)
    shapes = 0.5 / spreads
    for _ in range(8):
        shapes -= (np.log(shapes) - digamma(shapes) - spreads) / (1 / shapes - polygamma(1, shapes))
    return np.clip(shapes, 1, _MAX_SHAPE)
