"""The verdict on a pair of systems: better, worse, equivalent or inconclusive."""

import math
from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import Literal, Self

from babblebench.scoring.crossed import Estimate
from babblebench.scoring.settings import Pairing
from babblebench.scoring.significance import LEVEL, holm

Outcome = Literal["better", "worse", "equivalent", "inconclusive"]
FIGURES = "rate_a rate_b difference low high p p_adjusted n differing".split()
NEWER_FIGURES = (
    "p_crossed low_crossed high_crossed p_crossed_adjusted unit_crossed n_crossed replicas "
    "family_size margin detectable limited_by"
).split()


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
    def of_estimate(cls, found: Estimate, unit: Pairing) -> Self:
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
    """None for one replica."""
    estimate: Estimate
    family_size: int = 1
    higher_is_better: bool = False
    """Of some analyses, whose values then stand in the place of the rates."""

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
        is_within = -self.margin <= round(low, 9) and round(high, 9) <= self.margin
        return "equivalent" if is_within and self.test.p_adjusted >= LEVEL else "inconclusive"

    @property
    def detectable(self) -> float:
        """The difference that would be found four times in five, were it its family's only one."""
        level = LEVEL / self.family_size
        return self.estimate.detectable(level) if self.could_be_significant else math.nan

    @property
    def limited_by(self) -> str:
        """What there must be more of, to find a smaller one."""
        squares = self.estimate.squares
        return "replicas" if squares.replicas > squares.units else f"{self.test.unit}s"

    @property
    def explanation(self) -> str:
        """What an outcome other than a win means."""
        if self.outcome() == "equivalent":
            return f"They are equivalent within {self.margin:.2g} points."
        if self.outcome() != "inconclusive":
            return ""
        if self.test.p_adjusted < LEVEL:
            return f"The ranks of the {self.test.unit}s and the rates disagree on which is better."
        advice = f"more {self.limited_by} would help most."
        if math.isnan(self.detectable):
            return advice.capitalize()
        return f"It would find {self.detectable:.1f} points four times in five; {advice}"

    @property
    def could_be_significant(self) -> bool:
        """Whether there are units enough for any result at all to be."""
        if self.crossed:
            return self.crossed.n > 1
        return self.family_size * 0.5 ** (self.wilcoxon.n - 1) < LEVEL

    def figures(self) -> dict[str, object]:
        """FIGURES and NEWER_FIGURES, rounded for a table. Those with no value are left out."""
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
        if self.outcome() == "inconclusive":
            points["detectable"], rest["limited_by"] = self.detectable, self.limited_by
        rest |= {name: round(v, 3) + 0.0 for name, v in points.items() if math.isfinite(v)}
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
