"""Scoring hypotheses against references, and comparing systems."""

from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path
from typing import NamedTuple

import numpy as np

from babblebench.errors import InputError, raise_faults, some
from babblebench.kaldi.datadir import read_data_dir
from babblebench.kaldi.tables import read_transcripts
from babblebench.kaldi.utterance import Utterance
from babblebench.scoring.counts import Counts, write_counts
from babblebench.scoring.edits import MAX_LETTERS, Edits, Words, letter_edits, word_edits
from babblebench.scoring.paired import Comparison, Tally, pair_up
from babblebench.support.messages import warn
from babblebench.support.outputs import output_file, require_whole

Transcripts = Mapping[str, Words]


class Score(NamedTuple):
    words: Edits
    letters: Edits
    utterances: int
    wrong_utterances: int
    missing: int
    """Utterances without a hypothesis, which count as heard empty."""


def score(reference: Path, hypothesis: Path) -> Score:
    """Each path is a `text` file, or a folder that holds one."""
    said = _read_references(reference)
    heard = _read_hypotheses([hypothesis], said)
    pairs = [(words, heard.get(key, ())) for key, words in said.items()]
    return Score(
        Edits.total(word_edits(*pair) for pair in pairs),
        Edits.total(letter_edits(*pair) for pair in pairs),
        len(pairs),
        sum(right != found for right, found in pairs),
        len(said.keys() - heard.keys()),
    )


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
    said = _read_references(reference)
    if not any(said.values()):
        raise InputError(f"{reference}: holds no words, so there is no error rate to compare.")
    sources = _text_file(reference).with_name("utt2condition")
    table = utt2spk or (sources if sources.is_file() else None)
    units = np.unique(_units(sorted(said), table), return_inverse=True)[1]
    count = letter_edits if letters else word_edits
    tallies = []
    for path in hypotheses:
        heard = _read_hypotheses([path], said)
        edits = [count(said[key], heard.get(key, ())) for key in sorted(said)]
        errors, lengths = np.transpose([(found.errors, found.length) for found in edits])
        tallies.append(Tally(errors, lengths, units))
    return pair_up(tallies, seed=seed).compare_all()


def count(
    out: Path, reference: Path, hypotheses: Sequence[Path], *, language: Path | None = None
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
    _check_lengths(reference, said)
    heard = _read_hypotheses(hypotheses, said)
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


def _text_file(path: Path) -> Path:
    return path / "text" if path.is_dir() else path


def _read(path: Path) -> dict[str, Words]:
    if path.is_dir():
        require_whole(path)
    transcripts = read_transcripts(_text_file(path))
    _check_lengths(path, transcripts)
    return transcripts


def _check_lengths(path: Path, transcripts: Transcripts) -> None:
    for key, words in transcripts.items():
        if len(" ".join(words)) > MAX_LETTERS:
            raise InputError(
                f"{path}: '{key}' is over the limit of {MAX_LETTERS:,} letters. "
                "Cut it into segments."
            )


def _read_references(path: Path) -> dict[str, Words]:
    if not (said := _read(path)):
        raise InputError(f"{path}: lists no utterances. Write a line `id word word ...` for each.")
    return said


def _read_hypotheses(shards: Sequence[Path], said: Transcripts) -> dict[str, Words]:
    heard: dict[str, Words] = {}
    for path in shards:
        shard = _read(path)
        if repeated := sorted(shard.keys() & heard.keys()):
            raise InputError(f"{path}: an earlier shard also has {some(repeated)}. Name each once.")
        heard |= shard
    name = some(shards)
    if heard and not heard.keys() & said.keys():
        raise InputError(
            f"{name}: none of its ids ({some(sorted(heard), shown=2)}) is in the reference "
            f"({some(sorted(said), shown=2)}). Each line must begin with the utterance's id."
        )
    if missing := sorted(said.keys() - heard.keys()):
        warn(f"{name}: no hypothesis for {len(missing)}, scored as empty: {some(missing)}.")
    if extra := sorted(heard.keys() - said.keys()):
        warn(f"{name}: no reference for {len(extra)}, not scored: {some(extra)}.")
    return heard


def _units(ids: Sequence[str], table: Path | None) -> list[str]:
    """The first field that ``table`` gives each id: its speaker, or its source utterance."""
    if table is None:
        return list(ids)
    fields = read_transcripts(table)
    raise_faults(
        table, [f"{table}: has nothing for '{key}'. Add it." for key in ids if not fields.get(key)]
    )
    return [fields[key][0] for key in ids]
