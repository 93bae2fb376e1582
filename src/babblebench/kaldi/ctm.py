"""Alignments as CTM files, and the frame shift that turns their times into frames."""

import math
import sys
from collections import defaultdict
from pathlib import Path
from typing import NamedTuple

from babblebench.errors import InputError
from babblebench.support.text import read_fields

_KALDI_FRAME_SHIFT = 0.01
_MAX_SECONDS = 1e7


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
