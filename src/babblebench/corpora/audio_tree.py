"""Which files of a folder are audio, and which transcript goes with each."""

import os
import re
from collections import defaultdict
from functools import cached_property
from pathlib import Path

from babblebench.corpora.labels import Label, read_labels
from babblebench.corpora.shared_transcripts import read_shared_transcripts
from babblebench.errors import InputError, some
from babblebench.kaldi.utterance import checked_words
from babblebench.support.audio import AUDIO_SUFFIXES
from babblebench.support.audio_formats.encodings import RAW_SUFFIXES
from babblebench.support.messages import warn
from babblebench.support.paths import files_below
from babblebench.support.text import composed

TRANSCRIPT_SUFFIXES = (".txt", ".lab", ".wrd", ".textgrid", ".srt", ".vtt", ".rec", ".trn")
"""Best first, for audio that has several."""

_SOUNDS = AUDIO_SUFFIXES | RAW_SUFFIXES
_ORIGINALS = RAW_SUFFIXES | {".mkv", ".mov", ".mp4"}
"""Often kept beside the audio that was made from them."""
_SHARED_ONLY = re.compile(r"text|prompts|.*\.(mlf|transcription|done\.data)", re.IGNORECASE)
_LISTS = {".csv", ".tsv", ".jsonl", ".json", ".stm", ".lst", ".list", ".parquet"}
_NOT_TRANSCRIPTS = re.compile(r"readme|licen[cs]e|notes|.*\.original\.txt", re.IGNORECASE)


class AudioTree:
    """The files of a folder, by what they are for. Reads none of them."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self.files = files_below(folder)
        by_suffix = defaultdict(list)
        for file in self.files:
            by_suffix[file.suffix.lower()].append(file)
        self.sounds = sorted((f for s in _SOUNDS & by_suffix.keys() for f in by_suffix[s]), key=str)
        self.transcripts = [f for suffix in TRANSCRIPT_SUFFIXES for f in by_suffix[suffix]]
        self.tables = [file for file in self.files if _SHARED_ONLY.fullmatch(file.name)]
        lists = sorted(
            f for f in self.files if Path(f.name.removesuffix(".gz")).suffix.lower() in _LISTS
        )
        heard = set(map(_base, self.sounds)) if lists else set()
        lists = [file for file in lists if _base(file) not in heard]
        self.lists = [file for file in lists if file.parent == folder] or lists
        """Those at its top; failing those, any below, as each split of a data set may have one."""

    @cached_property
    def own_list(self) -> Path | None:
        """The list that stands for the folder, as for LJSpeech and Hugging Face's datasets."""
        lists = [
            file for file in self.lists if file.stem == "metadata" and file.parent == self.folder
        ]
        heard = set(map(_base, self.sounds)) if lists else set()
        return lists[0] if lists and heard.isdisjoint(map(_base, self.transcripts)) else None


