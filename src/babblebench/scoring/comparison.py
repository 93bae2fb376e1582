"""The comparison of two systems, and its verdict: better, worse, equivalent or inconclusive."""

import math
from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Literal, Self

from babblebench.scoring.sample_size import Sizes, sizes_to_find, variance_of
from babblebench.scoring.scales import decimals_of, margin_of, unit_of
from babblebench.scoring.settings import Pairing
from babblebench.scoring.significance import (
    LEVEL,
    CrossedEstimate,
    holm,
)
from babblebench.support.arrays import Floats

MARGIN = 0.1
GAIN_TO_SHOW = 0.05
Outcome = Literal["better", "worse", "equivalent", "inconclusive"]
FIGURES = "rate_a rate_b difference low high p p_adjusted n differing".split()
NEWER_FIGURES = (
    "p_crossed low_crossed high_crossed p_crossed_adjusted unit_crossed n_crossed replicas "
    "family_size margin detectable limited_by"
).split()
NEEDED = {"unit": "needed_n", "replica": "needed_replicas", "noise": "needed_noises"}
"""The columns that say what design would show the `gain_to_show`."""


@dataclass(frozen=True)
class PairedTest:
    unit: Pairing
    n: int
    low: float
    high: float
    """The 95 % interval of the difference."""
    direction: int
    """The sign of the difference, as this test sees it."""
    p: float
    p_adjusted: float

    @classmethod
    def of_estimate(cls, found: CrossedEstimate, unit: Pairing) -> Self:
        """The crossed test, before any correction."""
        sign = 1 if found.value > 0 else -1
        return cls(unit, found.units, *found.interval(), sign, found.p, found.p)


