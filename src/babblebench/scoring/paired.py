"""Systems that heard the same speech, each trained once or several times, and their comparisons."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import combinations

import numpy as np

from babblebench.scoring.comparison import GAIN_TO_SHOW, MARGIN, Comparison, PairedTest, adjusted
from babblebench.scoring.multiway import Multiway
from babblebench.scoring.scales import SIGNAL_MEASURES, margin_of
from babblebench.scoring.settings import Pairing
from babblebench.scoring.significance import (
    CrossedEstimate,
    SignedRanks,
    crossed_estimate,
    percentile_interval,
    resampled_sums,
    residuals,
    wilcoxon,
)
from babblebench.scoring.trial_errors import TrialErrors
from babblebench.support.arrays import Float64


@dataclass(frozen=True)
class Paired:
    """The rates are of all the speech. The tests are over the units that have reference words."""

    systems: Sequence[TrialErrors]
    pairing: Pairing | None = None
    """Left open, Wilcoxon's test pairs utterances, and the crossed test speakers."""
    margin: float = MARGIN
    """As a share of the reference's errors."""
    seed: int = 0
    measure: str = "wer"
    was_repeated: bool = False
    """Its one replica stands for several that were the same, and keeps their test."""
    gain_to_show: float = GAIN_TO_SHOW

    @property
    def replicas(self) -> int:
        return len(self.systems[0].errors)

    @property
    def wilcoxon_unit(self) -> Pairing:
        return self.pairing or "utterance"

    @cached_property
    def noises(self) -> int:
        """The recordings that were drawn from banks."""
        return len({noise for system in self.systems for noise in system.noises})

    @property
    def is_crossed(self) -> bool:
        return self.replicas > 1 or self.was_repeated or self.noises > 0

    @cached_property
    def unit(self) -> Pairing:
        """Of the test that decides. Among noises, a lone speaker is no factor."""
        if self.noises and self.pairing != "utterance":
            return (
                "speaker"
                if np.count_nonzero(self._summed("speaker")[1].any(0)) > 1
                else "utterance"
            )
        return self.pairing or ("speaker" if self.is_crossed else "utterance")

    @cached_property
    def rates(self) -> Float64:
        return _rates(*self._all_sums)

    @cached_property
    def replica_rates(self) -> Float64:
        """(systems, replicas)"""
        return np.array([system.replica_rates for system in self.systems])

    def interval(self, system: int) -> tuple[float, float]:
        """Of one system's rate: crossed as the test is, or else by the bootstrap."""
        if not self.is_crossed:
            low, high = percentile_interval(self._resampled_rates[system])
            untested = float(self.rates[system] - self.tested_rates[system])
            return low + untested, high + untested
        low, high = self.estimate(system).interval()
        return low if self.measure in SIGNAL_MEASURES else max(low, 0.0), high

    def estimate(self, a: int, b: int | None = None) -> CrossedEstimate:
        """Of the rate of ``a``, or of its difference from that of ``b``."""
        value = float(self.rates[a] if b is None else self.tested_rates[a] - self.tested_rates[b])
        return self.contrast(value, {a: 1} if b is None else {a: 1, b: -1})

    def contrast(self, value: float, weights: Mapping[int, float]) -> CrossedEstimate:
        """Of a ``value`` that varies as this weighted sum of the systems' rates does."""
        if self._multiway:
            return self._multiway.estimate(value, weights)
        z = np.sum([weight * self._residuals[at] for at, weight in weights.items()], axis=0)
        return crossed_estimate(value, z)

    def signed_ranks(self, a: int, b: int, replica: int | None = None) -> SignedRanks:
        """Wilcoxon's test on the errors of one replica, or of all together."""
        errors = self._means[0] if replica is None else self._sums[0][:, replica]
        # Weighted counts carry rounding noise, which must neither break a tie nor hide a zero.
        return wilcoxon(np.round((errors[a] - errors[b]) / self._largest, 10))

    def compare(self, a: int, b: int, *, reference: int) -> Comparison:
        """``reference`` is the one of the two whose errors set the margin."""
        rate_a, rate_b = float(self.rates[a]), float(self.rates[b])
        p, direction, differing = self.signed_ranks(a, b)
        low, high = percentile_interval(self._resampled_rates[a] - self._resampled_rates[b])
        ranks = PairedTest(self.wilcoxon_unit, self._means[0].shape[1], low, high, direction, p, p)
        found = self.estimate(a, b)
        crossed = PairedTest.of_estimate(found, self.unit) if self.is_crossed else None
        margin = margin_of(self.measure, self.margin, float(self.tested_rates[reference]))
        is_signal = self.measure in SIGNAL_MEASURES
        wordless = int(self.systems[a].units[self.unit].max()) + 1 - found.units
        return Comparison(
            a,
            b,
            rate_a,
            rate_b,
            margin,
            self.replicas,
            differing,
            ranks,
            crossed,
            found,
            higher_is_better=is_signal,
            wordless=0 if is_signal else wordless,
            measure=self.measure,
            reference_rate=float(self.tested_rates[reference]),
            gain_to_show=self.gain_to_show,
        )

    def compare_all(self, baseline: int | None = None) -> list[Comparison]:
        """Every pair, as one family. A pair's reference is the baseline, or else its first."""
        pairs = combinations(range(len(self.systems)), 2)
        return adjusted(self.compare(a, b, reference=b if b == baseline else a) for a, b in pairs)

    def _summed(self, unit: Pairing) -> tuple[Float64, Float64]:
        """Errors (systems, replicas, units) and lengths (systems, units)."""
        errors, lengths = zip(*(system.summed(unit) for system in self.systems), strict=True)
        return np.array(errors), np.array(lengths)

    @cached_property
    def _all_sums(self) -> tuple[Float64, Float64]:
        return self._summed(self.wilcoxon_unit)

    @cached_property
    def _sums(self) -> tuple[Float64, Float64]:
        """For Wilcoxon's test."""
        return _with_words(*self._all_sums)

    @cached_property
    def tested_rates(self) -> Float64:
        """Without what was inserted in the wordless units of the test that decides."""
        errors, lengths = self._summed(self.unit)
        untested = np.compress(~lengths.any(axis=0), errors, axis=2)
        return self.rates - _rates(untested, lengths)

    @cached_property
    def _means(self) -> tuple[Float64, Float64]:
        return self._sums[0].mean(axis=1), self._sums[1]

    @cached_property
    def _residuals(self) -> list[Float64]:
        return list(map(residuals, *_with_words(*self._summed(self.unit))))

    @cached_property
    def _multiway(self) -> Multiway | None:
        """None where replicas and units make a full grid, and are all that varies."""
        is_ragged = self.replicas > 1 and any(system.is_ragged for system in self.systems)
        return Multiway(self.systems, self.unit) if self.noises or is_ragged else None

    @cached_property
    def _largest(self) -> float:
        return float(np.abs(self._means[0]).max(initial=0)) or 1.0

    @cached_property
    def _resampled_rates(self) -> Float64:
        return _percent(*np.split(resampled_sums(np.vstack(self._means), seed=self.seed), 2))


def _with_words(errors: Float64, lengths: Float64) -> tuple[Float64, Float64]:
    """A unit without words would pass for one more on which the systems behave as on average."""
    spoken = lengths.any(axis=0)
    return np.compress(spoken, errors, axis=2), np.compress(spoken, lengths, axis=1)


def _rates(errors: Float64, lengths: Float64) -> Float64:
    return _percent(errors.mean(axis=1).sum(axis=1), lengths.sum(axis=1))


def _percent(errors: Float64, lengths: Float64) -> Float64:
    return 100 * errors / np.where(lengths > 0, lengths, np.nan)
