"""The column of a list that says on which channel of its file a row is heard."""

from collections import defaultdict
from pathlib import Path

from babblebench.errors import InputError, some
from babblebench.kaldi.channels import channel_count, channel_index, channel_name, numbers_among
from babblebench.kaldi.utterance import Recording
from babblebench.support.messages import warn

_USE_LETTERS = "Write A for the first channel and B for the second"


class ChannelColumn:
    """A column of this name may also hold a device or a broadcaster, and is then not used."""

    def __init__(self, path: Path, cells: list[tuple[Path, str]], *, from_zero: bool) -> None:
        written: dict[Path, set[str]] = defaultdict(set)
        for file, cell in cells:
            written[file].add(cell)
        names = {file: set(map(channel_name, each)) for file, each in written.items()}
        is_named = any(any(each) for each in names.values())
        self._counts = {
            file: channel_count(Recording("", file))
            for file, each in written.items()
            if is_named or len(each) > 1
        }
        several = {file: count for file, count in self._counts.items() if count > 1}
        self._first = None
        """What the numbers count from, if the list shows it."""
        if from_zero or any(0 in numbers_among(each) for each in names.values()):
            self._first = 0
        elif any(count in numbers_among(names[file]) for file, count in several.items()):
            self._first = 1
        if written and not is_named and not several:
            warn(f"{path}: the column of channels is not used: it has no A, B, 0, 1 or the like.")
        elif mixed := [f.name for f in written if f not in several and len(names[f] - {None}) > 1]:
            warn(f"{path}: names several channels of {some(mixed)}, but there is only one.")

    def pick(self, recording: Recording, cell: str) -> Recording:
        count = self._counts.get(recording.path or Path(), 1)
        if count == 1:
            return recording
        if not (name := channel_name(cell)):
            raise InputError(
                f"'{cell}' is not one of the {count} channels of its audio. {_USE_LETTERS}, or "
                "give the column another heading."
            )
        if name.isdecimal() and self._first is None:
            raise InputError(
                f"channel {name} may be counted from 0 or from 1, and no row shows which. "
                f"{_USE_LETTERS}."
            )
        if (index := channel_index(name, self._first or 0)) >= count:
            raise InputError(f"its audio has {count} channels, and no '{cell}'. {_USE_LETTERS}.")
        return recording.on_channel(index)
