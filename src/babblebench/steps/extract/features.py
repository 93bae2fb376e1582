"""Features for a data directory, in a folder that Kaldi's scripts take as it is.

Static features come from a front-end on the audio, or from another program's archive. They are
normalised in groups, which a shard never splits, and then get their deltas.
"""

import math
import os
import tempfile
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from pathlib import Path
from typing import NamedTuple, TypeVar

import numpy as np

from babblebench.errors import InputError, some
from babblebench.frontends.functions import Fitted
from babblebench.frontends.normalisation import moments
from babblebench.frontends.pipeline import Frontend, checked_array
from babblebench.frontends.settings import FrontendSettings
from babblebench.kaldi.archive import read_matrix, write_archive
from babblebench.kaldi.datadir import DataDir, read_data_dir
from babblebench.kaldi.datadir_writer import in_kaldi_order
from babblebench.kaldi.utterance import Utterance
from babblebench.steps.audio import by_recording, open_audio
from babblebench.steps.extract.folder import (
    Extracted,
    Totals,
    extracted_with,
    read_rows,
    write_folder,
)
from babblebench.steps.extract.stopwatch import SPEED_FILE, Stopwatch
from babblebench.support.arrays import Float32, Float64
from babblebench.support.messages import progress, warn
from babblebench.support.outputs import output_folder, require_whole
from babblebench.support.parallel import Shard, ordered_map

T = TypeVar("T")
Group = tuple[object, ...]

_UTTERANCES_A_TASK = 8


class _Static(NamedTuple):
    matrix: Float32
    """Never empty: Kaldi refuses an utterance of no frames, and it must still be scored."""
    seconds: float
    too_short: bool


class _Features(NamedTuple):
    matrix: Float32
    statistics: Float64
    seconds: float
    too_short: bool


def extract(
    data_folder: Path,
    out: Path,
    settings: FrontendSettings,
    *,
    static: bool = False,
    from_static: Path | None = None,
    prior: Fitted | None = None,
    shard: Shard | None = None,
    speed: Path | None = None,
    threads: int = 1,
) -> None:
    """Write what the recogniser sees; with ``static``, stop before normalisation and deltas.

    ``from_static`` is a folder that was written so, and spares computing its features again.
    """
    settings = settings.static if static else settings
    data, frontend = read_data_dir(data_folder), Frontend(settings, prior)
    stopwatch = Stopwatch(running=speed is not None)
    if from_static:
        source = _from_static(from_static, settings)
        stopwatch.add(from_static / SPEED_FILE)
    else:
        source = _static_source(data, settings, stopwatch.timed(frontend.static))
    utterances = _share(in_kaldi_order(data.utterances), settings, shard)
    job = _Job(settings, source, stopwatch.timed(frontend.finish), utterances, threads)
    archives = {u.features.path for u in data.utterances if u.features and settings.is_external}
    inputs = [data_folder, *archives, *settings.files(), *filter(None, [from_static])]
    with output_folder(out, inputs=inputs) as output:
        results = job.in_two_passes(output.staging) if job.needs_two_passes else job.in_one_pass()
        rows, too_short, speakers = [], [], Totals[str]()
        with write_archive(
            output.staging / "feats.ark", final_path=output.final / "feats.ark"
        ) as ark:
            for utterance, features in results:
                ark.write(utterance.id, features.matrix)
                speakers.add(utterance.speaker, features.statistics)
                located = replace(utterance, features=ark.locations[utterance.id])
                rows.append(Extracted(located, len(features.matrix), features.seconds))
                if features.too_short:
                    too_short.append(utterance.id)
        write_folder(output, rows, speakers, settings.as_yaml(), settings.frame_shift, shard)
        seconds = sum(row.seconds for row in rows)
        if speed and settings == settings.static:
            stopwatch.save(output.staging / SPEED_FILE, seconds)
    if speed:
        stopwatch.save(speed, seconds)
    if too_short:
        warn(
            f"{len(too_short)} of {len(rows)} utterances are too short for a frame and were padded "
            f"to one, so that they are still scored: {some(too_short)}."
        )


def _static_source(
    data: DataDir, settings: FrontendSettings, compute: Callable[[Float32, int], Float32]
) -> Callable[[Utterance], _Static]:
    if settings.is_external:
        return _from_archive(data, settings.frame_shift)
    read = open_audio(data)
    # A plug-in's `frame_length` could be in any unit.
    frame_length = 0 if settings.file else settings.options.get("frame_length", 0)

    def source(utterance: Utterance) -> _Static:
        samples, rate = read(utterance)
        try:
            matrix = compute(samples, rate)
            too_short = not len(matrix) or len(samples) < int(frame_length * rate / 1000)
            matrix = matrix if len(matrix) else _one_blank_frame(matrix.shape[1])
        except InputError as error:
            raise InputError(f"utterance '{utterance.id}': {error}") from None
        return _Static(matrix, max(len(samples), 1) / rate, too_short)

    return source


def _from_static(folder: Path, settings: FrontendSettings) -> Callable[[Utterance], _Static]:
    require_whole(folder)
    if not extracted_with(folder, settings.static):
        raise InputError(f"{folder}: is not what `extract --static` writes with this front-end.")
    rows = {row.utterance.id: row for row in read_rows(folder)}

    def source(utterance: Utterance) -> _Static:
        if not (row := rows.get(utterance.id)) or not row.utterance.features:
            raise InputError(f"{folder}: lacks '{utterance.id}'. Extract it from the same data.")
        matrix = np.array(read_matrix(row.utterance.features, utterance.id), np.float32)
        return _Static(matrix, row.seconds, too_short=False)

    return source


