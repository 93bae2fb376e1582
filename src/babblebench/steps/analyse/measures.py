"""Analyses of aligned speech, written as a long table."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import partial
from pathlib import Path
from statistics import fmean
from typing import Literal

import numpy as np

from babblebench.errors import InputError, some
from babblebench.kaldi.archive import read_matrix
from babblebench.kaldi.ctm import Span, frame_shift, read_ctm
from babblebench.kaldi.datadir import DataDir, read_data_dir
from babblebench.kaldi.utterance import Utterance
from babblebench.scoring.analyses.jackknife import left_out_rows
from babblebench.scoring.analyses.segmental_snr import segmental_snr
from babblebench.scoring.analyses.separability import (
    ClassSums,
    lda_eigenvalues,
    speakers_means,
    trace_measure,
)
from babblebench.scoring.analyses.values import AnalysisValue, write_analysis
from babblebench.steps.audio import by_recording, open_audio
from babblebench.support.arrays import Floats
from babblebench.support.audio import Audio
from babblebench.support.messages import warn
from babblebench.support.outputs import output_file, require_whole
from babblebench.support.seeds import seeded
from babblebench.support.text import read_fields

Kind = Literal["segmental-snr", "trace", "lda-eigenvalues"]
Aligned = Sequence[tuple[DataDir, Path]]

_LEAST_PAUSE_SECONDS = 0.05
_MAX_OVERRUN_SECONDS = 0.25
"""By which an alignment may outlast its utterance, since front-ends frame differently."""


def analyse(
    kind: Kind,
    pairs: Sequence[tuple[Path, Path]],
    out: Path,
    *,
    random_columns: int = 1,
    seed: int = 0,
) -> list[AnalysisValue]:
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
        write_analysis(path, rows)
    return rows


def _segmental_snrs(aligned: Aligned) -> list[AnalysisValue]:
    """The mean over each source speaker's utterances."""
    snrs, unmeasured = defaultdict(list), []
    for data, alignment in aligned:
        read = open_audio(data)
        utterances = _aligned_utterances(data, alignment / "words.ctm")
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
    return [
        AnalysisValue("segmental_snr", speaker, fmean(snrs[speaker])) for speaker in sorted(snrs)
    ]


def _utterance_snr(utterance: Utterance, audio: Audio, words: list[Span]) -> float | None:
    _check_fit(utterance, words, len(audio.samples) / audio.rate)
    is_speech = np.zeros(len(audio.samples), bool)
    for word in words:
        is_speech[word.steps(1 / audio.rate)] = True
    if not is_speech.any() or (~is_speech).sum() < _LEAST_PAUSE_SECONDS * audio.rate:
        return None
    return segmental_snr(audio.samples, is_speech)


def _trace(aligned: Aligned) -> list[AnalysisValue]:
    sums = ClassSums[tuple[str, str]]()
    for utterance, phone, frames in _pooled_frames(aligned):
        sums.add((utterance.origin.speaker, phone), frames)
    means = speakers_means(sums.means())
    return [AnalysisValue("trace", None, trace_measure(means)), *_left_out("trace", means)]


def _eigenvalues(aligned: Aligned, random_columns: int, seed: int) -> list[AnalysisValue]:
    """Any appended column raises the eigenvalues, so a gain must beat that of random ones."""
    sums = ClassSums[str]()
    for utterance, phone, frames in _pooled_frames(aligned):
        random = seeded(seed, "control", utterance.id, phone)
        control = random.standard_normal((len(frames), random_columns))
        sums.add(phone, np.hstack([frames, control]), utterance.origin.speaker)
    rows, left_out = [], []
    for suffix, dimensions in {"": -random_columns, "_with_random": None}.items():
        values = lda_eigenvalues(sums, dimensions=dimensions).tolist()
        rows += [AnalysisValue(f"eigenvalue{suffix}", n, v) for n, v in enumerate(values, start=1)]
        rows.append(AnalysisValue(f"eigenvalue_sum{suffix}", None, sum(values)))
        left_out += _left_out(f"eigenvalue_sum{suffix}", sums, dimensions)
    return rows + left_out


def _left_out(
    measure: str, sums: ClassSums[str], dimensions: int | None = None
) -> list[AnalysisValue]:
    """None where the speakers are too few to do without one."""
    trace = partial(trace_measure, dimensions=dimensions)
    try:
        without = {speaker: trace(sums.without(speaker)) for speaker in sums.speakers}
    except InputError:
        return []
    return list(left_out_rows(measure, trace(sums), without))


def _pooled_frames(aligned: Aligned) -> Iterator[tuple[Utterance, str, Floats]]:
    first: tuple[str, int] | None = None
    for data, alignment in aligned:
        for utterance, phones in _phone_frames(data, alignment):
            for phone, frames in phones.items():
                first = first or (utterance.id, frames.shape[1])
                if frames.shape[1] != first[1]:
                    raise InputError(
                        f"{data.path}: '{utterance.id}' has {frames.shape[1]} dimensions, but "
                        f"'{first[0]}' has {first[1]}. Pool the features of one front-end."
                    )
                yield utterance, phone, frames


def _aligned_utterances(data: DataDir, ctm: Path) -> list[tuple[Utterance, list[Span]]]:
    require_whole(ctm.parent)
    spans = read_ctm(ctm)
    missing = [u.id for u in data.utterances if u.id not in spans]
    if len(missing) == len(data.utterances):
        raise InputError(f"{ctm}: has no utterance of {data.path}. Align that directory.")
    if missing:
        warn(f"{len(missing)} utterances are not in {ctm}, and are left out: {some(missing)}.")
    return [(u, spans[u.id]) for u in data.utterances if u.id in spans]


def _check_fit(utterance: Utterance, spans: list[Span], seconds: float) -> None:
    if (end := max(span.end for span in spans)) > seconds + _MAX_OVERRUN_SECONDS:
        raise InputError(
            f"utterance '{utterance.id}' lasts {seconds:g} s, but its alignment runs to {end:g} s. "
            "Align this audio, and check the directory's frame_shift."
        )


def _phone_frames(data: DataDir, alignment: Path) -> Iterator[tuple[Utterance, dict[str, Floats]]]:
    """For each utterance, the frames of each phone that is not silence."""
    data.require_features()
    shift = frame_shift(data.path)
    aligned = _aligned_utterances(data, alignment / "phones.ctm")
    listed = read_fields(alignment / "silence_phones.txt")
    silences = {phone for _, phones in listed for phone in phones}
    for utterance, spans in aligned:
        frames = read_matrix(utterance.features, utterance.id) if utterance.features else None
        if frames is None or not np.isfinite(frames).all():
            raise InputError(f"utterance '{utterance.id}' has no finite features. Extract again.")
        _check_fit(utterance, spans, len(frames) * shift)
        pieces = defaultdict(list)
        for span in spans:
            if span.label not in silences and len(piece := frames[span.steps(shift)]):
                pieces[span.label].append(piece)
        yield utterance, {phone: np.concatenate(parts) for phone, parts in pieces.items()}
