"""`count`: the errors of each utterance of a data directory."""

from collections.abc import Container, Iterator, Mapping, Sequence
from pathlib import Path

from babblebench.errors import InputError, some
from babblebench.kaldi.datadir import read_data_dir
from babblebench.kaldi.tables import read_transcripts
from babblebench.kaldi.utterance import BankNoise, Utterance
from babblebench.scoring.counts import Counts, write_counts
from babblebench.scoring.edits import Words, letter_edits, word_edits
from babblebench.scoring.normalisers import AUTO, fitting_normaliser
from babblebench.scoring.texts import TextPairs, check_ids, check_lengths
from babblebench.steps.decode.vocabulary import can_write, read_vocabulary
from babblebench.support.outputs import output_file, require_whole


def count(
    out: Path,
    reference: Path,
    hypotheses: Sequence[Path],
    *,
    language: Path | None = None,
    normaliser: str | None = None,
) -> None:
    """Write the counts of each utterance of a data directory, heard in one or more shards."""
    data = read_data_dir(reference)
    data.require_text()
    if out.resolve() in {_text_file(path).resolve() for path in (reference, *hypotheses)}:
        raise InputError(f"{out}: is also an input. Name another file to write.")
    said = {utterance.id: utterance.words or () for utterance in data.utterances}
    if language is not None:
        from babblebench.steps.decode.language import spell_references

        said = spell_references(language, said)
    heard, oov = _read_shards(hypotheses, said)
    check_ids(said, heard, some(hypotheses))
    if normaliser == AUTO:
        normaliser = fitting_normaliser(said.values())
    pairs = TextPairs(said, heard, some(hypotheses), normaliser).words
    with output_file(out) as path:
        write_counts(path, _counts(data.utterances, pairs, heard, oov))


def _read_shards(
    shards: Sequence[Path], said: Mapping[str, Words]
) -> tuple[dict[str, Words], dict[str, Words]]:
    """What was heard in each utterance, and the words of it that could not have been."""
    heard: dict[str, Words] = {}
    oov: dict[str, Words] = {}
    for path in shards:
        if path.is_dir():
            require_whole(path)
        shard = read_transcripts(_text_file(path))
        check_lengths(shard, path)
        if repeated := sorted(shard.keys() & heard.keys()):
            raise InputError(f"{path}: an earlier shard also has {some(repeated)}. Name each once.")
        heard |= shard
        if path.is_dir() and (vocabulary := read_vocabulary(path)) is not None:
            for key in shard.keys() & said.keys():
                oov[key] = tuple(word for word in said[key] if not can_write(word, vocabulary))
    return heard, oov


def _counts(
    utterances: Sequence[Utterance],
    pairs: Mapping[str, tuple[Words, Words]],
    answered: Container[str],
    oov: Mapping[str, Words],
) -> Iterator[Counts]:
    for utterance in utterances:
        pair, origin = pairs[utterance.id], utterance.origin
        words, letters = word_edits(*pair), letter_edits(*pair)
        noise = utterance.bank_noise or BankNoise("")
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
            missing=int(utterance.id not in answered),
            oov=len(oov[utterance.id]) if utterance.id in oov else None,
            oov_words=" ".join(oov.get(utterance.id, ())),
            recording=noise.recording,
            noise_kind=noise.kind,
        )


def _text_file(path: Path) -> Path:
    return path / "text" if path.is_dir() else path
