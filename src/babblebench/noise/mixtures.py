"""A mixture: its row of the table, its samples, and the folder that it is rendered from.

mixing.tsv     a row a mixture; distortions add their columns at the end
mixing.json    the format, the sampling rate, the noises in the order of their tracks, any banks
speech.i16     every source utterance through each chain and the channel, end to end; and each
               mixture in a bank's noise, whole, since the bank itself may be far larger
noise-N.f32    a noise track through the channel
"""

import json
import math
import os
import weakref
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path
from typing import NamedTuple

import numpy as np

from babblebench.errors import InputError
from babblebench.kaldi.utterance import CLEAN
from babblebench.support.arrays import Float32
from babblebench.support.audio import MAX_SAMPLES, Audio
from babblebench.support.outputs import require_whole
from babblebench.support.text import read_lines, read_text, write_lines

LARGEST_SAMPLE = 32767.0


class Mixture(NamedTuple):
    """round(gain * (speech + noise_gain * cut)): a row of the table."""

    noise: str
    snr: float | None = None
    offset: int = 0
    """The sample of the noise track at which the cut starts."""
    speech_level: float | None = None
    noise_level: float | None = None
    """Both in dBov, weighted, before the channel and `gain`; their difference is the SNR."""
    speech_gain: float = 1.0
    """Not 1 where the speech alone would not fit 16 bits. The stored speech has had it."""
    noise_gain: float = 0.0
    gain: float = 1.0
    """Below 1 where the mixture would pass full scale."""


def cut_of(track: Float32, offset: int, length: int) -> Float32:
    """``length`` samples from ``offset``, wrapping round the end of the track."""
    if offset + length <= len(track):
        return track[offset : offset + length]
    return np.resize(np.roll(track, -offset), length)


def render(speech: Float32, cut: Float32, noise_gain: float, gain: float) -> Float32:
    """The mixture in whole 16-bit steps. Written and on-the-fly audio both come from here."""
    mixture = cut * noise_gain
    mixture += speech
    if gain != 1:
        mixture *= gain
    np.rint(mixture, out=mixture)
    return np.asarray(mixture, np.float32)


def headroom_gain(samples: Float32) -> float:
    """The gain, at most 1, at which no sample clips."""
    highest, lowest = float(samples.max(initial=0)), float(samples.min(initial=0))
    return 1 / max(1, highest / LARGEST_SAMPLE, -lowest / (LARGEST_SAMPLE + 1))


STORE_FORMAT = 3
"""Format 1 has no columns of distortions, and 2 no banks. The lowest that will do is written."""
TABLE, HEADER, SPEECH = "mixing.tsv", "mixing.json", "speech.i16"
SPEECH_TYPE, NOISE_TYPE = np.dtype("<i2"), np.dtype("<f4")
COLUMNS = ("id", *Mixture._fields, "start", "length")


class StoredMixture(NamedTuple):
    id: str
    mixture: Mixture
    start: int
    """The utterance's first sample in the speech file."""
    length: int
    cells: Mapping[str, object]
    """What its distortions record."""


def write_mixing_table(folder: Path, rows: Iterable[StoredMixture]) -> None:
    ordered = sorted(rows, key=lambda row: row.id)
    further = list(dict.fromkeys(column for row in ordered for column in row.cells))
    lines = ("\t".join(map(_cell, _cells(row, further))) for row in ordered)
    write_lines(folder / TABLE, ["\t".join([*COLUMNS, *further]), *lines])


def write_tracks(
    folder: Path, rate: int, tracks: Mapping[str, Float32], banks: Sequence[str], *, distorted: bool
) -> None:
    for index, samples in enumerate(tracks.values()):
        _track_path(folder, index).write_bytes(samples.astype(NOISE_TYPE).tobytes())
    lengths = {name: len(samples) for name, samples in tracks.items()}
    header: dict[str, object] = {"format": 2 if distorted else 1, "rate": rate, "noises": lengths}
    if banks:
        header |= {"format": STORE_FORMAT, "banks": list(banks)}
    write_lines(folder / HEADER, [json.dumps(header)])


