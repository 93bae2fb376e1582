"""CMU's AN4: census data, spelled and spoken. It comes with a lexicon and a flat ARPA model."""

import re
from collections.abc import Set
from pathlib import Path, PurePosixPath

from babblebench.corpora.prepared import AudioFolder, Prepared
from babblebench.corpora.settings import An4Settings
from babblebench.corpora.splits import hold_out_speakers
from babblebench.kaldi.utterance import Utterance
from babblebench.support.downloads import Archive, fetch_archive
from babblebench.support.text import read_fields, read_lines

ARCHIVE = Archive(
    "an4.tar.gz",
    "https://github.com/cmusphinx/an4/archive/b567d132f43304e70a2b2eca6077f22255311812.tar.gz",
    used=r"wav/.+\.wav|etc/an4\.(dic|lm)|etc/an4_(train|test)\.(fileids|transcription)",
    digest="4c4c7bb84898f25ab10b490b606e5826f832d09a960a21d8069d38b3bf82d131",
)


def prepare(settings: An4Settings, audio: AudioFolder) -> Prepared:
    folder, digest = fetch_archive(ARCHIVE)
    model = [line for _, line in read_lines(folder / "etc/an4.lm")]
    files = {"lexicon.txt": lexicon(folder), "lm.arpa": model}
    return Prepared(parts(folder, settings, audio), digest, files)


def parts(
    folder: Path, settings: An4Settings, audio: AudioFolder, *, only: Set[str] | None = None
) -> dict[str, list[Utterance]]:
    """All the utterances, or those that have ``only`` these words."""
    training = _utterances(folder, "train", audio, only)
    train, dev = hold_out_speakers(training, settings.dev_speakers, seed=settings.seed)
    return {"train": train, "dev": dev, "test": _utterances(folder, "test", audio, only)}


def _utterances(
    folder: Path, part: str, audio: AudioFolder, only: Set[str] | None
) -> list[Utterance]:
    transcripts = {
        label.strip("()").lower(): tuple(word for word in words if word not in {"<s>", "</s>"})
        for _, (*words, label) in read_fields(folder / f"etc/an4_{part}.transcription")
    }
    utterances = []
    for _, (file,) in read_fields(folder / f"etc/an4_{part}.fileids"):
        name = PurePosixPath(file).name.lower()
        if only and not only >= set(transcripts[name]):
            continue
        prompt, speaker, microphone = name.split("-")
        key = f"{speaker}-{prompt}-{microphone}"
        recording = audio.copy(key, folder / "wav" / f"{file}.wav")
        utterances.append(Utterance(key, speaker, transcripts[name], recording, gender=speaker[0]))
    return utterances


def lexicon(folder: Path) -> list[str]:
    """Sphinx numbers a word's further pronunciations, as in `A(2)`; Kaldi repeats the word."""
    return [
        " ".join([re.sub(r"\(\d+\)$", "", word), *phones])
        for _, (word, *phones) in read_fields(folder / "etc/an4.dic")
    ]
