"""A list with a row an utterance: CSV, TSV or JSON lines."""

import re
import unicodedata
from collections import defaultdict
from dataclasses import replace
from itertools import pairwise
from pathlib import Path

from babblebench.corpora.list_channels import ChannelColumn
from babblebench.corpora.list_file import Cells, ListFile
from babblebench.corpora.listing import (
    Listing,
    as_id,
    recording_ids,
    segment_id,
    with_speaker_prefix,
)
from babblebench.corpora.manifests import require_one_file
from babblebench.corpora.times import DECIMAL, NO_VALUE
from babblebench.errors import InputError, some
from babblebench.kaldi.utterance import CLEAN, Condition, Recording, Utterance, checked_words
from babblebench.support.audio_formats.encodings import RawFormat
from babblebench.support.messages import warn
from babblebench.support.spelling import folded_words
from babblebench.support.text import composed

_GENDERS = {"f": "f", "female": "f", "woman": "f", "w": "f", "m": "m", "male": "m", "man": "m"}
_GIVE_TIMES = "Rows that share audio need times, in columns `start` and `end` or `duration`."
_SNR = re.compile(rf"([-+]?(?:{DECIMAL}))\s*(?:db)?")


def survey_audio_list(path: Path, *, need_text: bool, raw: RawFormat | None) -> Listing:
    listed = ListFile(path, need_text=need_text, raw=raw)
    if listed.unused:
        warn(f"{path}: these columns are not used: {some(listed.unused, shown=100)}.")
    faults = listed.faults + listed.doubtful_times()
    names = recording_ids(listed.audio_files())
    named = [(listed.find(c["audio"]), c["channel"]) for _, c in listed.rows if _has_channel(c)]
    channels = ChannelColumn(path, named, from_zero=listed.counts_channels_from_zero)
    utterances: list[Utterance] = []
    lines: dict[str, int] = {}
    spans = defaultdict(list)
    for line, cells in listed.rows:
        try:
            if not cells.get("audio"):
                raise InputError("names no audio file. Fill the cell, or remove the row.")
            if "text" in listed.columns.positions and "text" not in cells:
                raise InputError("ends before its transcript. Add it, or an empty cell for none.")
            file = listed.find(cells["audio"])
            require_one_file(cells["audio"], file)
            recording = Recording(names[file], file)
            if _has_channel(cells):
                recording = channels.pick(recording, cells["channel"])
            start, end = listed.span(cells)
            utterance = _utterance(cells, recording, start, end)
            if (first := lines.setdefault(utterance.id, line)) != line:
                shared = "" if end or cells.get("id") else f" {_GIVE_TIMES}"
                raise InputError(
                    f"duplicate id '{utterance.id}', also on line {first}. Rename or remove one."
                    + shared
                )
            utterances.append(utterance)
            spans[recording].append((start, line, end))
        except InputError as error:
            faults.append(f"{path}:{line}: {error}")
    _warn_of_slips(path, listed.rows)
    if not listed.rows and not faults:
        faults.append(f"{path}: lists no utterances.")
    faults += [fault for shared in spans.values() for fault in _endless_rows(path, shared)]
    # A speaker's sex need be given only once.
    genders = {u.speaker: u.gender for u in reversed(utterances) if u.gender}
    faults += [
        f"{path}:{lines[u.id]}: '{u.speaker}' has another sex in an earlier row. Correct one."
        for u in utterances
        if u.gender not in {None, genders.get(u.speaker)}
    ]
    utterances = [replace(u, gender=genders.get(u.speaker)) for u in utterances]
    return Listing(utterances, faults, lambda u, _table: f"{path}:{lines[u.id]}")


def _has_channel(cells: Cells) -> bool:
    return bool(cells.get("audio")) and cells.get("channel", "").lower() not in NO_VALUE


def _warn_of_slips(path: Path, rows: list[tuple[int, Cells]]) -> None:
    for column in ("speaker", "noise"):
        spellings = defaultdict(list)
        for name in sorted({composed(cells[column]) for _, cells in rows if cells.get(column)}):
            spellings[folded_words([unicodedata.normalize("NFKC", name)])].append(name)
        for names in (names for plain, names in spellings.items() if plain and names[1:]):
            warn(f"{path}: {some(names)} differ only in case or signs, yet each is a {column}.")
    no_start = [line for line, cells in rows if cells.get("start", "").lower() in NO_VALUE]
    ended = {
        line for line, c in rows if c.get("end", c.get("duration", "")).lower() not in NO_VALUE
    }
    if len(no_start) < len(rows) and (lines := [line for line in no_start if line in ended]):
        warn(f"{path}: lines {some(lines)} have an end but no start, so they start at 0 s.")


def _endless_rows(path: Path, spans: list[tuple[float, int, float | None]]) -> list[str]:
    """Of the rows of one recording, only the last may run to its end."""
    ordered = sorted(spans, key=lambda span: (span[0], span[2] is not None, span[1]))
    return [
        f"{path}:{line}: has no end time, but shares its audio with line {later}. {_GIVE_TIMES}"
        for (_, line, end), (_, later, _) in pairwise(ordered)
        if end is None
    ]


def _utterance(cells: Cells, recording: Recording, start: float, end: float | None) -> Utterance:
    if cells.get("speaker") == "":
        raise InputError("names no speaker. Fill the cell in every row.")
    speaker = as_id(cells.get("speaker", ""))
    name = segment_id(recording.id, start) if start or end else recording.id
    key = as_id(cells.get("id", "")) or with_speaker_prefix(name, speaker)
    words = _words(cells["text"]) if "text" in cells else None
    gender = _GENDERS.get(cells.get("gender", "").lower().partition("_")[0])
    condition = _condition(cells, key, speaker or key)
    return Utterance(key, speaker or key, words, recording, start, end, None, gender, condition)


def _words(cell: str) -> tuple[str, ...]:
    if re.fullmatch(r"\S+\.(txt|lab|textgrid)", cell, re.IGNORECASE):
        raise InputError(
            f"its transcript is the name of a file, '{cell}'. Put the words in the cell, or keep "
            "each transcript beside its audio and import the folder."
        )
    return checked_words(composed(cell).split())


def _condition(cells: Cells, key: str, speaker: str) -> Condition | None:
    if cells.keys().isdisjoint({"noise", "snr", "source"}):
        return None
    noise, snr = as_id(cells.get("noise", "")), _decibels(cells.get("snr", ""))
    if noise.lower() in {*NO_VALUE, CLEAN}:
        noise = CLEAN if snr is None else "noise"
    return Condition(as_id(cells.get("source", "")) or key, speaker, noise, snr)


def _decibels(cell: str) -> float | None:
    text = cell.lower().replace("\N{MINUS SIGN}", "-").replace("\N{EN DASH}", "-")
    if text in {*NO_VALUE, CLEAN, "inf"}:
        return None
    if not (found := _SNR.fullmatch(text)):
        raise InputError(f"'{cell}' is not an SNR. Write decibels, like -2.5, or leave it empty.")
    return float(found[1].replace(",", "."))
