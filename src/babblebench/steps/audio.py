"""How every step gets an utterance's samples: from its recording, or mixed on the fly."""

import functools
import shlex
import threading
from collections.abc import Callable
from pathlib import Path

from babblebench.errors import InputError
from babblebench.kaldi.datadir import DataDir
from babblebench.kaldi.utterance import Recording, Utterance
from babblebench.noise.store import MixedAudio
from babblebench.steps.recordings import RecordingReader
from babblebench.support.audio import Audio, AudioInfo, sample_range

_COMMAND = "babblebench mixed-audio "


def open_audio(data: DataDir) -> Callable[[Utterance], Audio]:
    """A reader of one sampling rate that is safe to call from several threads.

    It renders `babblebench mixed-audio` pipes itself, so they start no process and run no code.
    """
    data.require_audio()
    return _AudioReader()


def mixed_recording(folder: Path, key: str) -> Recording:
    """The wav.scp entry through which Kaldi's programs hear an on-the-fly mixture."""
    return Recording(key, command=_COMMAND + shlex.join([str(folder), key]))


def is_mixed(recording: Recording | None) -> bool:
    """Whether ``open_audio`` renders the entry itself."""
    return _mixed_audio_arguments(recording) is not None


class _AudioReader:
    def __init__(self) -> None:
        self._recordings = RecordingReader(one_rate=False)
        self._mixers: dict[str, MixedAudio] = {}
        self._first: tuple[str, int] | None = None
        self._lock = threading.Lock()

    def __call__(self, utterance: Utterance) -> Audio:
        arguments = _mixed_audio_arguments(utterance.recording)
        audio = self._render(utterance, *arguments) if arguments else self._recordings(utterance)
        with self._lock:
            self._first = first, rate = self._first or (utterance.id, audio.rate)
        if audio.rate != rate:
            raise InputError(
                f"utterance '{utterance.id}' has a sampling rate of {audio.rate} Hz, but "
                f"'{first}' has {rate} Hz. A set needs one rate: resample it with "
                "`babblebench subset --rate`, or set `rate` under the recipe's `corpus`."
            )
        return audio

    def _render(self, utterance: Utterance, folder: str, key: str) -> Audio:
        with self._lock:
            if folder not in self._mixers:
                self._mixers[folder] = MixedAudio(Path(folder))
        samples, rate = audio = self._mixers[folder](key)
        if not utterance.start and utterance.end is None:
            return audio
        info, name = AudioInfo(rate, len(samples), 1), f"utterance '{utterance.id}'"
        first, last = sample_range(info, utterance.start, utterance.end, name)
        return Audio(samples[first:last], rate)


def _mixed_audio_arguments(recording: Recording | None) -> tuple[str, str] | None:
    """The folder and id, if the entry is just what ``mixed_recording`` writes."""
    if not recording or not recording.command or not recording.command.startswith(_COMMAND):
        return None
    quoted_folder, _, quoted_key = recording.command.removeprefix(_COMMAND).rpartition(" ")
    folder, key = _unquote_folder(quoted_folder), _unquote(quoted_key)
    return (folder, key) if folder and key else None


def _unquote(word: str) -> str | None:
    """The inverse of ``shlex.quote``; None for anything that it would not have written."""
    text = word[1:-1].replace("'\"'\"'", "'") if word.startswith("'") else word
    return text if shlex.quote(text) == word else None


_unquote_folder = functools.lru_cache(maxsize=64)(_unquote)
