"""`count`: the errors of each utterance of a data directory."""

from collections.abc import Iterator, Sequence
from pathlib import Path

from babblebench.errors import InputError
from babblebench.kaldi.datadir import read_data_dir
from babblebench.kaldi.utterance import Utterance
from babblebench.scoring.counts import Counts, write_counts
from babblebench.scoring.edits import letter_edits, word_edits
from babblebench.steps.score.transcripts import (
    Transcripts,
    check_lengths,
    read_hypotheses,
    text_file,
)
from babblebench.support.outputs import output_file


def count(
    out: Path, reference: Path, hypotheses: Sequence[Path], *, language: Path | None = None
) -> None:
    """Write the counts of each utterance of a data directory, heard in one or more shards."""
    data = read_data_dir(reference)
    data.require_text()
    if out.resolve() in {text_file(path).resolve() for path in (reference, *hypotheses)}:
        raise InputError(f"{out}: is also an input. Name another file to write.")
    said = {utterance.id: utterance.words or () for utterance in data.utterances}
    if language is not None:
        from babblebench.steps.decode.language import spell_references

        said = spell_references(language, said)
    check_lengths(reference, said)
    heard = read_hypotheses(hypotheses, said)
    with output_file(out) as path:
        write_counts(path, _counts(data.utterances, said, heard))


def _counts(
    utterances: Sequence[Utterance], said: Transcripts, heard: Transcripts
) -> Iterator[Counts]:
    for utterance in utterances:
        pair, origin = (said[utterance.id], heard.get(utterance.id, ())), utterance.origin
        words, letters = word_edits(*pair), letter_edits(*pair)
        yield Counts(
            utterance=utterance.id,
            source=origin.source,
            speaker=origin.speaker,
            gender=utterance.gender,
            noise=origin.noise,
            snr=None if origin.snr is None else f"{origin.snr:g}",
            words=words.length,
            word_errors=words.errors,
            insertions=words.insertions,
            deletions=words.deletions,
            substitutions=words.substitutions,
            letters=letters.length,
            letter_errors=letters.errors,
            reference=" ".join(pair[0]),
            hypothesis=" ".join(pair[1]),
        )
