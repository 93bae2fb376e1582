"""How far apart classes of vectors lie, against how much each class spreads."""

from collections.abc import Hashable, Mapping
from typing import Generic, TypeVar

import numpy as np

from babblebench.errors import InputError
from babblebench.support.arrays import Float64, Floats

Label = TypeVar("Label", bound=Hashable)

_NEGLIGIBLE = 1e-10


class ClassSums(Generic[Label]):
    """Running sums of labelled vectors, from which their scatter matrices follow."""

    def __init__(self) -> None:
        self.counts: dict[Label, int] = {}
        self.speakers: dict[str, ClassSums[Label]] = {}
        """The part of the sums that is each one's."""
        self._sums: dict[Label, Float64] = {}
        self._products = self._origin = np.zeros(())

    def add(self, label: Label, vectors: Floats, speaker: str = "") -> None:
        """Count (vectors, dimensions) as members of a class."""
        if not len(vectors):
            return
        if not self.counts:
            # Sums about a point among the data lose no digits to a large common offset.
            self._origin = vectors[0].astype(np.float64)
        shifted = vectors - self._origin
        sums, products = shifted.sum(axis=0), shifted.T @ shifted
        for each in (self, self.speakers.setdefault(speaker, ClassSums())):
            each.counts[label] = each.counts.get(label, 0) + len(vectors)
            each._sums[label] = each._sums.get(label, 0) + sums
            each._products = each._products + products

    def without(self, speaker: str) -> "ClassSums[Label]":
        part, rest = self.speakers[speaker], ClassSums[Label]()
        rest._origin, rest._products = self._origin, self._products - part._products
        for label, count in self.counts.items():
            if left := count - part.counts.get(label, 0):
                rest.counts[label] = left
                rest._sums[label] = self._sums[label] - part._sums.get(label, 0)
        return rest

    def means(self) -> dict[Label, Float64]:
        return {key: self._origin + self._sums[key] / count for key, count in self.counts.items()}

    def scatters(self) -> tuple[Float64, Float64]:
        """B = sum_c (n_c / N) (m_c - m)(m_c - m)', and the covariance T of all N vectors."""
        counts, sums = np.array(list(self.counts.values())), np.stack(list(self._sums.values()))
        mean = sums.sum(axis=0) / counts.sum()
        apart = sums / counts[:, None] - mean
        between = (apart.T * counts) @ apart / counts.sum()
        return between, self._products / counts.sum() - np.outer(mean, mean)


def lda_eigenvalues(sums: ClassSums[str], *, dimensions: int | None = None) -> Float64:
    """The eigenvalues of W^-1 B, with W = T - B, from the largest; at most classes - 1.

    Takes the first ``dimensions`` columns. Constant and redundant columns count for nothing.
    """
    if len(sums.counts) < 2:
        raise InputError("the alignment has fewer than two phones of speech. Align more data.")
    between, total = (matrix[:dimensions, :dimensions] for matrix in sums.scatters())
    whiten = _whitening(total)
    shares = np.linalg.eigvalsh(whiten.T @ between @ whiten)[::-1][: len(sums.counts) - 1]
    if len(shares) and shares[0] > 1 - 1e3 * _NEGLIGIBLE:
        raise InputError(
            f"{sum(sums.counts.values())} samples of {len(sums.counts)} phones do not vary in all "
            f"{len(total)} dimensions within a phone. Use more speech and more speakers."
        )
    return np.asarray(np.maximum(shares / (1 - shares), 0), np.float64)


def speakers_means(means: Mapping[tuple[str, str], Floats]) -> ClassSums[str]:
    """The samples are the mean vectors of each (speaker, phone), and the classes are the phones."""
    sums = ClassSums[str]()
    for (speaker, phone), mean in means.items():
        sums.add(phone, mean[None], speaker)
    return sums


def trace_measure(sums: ClassSums[str], *, dimensions: int | None = None) -> float:
    """trace(W^-1 B). Of ``speakers_means`` it is Haeb-Umbach's measure: variation due to phones
    over variation due to speakers.
    """
    return float(lda_eigenvalues(sums, dimensions=dimensions).sum())


def _whitening(covariance: Float64) -> Float64:
    """(dimensions, rank): columns that project onto uncorrelated directions of unit variance."""
    deviations = np.sqrt(np.maximum(np.diag(covariance), 0))
    scales = np.divide(1, deviations, out=np.zeros_like(deviations), where=deviations > 0)
    variances, directions = np.linalg.eigh(covariance * np.outer(scales, scales))
    kept = variances > _NEGLIGIBLE
    whitening: Float64 = scales[:, None] * directions[:, kept] / np.sqrt(variances[kept])
    return whitening
