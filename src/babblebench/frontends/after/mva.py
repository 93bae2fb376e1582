"""Mean and variance normalisation, then an ARMA filter (Chen and Bilmes 2007)."""

import numpy as np

from babblebench.frontends.normalisation import moments, normalised
from babblebench.frontends.options import CountOrZero
from babblebench.frontends.time_filters import fed_back, filter_over_time
from babblebench.support.arrays import Float32


def mva(features: Float32, *, order: CountOrZero = 2, standardise: bool = True) -> Float32:
    """y_t = (y_{t-M} + .. + y_{t-1} + x_t + .. + x_{t+M}) / (2M + 1), repeating the end frames."""
    if standardise:
        features = normalised(features, moments(features), variance=True)
    share = 1 / (2 * order + 1)
    ahead = np.where(np.arange(-order, order + 1) >= 0, share, 0).astype(np.float32)
    return fed_back(filter_over_time(features, ahead[None]), np.full(order, share), features[0])
