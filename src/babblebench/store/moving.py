"""Mending the absolute paths in Kaldi's tables after their folders have moved.

They are absolute because Kaldi reads a relative one from wherever it happens to run.
"""

import re
import shlex
import shutil
from collections.abc import Iterable, Mapping
from functools import partial
from pathlib import Path

from babblebench.kaldi.utterance import MIXED_AUDIO
from babblebench.store.files import with_paths_changed
from babblebench.store.folders import STORE, Store, read_json, write_record
from babblebench.store.tree import free_name
from babblebench.support.documents import read_document, to_yaml
from babblebench.support.messages import note
from babblebench.support.outputs import output_file

Moves = Mapping[str, str]
"""Each folder's new place, by its old one."""

_PLACES = STORE / "places.json"
_CHANGE_OF_FOLDER = re.compile(r"""cd (/[\w@%+=:,./-]+|'/(?:[^']|'"'"')*') && """)
"""As `import` puts it before a pipe whose files are relative."""


def follow_study(store: Store) -> None:
    """If the study was copied, renamed or moved, make its tables name the files that are here."""
    here = {"study": str(Path.cwd()), "store": str(STORE.resolve())}
    recorded = read_json(_PLACES).get("places", [])
    if recorded == [here]:
        return
    if earlier := [place for place in recorded if place != here]:
        note(f"This folder was at {earlier[-1]['study']}. Its scp files now name it as it is.")
        # If this is broken off, some tables name each place.
        write_record(_PLACES, places=[*earlier, here])
        moves = {place[which]: here[which] for place in (*earlier, here) for which in here}
        for folder in store:
            was_whole = folder.is_whole()
            _mend_tables([*folder.out.glob("*.scp"), *folder.out.glob("*/*.scp")], moves)
            for path in folder.out.glob("frontend.yaml"):
                values = read_document(path).values
                if (moved := with_paths_changed(values, partial(_moved, moves))) != values:
                    _replace(path, to_yaml(moved))
            if was_whole:
                folder.seal()
    write_record(_PLACES, places=[here])


def set_aside(tree: Path) -> None:
    """Move a tree from before the store out of the way, whole and still readable."""
    old, new = tree.resolve(), tree.rename(free_name(tree.with_name(f"{tree.name}~old")))
    _mend_tables(list(new.rglob("*.scp")), {str(old): str(new.resolve())}, keep_originals=True)
    note(
        f"{tree} is from an earlier babblebench, and cannot be known to be fresh. It is now {new}."
    )


def _mend_tables(tables: Iterable[Path], moves: Moves, *, keep_originals: bool = False) -> None:
    for table in tables:
        text = table.read_text("utf-8", "surrogateescape")
        if (mended := "\n".join(_mended(line, moves) for line in text.split("\n"))) != text:
            if keep_originals:
                (table.parent / ".backup").mkdir(exist_ok=True)
                shutil.copy2(table, free_name(table.parent / ".backup" / table.name))
            _replace(table, mended)


def _mended(line: str, moves: Moves) -> str:
    """A user's own pipe stays as it is in the user's own table."""
    key, space, value = line.partition(" ")
    if value.startswith(MIXED_AUDIO):
        *command, folder, utterance, _ = shlex.split(value)
        return f"{key} {shlex.join([*command, _moved(moves, folder), utterance])} |"
    if change := _CHANGE_OF_FOLDER.match(value):
        folder = _moved(moves, shlex.split(change[1])[0] + "/").rstrip("/")
        return f"{key} cd {shlex.quote(folder)} && {value[change.end() :]}"
    return line if value.endswith("|") else key + space + _moved(moves, value)


def _moved(moves: Moves, path: str) -> str:
    old = max((old for old in moves if path.startswith(old + "/")), key=len, default=None)
    return path if old is None else moves[old] + path.removeprefix(old)


def _replace(path: Path, text: str) -> None:
    with output_file(path) as draft:
        draft.write_text(text, "utf-8", "surrogateescape")
