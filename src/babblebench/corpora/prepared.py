"""What a corpus module hands back, and the folder where it puts audio."""

import hashlib
import shutil
from collections.abc import Iterable
from dataclasses import dataclass, field
from pathlib import Path
from urllib.parse import quote

import numpy as np

from babblebench.kaldi.utterance import Recording, Utterance
from babblebench.support.audio import FULL_SCALE, Audio, write_wav
from babblebench.support.outputs import Output
from babblebench.support.paths import FileNames


@dataclass(frozen=True)
class Prepared:
    parts: dict[str, list[Utterance]]
    digest: str
    """Of the data that the parts were made from."""
    files: dict[str, list[str]] = field(default_factory=dict)
    """The lines of the text files that come with the corpus, such as lexicon.txt."""


class AudioFolder:
    """The WAV files of an output folder. With them it outlives the download cache."""

    def __init__(self, output: Output, keys: Iterable[str] = ()) -> None:
        """Threads that write in any order name their ``keys`` first."""
        self._output, self._names = output, FileNames(_stem, keys)
        self.scaled: list[str] = []
        """The recordings that were turned down so as not to clip."""

    def write(self, key: str, audio: Audio) -> Recording:
        samples = audio.samples
        excess = max(
            samples.max(initial=0) / (FULL_SCALE - 1), -samples.min(initial=0) / FULL_SCALE
        )
        if excess > 1:
            self.scaled.append(key)
            samples = samples / np.float32(excess)
        draft, recording = self._place(key)
        write_wav(draft, samples, audio.rate)
        return recording

    def copy(self, key: str, wav: Path) -> Recording:
        draft, recording = self._place(key)
        shutil.copyfile(wav, draft)
        return recording

    def _place(self, key: str) -> tuple[Path, Recording]:
        relative = Path("wav", f"{self._names.of(key)}.wav")
        (self._output.staging / "wav").mkdir(exist_ok=True)
        return self._output.staging / relative, Recording(key, self._output.final / relative)


def _stem(key: str) -> str:
    """An id may hold a slash or be too long for a file name."""
    name = quote(key, safe="")
    if len(name) > 200:
        return f"{name[:150]}-{hashlib.sha256(key.encode()).hexdigest()[:32]}"
    return name