def _from_archive(data: DataDir, frame_shift: float) -> Callable[[Utterance], _Static]:
    def read(utterance: Utterance) -> Float32:
        if utterance.features is None:
            raise InputError(
                f"{data.path}: has no feats.scp, from which the front-end 'external' takes its "
                "features. Add it, or name a front-end that reads the audio."
            )
        name = f"{utterance.features.path}: '{utterance.id}'"
        return checked_array(read_matrix(utterance.features, utterance.id), 2, name)

    width = next((matrix.shape[1] for matrix in map(read, data.utterances) if len(matrix)), 0)

    def source(utterance: Utterance) -> _Static:
        if len(matrix := read(utterance)):
            return _Static(matrix, len(matrix) * frame_shift, too_short=False)
        return _Static(_one_blank_frame(width), frame_shift, too_short=True)

    return source


def _one_blank_frame(width: int) -> Float32:
    if not width:
        raise InputError("the features have no dimensions. They must be frames x dimensions.")
    return np.zeros((1, width), np.float32)


def _group(utterance: Utterance, settings: FrontendSettings) -> Group:
    """Utterances of one group share their normalisation. A group never spans conditions."""
    if not _by_speaker(settings):
        return (utterance.id,)
    origin = utterance.origin
    return utterance.speaker, origin.noise, origin.snr


def _by_speaker(settings: FrontendSettings) -> bool:
    return settings.normalise != "none" and settings.normalise_by == "speaker"


def _share(
    utterances: list[Utterance], settings: FrontendSettings, shard: Shard | None
) -> list[Utterance]:
    """A shard's part: a run of whole groups with about its share of the utterances."""
    if shard is None:
        return utterances
    groups: dict[Group, list[Utterance]] = {}
    for utterance in utterances:
        groups.setdefault(_group(utterance, settings), []).append(utterance)
    share, earlier = [], 0
    for members in groups.values():
        if (earlier + len(members) // 2) * shard.total // len(utterances) == shard.number - 1:
            share += members
        earlier += len(members)
    return sorted(share, key=lambda u: u.id)


@dataclass(frozen=True)
class _Job:
    settings: FrontendSettings
    source: Callable[[Utterance], _Static]
    finish: Callable[[Float32, Float64 | None], Float32]
    utterances: list[Utterance]
    threads: int

    @property
    def needs_two_passes(self) -> bool:
        return _by_speaker(self.settings) or self._reading_order != self.utterances

    @property
    def _reading_order(self) -> list[Utterance]:
        """A pipe is run, or a compressed file decoded, once if its segments are read together."""
        if not self.settings.is_external and any(u.start or u.end for u in self.utterances):
            return sorted(self.utterances, key=by_recording)
        return self.utterances

    def in_one_pass(self) -> Iterator[tuple[Utterance, _Features]]:
        def compute(utterance: Utterance) -> _Features:
            return self._finish(self.source(utterance), None)

        return _of_one_width(self._map(compute, self.utterances, "Extracting"))

    def in_two_passes(self, scratch: Path) -> Iterator[tuple[Utterance, _Features]]:
        """The static features wait on disk, so memory does not grow with a speaker's data."""
        settings, groups = self.settings, Totals[Group]()
        waiting: dict[str, tuple[int, tuple[int, ...], float, bool]] = {}

        def compute(utterance: Utterance) -> _Features:
            matrix, seconds, too_short = self.source(utterance)
            return _Features(matrix, moments(matrix), seconds, too_short)

        def finish(utterance: Utterance) -> _Features:
            offset, shape, seconds, too_short = waiting[utterance.id]
            matrix = np.empty(shape, np.float32)
            os.preadv(spool.fileno(), [matrix.data], offset)
            statistics = groups.get(_group(utterance, settings))
            return self._finish(_Static(matrix, seconds, too_short), statistics)

        with tempfile.TemporaryFile(dir=scratch, buffering=1 << 20) as spool:
            offset = 0
            for u, static in _of_one_width(self._map(compute, self._reading_order, "Extracting")):
                waiting[u.id] = offset, static.matrix.shape, static.seconds, static.too_short
                offset += spool.write(static.matrix.data)
                if _by_speaker(settings):
                    groups.add(_group(u, settings), static.statistics)
            spool.flush()
            yield from _of_one_width(self._map(finish, self.utterances, "Normalising"))

    def _finish(self, static: _Static, statistics: Float64 | None) -> _Features:
        matrix = self.finish(static.matrix, statistics)
        return _Features(matrix, moments(matrix), static.seconds, static.too_short)

    def _map(
        self, work: Callable[[Utterance], T], utterances: list[Utterance], description: str
    ) -> Iterator[tuple[Utterance, T]]:
        starts = range(0, len(utterances), _UTTERANCES_A_TASK)
        tasks = (utterances[start : start + _UTTERANCES_A_TASK] for start in starts)
        done = ordered_map(lambda task: [(u, work(u)) for u in task], tasks, self.threads)
        for results in progress(done, description, len(starts)):
            yield from results


def _of_one_width(
    results: Iterator[tuple[Utterance, _Features]],
) -> Iterator[tuple[Utterance, _Features]]:
    """Refuse features that no recogniser could use."""
    first: tuple[str, int] | None = None
    for utterance, features in results:
        width = features.matrix.shape[1]
        first = first or (utterance.id, width)
        if width != first[1]:
            raise InputError(
                f"utterance '{utterance.id}' has {width} dimensions, but '{first[0]}' has "
                f"{first[1]}. Features must be frames x dimensions: are they transposed?"
            )
        if not math.isfinite(features.statistics.sum()):
            raise InputError(
                f"utterance '{utterance.id}' gives NaN or infinite features. Is its audio far "
                "beyond full scale, or an option extreme?"
            )
        yield utterance, features
