"""Analyses of aligned speech, written as a long table."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from pathlib import Path
from statistics import fmean
from typing import Literal, NamedTuple

import numpy as np

from babblebench.errors import InputError, some
from babblebench.kaldi.datadir import DataDir, read_data_dir
from babblebench.kaldi.utterance import Utterance
from babblebench.scoring.analyses.segmental_snr import segmental_snr
from babblebench.scoring.analyses.separability import ClassSums, lda_eigenvalues, trace_measure
from babblebench.scoring.spreadsheet import write_csv
from babblebench.steps.analyse.alignment import Span, aligned_utterances, check_fit, phone_frames
from babblebench.steps.audio import open_audio
from babblebench.steps.recordings import by_recording
from babblebench.support.arrays import Floats
from babblebench.support.audio import Audio
from babblebench.support.messages import warn
from babblebench.support.outputs import output_file
from babblebench.support.seeds import seeded

Kind = Literal["segmental-snr", "trace", "lda-eigenvalues"]
Aligned = Sequence[tuple[DataDir, Path]]

_LEAST_PAUSE_SECONDS = 0.05


class Measurement(NamedTuple):
    measure: str
    key: str | int | None
    value: float


def analyse(
    kind: Kind,
    pairs: Sequence[tuple[Path, Path]],
    out: Path,
    *,
    random_columns: int = 1,
    seed: int = 0,
) -> list[Measurement]:
    """Pool (data directory, alignment) pairs, such as the folds of a corpus, into one CSV file."""
    if out.suffix.lower() != ".csv" or out.is_dir():
        raise InputError(f"{out}: the table is a CSV file. Give it a name that ends in .csv.")
    aligned = [(read_data_dir(data), alignment) for data, alignment in pairs]
    match kind:
        case "segmental-snr":
            rows = _segmental_snrs(aligned)
        case "trace":
            rows = _trace(aligned)
        case "lda-eigenvalues":
            rows = _eigenvalues(aligned, random_columns, seed)
    with output_file(out) as path:
        write_csv(path, Measurement._fields, (r._replace(value=round(r.value, 8)) for r in rows))
    return rows


def _segmental_snrs(aligned: Aligned) -> list[Measurement]:
    """The mean over each source speaker's utterances."""
    snrs, unmeasured = defaultdict(list), []
    for data, alignment in aligned:
        read = open_audio(data)
        utterances = aligned_utterances(data, alignment / "words.ctm")
        for utterance, words in sorted(utterances, key=lambda pair: by_recording(pair[0])):
            if (snr := _utterance_snr(utterance, read(utterance), words)) is None:
                unmeasured.append(utterance.id)
            else:
                snrs[utterance.origin.speaker].append(snr)
    lack = f"no speech, or under {_LEAST_PAUSE_SECONDS:g} s of pause to measure the noise in"
    if not snrs:
        raise InputError(f"every utterance has {lack}. Use recordings that are not trimmed.")
    if unmeasured:
        warn(f"{len(unmeasured)} utterances have {lack}, and are left out: {some(unmeasured)}.")
    return [Measurement("segmental_snr", speaker, fmean(snrs[speaker])) for speaker in sorted(snrs)]


def _utterance_snr(utterance: Utterance, audio: Audio, words: list[Span]) -> float | None:
    check_fit(utterance, words, len(audio.samples) / audio.rate)
    is_speech = np.zeros(len(audio.samples), bool)
    for word in words:
        is_speech[word.steps(1 / audio.rate)] = True
    if not is_speech.any() or (~is_speech).sum() < _LEAST_PAUSE_SECONDS * audio.rate:
        return None
    return segmental_snr(audio.samples, is_speech)


def _trace(aligned: Aligned) -> list[Measurement]:
    sums = ClassSums[tuple[str, str]]()
    for utterance, phone, frames in _pooled_frames(aligned):
        sums.add((utterance.origin.speaker, phone), frames)
    return [Measurement("trace", None, trace_measure(sums.means()))]


def _eigenvalues(aligned: Aligned, random_columns: int, seed: int) -> list[Measurement]:
    """Any appended column raises the eigenvalues, so a gain must beat that of random ones."""
    sums = ClassSums[str]()
    for utterance, phone, frames in _pooled_frames(aligned):
        random = seeded(seed, "control", utterance.id, phone)
        sums.add(phone, np.hstack([frames, random.standard_normal((len(frames), random_columns))]))
    rows = []
    for suffix, dimensions in {"": -random_columns, "_with_random": None}.items():
        values = lda_eigenvalues(sums, dimensions=dimensions).tolist()
        rows += [Measurement(f"eigenvalue{suffix}", n, v) for n, v in enumerate(values, start=1)]
        rows.append(Measurement(f"eigenvalue_sum{suffix}", None, sum(values)))
    return rows


def _pooled_frames(aligned: Aligned) -> Iterator[tuple[Utterance, str, Floats]]:
    first: tuple[str, int] | None = None
    for data, alignment in aligned:
        for utterance, phones in phone_frames(data, alignment):
            for phone, frames in phones.items():
                first = first or (utterance.id, frames.shape[1])
                if frames.shape[1] != first[1]:
                    raise InputError(
                        f"{data.path}: '{utterance.id}' has {frames.shape[1]} dimensions, but "
                        f"'{first[0]}' has {first[1]}. Pool the features of one front-end."
                    )
                yield utterance, phone, frames
