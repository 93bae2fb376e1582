"""Finding every fault of a data directory at once, in its tables, audio and features."""

import os
from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import partial
from itertools import groupby
from pathlib import Path

import numpy as np

from babblebench.corpora.listing import Listing
from babblebench.corpora.own import survey_source
from babblebench.errors import InputError, raise_faults, some
from babblebench.kaldi.archive import read_matrix
from babblebench.kaldi.lexicon import read_lexicon
from babblebench.kaldi.utterance import Utterance
from babblebench.steps.audio import AudioReader, by_recording
from babblebench.support.messages import progress, warn
from babblebench.support.parallel import ordered_map


@dataclass
class Findings:
    """What reading all the audio and features of a source showed."""

    listing: Listing
    faults: list[str] = field(default_factory=list)
    seconds: float = 0.0
    frames: int = 0
    rates: dict[int, list[Utterance]] = field(default_factory=lambda: defaultdict(list))
    dimensions: dict[int, list[Utterance]] = field(default_factory=lambda: defaultdict(list))
    silent: list[str] = field(default_factory=list)

    def fault(self, utterance: Utterance, table: str, message: object) -> None:
        self.faults.append(f"{self.listing.place(utterance, table)}: {message}")

    def __str__(self) -> str:
        utterances = self.listing.utterances
        facts = [
            f"{len(utterances):,} utterances",
            f"{len({u.speaker for u in utterances}):,} speakers",
        ]
        if utterances[0].words is not None:
            facts.append(f"{sum(len(u.words or ()) for u in utterances):,} words")
        if self.rates:
            facts.append(f"{self.seconds / 60:.1f} minutes at {some(sorted(self.rates))} Hz")
        if self.dimensions:
            facts.append(f"{self.frames:,} frames of {some(list(self.dimensions))} features")
        return ", ".join(facts)


def validate(source: Path, *, lexicon: Path | None = None, threads: int = 1) -> Findings:
    """Raise one error that lists all the faults. Takes any source that `import` does."""
    findings = examine(source, threads=threads)
    faults = findings.faults + rate_faults(findings)
    if lexicon:
        faults += _lexicon_faults(findings.listing, lexicon)
    raise_faults(source, faults, shown=1000)
    return findings


def examine(source: Path, *, threads: int = 1) -> Findings:
    listing = survey_source(source)
    findings = Findings(listing, list(listing.faults))
    _read_audio(findings, threads)
    _read_features(findings)
    _warn_of("have an empty transcript", [u.id for u in listing.utterances if u.words == ()])
    _warn_of("are digital silence, which has no SNR", sorted(findings.silent))
    return findings


def rate_faults(findings: Findings) -> list[str]:
    return [
        f"{findings.listing.place(odd[0], 'wav.scp')}: the sampling rate is {rate} Hz in "
        f"{some([u.id for u in odd])}, but {usual} Hz in the others. A set needs one rate: use "
        "`babblebench subset --rate`, or set `rate` under the recipe's `corpus`."
        for rate, usual, odd in _minorities(findings.rates)
    ]


def _read_audio(findings: Findings, threads: int) -> None:
    ordered = sorted((u for u in findings.listing.utterances if u.recording), key=by_recording)
    recordings = [list(group) for _, group in groupby(ordered, key=lambda u: u.recording)]
    results = ordered_map(partial(_read_recording, findings.listing), recordings, threads)
    for found in progress(results, "Reading audio", len(recordings)):
        findings.faults += found.faults
        findings.silent += found.silent
        findings.seconds += found.seconds
        for rate, utterances in found.rates.items():
            findings.rates[rate] += utterances


def _read_recording(listing: Listing, segments: list[Utterance]) -> Findings:
    """A recording that cannot be opened is one fault, however many segments it has."""
    found, read = Findings(listing), AudioReader()
    try:
        found.rates[read.rate(segments[0])] = segments
    except InputError as error:
        found.fault(segments[0], "wav.scp", error)
        return found
    for utterance in segments:
        try:
            samples, rate = read(utterance)
        except InputError as error:
            found.fault(utterance, "segments", error)
            continue
        found.seconds += len(samples) / rate
        if not samples.any():
            found.silent.append(utterance.id)
    return found


def _read_features(findings: Findings) -> None:
    unreadable: set[Path] = set()
    for utterance in findings.listing.utterances:
        if not (location := utterance.features) or location.path in unreadable:
            continue
        try:
            matrix = read_matrix(location, utterance.id)
        except InputError as error:
            findings.fault(utterance, "feats.scp", error)
            if not os.access(location.path, os.R_OK):
                unreadable.add(location.path)
            continue
        findings.frames += len(matrix)
        if len(matrix):
            findings.dimensions[matrix.shape[1]].append(utterance)
        if len(bad := np.flatnonzero(~np.isfinite(matrix).all(axis=1))):
            message = f"'{utterance.id}' has NaN or infinity in frame {bad[0]}. Compute it again."
            findings.fault(utterance, "feats.scp", message)
    for size, usual, odd in _minorities(findings.dimensions):
        names = some([u.id for u in odd])
        message = f"{names}: {size} features a frame, but others have {usual}. Compute them alike."
        findings.fault(odd[0], "feats.scp", message)


def _minorities(groups: dict[int, list[Utterance]]) -> Iterator[tuple[int, int, list[Utterance]]]:
    """Each value but the commonest, with the commonest and the utterances that differ."""
    usual = max(groups, key=lambda value: len(groups[value]), default=0)
    return ((value, usual, group) for value, group in groups.items() if value != usual)


def _lexicon_faults(listing: Listing, path: Path) -> list[str]:
    try:
        lexicon = read_lexicon(path)
    except InputError as error:
        return [str(error)]
    unknown = [(w, u) for u in listing.utterances for w in u.words or () if w not in lexicon]
    first = dict(reversed(unknown))
    return [
        f"{listing.place(first[word], 'text')}: '{word}' ({count} in all) is not in {path}. "
        "Add it there, or correct its spelling."
        for word, count in Counter(word for word, _ in unknown).most_common()
    ]


def _warn_of(what: str, ids: list[str]) -> None:
    if ids:
        warn(f"{len(ids)} utterances {what}: {some(ids)}.")
