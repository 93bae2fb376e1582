"""The pdf of each frame, as `align` writes it and a network is trained on it.

pdfs.txt is what Kaldi's `ali-to-pdf` writes as text. aligned.json says whose pdfs they are.
"""

import json
from collections.abc import Callable, Sequence
from pathlib import Path

import numpy as np

from babblebench.decoding.recognisers import Labelled
from babblebench.errors import InputError, some
from babblebench.kaldi.datadir import DataDir
from babblebench.kaldi.model_files import model_digest
from babblebench.kaldi.utterance import Utterance
from babblebench.support.arrays import Float32, Int32
from babblebench.support.messages import warn
from babblebench.support.parallel import OnDemand
from babblebench.support.records import read_record
from babblebench.support.text import write_lines

PDFS = "pdfs.txt"
_RECORD, _FORMAT = "aligned.json", 1
_SLACK = 0.15
"""In seconds. Front-ends lose more or less at an utterance's end, by the length of their window."""


def write_record(folder: Path, model: Path, frame_shift: float, pdfs: int) -> None:
    record = {"model": model_digest(model), "frame_shift": frame_shift, "pdfs": pdfs}
    write_lines(folder / _RECORD, [json.dumps({"format": _FORMAT} | record)])


class Labels:
    """An alignment that waits on disk."""

    def __init__(self, folder: Path, parent: Path) -> None:
        fields = dict.fromkeys(("model", "frame_shift", "pdfs"))
        model, shift, self._pdfs = read_record(folder / _RECORD, "align", _FORMAT, fields)
        if model != model_digest(parent):
            raise InputError(f"{folder}: was aligned by another model. Align it with {parent}.")
        self.folder, self.frame_shift = folder, float(shift)
        self._offsets: dict[str, int] = {}
        with (folder / PDFS).open("rb") as stream:
            offset = 0
            for line in stream:
                self._offsets[line.partition(b" ")[0].decode(errors="replace")] = offset
                offset += len(line)

    def of(
        self, data: DataDir, read: Callable[[Utterance], Float32], frame_shift: float
    ) -> Sequence[Labelled]:
        """``read`` gives an utterance's features, ``frame_shift`` seconds apart."""

        def labelled(utterance: Utterance) -> Labelled:
            features, pdfs = read(utterance), self._read(self._key(utterance))
            heard, aligned = len(features) * frame_shift, len(pdfs) * self.frame_shift
            if not len(features) or abs(heard - aligned) > _SLACK:
                raise InputError(
                    f"{data.path}: '{utterance.id}' has {heard:.2f} s of features, and "
                    f"{aligned:.2f} s in {self.folder}. Align the same speech, and check that "
                    "the file `frame_shift` of each data directory is right."
                )
            return Labelled(features, pdfs)

        known = {u.id for u in data.utterances if self._key(u) in self._offsets}
        require_aligned(self.folder, data, [u.id for u in data.utterances if u.id not in known])
        return OnDemand(labelled, [u for u in data.utterances if u.id in known])

    def _key(self, utterance: Utterance) -> str:
        """A noisy copy may go by the alignment of its clean source."""
        return utterance.id if utterance.id in self._offsets else utterance.origin.source

    def _read(self, key: str) -> Int32:
        with (path := self.folder / PDFS).open("rb") as stream:
            stream.seek(self._offsets[key])
            fields = stream.readline().split()[1:]
        pdfs = [int(field) if field.isdigit() else self._pdfs for field in fields]
        if not pdfs or max(pdfs) >= self._pdfs:
            raise InputError(f"{path}: the line of '{key}' is damaged. Align the speech again.")
        return np.array(pdfs, np.int32)


def require_aligned(alignment: Path, data: DataDir, missing: Sequence[str]) -> None:
    if len(missing) == len(data.utterances):
        raise InputError(
            f"{alignment}: has no utterance of {data.path}. Make it with `babblebench align PARENT "
            f"{data.path} {alignment}`."
        )
    if missing:
        warn(f"{alignment} lacks {len(missing):,} utterances of {data.path}: {some(missing)}.")
