"""A user's own speech: a Kaldi data directory, a folder of audio, or a list."""

from contextlib import suppress
from pathlib import Path

from babblebench.corpora.audio_folder import survey_audio_folder
from babblebench.corpora.audio_list import survey_audio_list
from babblebench.corpora.audio_tree import AudioTree
from babblebench.corpora.list_file import ListFile
from babblebench.corpora.listing import Listing
from babblebench.errors import InputError
from babblebench.kaldi.datadir import is_data_dir, survey_data_dir
from babblebench.kaldi.utterance import Utterance
from babblebench.kaldi.wav_scp import files_named_in, may_read_more
from babblebench.support.audio_formats.encodings import RawFormat
from babblebench.support.messages import warn_once

_TABLES = """wav.scp segments feats.scp text utt2spk spk2gender utt2condition utt2noise noise2kind
    reco2file_and_channel frame_shift""".split()


def survey_source(source: Path, *, need_text: bool = True, raw: RawFormat | None = None) -> Listing:
    """The utterances, in a list's own order. Opens audio only for times given in samples.

    Without ``need_text``, a source that has no transcripts gives utterances without words.
    """
    if not source.exists():
        raise InputError(
            f"{source}: no such file or folder. Name a Kaldi data directory, a folder of audio "
            "or a CSV list."
        )
    if _is_kaldi(source):
        return _survey_kaldi(source)
    if source.name in _TABLES and _is_kaldi(source.parent):
        raise InputError(f"{source}: is one table of a data directory. Name {source.parent}.")
    tree = AudioTree(source) if source.is_dir() else None
    if tree and not tree.own_list:
        return survey_audio_folder(tree, need_text=need_text)
    return survey_audio_list((tree and tree.own_list) or source, need_text=need_text, raw=raw)


def source_files(source: Path) -> list[Path]:
    """Every file that importing ``source`` may read. Reads only tables and lists, and runs no pipe.

    Of a pipe, these are the arguments that name files, and it warns if there may be more.
    Faults are left to `import`.
    """
    files = set() if source.is_dir() else {source}
    with suppress(InputError):
        if _is_kaldi(source):
            files.update(source / name for name in _TABLES if (source / name).exists())
            utterances = survey_data_dir(source)[0].utterances
            files.update(file for utterance in utterances for file in utterance.files)
            commands = {u.recording.command or "" for u in utterances if u.recording} - {""}
            files.update(file for command in commands for file in files_named_in(command))
            if unseen := next(filter(may_read_more, sorted(commands)), None):
                warn_once(
                    f"{source / 'wav.scp'}: we cannot see all that the pipe `{unseen}` reads, "
                    "so a change of its audio reruns nothing. After one, add "
                    "`-- --forcerun import_data` to the run."
                )
        elif not source.is_dir():
            files.update(_files_of_list(source))
        elif (tree := AudioTree(source)).own_list:
            files.add(tree.own_list)
            files.update(_files_of_list(tree.own_list))
        else:
            files.update(tree.sounds, tree.transcripts, tree.tables)
    return sorted({file.absolute() for file in files})


def _files_of_list(path: Path) -> list[Path]:
    with suppress(InputError):
        return ListFile(path, need_text=True).audio_files()
    return ListFile(path, need_text=False).audio_files()


def _is_kaldi(source: Path) -> bool:
    """With utt2spk or segments but no wav.scp it is a data directory too, and a faulty one."""
    return is_data_dir(source) or (source / "utt2spk").exists() or (source / "segments").exists()


def _survey_kaldi(folder: Path) -> Listing:
    data, faults = survey_data_dir(folder)

    def place(utterance: Utterance, table: str) -> str:
        if table == "segments" and table not in data.lines:
            table = "wav.scp"
        by_recording = table == "wav.scp" and utterance.recording
        return data.place(table, by_recording.id if by_recording else utterance.id)

    return Listing(list(data.utterances), faults, place)
