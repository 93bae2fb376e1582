"""What the headings of a list mean."""

import functools
import re
from typing import NamedTuple

from babblebench.errors import InputError

SYNONYMS = {
    "audio": "audio audiofile audiopath audiofilepath audiofilename wav wavfile wavpath "
    "wavfilename path filepath file filename recording wavname audioname mp3 flac sound soundfile "
    "clip",
    "text": "text transcript transcription sentence words wrd label normalizedtext "
    "normalisedtext normalizedtranscription rawtext rawtranscription prompt annotation utterance",
    "id": "utteranceid uttid id utt",
    "speaker": "speaker speakerid spk spkid talker clientid speakername spkr talkerid",
    "gender": "gender sex",
    "noise": "noise noisetype",
    "snr": "snr snrdb",
    "source": "sourceid",
    "channel": "channel audiochannel channelselector channelindex channelidx channelid "
    "channelnumber channelnum channelno channelnr chan chn ch side",
}
"""For each column the headings that mean it, best first."""

_TIMES = {
    "start": "start begin beginning beg onset tmin xmin t0 from offset",
    "end": "end stop ending finish tmax xmax to until",
    "duration": "duration dur length len",
}
_UNITS = {
    "seconds": "s sec secs second seconds ssmsec hhmmss hhmmssms mmss",
    "ms": "ms msec msecs milli millis millisecond milliseconds",
    "minutes": "min mins minute minutes",
    "samples": "sample samples smp samp",
    "frames": "frame frames idx index",
}
_ROLE_OF = {word: role for role, words in _TIMES.items() for word in words.split()}
_UNIT_OF = {word: unit for unit, words in _UNITS.items() for word in words.split()}
_TIME_HEADING = re.compile(
    "(?:segment|seg|utterance|utt|audio|speech|clip|chunk|turn)?"
    "(?P<unit_before>samples?|frames?|ms|secs?)?(?:time|timestamp|ts|t)?"
    f"(?P<word>{'|'.join(_ROLE_OF)})(?:time|timestamp|ts|t|at|offset|point|pos|position)?"
    f"(?:(?:in)?(?P<unit>{'|'.join(_UNIT_OF)}))?"
)

# Objects of a manifest that describe the utterance itself, where `noise.start` does not.
_OWN_OBJECT = re.compile(
    r"(?i)\A((audio|wav|file|recording|speech|clip|segment|seg|utterance|chunk|span|interval|range"
    r"|time|times|timing|timestamps?|offsets|meta|metadata|info)\.)+(?=[\w-]+\Z)"
)


class Columns(NamedTuple):
    positions: dict[str, int]
    """Of the columns that are used, by the keys of ``SYNONYMS`` and start, end and duration."""
    units: dict[str, str]
    """Of the times whose heading gives one."""


def named_columns(headings: list[str]) -> dict[str, int]:
    """The columns but the times."""
    plain = list(map(plain_heading, headings))
    found = {name: [h for h in known.split() if h in plain] for name, known in SYNONYMS.items()}
    return {name: plain.index(present[0]) for name, present in found.items() if present}


def find_columns(headings: list[str]) -> Columns:
    plain = list(map(plain_heading, headings))
    if twice := [h for h in headings if _is_second_time(h, plain)]:
        raise InputError(f"'{twice[0]}' has a namesake, from which it may be counted. Keep one.")
    times = {i: found for i, h in enumerate(plain) if (found := _TIME_HEADING.fullmatch(h))}
    chosen = _time_positions({i: found["word"] for i, found in times.items()}, headings)
    positions = named_columns(headings) | chosen
    pairs = list(zip(plain, headings, strict=True))
    for index in positions.values():
        if sum(p == plain[index] and not _OWN_OBJECT.match(h) for p, h in pairs) > 1:
            raise InputError(f"two columns are '{plain[index]}'. Keep one.")
    units = {}
    for role, index in chosen.items():
        if written := times[index]["unit"] or times[index]["unit_before"]:
            units[role] = _UNIT_OF[written]
        if units.get(role) == "frames":
            raise InputError(
                f"'{headings[index]}' may count samples or frames of features. Give times in "
                f"seconds, or head the column `{role}_sample` or `{role}_ms`."
            )
    return Columns(positions, units)


def time_role(heading: str) -> str | None:
    """Whether it heads a start, an end or a duration."""
    found = _TIME_HEADING.fullmatch(plain_heading(heading))
    return _ROLE_OF[found["word"]] if found else None


def _time_positions(words: dict[int, str], headings: list[str]) -> dict[str, int]:
    """A duration counts only beside a start: alone, it describes the whole file."""
    first = {word: index for index, word in reversed(words.items())}
    if "from" not in first or {"to", "until"}.isdisjoint(first):  # Alone, these mean much else.
        first = {word: i for word, i in first.items() if word not in {"from", "to", "until"}}
    best = {role: [w for w in known.split() if w in first] for role, known in _TIMES.items()}
    positions = {role: first[present[0]] for role, present in best.items() if present}
    # To NeMo an offset is a start, and to a phonetician it is the end of what had an onset.
    if "offset" in best["start"][1:] and "end" not in positions:
        if "onset" not in first:
            raise InputError(
                f"'{headings[first['offset']]}' may be an end or a second start, beside "
                f"'{headings[positions['start']]}'. Head it `end`, or remove it."
            )
        positions["end"] = first["offset"]
    if "start" not in positions or "end" in positions:
        positions.pop("duration", None)
    return positions


def _is_second_time(heading: str, plain: list[str]) -> bool:
    """Whether it is a nested start or end, such as `audio.start`, beside another."""
    found = _OWN_OBJECT.match(heading) and _TIME_HEADING.fullmatch(plain_heading(heading))
    return bool(found and _ROLE_OF[found["word"]] != "duration" and plain.count(found[0]) > 1)


@functools.lru_cache(maxsize=1 << 12)
def plain_heading(heading: str) -> str:
    """`Start time (s)` is `starttimes`. `audio.start` is `start`, but `audio.id` is no `id`."""
    inner = re.sub(r"[\W_]", "", _OWN_OBJECT.sub("", heading).lower())
    if _TIME_HEADING.fullmatch(inner) or inner in SYNONYMS["channel"].split():
        return inner
    return re.sub(r"[\W_]", "", heading.lower())
