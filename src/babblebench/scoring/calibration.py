"""How often each test calls twins different: systems that differ in nothing that should matter."""

from collections.abc import Sequence
from typing import NamedTuple

from babblebench.scoring.experiment import Experiment, Family
from babblebench.scoring.selection import titled
from babblebench.scoring.settings import Pairing, Selection, TableSettings
from babblebench.scoring.significance import LEVEL, holm
from babblebench.scoring.standings import family_of_rows

CROSSED, SUMMED, SINGLE = "crossed", "wilcoxon-summed", "wilcoxon-single"


class Alarms(NamedTuple):
    test: str
    unit: Pairing
    pairs: int
    different: int
    different_after_holm: int
    identical: int
    """Pairs with the same errors on every unit, which no test could call different."""


class Calibration(NamedTuple):
    table: TableSettings
    title: str
    family: Family
    alarms: list[Alarms]


def calibration(experiment: Experiment, table: TableSettings, context: Selection) -> Calibration:
    family, _ = family_of_rows(experiment, table, context)
    paired, pairs = family.paired, list(family.comparisons.values())
    singles = [
        [paired.signed_ranks(pair.a, pair.b, replica) for pair in pairs]
        for replica in range(paired.replicas)
    ]
    same = [[not ranks.differing for ranks in single] for single in singles]
    alarms = []
    identical = sum(map(all, zip(*same, strict=True)))
    if paired.is_crossed:
        alarms.append(_alarms(CROSSED, paired.unit, [[pair.test.p for pair in pairs]], identical))
    if paired.replicas > 1:
        summed = [[pair.wilcoxon.p for pair in pairs]]
        alarms.append(_alarms(SUMMED, paired.wilcoxon_unit, summed, identical))
    ps = [[ranks.p for ranks in single] for single in singles]
    alarms.append(_alarms(SINGLE, paired.wilcoxon_unit, ps, sum(map(sum, same))))
    return Calibration(table, titled(table.title or "Calibration", context), family, alarms)


def _alarms(test: str, unit: Pairing, families: Sequence[list[float]], identical: int) -> Alarms:
    """Each family of p-values is corrected alone."""
    before = sum(p < LEVEL for ps in families for p in ps)
    after = sum(p < LEVEL for ps in families for p in holm(ps))
    return Alarms(test, unit, sum(map(len, families)), before, after, identical)
