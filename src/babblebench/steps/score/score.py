"""`score`: the error rates of one set of hypotheses."""

from collections.abc import Iterator
from pathlib import Path
from typing import Any

from babblebench.scoring.edits import Edits
from babblebench.scoring.texts import Score, score_texts
from babblebench.steps.score.transcripts import Formats, read_both


def score(
    reference: Path,
    hypothesis: Path,
    *,
    normaliser: str | None = None,
    formats: Formats = (None, None),
) -> Score:
    said, (heard,) = read_both(reference, [hypothesis], formats)
    return score_texts(said.texts, heard, str(hypothesis), normaliser)


def score_lines(score: Score) -> Iterator[str]:
    """The lines of Kaldi's compute-wer, and those for letters and characters."""
    wrong, utterances = score.wrong_utterances, score.utterances
    yield _rate_line("WER", score.words) + (" [PARTIAL]" if score.missing else "")
    yield _rate_line("LER", score.letters)
    if score.characters:
        yield _rate_line("CER", score.characters)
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
        "cer": score.cer,
        "characters": score.characters and score.characters.length,
        "character_errors": score.characters and score.characters.errors,
        "utterances": score.utterances,
        "wrong_utterances": score.wrong_utterances,
        "missing": score.missing,
    }
