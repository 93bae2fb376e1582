"""Finding every fault of a data directory at once, in its tables, audio and features."""

import os
import re
from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import partial
from itertools import groupby
from pathlib import Path

import numpy as np

from babblebench.corpora.listing import Listing
from babblebench.corpora.own import survey_source
from babblebench.errors import InputError, raise_faults, some, visible
from babblebench.kaldi.archive import read_matrix
from babblebench.kaldi.lexicon_dialects import read_dictionary
from babblebench.kaldi.utterance import Utterance
from babblebench.steps.audio import AudioReader, by_recording
from babblebench.support.audio_formats.encodings import RawFormat
from babblebench.support.messages import progress, warn
from babblebench.support.parallel import ordered_map
from babblebench.support.scripts import sentences_as_words
from babblebench.support.spelling import folded_words, spelling_variants

_SENTENCE_MARK = re.compile(r"(\w\w\.|[,;!?\u3001\u3002\u060c\u061f\uff0c])$")


@dataclass
class Examination:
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


def validate(
    source: Path, *, lexicon: Path | None = None, raw: RawFormat | None = None, threads: int = 1
) -> Examination:
    """Raise one error that lists all the faults. Takes any source that `import` does."""
    examination = examine(source, raw=raw, threads=threads)
    warn_of_spelling(examination.listing.utterances)
    faults = examination.faults + rate_faults(examination)
    if lexicon:
        faults += _lexicon_faults(examination.listing, lexicon)
    raise_faults(source, faults, shown=1000)
    return examination


def examine(source: Path, *, raw: RawFormat | None = None, threads: int = 1) -> Examination:
    listing = survey_source(source, raw=raw)
    examination = Examination(listing, list(listing.faults))
    _read_audio(examination, raw, threads)
    _read_features(examination)
    _warn_of("have an empty transcript", [u.id for u in listing.utterances if u.words == ()])
    _warn_of("are digital silence, which has no SNR", sorted(examination.silent))
    return examination


def warn_of_spelling(utterances: list[Utterance]) -> None:
    """Each spelling is a word of its own to a recogniser, and an error to its score."""
    words = list(dict.fromkeys(word for u in utterances for word in u.words or ()))
    remedy = (
        "To remove case and punctuation, use `babblebench import --normalise`, or set "
        "`normalise_text: true` under the recipe's `corpus`."
    )
    if groups := [" ".join(group) for group in spelling_variants(words)]:
        shown = some([f"({group})" for group in groups], shown=3)
        warn(
            f"{len(groups)} words are spelt in ways that differ only in case or punctuation, and "
            f"each way counts as a word: {shown}. {remedy}"
        )
    elif marked := [word for word in words if _SENTENCE_MARK.search(word)]:
        warn(f"{len(marked)} words end in punctuation: {some(marked)} {remedy}")
    if doubt := sentences_as_words(words):
        warn(doubt)
    # The two joiners are part of Persian and Indic spelling.
    if unseen := [w for w in words if not re.sub("[\u200c\u200d]", "", w).isprintable()]:
        warn(
            f"{len(unseen)} words hold an invisible character: {visible(some(unseen))}. Remove it."
        )


def rate_faults(examination: Examination) -> list[str]:
    return [
        f"{examination.listing.place(odd[0], 'wav.scp')}: the sampling rate is {rate} Hz in "
        f"{some([u.id for u in odd])}, but {usual} Hz in the others. A set needs one rate: use "
        "`babblebench subset --rate`, or set `rate` under the recipe's `corpus`."
        for rate, usual, odd in _minorities(examination.rates)
    ]


def _read_audio(examination: Examination, raw: RawFormat | None, threads: int) -> None:
    ordered = sorted((u for u in examination.listing.utterances if u.recording), key=by_recording)
    recordings = [list(group) for _, group in groupby(ordered, key=lambda u: u.recording)]
    results = ordered_map(partial(_read_recording, examination.listing, raw), recordings, threads)
    for found in progress(results, "Reading audio", len(recordings)):
        examination.faults += found.faults
        examination.silent += found.silent
        examination.seconds += found.seconds
        for rate, utterances in found.rates.items():
            examination.rates[rate] += utterances


def _read_recording(
    listing: Listing, raw: RawFormat | None, segments: list[Utterance]
) -> Examination:
    """A recording that cannot be opened is one fault, however many segments it has."""
    found, read = Examination(listing), AudioReader(raw=raw)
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


def _read_features(examination: Examination) -> None:
    unreadable: set[Path] = set()
    for utterance in examination.listing.utterances:
        if not (location := utterance.features) or location.path in unreadable:
            continue
        try:
            matrix = read_matrix(location, utterance.id)
        except InputError as error:
            examination.fault(utterance, "feats.scp", error)
            if not os.access(location.path, os.R_OK):
                unreadable.add(location.path)
            continue
        examination.frames += len(matrix)
        if len(matrix):
            examination.dimensions[matrix.shape[1]].append(utterance)
        if len(bad := np.flatnonzero(~np.isfinite(matrix).all(axis=1))):
            message = f"'{utterance.id}' has NaN or infinity in frame {bad[0]}. Compute it again."
            examination.fault(utterance, "feats.scp", message)
    for size, usual, odd in _minorities(examination.dimensions):
        names = some([u.id for u in odd])
        message = f"{names}: {size} features a frame, but others have {usual}. Compute them alike."
        examination.fault(odd[0], "feats.scp", message)


def _minorities(groups: dict[int, list[Utterance]]) -> Iterator[tuple[int, int, list[Utterance]]]:
    """Each value but the commonest, with the commonest and the utterances that differ."""
    usual = max(groups, key=lambda value: len(groups[value]), default=0)
    return ((value, usual, group) for value, group in groups.items() if value != usual)


def _lexicon_faults(listing: Listing, path: Path) -> list[str]:
    try:
        lexicon = read_dictionary(path)
    except InputError as error:
        return [str(error)]
    unknown = [(w, u) for u in listing.utterances for w in u.words or () if w not in lexicon]
    alike = {folded_words([word]): word for word in lexicon} if unknown else {}
    first = dict(reversed(unknown))
    return [
        f"{listing.place(first[word], 'text')}: '{word}' ({count} in all) is not in {path}. "
        + (
            f"It has '{known}', which differs in case or punctuation."
            if (known := alike.get(folded_words([word])))
            else "Add it there, or correct its spelling."
        )
        for word, count in Counter(word for word, _ in unknown).most_common()
    ]


def _warn_of(what: str, ids: list[str]) -> None:
    if ids:
        warn(f"{len(ids)} utterances {what}: {some(ids)}.")
