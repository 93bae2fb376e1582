"""LibriSpeech's train-clean-5, with dev and test from alternate speakers of dev-clean."""

import hashlib
from collections.abc import Iterable
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from babblebench.corpora.prepared import AudioFolder, Prepared
from babblebench.corpora.settings import MiniLibrispeechSettings
from babblebench.errors import InputError
from babblebench.kaldi.tables import read_transcripts
from babblebench.kaldi.utterance import Utterance
from babblebench.support.audio import read_audio
from babblebench.support.downloads import Archive, combined_digest, fetch_archive, fetch_file
from babblebench.support.messages import progress
from babblebench.support.text import read_lines


class Subset(NamedTuple):
    """No digest of upstream's files is pinned, so a subset is known by its counts."""

    name: str
    resource: int
    utterances: int
    speakers: int

    @property
    def archive(self) -> Archive:
        url = f"https://www.openslr.org/resources/{self.resource}/{self.name}.tar.gz"
        used = rf"SPEAKERS\.TXT|{self.name}/\d+/\d+/[\d-]+\.(flac|trans\.txt)"
        return Archive(f"{self.name}.tar.gz", url, used)


TRAINING = Subset("train-clean-5", 31, utterances=1519, speakers=28)
HELD_OUT = Subset("dev-clean", 12, utterances=2703, speakers=40)

TEXT = "train-clean-100.ref.txt"
TEXT_URL = (
    "https://raw.githubusercontent.com/proger/flaky-librispeech/"
    f"1a9c1e96eb83e8de856c10b72d982982612e11b0/{TEXT}"
)
TEXT_UTTERANCES, TEXT_SPEAKERS = 28_538, 251
_NOT_IN_EVERY_COPY = "103-1240-0000"

_Spoken = list[tuple[Utterance, Path]]
"""One speaker's utterances in id order, and their FLAC files."""


def prepare(settings: MiniLibrispeechSettings, audio: AudioFolder) -> Prepared:
    training, training_digest = _speakers(TRAINING)
    held_out, held_out_digest = _speakers(HELD_OUT)
    parts = {
        "train": _decoded(training, settings.train_per_speaker, audio),
        "dev": _decoded(held_out[0::2], settings.dev_per_speaker, audio),
        "test": _decoded(held_out[1::2], settings.test_per_speaker, audio),
    }
    digests = {TRAINING.name: training_digest, HELD_OUT.name: held_out_digest}
    files = {}
    if settings.has_text():
        # Our own transcripts are left out: a recipe adds those that its fold may train on.
        own = {utterance.id for part in parts.values() for utterance in part}
        files["text.txt"] = [line for key, line in _large_text().items() if key not in own]
        digests[TEXT] = hashlib.sha256("\n".join(files["text.txt"]).encode()).hexdigest()
    return Prepared(parts, combined_digest(digests), files)


def _large_text() -> dict[str, str]:
    """The transcripts of train-clean-100, of which train-clean-5 is a part."""
    path = fetch_file(TEXT, TEXT_URL, None)
    transcripts = read_transcripts(path)
    transcripts.pop(_NOT_IN_EVERY_COPY, None)
    found = len(transcripts), len({key.partition("-")[0] for key in transcripts})
    if found != (TEXT_UTTERANCES, TEXT_SPEAKERS):
        raise InputError(
            f"{path}: holds {found[0]} utterances of {found[1]} speakers, not {TEXT_UTTERANCES} "
            f"of {TEXT_SPEAKERS}. Remove it and get it again."
        )
    return {key: " ".join(words) for key, words in sorted(transcripts.items())}


def _speakers(subset: Subset) -> tuple[list[_Spoken], str]:
    """The speakers in numeric order, and the digest of their files."""
    folder, digest = fetch_archive(subset.archive)
    genders = _genders(folder / "SPEAKERS.TXT")
    spoken: dict[str, _Spoken] = {}
    for listing in sorted(folder.glob(f"{subset.name}/*/*/*.trans.txt")):
        speaker = listing.parent.parent.name
        for key, words in read_transcripts(listing).items():
            if (flac := listing.parent / f"{key}.flac").exists():
                utterance = Utterance(key, speaker, words, gender=genders.get(speaker))
                spoken.setdefault(speaker, []).append((utterance, flac))
    found = sum(map(len, spoken.values())), len(spoken)
    if found != (subset.utterances, subset.speakers):
        raise InputError(
            f"{subset.archive.name}: holds {found[0]} utterances of {found[1]} speakers, not "
            f"{subset.utterances} of {subset.speakers}. Get it again, and remove {folder}."
        )
    in_order = (spoken[speaker] for speaker in sorted(spoken, key=int))
    return [sorted(own, key=lambda pair: pair[0].id) for own in in_order], digest


def _genders(path: Path) -> dict[str, str]:
    rows = (line.split("|") for _, line in read_lines(path) if not line.startswith(";"))
    return {row[0].strip(): row[1].strip().lower() for row in rows if row[1:]}


def _decoded(speakers: Iterable[_Spoken], each: int | None, audio: AudioFolder) -> list[Utterance]:
    """As WAV files: Kaldi reads no FLAC, and decoding it takes as long as a front-end does."""
    chosen = [pair for own in speakers for pair in own[:each]]
    return [
        replace(utterance, recording=audio.write(utterance.id, read_audio(flac)))
        for utterance, flac in progress(chosen, "Decoding FLAC")
    ]
