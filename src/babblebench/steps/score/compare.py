"""`compare`: whether systems differ, from their hypotheses."""

from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any

import numpy as np

from babblebench.errors import InputError, raise_faults
from babblebench.kaldi.tables import read_transcripts
from babblebench.scoring.edits import letter_edits, word_edits
from babblebench.scoring.paired import Comparison, Tally, pair_up
from babblebench.scoring.significance import format_p
from babblebench.steps.score.transcripts import read_hypotheses, read_references, text_file


def compare(
    reference: Path,
    hypotheses: Sequence[Path],
    *,
    utt2spk: Path | None = None,
    letters: bool = False,
    seed: int = 0,
) -> list[Comparison]:
    """Test every pair of hypotheses. Noisy copies of one utterance are one pair."""
    if len(hypotheses) < 2:
        raise InputError("compare takes two or more hypotheses. For one, use `babblebench score`.")
    said = read_references(reference)
    if not any(said.values()):
        raise InputError(f"{reference}: holds no words, so there is no error rate to compare.")
    sources = text_file(reference).with_name("utt2condition")
    table = utt2spk or (sources if sources.is_file() else None)
    units = np.unique(_units(sorted(said), table), return_inverse=True)[1]
    count = letter_edits if letters else word_edits
    tallies = []
    for path in hypotheses:
        heard = read_hypotheses([path], said)
        edits = [count(said[key], heard.get(key, ())) for key in sorted(said)]
        errors, lengths = np.transpose([(found.errors, found.length) for found in edits])
        tallies.append(Tally(errors, lengths, units))
    return pair_up(tallies, seed=seed).compare_all()


def _units(ids: Sequence[str], table: Path | None) -> list[str]:
    """The first field that ``table`` gives each id: its speaker, or its source utterance."""
    if table is None:
        return list(ids)
    fields = read_transcripts(table)
    raise_faults(
        table, [f"{table}: has nothing for '{key}'. Add it." for key in ids if not fields.get(key)]
    )
    return [fields[key][0] for key in ids]


def comparison_lines(
    comparisons: Sequence[Comparison], names: Sequence[str], measure: str, unit: str
) -> Iterator[str]:
    yield (
        f"Wilcoxon signed-rank test with Holm's correction; one pair is one {unit}, "
        f"n = {comparisons[0].n}."
    )
    for pair in comparisons:
        winner = pair.winner
        verdict = "no significant difference" if winner is None else f"{names[winner]} is better"
        yield f"\n{names[pair.a]} against {names[pair.b]}: {verdict}"
        yield (
            f"  %{measure.upper()} {pair.rate_a:.2f} against {pair.rate_b:.2f}, difference "
            f"{pair.difference:+.2f} (95 % interval {pair.low:+.2f} to {pair.high:+.2f})"
        )
        yield (
            f"  {format_p(pair.p)}, adjusted {format_p(pair.p_adjusted)}; "
            f"{pair.differing} of the pairs differ"
        )


def comparison_records(
    comparisons: Sequence[Comparison], names: Sequence[str], measure: str, unit: str
) -> list[dict[str, Any]]:
    return [
        {
            "a": names[pair.a],
            "b": names[pair.b],
            f"{measure}_a": pair.rate_a,
            f"{measure}_b": pair.rate_b,
            "difference": pair.difference,
            "interval": [pair.low, pair.high],
            "p": pair.p,
            "p_adjusted": pair.p_adjusted,
            "better": None if pair.winner is None else names[pair.winner],
            "unit": unit,
            "n": pair.n,
            "differing": pair.differing,
        }
        for pair in comparisons
    ]
