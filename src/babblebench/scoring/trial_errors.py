"""One system's errors on each trial of each replica: what every rate and test is made from.

A mean over utterances fits too: each has a length of 1, and a hundredth of its value as errors.
"""

import math
from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Self

import numpy as np
from numpy.typing import NDArray

from babblebench.scoring.settings import Pairing
from babblebench.support.arrays import Float64, Floats, Ints

NO_RECORDING = -1
"""Of clean speech and of named noises, which are no sample of anything."""


@dataclass(frozen=True)
class TrialErrors:
    errors: Floats | Ints
    """(replicas, trials)"""
    lengths: Floats | Ints
    """(trials); or (replicas, trials), with 0 for those that a replica does not take in."""
    units: Mapping[Pairing, Ints]
    """Each trial's source utterance and speaker, numbered from 0 alike for all systems."""
    recordings: Ints | None = None
    """(replicas, trials): the number of each noise that was drawn from a bank, or NO_RECORDING."""
    conditions: Ints | None = None
    """Each trial's set, noise and SNR, numbered from 0. By default they are all of one."""

    @property
    def is_ragged(self) -> bool:
        return self.lengths.ndim > 1

    @property
    def strata(self) -> Ints:
        return np.zeros(self.errors.shape[1], int) if self.conditions is None else self.conditions

    @property
    def is_repeated(self) -> bool:
        """Whether there are several replicas, and all are the same."""
        arrays = self.errors, np.atleast_2d(self.lengths), self.drawn
        return len(self.errors) > 1 and all((each == each[0]).all() for each in arrays)

    def first_replica(self) -> Self:
        recordings = None if self.recordings is None else self.recordings[:1]
        lengths = np.atleast_2d(self.lengths)[0]
        return replace(self, errors=self.errors[:1], lengths=lengths, recordings=recordings)

    def summed(self, unit: Pairing) -> tuple[Float64, Float64]:
        """Errors (replicas, units) and lengths (units)."""
        rows = (*self.errors, self.lengths.mean(axis=0) if self.is_ragged else self.lengths)
        sums = np.array([np.bincount(self.units[unit], row) for row in rows], np.float64)
        return sums[:-1], sums[-1]

    def only(self, kept: NDArray[np.bool_]) -> Self:
        """Some of the trials, with their units numbered anew."""
        units = {k: np.unique(v[kept], return_inverse=True)[1] for k, v in self.units.items()}
        recordings = None if self.recordings is None else self.recordings[:, kept]
        arrays = self.errors[:, kept], self.lengths[..., kept]
        return type(self)(*arrays, units, recordings, self.strata[kept])

    def where(self, heard: NDArray[np.bool_]) -> Self:
        """Other trials in each replica, such as those that it dealt one kind of noise."""
        return replace(self, errors=self.errors * heard, lengths=self.lengths * heard)

    def weighted(self, groups: Ints, shares: Float64) -> Self:
        """Scaled so that each group of trials has its share of the length, in each replica."""
        whole = np.array([np.bincount(groups, row) for row in np.atleast_2d(self.lengths)])
        if self.is_ragged:  # The replicas that hold a group make up for those that do not.
            shares = shares * len(whole) / np.maximum((whole > 0).sum(axis=0), 1)
        weights = (shares / np.where(whole > 0, whole, np.inf))[:, groups]
        weights = weights if self.is_ragged else weights[0]
        return replace(self, errors=self.errors * weights, lengths=self.lengths * weights)

    @property
    def replica_rates(self) -> Float64:
        """In percent. A replica that lacks a condition is given the others' rate in it."""
        errors = self.errors.sum(axis=1)
        if self.is_ragged:
            errors = errors.sum() + len(errors) * self.residuals().sum(axis=1)
        rates: Float64 = 100 * errors / (self.lengths.sum() or math.nan)
        return rates

    def residuals(self) -> Float64:
        """(replicas, trials): the errors, less what their condition's rate leads one to expect."""
        lengths = np.broadcast_to(self.lengths, self.errors.shape)
        errors, whole = (np.bincount(self.strata, e.sum(axis=0)) for e in (self.errors, lengths))
        rates = errors / np.where(whole > 0, whole, np.inf)
        found: Float64 = self.errors - rates[self.strata] * lengths
        return found

    @cached_property
    def drawn(self) -> Ints:
        """``recordings``, where they are a sample: a condition's only recording is none."""
        if self.recordings is None:
            return np.full(self.errors.shape, NO_RECORDING)
        found = np.where(self.lengths > 0, self.recordings, NO_RECORDING)
        size = int(found.max(initial=0)) + 1
        met = np.unique((self.strata * size + found)[found != NO_RECORDING])
        per_condition = np.bincount(met // size, minlength=int(self.strata.max()) + 1)
        return np.where(per_condition[self.strata] > 1, self.recordings, NO_RECORDING)

    @cached_property
    def noises(self) -> frozenset[int]:
        """The recordings that were drawn for some words."""
        if self.recordings is None:
            return frozenset()
        found = np.unique(np.where(self.lengths > 0, self.drawn, NO_RECORDING))
        return frozenset(found.tolist()) - {NO_RECORDING}
