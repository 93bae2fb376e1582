"""A CSV or TSV list with a row an utterance."""

import re
from dataclasses import replace
from functools import cache, partial
from pathlib import Path

from babblebench.corpora.listing import Listing, as_id, recording_ids, with_speaker_prefix
from babblebench.corpora.sheet import Row, read_sheet
from babblebench.errors import InputError
from babblebench.kaldi.utterance import CLEAN, Condition, Recording, Utterance, checked_words
from babblebench.support.paths import find_file
from babblebench.support.text import composed

COLUMNS = {
    "audio": "audio audiofile audiopath audiofilepath audiofilename wav wavfile wavpath "
    "wavfilename path filepath file filename recording",
    "text": "text transcript transcription sentence words wrd label",
    "id": "utteranceid uttid id utt",
    "speaker": "speaker speakerid spk spkid talker clientid",
    "start": "start starttime begin onset",
    "end": "end endtime stop",
    "gender": "gender sex",
    "noise": "noise noisetype",
    "snr": "snr snrdb",
    "source": "sourceid",
}

_GENDERS = {"f": "f", "female": "f", "woman": "f", "w": "f", "m": "m", "male": "m", "man": "m"}
_NO_VALUE = {"", "-", "na", "n/a", "none", "null"}
_DECIMAL = r"[0-9]{1,9}(?:[.,][0-9]*)?(?:e[-+]?[0-9]{1,2})?|[.,][0-9]+"
_TIME = re.compile(rf"(?:(?:([0-9]{{1,3}}):)?([0-9]{{1,4}}):)?({_DECIMAL})\s*s?")
_SNR = re.compile(rf"([-+]?(?:{_DECIMAL}))\s*(?:db)?")


def survey_audio_list(path: Path) -> Listing:
    faults: list[str] = []
    rows = read_sheet(path, COLUMNS, required=("audio", "text"), faults=faults)
    faults += _doubtful_times(path, rows)
    find = cache(partial(find_file, folders=(path.parent, Path())))
    names = recording_ids(find(row.cells["audio"]) for row in rows if row.cells.get("audio"))
    utterances: list[Utterance] = []
    lines: dict[str, int] = {}
    for line, cells in rows:
        try:
            if not cells.get("audio"):
                raise InputError("names no audio file. Fill the cell, or remove the row.")
            file = find(cells["audio"])
            utterance = _utterance(cells, Recording(names[file], file))
            if (first := lines.setdefault(utterance.id, line)) != line:
                raise InputError(
                    f"duplicate id '{utterance.id}', also on line {first}. Rename or remove one."
                )
            utterances.append(utterance)
        except InputError as error:
            faults.append(f"{path}:{line}: {error}")
    if not rows and not faults:
        faults.append(f"{path}: lists no utterances.")
    # A speaker's sex need be given only once.
    genders = {u.speaker: u.gender for u in reversed(utterances) if u.gender}
    faults += [
        f"{path}:{lines[u.id]}: '{u.speaker}' has another sex in an earlier row. Correct one."
        for u in utterances
        if u.gender not in {None, genders.get(u.speaker)}
    ]
    utterances = [replace(u, gender=genders.get(u.speaker)) for u in utterances]
    return Listing(utterances, faults, [path], lambda u, _table: f"{path}:{lines[u.id]}")


def _utterance(cells: dict[str, str], recording: Recording) -> Utterance:
    if "text" not in cells:
        raise InputError("ends before its transcript. Add it, or an empty cell for no words.")
    if cells.get("speaker") == "":
        raise InputError("names no speaker. Fill the cell in every row.")
    start, end = _seconds(cells.get("start", "")) or 0.0, _seconds(cells.get("end", ""))
    if end is not None and end <= start:
        raise InputError(f"a segment cannot run from {start:g} to {end:g} s. Correct its times.")
    speaker = as_id(cells.get("speaker", ""))
    name = f"{recording.id}-{round(start * 1000):08}" if start or end else recording.id
    key = as_id(cells.get("id", "")) or with_speaker_prefix(name, speaker)
    words = checked_words(composed(cells["text"]).split())
    gender = _GENDERS.get(cells.get("gender", "").lower().partition("_")[0])
    condition = _condition(cells, key, speaker or key)
    return Utterance(key, speaker or key, words, recording, start, end, None, gender, condition)


def _condition(cells: dict[str, str], key: str, speaker: str) -> Condition | None:
    if cells.keys().isdisjoint({"noise", "snr", "source"}):
        return None
    noise, snr = as_id(cells.get("noise", "")), _decibels(cells.get("snr", ""))
    if noise.lower() in {*_NO_VALUE, CLEAN}:
        noise = CLEAN if snr is None else "noise"
    return Condition(as_id(cells.get("source", "")) or key, speaker, noise, snr)


def _seconds(cell: str) -> float | None:
    if cell.lower() in _NO_VALUE or re.fullmatch(r"-1([.,]0*)?", cell):
        return None
    if not (found := _TIME.fullmatch(cell.lower())):
        raise InputError(f"'{cell}' is not a time. Write seconds, like 75.25 or 1:15.25.")
    hours, minutes, seconds = found.groups("0")
    return 3600 * int(hours) + 60 * int(minutes) + float(seconds.replace(",", "."))


def _decibels(cell: str) -> float | None:
    text = cell.lower().replace("\N{MINUS SIGN}", "-").replace("\N{EN DASH}", "-")
    if text in {*_NO_VALUE, CLEAN, "inf"}:
        return None
    if not (found := _SNR.fullmatch(text)):
        raise InputError(f"'{cell}' is not an SNR. Write decibels, like -2.5, or leave it empty.")
    return float(found[1].replace(",", "."))


def _doubtful_times(path: Path, rows: list[Row]) -> list[str]:
    """Where both marks occur, one of them may separate thousands."""
    times = [(row.line, row.cells.get(name, "")) for row in rows for name in ("start", "end")]
    point, comma = (next((t for t in times if mark in t[1]), None) for mark in ".,")
    if not point or not comma or point == comma:
        return []
    return [
        f"{path}:{comma[0]}: the time '{comma[1]}' has a comma, but '{point[1]}' on line "
        f"{point[0]} has a point. Use one decimal mark, and none between thousands."
    ]
