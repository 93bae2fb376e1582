"""The `train` step: features and transcripts in, a model folder out."""

from collections import Counter
from collections.abc import Iterator
from pathlib import Path

import numpy as np

from babblebench.decoding.kinds import kind_module
from babblebench.decoding.language.lexicons import guess_source, lexicon_for
from babblebench.decoding.recognisers import Example, TrainingJob
from babblebench.decoding.settings import RecogniserSettings
from babblebench.errors import InputError
from babblebench.kaldi.archive import read_matrix
from babblebench.kaldi.datadir import DataDir, read_data_dir
from babblebench.steps.speakers import speaker_numbers
from babblebench.support.messages import note
from babblebench.support.outputs import output_folder

MAX_DIMENSION = 2000
MAX_MAGNITUDE = 1e12
"""Squared distances must fit a float32."""


def train(
    data_dir: Path,
    out: Path,
    settings: RecogniserSettings,
    *,
    lexicon: str | Path | None = None,
    seed: int = 0,
    threads: int = 1,
) -> None:
    """``lexicon`` is a file, `cmudict` or `spelling`, for the recognisers that need one."""
    if lexicon and not settings.needs.language:
        raise InputError(
            f"the recogniser '{settings.kind}' models whole words, and takes no lexicon. "
            "Leave out --lexicon, or use `--recogniser triphone`."
        )
    data = read_transcribed(data_dir)
    if not (counts := word_counts(data)):
        raise InputError(f"{data_dir / 'text'}: holds no words. Write `id word word ...` lines.")
    inputs = [*input_files(data), *([Path(lexicon)] if lexicon else [])]
    with output_folder(out, inputs=inputs) as output:
        words = (
            lexicon_for(counts, lexicon or _guess_source(counts)) if settings.needs.language else {}
        )
        speakers = speaker_numbers(data.utterances)
        job = TrainingJob(read_examples(data), counts, speakers, words, seed, threads)
        kind_module(settings.kind).train(settings, job, output.staging)
        (output.staging / "recogniser.yaml").write_text(settings.as_yaml(), encoding="utf-8")


def read_transcribed(folder: Path) -> DataDir:
    data = read_data_dir(folder)
    data.require_features()
    data.require_text()
    return data


def word_counts(data: DataDir) -> Counter[str]:
    return Counter(word for utterance in data.utterances for word in utterance.words or ())


def input_files(data: DataDir) -> set[Path]:
    return {data.path, *(u.features.path for u in data.utterances if u.features)}


def read_examples(data: DataDir, *, model_dimension: int | None = None) -> Iterator[Example]:
    """One utterance at a time. All have the model's dimension, or else that of the first."""
    dimension, owner = model_dimension, "the model"
    for utterance in data.utterances:
        assert utterance.features is not None
        assert utterance.words is not None
        frames = read_matrix(utterance.features, utterance.id)
        if len(frames) and dimension is None:
            dimension, owner = frames.shape[1], f"'{utterance.id}'"
        if len(frames) and (fault := _fault(frames, dimension, owner)):
            raise InputError(f"{utterance.features.path}: '{utterance.id}' {fault}")
        yield Example(utterance.id, utterance.words, np.asarray(frames, np.float32))


def _fault(frames: np.ndarray, dimension: int | None, owner: str) -> str | None:
    if frames.shape[1] != dimension:
        return (
            f"has {frames.shape[1]} dimensions, but {owner} has {dimension}. "
            "Extract both with the same front-end."
        )
    if not 0 < frames.shape[1] <= MAX_DIMENSION:
        return (
            f"has {frames.shape[1]:,} dimensions, and models take 1 to {MAX_DIMENSION:,}. "
            "A frame must be a row of its matrix."
        )
    if not np.abs(frames).max() <= MAX_MAGNITUDE:
        return (
            f"holds a number that is not finite, or is beyond {MAX_MAGNITUDE:g}. "
            "Mend the front-end and extract again."
        )
    return None


def _guess_source(counts: Counter[str]) -> str:
    source, share = guess_source(counts)
    note(f"No --lexicon, and cmudict knows {share:.0%} of the text: using `--lexicon {source}`.")
    return source
