"""A user's own speech: a Kaldi data directory, a folder of audio, or a list. Opens no audio."""

from contextlib import suppress
from pathlib import Path

from babblebench.corpora.audio_folder import survey_audio_folder
from babblebench.corpora.audio_list import survey_audio_list
from babblebench.corpora.listing import Listing
from babblebench.errors import InputError
from babblebench.kaldi.datadir import is_data_dir, survey_data_dir
from babblebench.kaldi.utterance import Utterance
from babblebench.kaldi.wav_scp import files_named_in

_TABLES = [
    "wav.scp",
    "segments",
    "feats.scp",
    "text",
    "utt2spk",
    "spk2gender",
    "utt2condition",
    "frame_shift",
]


def survey_source(source: Path) -> Listing:
    if not source.exists():
        raise InputError(
            f"{source}: no such file or folder. Name a Kaldi data directory, a folder of audio "
            "or a CSV list."
        )
    if not source.is_dir():
        return survey_audio_list(source)
    # With these tables but no wav.scp it is a data directory too, and a faulty one.
    if is_data_dir(source) or (source / "utt2spk").exists() or (source / "segments").exists():
        return _survey_kaldi(source)
    return survey_audio_folder(source)


def source_files(source: Path) -> list[Path]:
    """Every file that importing ``source`` depends on. Runs no pipe, and leaves faults to `import`.

    Of a pipe, these are the arguments that name files.
    """
    files = set() if source.is_dir() else {source}
    with suppress(InputError):
        listing = survey_source(source)
        files.update(listing.tables)
        for utterance in listing.utterances:
            files.update(utterance.files)
        for command in {u.recording.command for u in listing.utterances if u.recording}:
            files.update(files_named_in(command or ""))
    return sorted({file.absolute() for file in files})


def _survey_kaldi(folder: Path) -> Listing:
    data, faults = survey_data_dir(folder)

    def place(utterance: Utterance, table: str) -> str:
        if table == "segments" and table not in data.lines:
            table = "wav.scp"
        by_recording = table == "wav.scp" and utterance.recording
        return data.place(table, by_recording.id if by_recording else utterance.id)

    tables = [folder / name for name in _TABLES if (folder / name).exists()]
    return Listing(list(data.utterances), faults, tables, place)
