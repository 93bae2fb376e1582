"""The `train` step: speech and transcripts in, a model folder out."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any, cast

import numpy as np

from babblebench.decoding.kinds import kind_module
from babblebench.decoding.language.lexicons import guess_source, lexicon_for
from babblebench.decoding.recognisers import (
    AudioExample,
    Example,
    Labelled,
    PhoneTimes,
    Supervision,
    TrainingJob,
)
from babblebench.decoding.settings import RecogniserSettings
from babblebench.errors import InputError
from babblebench.kaldi.archive import read_matrix
from babblebench.kaldi.ctm import frame_shift, read_ctm
from babblebench.kaldi.datadir import DataDir, read_data_dir
from babblebench.kaldi.model_files import model_kind
from babblebench.kaldi.utterance import Utterance
from babblebench.steps.speakers import speaker_numbers
from babblebench.steps.train.labels import Labels, require_aligned
from babblebench.support.arrays import Float32
from babblebench.support.messages import note
from babblebench.support.outputs import JOURNAL, output_folder, require_whole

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
    dev: Path | None = None,
    dev_alignment: Path | None = None,
    seed: int = 0,
    threads: int = 1,
) -> None:
    """``lexicon`` is a file, `cmudict` or `spelling`, for the recognisers that need one."""
    _check_needs(settings, lexicon, parent, alignment)
    _check_dev(settings, dev, dev_alignment)
    settings.require_libraries()
    needs = settings.needs
    data = read_transcribed(data_dir, audio=needs.input == "audio")
    if not (counts := word_counts(data)):
        raise InputError(f"{data_dir / 'text'}: holds no words. Write `id word word ...` lines.")
    times = supervision = None
    if parent and alignment:
        _check_parent(settings, parent)
        supervision = _supervision(parent, data, alignment, dev, dev_alignment)
    elif alignment:
        times = _phone_times(alignment, data)
    others = filter(None, (lexicon, parent, alignment, dev, dev_alignment))
    inputs = [*input_files(data), *map(Path, others)]
    with output_folder(out, inputs=inputs) as output:
        words = lexicon_for(counts, lexicon or _guess_source(counts)) if needs.language else {}
        examples: Iterable[Any] = (
            _audio_examples(data) if needs.input == "audio" else read_examples(data)
        )
        speakers, journal = speaker_numbers(data.utterances), output.final / JOURNAL
        job = TrainingJob(
            examples, counts, speakers, words, seed, threads, journal, supervision, times
        )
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


def _check_dev(settings: RecogniserSettings, dev: Path | None, alignment: Path | None) -> None:
    if (dev or alignment) and not settings.needs.alignment:
        raise InputError(
            f"the recogniser '{settings.kind}' trains without dev speech. Give it to `tune`."
        )
    if bool(dev) != bool(alignment):
        raise InputError("--dev and --dev-alignment go together. Give both, or neither.")


def _check_parent(settings: RecogniserSettings, parent: Path) -> None:
    assert settings.parent
    if (kind := model_kind(parent)) != settings.parent.kind:
        raise InputError(
            f"{parent}: holds a model of kind '{kind}', and the settings' `parent` is "
            f"'{settings.parent.kind}'. Name such a model, or add `--set parent={kind}`."
        )


def _supervision(
    parent: Path, data: DataDir, alignment: Path, dev: Path | None, dev_alignment: Path | None
) -> Supervision:
    labels, shift, read = Labels(alignment, parent), frame_shift(data.path), _FrameReader()
    train, held_out = labels.of(data, read, shift), cast(Sequence[Labelled], ())
    if dev and dev_alignment:
        dev_labels = Labels(dev_alignment, parent)
        if (frame_shift(dev), dev_labels.frame_shift) != (shift, labels.frame_shift):
            raise InputError(
                f"{dev}: it or its alignment has another frame rate than {data.path} or its "
                "alignment. Extract both with the same front-end."
            )
        held_out = dev_labels.of(read_transcribed(dev), read, shift)
    return Supervision(parent, train, held_out, labels.frame_shift / shift)


def _phone_times(alignment: Path, data: DataDir) -> PhoneTimes:
    """A noisy copy may go by the alignment of its clean source."""
    require_whole(alignment)
    remedy = f"Make it with `babblebench align PARENT {data.path} {alignment}`."
    if not (path := alignment / "phones.ctm").is_file():
        raise InputError(f"{alignment}: has no {path.name}. {remedy}")
    aligned = read_ctm(path)
    spans = {u.id: aligned.get(u.id) or aligned.get(u.origin.source, []) for u in data.utterances}
    require_aligned(alignment, data, [key for key, own in spans.items() if not own])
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
    """One utterance at a time."""
    read = _FrameReader(model_dimension)
    return (Example(u.id, u.words or (), read(u)) for u in data.utterances)


@dataclass
class _FrameReader:
    """All frames have the model's dimension, or else that of the first that were read."""

    dimension: int | None = None
    owner: str = "the model"

    def __call__(self, utterance: Utterance) -> Float32:
        assert utterance.features is not None
        frames = read_matrix(utterance.features, utterance.id)
        if len(frames) and self.dimension is None:
            self.dimension, self.owner = frames.shape[1], f"'{utterance.id}'"
        if len(frames) and (fault := _fault(frames, self.dimension, self.owner)):
            raise InputError(f"{utterance.features.path}: '{utterance.id}' {fault}")
        return np.asarray(frames, np.float32)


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
