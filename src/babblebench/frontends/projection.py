"""Principal components of training speech, for methods whose output is too wide for GMMs."""

from collections.abc import Iterable
from dataclasses import dataclass, field

import numpy as np

from babblebench.errors import InputError
from babblebench.frontends.fitted import FittedTo
from babblebench.support.arrays import Float32


@dataclass(frozen=True, eq=False)
class Projection:
    """A method gets one by having an argument of this type, and an option `dimensions`."""

    mean: Float32 | None = None
    basis: Float32 | None = None
    """Width x dimensions. With none, frames pass unchanged, as they must for fitting."""
    fitted_to: FittedTo = field(default_factory=FittedTo)

    def __call__(self, frames: Float32) -> Float32:
        if self.basis is None or self.mean is None:
            return frames
        projected: Float32 = (frames - self.mean) @ self.basis
        return projected


def fit_projection(utterances: Iterable[Float32], dimensions: int) -> Projection:
    """The leading eigenvectors of the covariance, scaled to give unit variance."""
    count, sums, products = 0, np.zeros(()), np.zeros(())
    for frames in (utterance.astype(np.float64) for utterance in utterances):
        count, sums, products = (
            count + len(frames),
            sums + frames.sum(0),
            products + frames.T @ frames,
        )
    if dimensions > len(sums):
        raise InputError(f"dimensions: the frames have only {len(sums)}. Ask for fewer.")
    mean = sums / count
    variances, vectors = np.linalg.eigh(products / count - np.outer(mean, mean))
    variances, vectors = variances[::-1][:dimensions], vectors[:, ::-1][:, :dimensions]
    if not variances[-1] > 1e-10 * np.trace(products) / count:
        raise InputError(
            f"The speech's {count} frames do not vary in {dimensions} directions. Give more "
            "speech, or lower `dimensions`."
        )
    # An eigenvector's sign is the solver's whim.
    signs = np.sign(vectors[np.abs(vectors).argmax(axis=0), np.arange(dimensions)])
    basis = vectors * signs / np.sqrt(variances)
    return Projection(mean.astype(np.float32), np.ascontiguousarray(basis, np.float32))
