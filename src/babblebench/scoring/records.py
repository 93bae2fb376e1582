"""The CSV files of a results folder. New columns go after those that users' programs know."""

import csv
import gzip
import io
import math
from collections.abc import Iterable, Iterator, Sequence
from itertools import repeat
from operator import itemgetter
from pathlib import Path

import numpy as np

from babblebench.kaldi.sctk import MAX_LETTERS
from babblebench.kaldi.utterance import CLEAN
from babblebench.scoring.calibration import Alarms, Calibration
from babblebench.scoring.claims import JudgedClaim
from babblebench.scoring.comparison import FIGURES, NEEDED, NEWER_FIGURES, spread
from babblebench.scoring.count_table import BLOCK_AXES, OF_A_RECORDING, TOTALS, CountTable
from babblebench.scoring.counts import Counts
from babblebench.scoring.experiment import Evaluation, Experiment, Family
from babblebench.scoring.gains import Gain, Gains
from babblebench.scoring.scales import SIGNAL_MEASURES
from babblebench.scoring.selection import (
    CONDITION_KEYS,
    CONTEXT_KEYS,
    EDIT_MEASURES,
    NO_SNR,
    SYSTEM_KEYS,
    distinct,
)
from babblebench.scoring.signals import Signals
from babblebench.scoring.spreadsheet import as_cell, write_csv
from babblebench.scoring.standings import CleanSpeech
from babblebench.scoring.tables import ScoredTable
from babblebench.scoring.trials import snr_order
from babblebench.support.arrays import Float64, Ints

Record = dict[str, object]

_RATES = "words word_errors wer letters letter_errors ler".split()
_COUNTED = [
    "frontend",
    "training",
    "set",
    "noise",
    "snr",
    *_RATES,
    "language",
    *EDIT_MEASURES,
    "token",
]
_LABELS = [*SYSTEM_KEYS, *CONDITION_KEYS]
SCORES = [*_COUNTED, "replicas", "wer_sd", "wer_min", "wer_max", *_LABELS, *SIGNAL_MEASURES]
PAIRS = [
    *"family training language speech measure unit a b better".split(),
    *(*FIGURES, "verdict", *NEWER_FIGURES, "token", *CONTEXT_KEYS, "n_noises"),
    *NEEDED.values(),
]
CLAIMS = [
    *"claim verdict expect measure unit a b".split(),
    *(*FIGURES, "outcome", *NEWER_FIGURES, "token", "deciding_readings", "recogniser", "n_noises"),
    *"replication printed_a printed_b printed_gain gain gain_low gain_high".split(),
    *NEEDED.values(),
]
_CALIBRATION = ["table", "twins", "replicas", *Alarms._fields, "share", "share_after_holm"]
_GAINS = ["baseline_wer", "wer", "gain", "low", "high"]
MAX_PLAIN_ROWS = 50_000
"""Some 8 MB. Results get committed, so a longer table is gzipped."""
_OF_AN_UTTERANCE = Counts._fields[: Counts._fields.index("format")]
_FIRST = ["frontend", "training", "language"]
_LAST = [key for key in SYSTEM_KEYS if key not in _FIRST]
UTTERANCES = [*_FIRST, "replica", *BLOCK_AXES, *_OF_AN_UTTERANCE, *_LAST, *OF_A_RECORDING]
UTTERANCES += SIGNAL_MEASURES


def write_records(
    folder: Path,
    experiment: Experiment,
    tables: Sequence[ScoredTable],
    claims: Sequence[JudgedClaim],
) -> None:
    write_scores(folder, experiment)
    _write_utterances(folder, experiment.counts, experiment.signals)
    if experiment.replicas > 1:
        each = (
            {"replica": name, **record}
            for at, name in enumerate(experiment.counts.replicas)
            for record in _scores(experiment, slice(at, at + 1))
        )
        _write(folder / "replicas.csv", ["replica", *_COUNTED, *_LABELS, *SIGNAL_MEASURES], each)

    # Beside the pairs of each table, every pair on the overall score.
    for context in experiment.contexts:
        experiment.family(experiment.find_all(context), "wer")
    families = [family for family in experiment.families.values() if family.comparisons]
    write_pairs(folder, experiment, families)
    _write(folder / "claims.csv", CLAIMS, (_claim(experiment, claim) for claim in claims))
    if clean := [table.family for table in tables if isinstance(table, CleanSpeech)]:
        _write(folder / "clean.csv", PAIRS, _pairs(experiment, clean))
    if calibrations := [table for table in tables if isinstance(table, Calibration)]:
        _write(folder / "calibration.csv", _CALIBRATION, _alarms(calibrations))


