"""Which channel of a recording a list or a table names."""

import re
from collections.abc import Iterable, Mapping

from babblebench.errors import InputError
from babblebench.kaldi.utterance import Recording
from babblebench.kaldi.wav_scp import audio_file
from babblebench.support.audio import audio_info

_LETTERS = {letter: n for n, letter in enumerate("abcdefgh")}
_LETTERS |= {"l": 0, "left": 0, "r": 1, "right": 1}
_NAME = re.compile(r"\[?(?:(?:channel|chan|ch|side)[\s_.-]*)?([a-z]+|[0-9]{1,3})(?:[.,]0)?\]?")
_PICKS_A_CHANNEL = re.compile(r"sph2pipe.* -c ?[12]\b| -a?c ?1\b| remix |pan=")


def channel_name(written: str) -> str | None:
    """`b` for `Side B`, and `2` for `ch2`. None for what names no channel."""
    found = _NAME.fullmatch(written.lower())
    return found[1] if found and (found[1].isdecimal() or found[1] in _LETTERS) else None


def numbers_among(names: Iterable[str | None]) -> set[int]:
    return {int(name) for name in names if name and name.isdecimal()}


def channel_index(name: str, first: int) -> int:
    """From 0, where numbers count from ``first``."""
    return int(name) - first if name.isdecimal() else _LETTERS[name]


def channel_count(recording: Recording) -> int:
    try:
        return audio_info(audio_file(recording, recording.id)).channels
    except InputError:  # The step that needs the audio will say what is wrong with it.
        return 1


def on_their_sides(
    recordings: Mapping[str, Recording], sides: Mapping[str, str]
) -> dict[str, Recording]:
    """With the channel that reco2file_and_channel names, unless wav.scp has picked it already."""
    first = 0 if 0 in numbers_among(sides.values()) else 1
    channels = {key: channel_index(name, first) for key, name in sides.items() if key in recordings}
    if not any(channels.values()):
        return dict(recordings)
    return {
        key: each._replace(channel=channels[key]) if key in channels and _is_whole(each) else each
        for key, each in recordings.items()
    }


def _is_whole(recording: Recording) -> bool:
    """Whether it may have several channels. A command is not run to find out."""
    if recording.channel is not None:
        return False
    if recording.command:
        return not _PICKS_A_CHANNEL.search(recording.command)
    return channel_count(recording) > 1