@dataclass(frozen=True)
class Comparison:
    a: int
    b: int
    rate_a: float
    rate_b: float
    margin: float
    """In points: a difference too small to matter."""
    replicas: int
    differing: int
    wilcoxon: PairedTest
    """On errors summed over the replicas, so it covers the choice of test speech only."""
    crossed: PairedTest | None
    """None for one replica, unless the noises were drawn from a bank."""
    estimate: CrossedEstimate
    family_size: int = 1
    higher_is_better: bool = False
    """Of STOI, SI-SDR and some analyses, whose values then stand in the place of the rates."""
    wordless: int = 0
    """Units with no reference word. Their insertions are in the rates, and in no test."""
    missing: int = 0
    """Utterances that some run of either system did not answer. They are in no figure."""
    measure: str = "wer"
    reference_rate: float = math.nan
    gain_to_show: float = GAIN_TO_SHOW
    """As a share of the reference's errors."""

    @property
    def test(self) -> PairedTest:
        """The one that decides."""
        return self.crossed or self.wilcoxon

    @property
    def difference(self) -> float:
        """In points; negative where ``a`` makes fewer errors."""
        return self.rate_a - self.rate_b

    @property
    def winner(self) -> int | None:
        return self.winner_by(self.test)

    def winner_by(self, test: PairedTest) -> int | None:
        """The significantly better system. Ranks and rates must agree on which."""
        if test.p_adjusted >= LEVEL or test.direction * self.difference <= 0:
            return None
        return self.a if (self.difference < 0) != self.higher_is_better else self.b

    def outcome(self, system: int | None = None) -> Outcome:
        """For one of the two, by default ``a``. Equivalence is by two one-sided tests."""
        if self.winner is not None:
            return "better" if self.winner == (self.a if system is None else system) else "worse"
        low, high = self.estimate.interval(1 - 2 * LEVEL)
        # The difference can lie outside its interval, by what was inserted in wordless units.
        is_within = all(abs(round(each, 9)) <= self.margin for each in (low, high, self.difference))
        return "equivalent" if is_within and self.test.p_adjusted >= LEVEL else "inconclusive"

    @property
    def noises(self) -> int:
        """The recordings that the test is crossed over; 0 if it takes the noise as fixed."""
        return self.estimate.noises

    @property
    def factors(self) -> str:
        """Of the test that decides, such as `5 replicas, 10 speakers and 37 noise recordings`."""
        return listed(
            f"{self.replicas} replicas" if self.replicas > 1 else "",
            f"{self.test.n:,} {self.test.unit}{'' if self.test.n == 1 else 's'}",
            f"{self.noises:,} noise recordings" if self.noises else "",
        )

    @cached_property
    def detectable(self) -> float:
        """The difference that would be found four times in five, were it its family's only one."""
        level = LEVEL / self.family_size
        return self.estimate.detectable(level) if self.could_be_significant else math.nan

    @property
    def limited_by(self) -> str:
        """What there must be more of, to find a smaller one."""
        limit = self.estimate.limit
        return f"{self.test.unit if limit == 'unit' else limit}s"

    @cached_property
    def needed(self) -> Sizes:
        """The design that would find the ``gain_to_show`` four times in five."""
        wanted = margin_of(self.measure, self.gain_to_show, self.reference_rate)
        return sizes_to_find(wanted, variance_of(self.estimate), LEVEL / self.family_size)

    @property
    def advice(self) -> str:
        """For an inconclusive result."""
        names = {"unit": f"{self.test.unit}s", "replica": "replicas", "noise": "noise recordings"}
        more = [
            f"{float(f'{self.needed[factor]:.2g}'):,.0f} {names[factor]}"
            for factor, spread in self.estimate.spreads
            if self.needed.get(factor, 0) > spread.size
        ]
        if not more:
            return f"More {self.limited_by} would help most."
        return f"To show a gain of {100 * self.gain_to_show:g} % would take about {listed(*more)}."

    @property
    def explanation(self) -> str:
        """What an outcome other than a win means."""
        if self.outcome() == "equivalent":
            return f"They are equivalent within {self.margin:.2g}{unit_of(self.measure)}."
        if self.outcome() != "inconclusive":
            return ""
        if self.test.p_adjusted < LEVEL:
            return f"The ranks of the {self.test.unit}s and the rates disagree on which is better."
        if math.isnan(self.detectable):
            return self.advice
        size = f"{self.detectable:.{decimals_of(self.measure)}f}{unit_of(self.measure)}"
        return f"Only a difference of {size} would show four times in five. {self.advice}"

    @property
    def wordless_note(self) -> str:
        if not self.wordless:
            return ""
        return (
            f"the reference has no words for {self.wordless:,} of the "
            f"{self.wordless + self.test.n:,} {self.test.unit}s, so the tests leave them out. "
            "Words inserted there still count in the error rates."
        )

    @property
    def could_be_significant(self) -> bool:
        """Whether there are units enough for any result at all to be."""
        if self.crossed:
            return self.crossed.n > 1
        return self.family_size * 0.5 ** (self.wilcoxon.n - 1) < LEVEL

    def figures(self) -> dict[str, object]:
        """FIGURES, NEWER_FIGURES, NEEDED and `n_noises`, rounded, as far as they have values."""
        ranks, crossed = self.wilcoxon, self.crossed
        points = {"rate_a": self.rate_a, "rate_b": self.rate_b, "difference": self.difference}
        points |= {"low": ranks.low, "high": ranks.high, "margin": self.margin}
        ps = {"p": ranks.p, "p_adjusted": ranks.p_adjusted}
        rest: dict[str, object] = {"unit": ranks.unit, "n": ranks.n, "differing": self.differing}
        rest |= {"replicas": self.replicas, "family_size": self.family_size}
        if crossed:
            points |= {"low_crossed": crossed.low, "high_crossed": crossed.high}
            ps |= {"p_crossed": crossed.p, "p_crossed_adjusted": crossed.p_adjusted}
            rest |= {"unit_crossed": crossed.unit, "n_crossed": crossed.n}
        if self.noises:
            rest["n_noises"] = self.noises
        if self.outcome() == "inconclusive":
            points["detectable"], rest["limited_by"] = self.detectable, self.limited_by
            rest |= {NEEDED[factor]: size for factor, size in self.needed.items()}
        decimals = decimals_of(self.measure) + 2
        rest |= {name: round(v, decimals) + 0.0 for name, v in points.items() if math.isfinite(v)}
        return rest | {name: float(f"{p:.4g}") for name, p in ps.items()}


def adjusted(family: Iterable[Comparison]) -> list[Comparison]:
    """The comparisons with Holm's correction for there being so many."""
    members = list(family)
    by_ranks = holm([member.wilcoxon.p for member in members])
    deciding = holm([member.test.p for member in members])
    return [
        replace(
            member,
            wilcoxon=replace(member.wilcoxon, p_adjusted=p_wilcoxon),
            crossed=member.crossed and replace(member.crossed, p_adjusted=p),
            family_size=len(members),
        )
        for member, p_wilcoxon, p in zip(members, by_ranks, deciding, strict=True)
    ]


def listed(*parts: str) -> str:
    """`a, b and c`, without those that are empty."""
    *others, last = [*filter(None, parts)] or [""]
    return f"{', '.join(others)} and {last}" if others else last


def spread(values: Floats) -> float:
    """The standard deviation over replicas; NaN for one."""
    return float(values.std(ddof=1)) if len(values) > 1 else math.nan
