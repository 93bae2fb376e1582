"""A list's cells by the meaning of their columns, and the files and times that they stand for."""

import re
from pathlib import Path

from babblebench.corpora.columns import find_columns, named_columns
from babblebench.corpora.manifests import missing_columns, refuse_other_manifest
from babblebench.corpora.sheet import ListRow, ListTable, read_sheet
from babblebench.corpora.times import seconds_of
from babblebench.errors import InputError
from babblebench.kaldi.utterance import MAX_SECONDS
from babblebench.support.audio import audio_info
from babblebench.support.audio_formats.encodings import RawFormat, with_header
from babblebench.support.paths import existing_file, folders_above

Cells = dict[str, str]

_AUDIO_FOLDERS = ("clips", "wavs", "wav", "audio", "audios")
"""Common Voice, LJSpeech and others list bare names, and keep the files in one of these."""
_LEFT_OUT_SUFFIXES = (".wav", ".flac", ".mp3")
_DATA_ROOT = re.compile(r"(\$data_root|\$?\{data_root\})/")
_PER_SECOND = {"seconds": 1, "ms": 1000, "minutes": 1 / 60}


class ListFile:
    def __init__(self, path: Path, *, need_text: bool, raw: RawFormat | None = None) -> None:
        self._path, self._raw = path, raw
        home = path.parent
        others = [*(home / name for name in (*_AUDIO_FOLDERS, path.stem)), *folders_above(home)]
        self._nearest, self._others = [home, Path()], [f for f in others if f.is_dir()]
        self._found: dict[str, Path] = {}
        self._rates: dict[Path, int] = {}
        required = ["audio", "text"] if need_text else ["audio"]
        sheet = self._read(required)
        try:
            self.columns = find_columns(sheet.headings)
        except InputError as error:
            raise InputError(f"{path}:{sheet.line}: {error}") from None
        positions = self.columns.positions
        # NeMo's name for the column.
        self.counts_channels_from_zero = "channel_selector" in sheet.headings
        self.faults = sheet.faults
        self.rows: list[tuple[int, Cells]] = [
            (line, {name: cells[i] for name, i in positions.items() if i < len(cells)})
            for line, cells in sheet.rows
        ]
        self.unused = [
            heading or f"column {index + 1}"
            for index, heading in enumerate(sheet.headings)
            if index not in positions.values()
            and (heading or any(any(row.cells[index : index + 1]) for row in sheet.rows))
        ]
        if not self.columns.units and _counts_samples(sheet, positions):
            self.columns.units.update(start="samples", end="samples")

    def audio_files(self) -> list[Path]:
        return [self.find(cells["audio"]) for _, cells in self.rows if cells.get("audio")]

    def find(self, written: str) -> Path:
        """The file, or where the list's own folder would have it."""
        if written not in self._found:
            self._found[written] = (
                self._existing(written) or (self._path.parent / written).absolute()
            )
        return self._found[written]

    def span(self, cells: Cells) -> tuple[float, float | None]:
        """A row's start and end in seconds. None is the end of the recording."""
        start, end, duration = (self._seconds(cells, role) for role in ("start", "end", "duration"))
        start = start or 0.0
        end = end if duration is None else round(start + duration, 9)
        if end is not None and end <= start:
            raise InputError(
                f"a segment cannot run from {start:g} to {end:g} s. Correct its times."
            )
        if end is not None and end - start > MAX_SECONDS:
            raise InputError(
                f"a segment from {start:g} to {end:g} s is over the limit of {MAX_SECONDS} s. If "
                "these are not seconds, head the columns like `start_ms` or `start_sample`."
            )
        return start, end

    def doubtful_times(self) -> list[str]:
        """Where both marks occur, one of them may separate thousands."""
        roles = ("start", "end", "duration")
        times = [
            (line, cells[role]) for line, cells in self.rows for role in roles if role in cells
        ]
        point, comma = (next((t for t in times if mark in t[1]), None) for mark in ".,")
        if not point or not comma or point == comma:
            return []
        return [
            f"{self._path}:{comma[0]}: the time '{comma[1]}' has a comma, but '{point[1]}' on line "
            f"{point[0]} has a point. Use one decimal mark, and none between thousands."
        ]

    def _read(self, required: list[str]) -> ListTable:
        def is_heading(cells: list[str]) -> bool:
            return named_columns(cells).keys() >= set(required)

        try:
            sheet = read_sheet(self._path, is_heading)
        except InputError:
            refuse_other_manifest(self._path)
            raise
        if not sheet.headings:
            sheet = self._headless(sheet)
        if not is_heading(sheet.headings):
            refuse_other_manifest(self._path)
            raise InputError(f"{self._path}: {missing_columns(self._path, sheet, required)}")
        return sheet

    def _headless(self, sheet: ListTable) -> ListTable:
        """A path a line, as FaNT has it, or `file|text` as LJSpeech and its many followers do."""
        rows = [ListRow(n, [cell.strip() for cell in line.split("|")]) for n, (line,) in sheet.rows]
        widths = {len(row.cells) for row in rows}
        if max(widths) > 3 or not any(self._existing(row.cells[0]) for row in rows[:20]):
            return sheet
        headings = ["audio", "text"][: max(widths)]
        if 3 in widths:  # The last is the text as spoken; the second is as printed, or a speaker.
            pairs = [row.cells[1:] for row in rows if len(row.cells) == 3]
            is_text = any(" " in second or second == last for second, last in pairs)
            headings.insert(1, "" if is_text else "speaker")
            rows = [ListRow(n, [*c, c[1]] if len(c) == 2 and is_text else c) for n, c in rows]
        return ListTable(headings, 0, rows, [])

    def _existing(self, written: str) -> Path | None:
        if not written or (file := existing_file(written, self._nearest)):
            return file if written else None
        name = _DATA_ROOT.sub("", written, count=1)
        folders = [*self._nearest, *self._others]
        names = (name + suffix for suffix in ("", *_LEFT_OUT_SUFFIXES))
        return next(filter(None, (existing_file(name, folders) for name in names)), None)

    def _seconds(self, cells: Cells, role: str) -> float | None:
        if not cells.get(role):
            return None
        units = self.columns.units
        # `start_ms, end` can only mean one unit, but `start_sample, duration` may mean two.
        unit = units.get(role) or units.get({"start": "end", "end": "start"}.get(role, ""))
        if unit != "samples":
            return seconds_of(cells[role], per_second=_PER_SECOND[unit or "seconds"])
        if (file := self.find(cells["audio"])) not in self._rates:
            self._rates[file] = audio_info(with_header(file, self._raw), name=str(file)).rate
        return seconds_of(cells[role], per_second=self._rates[file])


def _counts_samples(sheet: ListTable, positions: dict[str, int]) -> bool:
    """SpeechBrain gives `start` and `stop` in samples, beside a `duration` in seconds."""
    plain = [heading.lower() for heading in sheet.headings]
    if "duration" not in plain or not {"start", "end"} <= positions.keys() or not sheet.rows:
        return False
    wanted = positions["start"], positions["end"], plain.index("duration")
    try:
        times = [(int(c[wanted[0]]), int(c[wanted[1]]), float(c[wanted[2]])) for _, c in sheet.rows]
    except (ValueError, IndexError):
        return False
    # No sampling rate is as low as this, and milliseconds cannot reach it.
    return all(end - start > MAX_SECONDS for start, end, _ in times) and any(
        0 < 2000 * duration < end - start for start, end, duration in times
    )
