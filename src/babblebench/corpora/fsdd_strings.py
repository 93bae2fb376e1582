"""Strings of one speaker's FSDD digits, standing in for TIDigits. Each take is used once."""

from itertools import groupby

from babblebench.corpora.digits import DIGITS, strings_of
from babblebench.corpora.fsdd import ARCHIVE, RATE, takes_by_part
from babblebench.corpora.prepared import AudioFolder, Prepared
from babblebench.corpora.settings import FsddStringsSettings
from babblebench.kaldi.utterance import Utterance
from babblebench.support.audio import read_audio
from babblebench.support.downloads import fetch_archive
from babblebench.support.seeds import seeded


def prepare(settings: FsddStringsSettings, audio: AudioFolder) -> Prepared:
    folder, digest = fetch_archive(ARCHIVE)
    parts: dict[str, list[Utterance]] = {}
    for part, takes in takes_by_part(folder, settings).items():
        parts[part] = []
        for speaker, own in groupby(takes, key=lambda take: take.speaker):
            random = seeded(settings.seed, "fsdd-strings", part, speaker)
            spoken = [(DIGITS[take.digit], read_audio(take.path).samples) for take in own]
            for number, (words, sound) in enumerate(strings_of(spoken, RATE, settings, random)):
                key = f"{speaker}-{part}-{number:03}"
                recording = audio.write(key, sound)
                parts[part].append(Utterance(key, speaker, words, recording, gender="m"))
    return Prepared(parts, digest)
