"""Decoding with a recogniser from outside, which is slow: a killed attempt's work is kept.

Each finished utterance is a line of a hidden file in the output folder. A line serves only the same
audio, settings, files and code, and only while all that a plug-in had read is as it was.
"""

import hashlib
import json
import time
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path

from babblebench.decoding.kinds import kind_module
from babblebench.decoding.settings import RecogniserSettings
from babblebench.decoding.transcribers.transcriber import Transcriber
from babblebench.errors import InputError
from babblebench.kaldi.datadir import DataDir
from babblebench.kaldi.utterance import Utterance
from babblebench.steps.audio import open_audio
from babblebench.store.code import code_of
from babblebench.store.discovered import ReadSoFar
from babblebench.store.files import FileDigests, digest_of
from babblebench.store.folders import DIGESTS
from babblebench.store.jobs import JobFactory
from babblebench.support.audio import Audio
from babblebench.support.commands import naming
from babblebench.support.messages import note, progress
from babblebench.support.parallel import ordered_map

_FORMAT = 1


class Journal:
    """Make it before the recogniser is loaded, so that it stands for the files that are read."""

    def __init__(self, path: Path, settings: RecogniserSettings) -> None:
        digests = FileDigests(DIGESTS)
        config = JobFactory(digests).config(settings.as_values(), settings.files())
        code = code_of("decode", "decode", (f"{settings.module}:load",))
        self._path, self._read = path, ReadSoFar(digests, time.time_ns())
        self._heading = {"format": _FORMAT, "of": digest_of([config.digest, code.digest])}
        self.texts: dict[str, str] = {}
        """By the digest of an utterance's id and audio."""
        inputs = self._recover()
        path.write_text(json.dumps(self._heading) + "\n")
        self._append(self.texts, inputs)

    def add(self, texts: dict[str, str]) -> None:
        self._append(texts, self._read.news())

    def _recover(self) -> dict[str, str]:
        texts, inputs = dict[str, str](), dict[str, str]()
        # A kill may have cut the last line short.
        with suppress(OSError, ValueError, LookupError, TypeError), self._path.open() as lines:
            if json.loads(lines.readline()) == self._heading:
                for record in map(json.loads, lines):
                    inputs |= record["inputs"]
                    texts |= record["texts"]
        if not self._read.adopt(inputs):
            return {}
        self.texts = texts
        return inputs

    def _append(self, texts: dict[str, str], inputs: dict[str, str]) -> None:
        with self._path.open("a") as stream:
            stream.write(json.dumps({"inputs": inputs, "texts": texts}) + "\n")


def transcribe_all(
    settings: RecogniserSettings,
    directory: DataDir,
    utterances: Sequence[Utterance],
    kept_in: Path,
    threads: int,
) -> dict[str, str]:
    """The text of each utterance, by its id."""
    read, journal = open_audio(directory), Journal(kept_in, settings)
    model = kind_module(settings.kind).load(settings)
    transcriber: Transcriber = model.without_graph(model.search)

    def transcribe(batch: Sequence[Utterance]) -> tuple[dict[str, str], dict[str, str]]:
        speech = {utterance.id: read(utterance) for utterance in batch}
        marks = {key: _digest(key, audio) for key, audio in speech.items()}
        new = [key for key in speech if marks[key] not in journal.texts]
        try:
            texts = list(transcriber.transcribe([speech[key] for key in new])) if new else []
        except InputError as error:
            raise InputError(f"{naming(new)}: {error}") from None
        return marks, {marks[key]: " ".join(t.split()) for key, t in zip(new, texts, strict=True)}

    found: dict[str, str] = {}
    size, kept = transcriber.batch, 0
    batches = [utterances[at : at + size] for at in range(0, len(utterances), size)]
    for marks, new in progress(ordered_map(transcribe, batches, threads), "decoding", len(batches)):
        if new:
            journal.add(new)
        kept += len(marks) - len(new)
        found |= {key: new[m] if m in new else journal.texts[m] for key, m in marks.items()}
    if kept:
        note(f"{kept:,} of {len(utterances):,} utterances were kept from an interrupted attempt.")
    return found


def _digest(key: str, audio: Audio) -> str:
    return hashlib.sha256(f"{key!r} {audio.rate} ".encode() + audio.samples.tobytes()).hexdigest()
