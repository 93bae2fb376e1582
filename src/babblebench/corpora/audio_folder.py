"""A folder of audio files and their transcripts, in a subfolder a speaker."""

import re
from itertools import takewhile
from pathlib import Path

from babblebench.corpora.audio_tree import AudioTree, TranscriptIndex, without_copies
from babblebench.corpora.labels import Label
from babblebench.corpora.listing import Listing, as_id, segment_id, with_speaker_prefix
from babblebench.errors import InputError, some
from babblebench.kaldi.utterance import Recording, Utterance
from babblebench.support.messages import warn

_TIMIT_REGION = re.compile("dr[1-8]", re.IGNORECASE)
_NOT_SPEAKERS = re.compile(r"(wav|audio|flac|clips|recordings)\w*|train|dev|test", re.IGNORECASE)


def survey_audio_folder(tree: AudioTree, *, need_text: bool) -> Listing:
    if not tree.sounds:
        raise InputError(
            f"{tree.folder}: holds no audio files and no wav.scp. Is it the right folder?"
        )
    sounds = without_copies(tree.sounds)
    transcripts = TranscriptIndex(tree, sounds)
    if need_text and not transcripts.found and tree.lists:
        raise InputError(
            f"{tree.folder}: its audio has no transcripts beside it. If they are in a list, name "
            f"that file: {some(tree.lists, shown=8)}."
        )
    has_text = need_text or len(transcripts.found) == len(sounds)
    if not has_text and transcripts.found:
        warn(f"{tree.folder}: only some of the audio has transcripts, so none is used.")
    faults = transcripts.faults if has_text else []
    is_shipped = not transcripts.are_beside
    wrappers = _wrapping_folders(tree.folder, sounds) if is_shipped else 0
    utterances: dict[str, Utterance] = {}
    for sound in sounds:
        parts = [
            *map(as_id, sound.parts[len(tree.folder.parts) + wrappers : -1]),
            as_id(sound.stem),
        ]
        speaker, name = _speaker_and_name(parts, is_shipped=is_shipped)
        try:
            for label in transcripts.labels(sound) if has_text else [None]:
                utterance = _utterance(sound, label, speaker, name)
                if (first := utterances.setdefault(utterance.id, utterance)) is not utterance:
                    raise InputError(
                        f"{sound}: gets the same id, '{first.id}', as {first.files[0]}. Rename or "
                        "remove one."
                    )
        except InputError as error:
            faults.append(str(error))
    return Listing(list(utterances.values()), faults, lambda _utterance, _table: str(tree.folder))


def _speaker_and_name(parts: list[str], *, is_shipped: bool) -> tuple[str, str]:
    """The first folder is the speaker, but corpora put theirs in folders of sets or regions."""
    *folders, name = parts
    if is_shipped and (named := [f for f in folders if f in re.split("[-_]", name)]):
        return named[0], name
    regions = [i for i, folder in enumerate(folders[:-1]) if _TIMIT_REGION.fullmatch(folder)]
    folders = folders[regions[0] + 1 :] if regions else folders
    return folders[0] if folders else "", "-".join([*folders[1:], name])


def _utterance(sound: Path, label: Label | None, speaker: str, name: str) -> Utterance:
    recording = Recording(with_speaker_prefix(name, speaker) or "_", sound.absolute())
    if label is None or label.end is None:
        words = label.words if label else None
        return Utterance(recording.id, speaker or recording.id, words, recording)
    speaker = as_id(label.speaker) or speaker or recording.id
    key = with_speaker_prefix(segment_id(recording.id, label.start), speaker)
    return Utterance(key, speaker, label.words, recording, label.start, label.end)


def _wrapping_folders(folder: Path, sounds: list[Path]) -> int:
    """How many levels, such as wav/train, lie between the folder and those of its speakers."""
    paths = [sound.parts[len(folder.parts) : -1] for sound in sounds]
    levels = zip(*paths, strict=False)
    return sum(1 for _ in takewhile(lambda names: all(map(_NOT_SPEAKERS.fullmatch, names)), levels))
