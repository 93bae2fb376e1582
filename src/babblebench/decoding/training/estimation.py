"""New parameters from statistics: the M step, and the splitting of Gaussians."""

from dataclasses import replace
from itertools import islice

import numpy as np

from babblebench.decoding.gmm import Gmms
from babblebench.decoding.hmms import PhoneHmm, hmm_of
from babblebench.decoding.training.statistics import Moments
from babblebench.support.arrays import Float64, Floats, Ints

MIN_COUNT = 3.0
"""Frames below which a Gaussian, or a state's arcs, cannot be estimated."""
MIN_TRANSITION = 0.01
SPLIT_OFFSET = 0.2
"""Standard deviations by which the halves of a Gaussian move, in opposite directions."""
OCCUPANCY_POWER = 0.25
FRAMES_PER_GAUSSIAN = 20


def estimate_gmms(old: Gmms, moments: Moments, floor: Floats, *, smoothing: float = 0.0) -> Gmms:
    """Maximum likelihood, but with ``smoothing`` frames of the pdf's pooled variance added.

    A starved Gaussian is dropped. If all of a pdf's are starved, the pdf stays as it was.
    """
    fed = moments.counts >= MIN_COUNT
    kept = fed | ~np.logical_or.reduceat(fed, old.offsets[:-1])[old.owners]
    new = estimate_twins(old, moments, floor, smoothing=smoothing)
    weights = np.where(fed, moments.counts, old.weights)
    return _assembled(old.owners[kept], weights[kept], new.means[kept], new.variances[kept])


def estimate_twins(old: Gmms, moments: Moments, floor: Floats, *, smoothing: float) -> Gmms:
    """New means and variances alone. A starved Gaussian keeps its own."""
    firsts, counts = old.offsets[:-1], moments.counts
    fed = counts[:, None] >= MIN_COUNT
    scatter = moments.variances * counts[:, None]
    totals = np.maximum(np.add.reduceat(counts, firsts), MIN_COUNT)
    pooled = (np.add.reduceat(scatter, firsts) / totals[:, None])[old.owners]
    variances = (scatter + smoothing * pooled) / np.maximum(counts + smoothing, MIN_COUNT)[:, None]
    return replace(
        old,
        means=np.where(fed, moments.means, old.means),
        variances=np.maximum(np.where(fed, variances, old.variances), floor),
    )


def estimate_topologies(old: tuple[PhoneHmm, ...], counts: Float64) -> tuple[PhoneHmm, ...]:
    """From the uses of each arc, numbered as in a StateGraph."""
    remaining = iter(counts[1:].tolist())
    return old[0], *(_reweighted(hmm, list(islice(remaining, len(hmm.arcs)))) for hmm in old[1:])


def _reweighted(topology: PhoneHmm, counts: list[float]) -> PhoneHmm:
    totals = np.bincount([arc.source for arc in topology.arcs], counts).tolist()
    return hmm_of(
        (s, t, max(count / totals[s], MIN_TRANSITION) if totals[s] >= MIN_COUNT else old)
        for (s, t, old), count in zip(topology.arcs, counts, strict=True)
    )


def split_gaussians(gmms: Gmms, sizes: Ints) -> Gmms:
    """Split each pdf's heaviest Gaussian until the pdf has its size."""
    while len(short := np.flatnonzero(np.diff(gmms.offsets) < sizes)):
        owners = gmms.owners
        heaviest = np.lexsort((-gmms.weights, owners))[gmms.offsets[short]]
        rows = np.append(np.arange(len(owners)), heaviest)
        weights, means = gmms.weights[rows], gmms.means[rows]
        step = SPLIT_OFFSET * np.sqrt(gmms.variances[heaviest])
        for half, sign in ((heaviest, 1), (np.arange(len(owners), len(rows)), -1)):
            weights[half] /= 2
            means[half] += sign * step
        gmms = _assembled(owners[rows], weights, means, gmms.variances[rows])
    return gmms


def mixture_sizes(occupancies: Floats, total: int) -> Ints:
    """Share Gaussians among pdfs in proportion to a power of their frames, as far as those go."""
    limits = np.maximum(occupancies // FRAMES_PER_GAUSSIAN, 1).astype(np.int64)
    further = np.minimum(limits, total) - 1
    # The highest-averages method: a pdf that has k bids share / k for one more.
    bidders = np.repeat(np.arange(len(limits)), further)
    held = 1 + np.arange(len(bidders)) - np.repeat(np.cumsum(further) - further, further)
    bids = occupancies[bidders] ** OCCUPANCY_POWER / held
    winners = bidders[np.argsort(-bids, kind="stable")[: max(total - len(limits), 0)]]
    return 1 + np.bincount(winners, minlength=len(limits))


def _assembled(owners: Ints, weights: Floats, means: Floats, variances: Floats) -> Gmms:
    order = np.argsort(owners, kind="stable")
    offsets = np.append(0, np.cumsum(np.bincount(owners))).astype(np.int32)
    weights = weights / np.bincount(owners, weights)[owners]
    return Gmms(offsets, weights[order], means[order], variances[order])
