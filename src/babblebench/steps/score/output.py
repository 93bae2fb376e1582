"""What `score` and `compare` print, as lines and as JSON."""

from collections.abc import Iterator, Sequence
from typing import Any

from babblebench.scoring.edits import Edits
from babblebench.scoring.paired import Comparison
from babblebench.scoring.significance import format_p
from babblebench.steps.score.errors import Score


def score_lines(score: Score) -> Iterator[str]:
    """The lines of Kaldi's compute-wer, and one for letters."""
    wrong, utterances = score.wrong_utterances, score.utterances
    yield _rate_line("WER", score.words) + (" [PARTIAL]" if score.missing else "")
    yield _rate_line("LER", score.letters)
    yield f"%SER {100 * wrong / utterances:.2f} [ {wrong} / {utterances} ]"
    yield f"Scored {utterances} sentences, {score.missing} not present in hyp."


def _rate_line(name: str, edits: Edits) -> str:
    rate = "undefined" if edits.rate is None else f"{edits.rate:.2f}"
    return (
        f"%{name} {rate} [ {edits.errors} / {edits.length}, "
        f"{edits.insertions} ins, {edits.deletions} del, {edits.substitutions} sub ]"
    )


def score_record(score: Score) -> dict[str, Any]:
    return {
        "wer": score.words.rate,
        "words": score.words.length,
        "word_errors": score.words.errors,
        "insertions": score.words.insertions,
        "deletions": score.words.deletions,
        "substitutions": score.words.substitutions,
        "ler": score.letters.rate,
        "letters": score.letters.length,
        "letter_errors": score.letters.errors,
        "utterances": score.utterances,
        "wrong_utterances": score.wrong_utterances,
        "missing": score.missing,
    }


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
