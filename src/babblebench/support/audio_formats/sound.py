"""An opened recording, whatever its format."""

import threading
import weakref
from collections.abc import Iterable
from typing import BinaryIO, NamedTuple, Protocol

import numpy as np

from babblebench.errors import InputError
from babblebench.support.arrays import Float32

FULL_SCALE = 32768.0
MAX_DECODED_SAMPLES = 1 << 31
"""Of a recording that has to be decoded whole: over 12 hours at 48 kHz."""
_BYTES_IN_MEMORY = 1 << 26


class AudioInfo(NamedTuple):
    rate: int
    length: int
    channels: int

    @property
    def seconds(self) -> float:
        return self.length / self.rate


class Sound(Protocol):
    info: AudioInfo
    doubt: str
    """How its header and its content disagree, if they do."""

    def read(self, stream: BinaryIO, first: int, last: int, channel: int) -> Float32:
        """Samples of one channel, on the 16-bit scale. ``stream`` is the open file."""


class DecodedBlock(NamedTuple):
    channels: Float32
    """Channels x samples, on the 16-bit scale."""
    rate: int


class DecodedSound:
    """A recording decoded from end to end: the one sure way to its length and to a segment."""

    def __init__(self, blocks: Iterable[DecodedBlock]) -> None:
        from tempfile import SpooledTemporaryFile

        self._channels: list[SpooledTemporaryFile[bytes]] = []
        self._lock = threading.Lock()
        rate = length = 0
        for block in blocks:
            if rate not in {0, block.rate}:
                raise InputError(
                    f"its sampling rate changes from {rate} to {block.rate} Hz after "
                    f"{length / rate:g} s. Convert it to WAV or FLAC at one rate."
                )
            rate, (count, size) = block.rate, block.channels.shape
            require_decodable(length + size)
            while len(self._channels) < count:
                self._channels.append(file := SpooledTemporaryFile(_BYTES_IN_MEMORY))  # noqa: SIM115
                weakref.finalize(self, file.close)
                file.seek(4 * length)  # It was silent until now.
            for index, file in enumerate(self._channels):  # A stretch in mono is on all of them.
                file.write(block.channels[min(index, count - 1)].tobytes())
            length += size
        if not rate:
            raise InputError("holds no audio that can be decoded. Copy or export it again.")
        self.info = AudioInfo(rate, length, len(self._channels))
        self.doubt = ""

    def read(self, stream: BinaryIO, first: int, last: int, channel: int) -> Float32:
        with self._lock:
            (file := self._channels[channel]).seek(4 * first)
            return np.frombuffer(file.read(4 * (last - first)), np.float32).copy()


def require_decodable(length: float) -> None:
    if length > MAX_DECODED_SAMPLES:
        raise InputError(
            f"over the limit of {MAX_DECODED_SAMPLES:,} samples for a compressed recording. "
            "Split it, or convert it to FLAC."
        )


def truncated() -> InputError:
    return InputError("shorter than its header says, so it is truncated. Copy it again.")


def disagreement(declared_seconds: float, seconds: float) -> str:
    cause = "it may be truncated" if seconds < declared_seconds else "all of it is used"
    return f"its header says {declared_seconds:g} s, but it holds {seconds:g} s; {cause}."