def write_scores(folder: Path, experiment: Experiment) -> None:
    _write(folder / "scores.csv", SCORES, _scores(experiment, slice(None)))


def write_pairs(folder: Path, experiment: Experiment, families: Sequence[Family]) -> None:
    _write(folder / "significance.csv", PAIRS, _pairs(experiment, families))


def write_gains(folder: Path, found: Sequence[Gains]) -> None:
    def record(gain: Gain) -> Record:
        rates = gain.baseline_rate, gain.rate, *gain.percent
        own: Record = {**gain.system.labels, "change": gain.verdict}
        own |= {
            k: round(v, 3) + 0.0 for k, v in zip(_GAINS, rates, strict=True) if math.isfinite(v)
        }
        if gain.change:
            own |= {
                "p": float(f"{gain.change.p:.4g}"),
                "p_adjusted": float(f"{gain.p_adjusted:.4g}"),
            }
        return own

    if found:
        columns = [*SYSTEM_KEYS, *_GAINS, "change", "p", "p_adjusted"]
        records = (record(gain) for each in found for gain in each.gains)
        _write(folder / "gains.csv", columns, records)


def _write(path: Path, columns: Sequence[str], records: Iterable[Record]) -> None:
    """A column keeps the first place that it is given, so that a new axis moves no other."""
    columns = distinct(columns)
    write_csv(path, columns, ([record.get(name) for name in columns] for record in records))


def _scores(experiment: Experiment, replicas: slice) -> Iterator[Record]:
    """One a system and condition, with counts summed over these replicas."""
    counts, sets, keys = experiment.counts, experiment.trials.sets, list(CONDITION_KEYS)
    numbers = counts.trials.groupby(keys, sort=False).ngroup().to_numpy()
    found = counts.trials[keys].drop_duplicates().to_numpy().tolist()
    conditions = [dict(zip(keys, values, strict=True)) for values in found]

    def order(at: int) -> tuple[int, bool, str, float]:
        name, noise, snr = (conditions[at][key] for key in ("set", "noise", "snr"))
        return sets.index(name), snr != CLEAN, noise, snr_order(snr)

    for system in counts.systems:
        rows = {name: counts.totals[name][system][replicas] for name in TOTALS}
        sums = {name: np.array([np.bincount(numbers, row) for row in rows[name]]) for name in rows}
        wers = 100 * sums["word_errors"] / np.where(sums["words"] > 0, sums["words"], np.nan)
        signal = experiment.signals.of(system)
        means = {name: _means(values[replicas], numbers) for name, values in signal.items()}
        for at in sorted(range(len(conditions)), key=order):
            if (condition := conditions[at])["set"] in system.sets:
                own, wer = (
                    {name: int(each[:, at].sum()) for name, each in sums.items()},
                    wers[:, at],
                )
                yield {
                    **{key: system.labels[key] for key in SYSTEM_KEYS},
                    **condition,
                    **own,
                    "snr": None if condition["snr"] == NO_SNR else condition["snr"],
                    "wer": _rate(own["word_errors"], own["words"]),
                    "ler": _rate(own["letter_errors"], own["letters"]),
                    "token": experiment.token([system]),
                    "replicas": len(wer),
                    "wer_sd": round(spread(wer), 4),
                    "wer_min": round(float(wer.min()), 4),
                    "wer_max": round(float(wer.max()), 4),
                    **{name: round(float(each[at]), 6) for name, each in means.items()},
                }


def _means(values: Float64, conditions: Ints) -> Float64:
    """Of each condition, over replicas and the utterances that have a value."""
    with np.errstate(invalid="ignore"):
        sums = np.bincount(conditions, np.nansum(values, axis=0))
        means: Float64 = sums / np.bincount(conditions, (~np.isnan(values)).sum(axis=0))
    return means


def _rate(count: int, total: int) -> float | None:
    return round(100 * count / total, 4) if total else None