class TranscriptIndex:
    """Each sound's transcript: beside it, of its name in another folder, or in a shared file."""

    def __init__(self, tree: AudioTree, sounds: list[Path]) -> None:
        self.faults: list[str] = []
        self._neighbours = {_base(file): file for file in set(tree.files) - set(tree.sounds)}
        beside = {_base(file): file for file in reversed(tree.transcripts)}
        self.found: dict[Path, Path | tuple[str, ...]] = {
            sound: beside[base] for sound in sounds if (base := _base(sound)) in beside
        }
        self.are_beside = bool(self.found)
        heard = set(map(_base, sounds))
        spare = [file for base, file in sorted(beside.items()) if base not in heard]
        waiting = defaultdict(list)
        for sound in sounds:
            if sound not in self.found:
                waiting[_name(sound)].append(sound)
        unused = [
            file
            for file in spare + tree.tables
            if not _is_documentation(file, tree.folder)
            and not (waiting and (self._pair(file, waiting) or self._share(file, waiting)))
            and file.suffix.lower() in {".txt", ".lab"}
        ]
        if self.are_beside:
            remedy = "Add the audio, or remove it."
            self.faults += [f"{file}: no audio file has its name. {remedy}" for file in unused]
        elif unused and self.found:
            warn(f"{len(unused)} text files have no audio of their name: {some(unused)}.")

    def labels(self, sound: Path) -> list[Label]:
        found = self.found.get(sound)
        if found is None:
            other = self._neighbours.get(_base(sound))
            aside = (
                f" {other.name} is not plain text, or a label file that we read." if other else ""
            )
            raise InputError(
                f"{sound}: has no transcript.{aside} Write its words in {sound.stem}.txt beside it."
            )
        return read_labels(found) if isinstance(found, Path) else [Label(found)]

    def _pair(self, file: Path, waiting: dict[str, list[Path]]) -> bool:
        sounds = _nearest(waiting.get(_name(file), []), file)
        if len(sounds) == 1:
            self._assign(sounds[0], file, file)
        return len(sounds) == 1

    def _share(self, file: Path, waiting: dict[str, list[Path]]) -> bool:
        is_named_so = bool(_SHARED_ONLY.fullmatch(file.name)) or "trans" in file.name.lower()
        try:
            entries = read_shared_transcripts(file, waiting)
        except InputError as error:
            if is_named_so:
                self.faults.append(str(error))
            return False
        # A stray transcript may begin with a word that is the name of another recording.
        if not is_named_so and sum(name in waiting for _, name, _ in entries) < 2:
            return False
        if unheard := [name or f"line {line}" for line, name, _ in entries if name not in waiting]:
            warn(f"{file}: {len(unheard)} of its transcripts have no audio here: {some(unheard)}.")
        for line, name, words in entries:
            if len(sounds := _nearest(waiting.get(name, []), file)) == 1:
                try:
                    self._assign(sounds[0], checked_words(words), f"{file}:{line}")
                except InputError as error:
                    self.faults.append(f"{file}:{line}: {error}")
        return bool(entries)

    def _assign(self, sound: Path, transcript: Path | tuple[str, ...], place: object) -> None:
        if self.found.setdefault(sound, transcript) != transcript:
            self.faults.append(f"{place}: is a second transcript of {sound}. Keep one.")


def _is_documentation(file: Path, folder: Path) -> bool:
    in_docs = file.relative_to(folder).parts[0].lower() in {"doc", "docs"}
    return in_docs or bool(_NOT_TRANSCRIPTS.match(file.name))


def _nearest(sounds: list[Path], file: Path) -> list[Path]:
    """Of sounds of one name, those that have the most folder names in common with the file."""
    shared = [len(set(sound.parent.parts) & set(file.parent.parts)) for sound in sounds]
    most = max(shared, default=0)
    return [sound for sound, count in zip(sounds, shared, strict=True) if count == most]


def without_copies(sounds: list[Path]) -> list[Path]:
    """Where a.wav has a.mp4, a.raw or a.wav.wav beside it, they are one recording."""

    def is_secondary(sound: Path) -> bool:
        return sound.suffix.lower() in _ORIGINALS or Path(sound.stem).suffix.lower() in _SOUNDS

    primary = {_base(sound) for sound in sounds if not is_secondary(sound)}
    copies = [sound for sound in sounds if is_secondary(sound) and _base(sound) in primary]
    if copies:
        warn(
            f"{len(copies)} files are left out as copies of the audio beside them: {some(copies)}."
        )
    return sorted(set(sounds) - set(copies), key=str)


def _base(file: Path) -> str:
    """What audio and its transcript have in common: a.wav goes with a.txt or a.wav.txt."""
    base, inner = os.path.splitext(os.path.splitext(file)[0])  # noqa: PTH122
    # LibriTTS has a.normalized.txt, which is what is spoken, and a.original.txt.
    is_tag = inner.lower() in _SOUNDS or inner == ".normalized"
    return composed(base if is_tag else base + inner)


def _name(file: Path) -> str:
    return _base(file).rpartition("/")[2]
