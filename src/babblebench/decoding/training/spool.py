"""A list of records whose arrays wait on disk, so that memory does not grow with the corpus."""

import os
import tempfile
import weakref
from collections.abc import Iterable, Iterator
from typing import Any, Generic, NamedTuple, TypeVar

import numpy as np

Record = TypeVar("Record", bound=tuple[Any, ...])


class _Stored(NamedTuple):
    offset: int
    shape: tuple[int, ...]
    dtype: np.dtype[Any]


class Spool(Generic[Record]):
    """Named tuples, written once to a nameless file in TMPDIR. Threads may read at once."""

    def __init__(self, records: Iterable[Record]) -> None:
        self._file = tempfile.TemporaryFile(prefix="babblebench-")  # noqa: SIM115
        weakref.finalize(self, self._file.close)
        self._index: list[tuple[Any, list[Any]]] = [
            (type(record), [self._write(field) for field in record]) for record in records
        ]
        self._file.flush()

    def __len__(self) -> int:
        return len(self._index)

    def __getitem__(self, number: int) -> Record:
        kind, fields = self._index[number]
        record: Record = kind(*map(self._read, fields))
        return record

    def __iter__(self) -> Iterator[Record]:
        return map(self.__getitem__, range(len(self)))

    def _write(self, field: Any) -> Any:
        if not isinstance(field, np.ndarray):
            return field
        stored = _Stored(self._file.tell(), field.shape, field.dtype)
        try:
            self._file.write(np.ascontiguousarray(field).data)
        except OSError as error:
            raise OSError(error.errno, error.strerror, tempfile.gettempdir()) from None
        return stored

    def _read(self, field: Any) -> Any:
        if not isinstance(field, _Stored):
            return field
        array = np.empty(field.shape, field.dtype)
        if os.preadv(self._file.fileno(), [array.data], field.offset) != array.nbytes:
            raise OSError("a temporary file was cut short")
        return array
