"""The Free Spoken Digit Dataset: 6 men x 10 digits x 50 takes, one digit a file."""

from pathlib import Path
from typing import NamedTuple

from babblebench.corpora.digits import DIGITS
from babblebench.corpora.prepared import AudioFolder, Prepared
from babblebench.corpora.settings import FsddSettings
from babblebench.kaldi.utterance import Utterance
from babblebench.support.downloads import Archive, fetch_archive

ARCHIVE = Archive(
    "fsdd.tar.gz",
    "https://github.com/Jakobovski/free-spoken-digit-dataset/archive/"
    "26eb9aaf76e81b692f806f9140c2d2777410d7a1.tar.gz",
    used=r"recordings/\d_[a-z]+_\d+\.wav",
    digest="04e1baae96c6a26e39c623f2b01d0182ddae627ba0ac02a3cdc17ba2af99fd9b",
)
RATE = 8000


class Take(NamedTuple):
    speaker: str
    digit: int
    number: int
    path: Path


def prepare(settings: FsddSettings, audio: AudioFolder) -> Prepared:
    def utterance(take: Take) -> Utterance:
        key = f"{take.speaker}-{take.digit}-{take.number:02}"
        recording = audio.copy(key, take.path)
        return Utterance(key, take.speaker, (DIGITS[take.digit],), recording, gender="m")

    folder, digest = fetch_archive(ARCHIVE)
    parts = takes_by_part(folder, settings)
    return Prepared({part: [*map(utterance, takes)] for part, takes in parts.items()}, digest)


def takes_by_part(folder: Path, settings: FsddSettings) -> dict[str, list[Take]]:
    numbers = {
        "train": range(15, 15 + settings.train_takes),
        "dev": range(10, 10 + settings.dev_takes),
        "test": range(settings.test_takes),
    }
    takes = sorted(map(_take, folder.glob("recordings/*.wav")))
    return {part: [t for t in takes if t.number in wanted] for part, wanted in numbers.items()}


def _take(path: Path) -> Take:
    digit, speaker, number = path.stem.split("_")
    return Take(speaker, int(digit), int(number), path)
