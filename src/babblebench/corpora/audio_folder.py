"""A folder of audio files, each with its transcript beside it, in a subfolder a speaker."""

from pathlib import Path

from babblebench.corpora.listing import Listing, as_id, with_speaker_prefix
from babblebench.errors import InputError
from babblebench.kaldi.utterance import Recording, Utterance, checked_words
from babblebench.support.folders import files_below
from babblebench.support.text import composed, read_text

AUDIO_SUFFIXES = {".wav", ".flac", ".sph", ".ogg", ".opus", ".mp3", ".aif", ".aiff", ".au"}
TRANSCRIPT_SUFFIXES = (".txt", ".lab")
MAX_TRANSCRIPT_LENGTH = 100_000

# Recorders write these. Listing them makes each a named fault, not a file passed over.
_UNREADABLE_SUFFIXES = {".m4a", ".aac", ".wma", ".webm", ".amr"}
_NOT_TRANSCRIPTS = ("readme", "license", "licence", "notes")


def survey_audio_folder(folder: Path) -> Listing:
    files = files_below(folder, {*AUDIO_SUFFIXES, *_UNREADABLE_SUFFIXES, *TRANSCRIPT_SUFFIXES})
    texts = [file for file in files if file.suffix.lower() in TRANSCRIPT_SUFFIXES]
    sounds = [file for file in files if file.suffix.lower() not in TRANSCRIPT_SUFFIXES]
    if not sounds:
        raise InputError(f"{folder}: holds no audio files and no wav.scp. Is it the right folder?")
    transcripts = {
        _base(text): text for text in sorted(texts, key=lambda text: text.suffix.lower())
    }
    utterances: dict[str, Utterance] = {}
    faults = []
    for sound in sounds:
        try:
            utterance = _utterance(sound, transcripts.get(_base(sound)), folder)
            if (first := utterances.setdefault(utterance.id, utterance)) is not utterance:
                raise InputError(
                    f"{sound}: gets the same id as {first.files[0]}. Rename or remove one."
                )
        except InputError as error:
            faults.append(str(error))
    heard = set(map(_base, sounds))
    faults += [
        f"{text}: no audio file has its name. Add the audio, or remove it."
        for text in texts
        if _base(text) not in heard and not text.name.lower().startswith(_NOT_TRANSCRIPTS)
    ]
    return Listing(list(utterances.values()), faults, texts, lambda _utterance, _table: str(folder))


def _utterance(sound: Path, transcript: Path | None, folder: Path) -> Utterance:
    if not transcript:
        raise InputError(
            f"{sound}: has no transcript. Write its words in {sound.stem}.txt beside it."
        )
    text = read_text(transcript, limit=MAX_TRANSCRIPT_LENGTH)
    try:
        words = checked_words(text.split())
    except InputError as error:
        raise InputError(f"{transcript}: {error}") from None
    *folders, name = map(as_id, sound.relative_to(folder).with_suffix("").parts)
    speaker = folders[0] if folders else ""
    key = with_speaker_prefix("-".join([*folders[1:], name]), speaker) or "_"
    return Utterance(key, speaker or key, words, Recording(key, sound.absolute()))


def _base(file: Path) -> str:
    """What an audio file and its transcript have in common: a.wav goes with a.txt or a.wav.txt."""
    base = file.with_suffix("")
    return composed(str(base.with_suffix("") if base.suffix.lower() in AUDIO_SUFFIXES else base))
