"""The `train` step: speech and transcripts in, a model folder out."""

from collections import Counter
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import Any

import numpy as np

from babblebench.decoding.kinds import kind_module
from babblebench.decoding.language.lexicons import guess_source, lexicon_for
from babblebench.decoding.recognisers import AudioExample, Example, PhoneTimes, TrainingJob
from babblebench.decoding.settings import RecogniserSettings
from babblebench.errors import InputError, some
from babblebench.kaldi.archive import read_matrix
from babblebench.kaldi.ctm import frame_shift, read_ctm
from babblebench.kaldi.datadir import DataDir, read_data_dir
from babblebench.kaldi.model_files import model_kind
from babblebench.steps.speakers import speaker_numbers
from babblebench.support.messages import note, warn
from babblebench.support.outputs import output_folder, require_whole

MAX_DIMENSION = 2000
MAX_MAGNITUDE = 1e12
"""Squared distances must fit a float32."""


def train(
    data_dir: Path,
    out: Path,
    settings: RecogniserSettings,
    *,
    lexicon: str | Path | None = None,
    parent: Path | None = None,
    alignment: Path | None = None,
    seed: int = 0,
    threads: int = 1,
) -> None:
    """``lexicon`` is a file, `cmudict` or `spelling`, for the recognisers that need one."""
    _check_needs(settings, lexicon, parent, alignment)
    needs = settings.needs
    data = read_transcribed(data_dir, audio=needs.input == "audio")
    if not (counts := word_counts(data)):
        raise InputError(f"{data_dir / 'text'}: holds no words. Write `id word word ...` lines.")
    if parent:
        _check_parent(settings, parent)
    times = _phone_times(alignment, data) if alignment else None
    inputs = [*input_files(data), *(Path(each) for each in (lexicon, parent, alignment) if each)]
    with output_folder(out, inputs=inputs) as output:
        words = lexicon_for(counts, lexicon or _guess_source(counts)) if needs.language else {}
        examples: Iterable[Any] = (
            _audio_examples(data) if needs.input == "audio" else read_examples(data)
        )
        speakers = speaker_numbers(data.utterances)
        job = TrainingJob(examples, counts, speakers, words, seed, threads, parent, times)
        kind_module(settings.kind).train(settings, job, output.staging)
        (output.staging / "recogniser.yaml").write_text(settings.as_yaml(), encoding="utf-8")


def _check_needs(
    settings: RecogniserSettings,
    lexicon: str | Path | None,
    parent: Path | None,
    alignment: Path | None,
) -> None:
    needs, subject = settings.needs, f"the recogniser '{settings.kind}'"
    if not needs.training:
        raise InputError(
            f"{subject} is not trained here. Give its YAML file to `babblebench decode` as MODEL."
        )
    if lexicon and not needs.language:
        raise InputError(
            f"{subject} takes no lexicon. Leave out --lexicon, or use `--recogniser triphone`."
        )
    if needs.alignment and not (parent and alignment):
        raise InputError(
            f"{subject} is trained on another model's alignment. Give that model with --parent, "
            "and what `babblebench align` wrote with it with --alignment."
        )
    if (parent or alignment) and not (needs.alignment or settings.starts_from_alignment):
        raise InputError(f"{subject} takes no alignment. Leave out --parent and --alignment.")
    if parent and not needs.alignment:
        raise InputError(f"{subject} starts from an alignment alone. Leave out --parent.")


def _check_parent(settings: RecogniserSettings, parent: Path) -> None:
    assert settings.parent
    if (kind := model_kind(parent)) != settings.parent.kind:
        raise InputError(
            f"{parent}: holds a model of kind '{kind}', and the settings' `parent` is "
            f"'{settings.parent.kind}'. Name such a model, or add `--set parent={kind}`."
        )


def _phone_times(alignment: Path, data: DataDir) -> PhoneTimes:
    """A noisy copy may go by the alignment of its clean source."""
    require_whole(alignment)
    remedy = f"Make it with `babblebench align PARENT {data.path} {alignment}`."
    if not (path := alignment / "phones.ctm").is_file():
        raise InputError(f"{alignment}: has no {path.name}. {remedy}")
    aligned = read_ctm(path)
    spans = {u.id: aligned.get(u.id) or aligned.get(u.origin.source, []) for u in data.utterances}
    missing = [key for key, own in spans.items() if not own]
    if len(missing) == len(data.utterances):
        raise InputError(f"{alignment}: has no utterance of {data.path}. {remedy}")
    if missing:
        warn(f"{alignment} lacks {len(missing):,} utterances of {data.path}: {some(missing)}.")
    return PhoneTimes(path, spans, frame_shift(data.path))


def _audio_examples(data: DataDir) -> Iterator[AudioExample]:
    from babblebench.steps.audio import open_audio

    read = open_audio(data)
    return (AudioExample(u.id, u.words or (), read(u)) for u in data.utterances)


def read_transcribed(folder: Path, *, audio: bool = False) -> DataDir:
    data = read_data_dir(folder)
    if audio:
        data.require_audio()
    else:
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
