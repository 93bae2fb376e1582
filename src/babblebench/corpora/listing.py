"""What a user's source says about its utterances, whatever its form."""

import re
from collections import Counter
from collections.abc import Callable, Iterable
from pathlib import Path, PurePath
from typing import NamedTuple

from babblebench.kaldi.utterance import Utterance
from babblebench.support.text import composed


class Listing(NamedTuple):
    utterances: list[Utterance]
    faults: list[str]
    place: Callable[[Utterance, str], str]
    """The file and line that stand for an utterance's entry in a Kaldi table of this name."""


def as_id(text: str) -> str:
    """A name without what would break a line of a Kaldi table."""
    return re.sub(
        r"[\s\x00-\x1f\x7f-\x9f\ufeff\u200b\u2060\ud800-\udfff]+", "_", composed(text).strip()
    )


def with_speaker_prefix(name: str, speaker: str) -> str:
    """Kaldi wants ids that sort as their speakers do."""
    return name if not speaker or name.startswith(f"{speaker}-") else f"{speaker}-{name}"


def segment_id(recording: str, start: float) -> str:
    return f"{recording}-{round(start * 1000):08}"


def recording_ids(paths: Iterable[Path]) -> dict[Path, str]:
    """A distinct id a file: its name, with as many of its folders as it takes to tell it apart."""
    ids = {path: as_id(path.stem) for path in paths}
    for depth in range(2, max((len(path.parts) for path in ids), default=0)):
        if not (clashing := _clashing(ids)):
            break
        ids |= {path: _last_parts(path, depth) for path in clashing}
    return ids | {path: f"{ids[path]}-{n}" for n, path in enumerate(sorted(_clashing(ids)), 1)}


def _clashing(ids: dict[Path, str]) -> list[Path]:
    uses = Counter(ids.values())
    return [path for path, name in ids.items() if uses[name] > 1]


def _last_parts(path: PurePath, count: int) -> str:
    return as_id("-".join((*path.parts[1:-1], path.stem)[-count:]))