class MixedAudio:
    """Renders the utterances of one mixed directory. Safe to call from several threads."""

    def __init__(self, folder: Path) -> None:
        require_whole(folder)
        self._folder = folder
        self._rate, lengths, self._banks = self._read_header()
        self._tracks = {
            name: self._map_track(_track_path(folder, index), length)
            for index, (name, length) in enumerate(lengths.items())
        }
        self._width, self._lines = self._read_table()
        # Read, not mapped: a map's pages would count as memory that grows with the corpus.
        try:
            self._speech = os.open(folder / SPEECH, os.O_RDONLY)
        except FileNotFoundError:
            raise _damaged(folder / SPEECH) from None
        weakref.finalize(self, os.close, self._speech)
        self._speech_length = os.fstat(self._speech).st_size // SPEECH_TYPE.itemsize

    def __call__(self, key: str) -> Audio:
        track, offset, noise_gain, gain, start, length = self._row(key)
        speech = self._read_speech(start, length)
        if track is None:
            return Audio(speech, self._rate)
        return Audio(render(speech, cut_of(track, offset, length), noise_gain, gain), self._rate)

    def _read_speech(self, start: int, length: int) -> Float32:
        """What the noise is added to."""
        size = SPEECH_TYPE.itemsize
        stored = os.pread(self._speech, length * size, start * size)
        return np.frombuffer(stored, SPEECH_TYPE).astype(np.float32)

    def _read_header(self) -> tuple[int, dict[str, int], set[str]]:
        path = self._folder / HEADER
        if not path.exists():
            raise InputError(
                f"{self._folder}: has no {HEADER}, so its audio cannot be mixed on the fly. "
                "If it was moved or removed, run `babblebench mix-set` again."
            )
        text = read_text(path, limit=1 << 20)
        try:
            header = json.loads(text)
            is_newer = header["format"] > STORE_FORMAT
            if not is_newer:
                rate = int(header["rate"])
                lengths = {name: int(length) for name, length in header["noises"].items()}
                banks = set(header.get("banks", ()))
        except (ValueError, KeyError, TypeError, AttributeError, OverflowError, RecursionError):
            raise _damaged(path) from None
        if is_newer:
            raise InputError(f"{self._folder}: mixed by a newer babblebench. Upgrade to use it.")
        if not 0 < rate < 1 << 31:
            raise _damaged(path)
        return rate, lengths, banks

    @staticmethod
    def _map_track(path: Path, length: int) -> Float32:
        if length <= 0 or not path.is_file() or path.stat().st_size != length * NOISE_TYPE.itemsize:
            raise _damaged(path)
        return np.asarray(np.memmap(path, NOISE_TYPE, "r"))

    def _read_table(self) -> tuple[int, dict[str, str]]:
        """The table's width, and each id's line. A shard needs few, so they are parsed on use."""
        lines = (line for _, line in read_lines(self._folder / TABLE))
        columns = next(lines, "").split()
        if tuple(columns[: len(COLUMNS)]) != COLUMNS:
            raise _damaged(f"{self._folder / TABLE}:1")
        return len(columns), {line.partition("\t")[0].removeprefix("'"): line for line in lines}

    def _row(self, key: str) -> tuple[Float32 | None, int, float, float, int, int]:
        """The track (None if nothing is added), offset, noise gain, gain, start and length."""
        if key not in self._lines:
            raise InputError(
                f"{self._folder / TABLE}: has no utterance '{key}'. Is the wav.scp out of date?"
            )
        cells = self._lines[key].rstrip().split("\t")
        try:
            _, noise, _, at, _, _, _, by, overall, first, count = cells[: len(COLUMNS)]
            offset, start, length = int(at), int(first), int(count)
            noise_gain, gain = float(by), float(overall)
            track = None if noise == CLEAN or noise in self._banks else self._tracks[noise]
        except (ValueError, KeyError):
            raise _damaged(f"{self._folder / TABLE}: '{key}'") from None
        in_range = (
            len(cells) == self._width
            and (noise in self._banks or 0 <= offset < (1 if track is None else len(track)))
            and start >= 0
            and 0 <= length <= MAX_SAMPLES
            and 0 <= noise_gain < 1e30
            and 0 < gain <= 1
        )
        if not in_range:
            raise _damaged(f"{self._folder / TABLE}: '{key}'")
        if start + length > self._speech_length:
            raise _damaged(self._folder / SPEECH)
        return track, offset, noise_gain, gain, start, length


def _cells(row: StoredMixture, further: Iterable[str]) -> tuple[object, ...]:
    speech, noise = (
        None if level is None or not math.isfinite(level) else round(level, 3)
        for level in (row.mixture.speech_level, row.mixture.noise_level)
    )
    mixture = row.mixture._replace(speech_level=speech, noise_level=noise)
    recorded = (_text(c) if isinstance(c, str) else c for c in map(row.cells.get, further))
    return _no_formula(row.id), *mixture, row.start, row.length, *recorded


def _text(name: str) -> str:
    """A file's name may hold what would break the table."""
    return _no_formula("".join(c if c.isprintable() and c != '"' else "?" for c in name).strip())


def _no_formula(text: str) -> str:
    return f"'{text}" if text[:1] in "=+-@'" else text


def _cell(value: object) -> str:
    return "-" if value is None else str(value)


def _track_path(folder: Path, index: int) -> Path:
    return folder / f"noise-{index}.f32"


def _damaged(what: object) -> InputError:
    return InputError(f"{what}: damaged or truncated. Run `babblebench mix-set` again.")
