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

    def read(self, stream: BinaryIO, first: int, last: int) -> Float32:
        """Samples of the first channel, on the 16-bit scale. ``stream`` is the open file."""


class DecodedBlock(NamedTuple):
    samples: Float32
    """Of the first channel, on the 16-bit scale."""
    rate: int
    channels: int


class DecodedSound:
    """A recording decoded from end to end: the one sure way to its length and to a segment."""

    def __init__(self, blocks: Iterable[DecodedBlock]) -> None:
        from tempfile import SpooledTemporaryFile

        self._samples = SpooledTemporaryFile(_BYTES_IN_MEMORY)  # noqa: SIM115
        weakref.finalize(self, self._samples.close)
        self._lock = threading.Lock()
        rate = length = channels = 0
        for block in blocks:
            if rate not in {0, block.rate}:
                raise InputError(
                    f"its sampling rate changes from {rate} to {block.rate} Hz after "
                    f"{length / rate:g} s. Convert it to WAV or FLAC at one rate."
                )
            rate, channels = block.rate, max(channels, block.channels)
            require_decodable(length := length + len(block.samples))
            self._samples.write(block.samples.tobytes())
        if not rate:
            raise InputError("holds no audio that can be decoded. Copy or export it again.")
        self.info = AudioInfo(rate, length, channels)
        self.doubt = ""

    def read(self, stream: BinaryIO, first: int, last: int) -> Float32:
        with self._lock:
            self._samples.seek(4 * first)
            return np.frombuffer(self._samples.read(4 * (last - first)), np.float32).copy()


def require_decodable(length: float) -> None:
    if length > MAX_DECODED_SAMPLES:
        raise InputError(
            f"over the limit of {MAX_DECODED_SAMPLES:,} samples for a compressed recording. "
            "Split it, or convert it to FLAC."
        )


def require_finite(samples: Float32) -> None:
    if not np.isfinite(samples).all():
        raise InputError("holds samples that are not finite numbers. Export it again.")


def truncated() -> InputError:
    return InputError("shorter than its header says, so it is truncated. Copy it again.")


def disagreement(declared_seconds: float, seconds: float) -> str:
    cause = "it may be truncated" if seconds < declared_seconds else "all of it is used"
    return f"its header says {declared_seconds:g} s, but it holds {seconds:g} s; {cause}."
