"""The digits of the Arabic Speech Commands Dataset: 30 speakers x 10 digits x 10 takes."""

from dataclasses import replace
from pathlib import Path

from babblebench.corpora.digits import DIGITS
from babblebench.corpora.prepared import AudioFolder, Prepared
from babblebench.corpora.settings import ArabicDigitsSettings
from babblebench.corpora.splits import hold_out_speakers
from babblebench.kaldi.utterance import Recording, Utterance
from babblebench.support.downloads import Archive, fetch_archive

ARCHIVE = Archive(
    "arabic-speech-commands.tar.gz",
    "https://github.com/abdulkaderghandoura/arabic-speech-commands-dataset/archive/"
    "72f3438212ff6cf8fbe5ae8068361840646429bd.tar.gz",
    used=rf"dataset/({'|'.join(DIGITS)})/\d{{8}}_NO_\d\d\.wav",
    digest="ea6d84ab83f8502c647e27ccc0b6662dd0cf4b01563ab9a0f026c3ac93f6b63a",
)
RATE = 16000

# The authors' validation and test speakers together, since six are too few for a verdict.
_TESTED = {f"ar{number:02}" for number in (2, 3, 4, 7, 8, 10, 12, 14, 21, 25, 26, 28)}


def prepare(settings: ArabicDigitsSettings, audio: AudioFolder) -> Prepared:
    folder, digest = fetch_archive(ARCHIVE)
    parts = {
        part: [replace(clip, recording=audio.copy(clip.id, clip.files[0])) for clip in clips]
        for part, clips in clips_by_part(folder, settings).items()
    }
    return Prepared(parts, digest)


def clips_by_part(folder: Path, settings: ArabicDigitsSettings) -> dict[str, list[Utterance]]:
    """In id order, with their audio where it was unpacked."""
    clips = []
    for path in folder.glob("dataset/*/*.wav"):
        person, take = map(int, path.stem.split("_NO_"))
        speaker, word = f"ar{person:02}", path.parent.name
        key = f"{speaker}-{DIGITS.index(word)}-{take:02}"
        if take <= settings.takes:
            clips.append(Utterance(key, speaker, (word,), Recording(key, path)))
    clips.sort(key=lambda clip: clip.id)
    untested = [clip for clip in clips if clip.speaker not in _TESTED]
    train, dev = hold_out_speakers(untested, settings.dev_speakers, seed=settings.seed)
    return {"train": train, "dev": dev, "test": [c for c in clips if c.speaker in _TESTED]}
