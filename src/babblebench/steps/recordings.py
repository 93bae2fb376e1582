"""Reading the audio of a data directory's utterances from its wav.scp."""

import threading

from babblebench.errors import InputError
from babblebench.kaldi.utterance import MAX_SECONDS, Utterance
from babblebench.support.audio import Audio, AudioInfo, Source, audio_info, read_audio, run_pipe


class RecordingReader:
    """Reads utterances of one sampling rate. Safe to call from several threads.

    Files are read by seeking. A pipe's output is kept until another pipe is run, so visit
    utterances ``by_recording`` and a long recording is read once, not once a segment.
    An utterance over ``MAX_SECONDS`` is refused; a recording may be any length.
    """

    def __init__(self, *, one_rate: bool = True) -> None:
        self._one_rate = one_rate
        self._first: tuple[str, int] | None = None
        self._piped: dict[str, _Pipe] = {}
        self._lock = threading.Lock()

    def __call__(self, utterance: Utterance) -> Audio:
        source, name = self._source(utterance)
        audio = read_audio(
            source, start=utterance.start, end=utterance.end, name=name, max_seconds=MAX_SECONDS
        )
        self._check_rate(name, audio.rate)
        return audio

    def info(self, utterance: Utterance) -> AudioInfo:
        """The header of the utterance's whole recording."""
        source, name = self._source(utterance)
        info = audio_info(source, name=name)
        self._check_rate(name, info.rate)
        return info

    def _source(self, utterance: Utterance) -> tuple[Source, str]:
        recording, name = utterance.recording, f"utterance '{utterance.id}'"
        if recording and recording.path:
            return recording.path, f"{name} ({recording.path})"
        if not recording or not recording.command:
            raise InputError(f"{name} has no audio. Add it to wav.scp.")
        with self._lock:
            if recording.command not in self._piped:
                # The one before stays too: another thread may still be on its last segments.
                self._piped = dict(list(self._piped.items())[-1:])
                self._piped[recording.command] = _Pipe(recording.command)
            pipe = self._piped[recording.command]
        return pipe.output(name), name

    def _check_rate(self, name: str, rate: int) -> None:
        with self._lock:
            self._first = first_name, first_rate = self._first or (name, rate)
        if self._one_rate and rate != first_rate:
            raise InputError(
                f"{name} has a sampling rate of {rate} Hz, but {first_name} has {first_rate} Hz. "
                "A set needs one rate: resample it with `babblebench subset --rate`, or set "
                "`rate` under the recipe's `corpus`."
            )


class _Pipe:
    """A command that runs once, however many threads want its output. Different ones overlap."""

    def __init__(self, command: str) -> None:
        self._command = command
        self._output: bytes | None = None
        self._lock = threading.Lock()

    def output(self, name: str) -> bytes:
        with self._lock:
            if self._output is None:
                self._output = run_pipe(self._command, name)
            return self._output


def by_recording(utterance: Utterance) -> tuple[str, float]:
    """A sort key that brings the segments of a recording together."""
    return utterance.recording.id if utterance.recording else "", utterance.start