def _pairs(experiment: Experiment, families: Sequence[Family]) -> Iterator[Record]:
    for number, family in enumerate(families, 1):
        for pair in family.comparisons.values():
            sides = family.members[pair.a], family.members[pair.b]
            labels = [side.systems[0].labels for side in sides]
            yield {
                "family": number,
                **{
                    key: "/".join(distinct(filter(None, (e[key] for e in labels))))
                    for key in CONTEXT_KEYS
                },
                "speech": "/".join(distinct(side.subset.description for side in sides)),
                "measure": family.measure,
                "better": None if pair.winner is None else family.members[pair.winner].name,
                "verdict": pair.outcome(),
                **_sides(experiment, sides),
                **pair.figures(),
            }


def _claim(experiment: Experiment, judged: JudgedClaim) -> Record:
    record: Record = {
        "claim": judged.text,
        "verdict": judged.verdict,
        "expect": judged.claim.expect,
        "measure": judged.claim.measure,
        "unit": judged.pairing,
    }
    if pair := judged.comparison:
        names = dict(zip("ab", judged.names, strict=True))
        record |= _sides(experiment, judged.sides) if judged.sides else names
        record |= {"outcome": pair.outcome(), **pair.figures()}
        figures = dict(zip(("gain", "gain_low", "gain_high"), judged.gain, strict=True))
        if printed := judged.claim.printed_figures:
            figures |= {"printed_a": printed[0], "printed_b": printed[1]}
            figures["printed_gain"] = judged.printed_gain or 0.0
        record |= {key: round(v, 4) + 0.0 for key, v in figures.items() if math.isfinite(v)}
        record["replication"] = judged.replication
    return record | {"deciding_readings": "; ".join(judged.deciding_readings)}


def _sides(experiment: Experiment, sides: Sequence[Evaluation]) -> Record:
    token = experiment.token(system for side in sides for system in side.systems)
    recognisers = distinct(each.labels["recogniser"] for side in sides for each in side.systems)
    names = {"a": sides[0].name, "b": sides[1].name}
    return {**names, "token": token, "recogniser": "/".join(recognisers)}


def _alarms(calibrations: Iterable[Calibration]) -> Iterator[Record]:
    for _, title, family, alarms in calibrations:
        for each in alarms:
            yield {
                "table": title,
                "twins": len(family.members),
                "replicas": family.paired.replicas,
                **each._asdict(),
                "share": _rate(each.different, each.pairs),
                "share_after_holm": _rate(each.different_after_holm, each.pairs),
            }


def utterances_name(counts: CountTable) -> str:
    spans = [counts.spans[block] for own in counts.files.values() for each in own for block in each]
    rows = sum(span.stop - span.start for span in spans)
    return "utterances.csv" if rows <= MAX_PLAIN_ROWS else "utterances.csv.gz"


def _write_utterances(folder: Path, counts: CountTable, signals: Signals) -> None:
    """What every system made of every utterance."""
    path = folder / utterances_name(counts)
    # With no time in its header, the same table is the same file.
    raw = gzip.GzipFile(path, "wb", 6, mtime=0) if path.suffix == ".gz" else path.open("wb")
    with io.TextIOWrapper(raw, encoding="utf-8", newline="") as stream:
        writer = csv.writer(stream, lineterminator="\n")
        writer.writerow(UTTERANCES)
        for system, replicas in counts.files.items():
            signal = signals.of(system)
            for at, (replica, files) in enumerate(zip(counts.replicas, replicas, strict=True)):
                for block, file in files.items():
                    labels = (*(system.labels[key] for key in _FIRST), replica, *block)
                    cells = list(map(as_cell, labels))
                    last = [as_cell(system.labels[key]) for key in _LAST]
                    own = [values[at, counts.spans[block]].tolist() for values in signal.values()]
                    measured = zip(*own, strict=True) if own else repeat([None, None])
                    for row, values in zip(_rows(file, cells, last), measured, strict=False):
                        writer.writerow([*row, *map(as_cell, values)])


def _rows(counts_file: Path, first: list[object], last: list[object]) -> Iterator[list[object]]:
    """With the system's labels. Its own cells are safe for a spreadsheet already."""
    csv.field_size_limit(max(csv.field_size_limit(), 2 * MAX_LETTERS))
    counted = itemgetter(*_OF_AN_UTTERANCE)
    with counts_file.open(encoding="utf-8-sig", newline="") as stream:
        for row in csv.DictReader(stream):
            if row["noise"] == CLEAN:
                row["snr"] = CLEAN
            yield [*first, *counted(row), *last, *map(row.get, OF_A_RECORDING)]
