"""How every step gets an utterance's samples: from its recording, or mixed on the fly."""

import functools
import shlex
import threading
from collections.abc import Callable
from pathlib import Path

from babblebench.errors import InputError
from babblebench.kaldi.datadir import DataDir
from babblebench.kaldi.utterance import MAX_SECONDS, MIXED_AUDIO, Recording, Utterance
from babblebench.kaldi.wav_scp import audio_file
from babblebench.support.audio import Audio, AudioFile, audio_info, cut, read_audio
from babblebench.support.audio_formats.encodings import RawFormat, with_header


def open_audio(data: DataDir, *, any_length: bool = False) -> "AudioReader":
    data.require_audio()
    return AudioReader(any_length=any_length)


def by_recording(utterance: Utterance) -> tuple[str, float]:
    """A sort key that brings the segments of a recording together."""
    return utterance.recording.id if utterance.recording else "", utterance.start


def mixed_recording(folder: Path, key: str) -> Recording:
    """The wav.scp entry through which Kaldi's programs hear an on-the-fly mixture."""
    return Recording(key, command=MIXED_AUDIO + shlex.join([str(folder), key]))


class AudioReader:
    """Reads utterances of one sampling rate. Safe to call from several threads.

    A pipe's output and a compressed recording are kept only until others are read, so visit
    utterances ``by_recording`` and a long recording is read once, not once a segment.
    `babblebench mixed-audio` pipes are rendered here, so they start no process and run no code.
    An utterance over ``MAX_SECONDS`` is refused unless ``any_length``; a recording may be longer.
    """

    def __init__(
        self, *, one_rate: bool = True, raw: RawFormat | None = None, any_length: bool = False
    ) -> None:
        self._max_seconds = None if any_length else MAX_SECONDS
        self._raw = raw
        self._one_rate = one_rate
        self._first: tuple[str, int] | None = None
        self._contents: dict[Recording, _Content] = {}
        self._mixers: dict[str, Callable[[str], Audio]] = {}
        self._lock = threading.Lock()

    def __call__(self, utterance: Utterance) -> Audio:
        start, end = utterance.start, utterance.end
        if mixture := _mixed_audio_arguments(utterance.recording):
            audio = cut(self._render(*mixture), start, end, f"utterance '{utterance.id}'")
        else:
            file, name = self._file(utterance)
            channel = utterance.recording.channel if utterance.recording else None
            audio = read_audio(
                file,
                start=start,
                end=end,
                name=name,
                max_seconds=self._max_seconds,
                channel=channel,
            )
        if self._one_rate and (not self._first or audio.rate != self._first[1]):
            self._check_rate(utterance.id, audio.rate)
        return audio

    def rate(self, utterance: Utterance) -> int:
        """Opens the utterance's recording, whatever the times of its segment."""
        if mixture := _mixed_audio_arguments(utterance.recording):
            return self._render(*mixture).rate
        file, name = self._file(utterance)
        return audio_info(file, name=name).rate

    def _file(self, utterance: Utterance) -> tuple[AudioFile, str]:
        recording, name = utterance.recording, f"utterance '{utterance.id}'"
        if not recording:
            raise InputError(f"{name} has no audio. Add it to wav.scp.")
        shared = recording._replace(id="", channel=None)
        if recording.path:
            name = f"{name} ({shared.entry})"
            if recording.offset is None and not self._raw:
                return recording.path, name
        with self._lock:
            if shared not in self._contents:
                # The one before stays too: another thread may still be on its last segments.
                self._contents = dict(list(self._contents.items())[-1:])
                self._contents[shared] = _Content(recording, self._raw)
            content = self._contents[shared]
        return content.file(name), name

    def _render(self, folder: str, key: str) -> Audio:
        with self._lock:
            if folder not in self._mixers:
                from babblebench.noise.mixtures import MixedAudio

                self._mixers[folder] = MixedAudio(Path(folder))
        return self._mixers[folder](key)

    def _check_rate(self, key: str, rate: int) -> None:
        with self._lock:
            self._first = first, first_rate = self._first or (key, rate)
        if rate != first_rate:
            raise InputError(
                f"utterance '{key}' has a sampling rate of {rate} Hz, but '{first}' has "
                f"{first_rate} Hz. A set needs one rate: resample it with "
                "`babblebench subset --rate`, or set `rate` under the recipe's `corpus`."
            )


class _Content:
    """A pipe's output, an archive's entry or raw samples, got once however many threads want it."""

    def __init__(self, recording: Recording, raw: RawFormat | None) -> None:
        self._recording, self._raw = recording, raw
        self._file: AudioFile | None = None
        self._lock = threading.Lock()

    def file(self, name: str) -> AudioFile:
        with self._lock:
            if self._file is None:
                file = audio_file(self._recording, name)
                self._file = with_header(file, self._raw) if isinstance(file, Path) else file
            return self._file


def _mixed_audio_arguments(recording: Recording | None) -> tuple[str, str] | None:
    """The folder and id, if the entry is just what ``mixed_recording`` writes."""
    if not recording or not recording.command or not recording.command.startswith(MIXED_AUDIO):
        return None
    quoted_folder, _, quoted_key = recording.command.removeprefix(MIXED_AUDIO).rpartition(" ")
    folder, key = _unquote_folder(quoted_folder), _unquote(quoted_key)
    return (folder, key) if folder and key else None


def _unquote(word: str) -> str | None:
    """The inverse of ``shlex.quote``; None for anything that it would not have written."""
    text = word[1:-1].replace("'\"'\"'", "'") if word.startswith("'") else word
    return text if shlex.quote(text) == word else None


_unquote_folder = functools.lru_cache(maxsize=64)(_unquote)
