"""Reading references, and the hypotheses that answer them."""

from collections.abc import Mapping, Sequence
from pathlib import Path

from babblebench.errors import InputError, some
from babblebench.kaldi.tables import read_transcripts
from babblebench.scoring.edits import MAX_LETTERS, Words
from babblebench.support.messages import warn
from babblebench.support.outputs import require_whole

Transcripts = Mapping[str, Words]


def text_file(path: Path) -> Path:
    return path / "text" if path.is_dir() else path


def _read(path: Path) -> dict[str, Words]:
    if path.is_dir():
        require_whole(path)
    transcripts = read_transcripts(text_file(path))
    check_lengths(path, transcripts)
    return transcripts


def check_lengths(path: Path, transcripts: Transcripts) -> None:
    for key, words in transcripts.items():
        if len(" ".join(words)) > MAX_LETTERS:
            raise InputError(
                f"{path}: '{key}' is over the limit of {MAX_LETTERS:,} letters. "
                "Cut it into segments."
            )


def read_references(path: Path) -> dict[str, Words]:
    if not (said := _read(path)):
        raise InputError(f"{path}: lists no utterances. Write a line `id word word ...` for each.")
    return said


def read_hypotheses(shards: Sequence[Path], said: Transcripts) -> dict[str, Words]:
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
