"""The folder that holds a compiled language model: two .npy files, its words, and a record."""

import hashlib
import json
import os
import shutil
from collections.abc import Sequence
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from babblebench.decoding.language.automaton import HISTORY, SUCCESSOR, Automaton
from babblebench.errors import InputError
from babblebench.support.records import read_record
from babblebench.support.text import read_lines, write_lines

FORMAT = 1
_RECORD, _WORDS = "ngrams.json", "vocabulary.txt"
_ARRAYS = {"histories": HISTORY, "successors": SUCCESSOR}
_CHUNK = 1 << 20


def save_automaton(folder: Path, automaton: Automaton, sources: Sequence[Path] = ()) -> None:
    """``sources`` are the files that it was compiled from. Arrays on disk are linked if can be."""
    folder.mkdir()
    for name in _ARRAYS:
        array, path = getattr(automaton, name), folder / f"{name}.npy"
        if not (isinstance(array, np.memmap) and array.filename):
            np.save(path, array)
            continue
        try:
            os.link(array.filename, path)
        except OSError:
            shutil.copyfile(array.filename, path)
    write_lines(folder / _WORDS, automaton.vocabulary)
    record = {"format": FORMAT, "start": automaton.start, "sources": _digests(sources)}
    write_lines(folder / _RECORD, [json.dumps(record)])


def is_compiled_from(folder: Path, sources: Sequence[Path]) -> bool:
    """False if there is no such folder, or the files have been edited since."""
    if not folder.is_dir():
        return False
    (recorded,) = read_record(folder / _RECORD, "language", FORMAT, {"sources": None})
    return bool(recorded == _digests(sources))


def map_automaton(folder: Path, command: str) -> Automaton:
    """Processes share the arrays' memory. ``command`` is the one that wrote the folder."""
    (start,) = read_record(folder / _RECORD, command, FORMAT, {"start": None})
    vocabulary = [word for _, word in read_lines(folder / _WORDS)]
    try:
        histories, successors = (_mapped(folder / f"{n}.npy", kind) for n, kind in _ARRAYS.items())
        _check(automaton := Automaton(histories, successors, start, vocabulary))
    except (OSError, ValueError, EOFError) as error:
        raise InputError(
            f"{folder}: damaged ({str(error)[:200]}). Run `babblebench {command}` again."
        ) from None
    return automaton


def _mapped(path: Path, dtype: np.dtype[np.void]) -> NDArray[np.void]:
    try:
        array: NDArray[np.void] = np.lib.format.open_memmap(path, mode="r")
    except (OSError, ValueError, EOFError):
        raise
    except Exception:  # numpy evaluates the header as Python, and lets those errors through.
        raise ValueError(f"{path.name} has no proper header") from None
    if array.dtype != dtype or array.ndim != 1:
        raise ValueError(f"{path.name} holds another kind of array")
    return array


def _check(automaton: Automaton) -> None:
    """Kernels trust these indices."""
    histories, successors, start, _ = automaton
    count, first = len(histories) - 1, histories["first"]
    fits = count > 0 and first[0] == 0 and first[-1] == len(successors) and first[1] > 0
    if not fits or (first[1:] < first[:-1]).any() or start not in range(count):
        raise ValueError("its histories do not add up to its n-grams")
    if (histories["shorter"][1:count] >= np.arange(1, count, dtype=np.uint32)).any():
        raise ValueError("a history backs off to a longer one")
    for at in range(0, len(successors), _CHUNK):
        arcs = successors[at : at + _CHUNK]
        if arcs["target"].max() >= count or not np.isfinite(arcs["cost"] + arcs["sum"]).all():
            raise ValueError("an n-gram leads nowhere, or its cost is not a number")
    if not np.isfinite(histories["backoff"]).all():
        raise ValueError("a back-off cost is not a number")


def _digests(paths: Sequence[Path]) -> list[str]:
    def digest(path: Path) -> str:
        with path.open("rb") as stream:
            return hashlib.file_digest(stream, "sha256").hexdigest()

    return [digest(path) for path in paths if path.is_file()]
