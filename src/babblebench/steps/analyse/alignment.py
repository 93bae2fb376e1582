"""A data directory beside its alignment, as the analyses read them."""

import math
import sys
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

import numpy as np

from babblebench.errors import InputError, some
from babblebench.kaldi.archive import read_matrix
from babblebench.kaldi.datadir import DataDir
from babblebench.kaldi.utterance import Utterance
from babblebench.support.arrays import Floats
from babblebench.support.messages import warn
from babblebench.support.outputs import require_whole
from babblebench.support.text import read_fields

_KALDI_FRAME_SHIFT = 0.01
_MAX_SECONDS = 1e7
_MAX_OVERRUN_SECONDS = 0.25
"""By which an alignment may outlast its utterance, since front-ends frame differently."""


class Span(NamedTuple):
    label: str
    start: float
    end: float

    def steps(self, shift: float) -> slice:
        """The frames or samples, ``shift`` seconds apart, whose middles lie in the span."""
        return slice(*(math.ceil(round(time / shift - 0.5, 6)) for time in (self.start, self.end)))


def read_ctm(path: Path) -> dict[str, list[Span]]:
    """The spans of each utterance, from lines `id channel start duration label [confidence]`."""
    spans = defaultdict(list)
    for number, fields in read_fields(path):
        if fields[0].startswith(";;"):
            continue
        try:
            start, duration = map(float, fields[2:4])
        except ValueError:
            start = duration = math.nan
        if len(fields) not in {5, 6} or not 0 <= start <= start + duration < _MAX_SECONDS:
            raise InputError(
                f"{path}:{number}: write `id channel start duration label`, in seconds from 0."
            )
        spans[fields[0]].append(Span(sys.intern(fields[4]), start, start + duration))
    return dict(spans)


def aligned_utterances(data: DataDir, ctm: Path) -> list[tuple[Utterance, list[Span]]]:
    require_whole(ctm.parent)
    spans = read_ctm(ctm)
    missing = [u.id for u in data.utterances if u.id not in spans]
    if len(missing) == len(data.utterances):
        raise InputError(f"{ctm}: has no utterance of {data.path}. Align that directory.")
    if missing:
        warn(f"{len(missing)} utterances are not in {ctm}, and are left out: {some(missing)}.")
    return [(u, spans[u.id]) for u in data.utterances if u.id in spans]


def check_fit(utterance: Utterance, spans: list[Span], seconds: float) -> None:
    if (end := max(span.end for span in spans)) > seconds + _MAX_OVERRUN_SECONDS:
        raise InputError(
            f"utterance '{utterance.id}' lasts {seconds:g} s, but its alignment runs to {end:g} s. "
            "Align this audio, and check the directory's frame_shift."
        )


def phone_frames(data: DataDir, alignment: Path) -> Iterator[tuple[Utterance, dict[str, Floats]]]:
    """For each utterance, the frames of each phone that is not silence."""
    data.require_features()
    shift = frame_shift(data.path)
    aligned = aligned_utterances(data, alignment / "phones.ctm")
    listed = read_fields(alignment / "silence_phones.txt")
    silences = {phone for _, phones in listed for phone in phones}
    for utterance, spans in aligned:
        frames = read_matrix(utterance.features, utterance.id) if utterance.features else None
        if frames is None or not np.isfinite(frames).all():
            raise InputError(f"utterance '{utterance.id}' has no finite features. Extract again.")
        check_fit(utterance, spans, len(frames) * shift)
        pieces = defaultdict(list)
        for span in spans:
            if span.label not in silences and len(piece := frames[span.steps(shift)]):
                pieces[span.label].append(piece)
        yield utterance, {phone: np.concatenate(parts) for phone, parts in pieces.items()}


def frame_shift(data: Path) -> float:
    """In seconds."""
    path = data / "frame_shift"
    if not path.exists():
        return _KALDI_FRAME_SHIFT
    try:
        (shift,) = (float(field) for _, fields in read_fields(path) for field in fields)
    except ValueError:
        shift = math.nan
    if not 1e-6 <= shift <= 10:
        raise InputError(f"{path}:1: write the seconds from one frame to the next, such as 0.01.")
    return shift
