"""What a job costs, from the speech that it reads.

The rates of the usual jobs were measured on the machine of docs/performance.md. Those of rarer
ones are guesses, which a machine's own history corrects.
"""

from collections.abc import Mapping
from pathlib import Path
from typing import Any, NamedTuple

from babblebench.forecast.speech import Speech, copies_of_each
from babblebench.recipe.plan import stages
from babblebench.store.cost import Cost
from babblebench.store.jobs import Job, JobOutput


class Guess(NamedTuple):
    kind: str
    """Jobs of a kind are off by about the same factor: `decode triphone`, `extract mfcc+mva`."""
    cost: Cost


class _Rate(NamedTuple):
    seconds: float = 0.1
    seconds_an_hour: float = 0
    memory_mb: float = 115
    disk_mb: float = 0


_START = 0.1
"""Seconds to copy the run's server, and to load the inner loops."""
_FOLDER_MB = 0.04
_OF_STAGES = {
    stages.CORPUS: _Rate(0.4, 4, 70),
    stages.IMPORT: _Rate(0.3, 4, 100),
    stages.MIX: _Rate(0.7, 1, 200),
    stages.PRIOR: _Rate(10, 20, 400, 1),
    stages.ALIGN: _Rate(0.5, 2, 150),
    stages.COUNT: _Rate(0, 0.1, 60),
    stages.BLEND: _Rate(0.1, 2),
    stages.MEASURE: _Rate(1, 22, 200, 3),
    stages.ANALYSE: _Rate(0.5, 2, 200),
    stages.REPORT: _Rate(5, 0, 400, 2),
}
_TRAINING = {
    "digits": _Rate(0.2, 7, 160, 0.3),
    "discrete": _Rate(2, 6, 230, 0.05),
    "isolated": _Rate(1, 60, 200, 0.2),
    "triphone": _Rate(3, 11, 250, 1.5),
    "triphone-sat": _Rate(6, 23, 450, 4),
    "tdnn": _Rate(5, 135, 600, 2),
}
_DECODING = {
    "digits": _Rate(0.2, 1.3),
    "discrete": _Rate(0.3, 1),
    "isolated": _Rate(0.5, 10),
    "triphone": _Rate(0.2, 17, 130),
    "triphone-sat": _Rate(0.3, 35, 150),
    "tdnn": _Rate(0.2, 22, 150),
    "whisper": _Rate(6, 420, 1200),
    "pretrained": _Rate(6, 680, 1600),
}
_UNKNOWN = _Rate(2, 200, 500)
"""Of a user's recogniser or enhancer."""
_ENHANCING = {"log-mmse": _Rate(1, 20), "noisereduce": _Rate(2, 25, 250), "wpe": _Rate(1, 60, 200)}
_EXTRACTING = {
    **dict.fromkeys(("mfcc", "fbank", "lpc", "lerner", "wi007"), 1.2),
    **{"swlp": 4, "swlp-adaptive": 8, "xlp": 4, "gbfb": 10, "wav2vec2": 400, "pncc": 2.8},
    **{"denoise": 6, "vts": 15, "wpe": 60, "wiener": 4, "log-mmse": 6, "mva": 0.2, "heq": 1},
    "from static": 0.7,
}
"""Seconds for an hour at 16 kHz, of methods and of stages. Any other takes 2."""
_FEATURE_MB_AN_HOUR = 18.7
"""Of 13 columns."""


def guess(job: Job, speech: Speech) -> Guess:
    kind, (fixed, hourly, memory, disk) = _kind_and_rate(job, speech)
    seconds = _START + fixed + hourly * speech.hours
    disk += _FOLDER_MB + _bulk_mb(job, speech)
    return Guess(f"{job.stage.name} {kind}".strip(), Cost(seconds, memory, disk))


def _kind_and_rate(job: Job, speech: Speech) -> tuple[str, _Rate]:
    settings = job.config.settings or {}
    match job.stage:
        case stages.EXTRACT | stages.PRIOR:
            places = ("before", "between", "after")
            steps = [settings, *(step for place in places for step in settings.get(place, ()))]
            names = list(map(_name, steps))
            if job.arguments.get("shortcut"):
                names = ["from static", *map(_name, settings["after"])]
            hourly = sum(_EXTRACTING.get(name, 2) for name in names) * speech.rate / 16000
            memory = 1500 if "wav2vec2" in names else 120
            return "+".join(names), _OF_STAGES.get(job.stage, _Rate(0.1, hourly, memory))
        case stages.ENHANCE:
            return _name(settings), _ENHANCING.get(_name(settings), _UNKNOWN)
        case stages.TRAIN | stages.NETWORK:
            rate = _TRAINING.get(_name(settings), _UNKNOWN)
            if job.stage is stages.NETWORK:  # More speech gets a larger network.
                rate = rate._replace(seconds_an_hour=rate.seconds_an_hour * speech.hours**0.4)
            return _name(settings), rate
        case stages.DECODE | stages.TUNE | stages.EFFORT:
            return _searching(job, speech.vocabulary)
        case stages.LANGUAGE:
            return "", _Rate(speech.vocabulary / 1200, 0, 100 + speech.vocabulary / 50)
    return "", _OF_STAGES.get(job.stage, _Rate())


def _searching(job: Job, vocabulary: int) -> tuple[str, _Rate]:
    given = (*job.arguments.get("model", ()), *job.arguments.get("models", ()), job.output)
    settings = next(w.job for w in given if isinstance(w, JobOutput)).config.settings or {}
    kind = _name(settings)
    family = "whisper" if "whisper" in kind.lower() else settings.get("kind", "")
    fixed, hourly, memory, _ = _DECODING.get(family, _UNKNOWN)
    if family in {"triphone", "triphone-sat", "tdnn"}:  # More words keep more paths alive.
        hourly, memory = hourly + 0.2 * vocabulary**0.7, memory + vocabulary / 100
    if job.stage is stages.TUNE:
        fixed, hourly = fixed + 0.3, 2 * hourly
    return kind, _Rate(fixed, hourly, memory)


def _name(settings: Mapping[str, Any] | str) -> str:
    """Of a built-in, or else of the model, file or program."""
    if isinstance(settings, str):
        return settings
    own = settings.get("file") or next(iter(settings.get("command") or ()), None)
    if settings.get("kind") == "pretrained":
        own = settings["model"]
    return Path(own).name if own else settings.get("method") or settings.get("kind", "")


def _bulk_mb(job: Job, speech: Speech) -> float:
    settings = job.config.settings or {}
    audio = speech.hours * 3600 * speech.rate * 2e-6 + 0.002 * speech.count
    match job.stage:
        case stages.CORPUS | stages.ENHANCE | stages.BLEND:
            return audio
        case stages.SUBSET if {"--rate", "--band"} & {*map(str, job.arguments["options"])}:
            return audio / 2
        case stages.MIX if settings.get("banks"):  # Each mixture is stored whole.
            return audio * copies_of_each(job)
        case stages.MIX:  # Its noises, and the speech through any channel.
            return 6 if settings.get("channel", "none") == "none" else 6 + audio
        case stages.EXTRACT:
            derivatives: int = settings.get("deltas", 2)
            return _FEATURE_MB_AN_HOUR * (1 + derivatives) * speech.hours
        case stages.LANGUAGE:
            return speech.vocabulary / 500
    return 1e-4 * speech.count
