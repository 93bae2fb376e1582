"""`score`: the error rates of one set of hypotheses."""

from collections.abc import Iterator
from pathlib import Path
from typing import Any, NamedTuple

from babblebench.scoring.edits import Edits, letter_edits, word_edits
from babblebench.steps.score.transcripts import (
    read_hypotheses,
    read_references,
)


class Score(NamedTuple):
    words: Edits
    letters: Edits
    utterances: int
    wrong_utterances: int
    missing: int
    """Utterances without a hypothesis, which count as heard empty."""


def score(reference: Path, hypothesis: Path) -> Score:
    """Each path is a `text` file, or a folder that holds one."""
    said = read_references(reference)
    heard = read_hypotheses([hypothesis], said)
    pairs = [(words, heard.get(key, ())) for key, words in said.items()]
    return Score(
        Edits.total(word_edits(*pair) for pair in pairs),
        Edits.total(letter_edits(*pair) for pair in pairs),
        len(pairs),
        sum(right != found for right, found in pairs),
        len(said.keys() - heard.keys()),
    )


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
