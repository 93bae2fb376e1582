"""OpenFst's transducers over the tropical semiring, as arrays: vector, const and text files."""

import struct
from collections.abc import Iterator
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any, Literal, NamedTuple, Self

import numpy as np
from numpy.typing import ArrayLike, NDArray

from babblebench.errors import InputError
from babblebench.support.arrays import Float32, Int64
from babblebench.support.text import read_fields

ARC = np.dtype([("input", "<i4"), ("output", "<i4"), ("cost", "<f4"), ("target", "<i4")])
Arcs = NDArray[np.void]
MAX_TEXT_STATES = 1 << 26

_MAGIC = struct.pack("<i", 2125659606)
_COUNTS = struct.Struct("<iiQqqq")  # Version, flags, properties, start, states, arcs.
_VERSION = 2
_SYMBOL_FLAGS, _ALIGNED = (1, 2), 4
_EXPANDED, _MUTABLE = 1, 2
_SORTED = {"input": 1 << 28, "output": 1 << 30}
_VECTOR_STATE = struct.Struct("<fq")
_CONST_STATE = np.dtype([("final", "<f4"), ("first", "<u4"), ("arcs", "<u4"), ("empty", "<u4", 2)])


class Layout(NamedTuple):
    """How a binary file was stored, so that it can be written back as it was."""

    kind: str = "vector"
    properties: int = _EXPANDED | _MUTABLE
    flags: int = 0
    symbols: bytes = b""


VECTOR, CONST = Layout(), Layout("const", _EXPANDED)


@dataclass(frozen=True)
class Fst:
    start: int
    finals: Float32
    """The cost of stopping in each state; infinite in most."""
    offsets: Int64
    """The arcs that leave state s are ``arcs[offsets[s]:offsets[s + 1]]``."""
    arcs: Arcs
    layout: Layout = VECTOR

    @classmethod
    def from_arcs(cls, start: int, finals: ArrayLike, sources: ArrayLike, arcs: Arcs) -> Self:
        costs, states = np.asarray(finals, np.float32), np.asarray(sources, np.int64)
        offsets = np.concatenate([[0], np.bincount(states, minlength=len(costs)).cumsum()])
        return cls(start, costs, offsets, arcs[np.argsort(states, kind="stable")])

    def sources(self) -> Int64:
        """The state that each arc leaves."""
        return np.repeat(np.arange(len(self.finals)), np.diff(self.offsets))

    def sorted_by(self, label: Literal["input", "output"]) -> Self:
        """With each state's arcs in the order that composition needs."""
        arcs = self.arcs[np.lexsort((self.arcs[label], self.sources()))]
        known = self.layout.properties & (_EXPANDED | _MUTABLE) | _SORTED[label]
        return replace(self, arcs=arcs, layout=self.layout._replace(properties=known))

    def as_const(self) -> Self:
        return replace(self, layout=CONST)


class FstBuilder:
    """Collects states and arcs. State 0 exists from the beginning and is the start."""

    def __init__(self) -> None:
        self.finals = [np.inf]
        self._sources: list[int] = []
        self._arcs: list[tuple[int, int, float, int]] = []

    def state(self) -> int:
        self.finals.append(np.inf)
        return len(self.finals) - 1

    def arc(self, source: int, target: int, reads: int, writes: int, cost: float = 0.0) -> None:
        self._sources.append(source)
        self._arcs.append((reads, writes, cost, target))

    def build(self, start: int = 0) -> Fst:
        with np.errstate(over="ignore"):
            return Fst.from_arcs(start, self.finals, self._sources, np.array(self._arcs, ARC))


def read_fst(path: Path) -> Fst:
    """Read a vector or const file, or what `fstprint` prints with numbers for labels."""
    try:
        with path.open("rb") as stream:
            binary = stream.peek(4)[:4] == _MAGIC
            content = stream.read() if binary else b""
    except OSError as error:
        raise InputError(f"{path}: cannot be read: {error.strerror}.") from None
    try:
        fst = _parse_binary(content) if binary else _read_text(path)
        _check(fst)
    except InputError:
        raise
    except (struct.error, ValueError, OverflowError) as error:
        cause = error if isinstance(error, _DamageError) else "it is truncated or damaged"
        raise InputError(f"{path}: not an FST that can be read: {cause}.") from None
    return fst


def write_fst(path: Path, fst: Fst) -> None:
    kind, properties, flags, symbols = fst.layout
    arcs = len(fst.arcs) if kind == "const" else 0
    with path.open("wb") as stream:
        stream.write(_MAGIC)
        stream.writelines(struct.pack("<i", len(n)) + n.encode() for n in (kind, "standard"))
        stream.write(_COUNTS.pack(_VERSION, flags, properties, fst.start, len(fst.finals), arcs))
        stream.write(symbols)
        stream.writelines(_const_body(fst) if kind == "const" else _vector_body(fst))


class _DamageError(ValueError):
    """Carries the cause to where the file's name is known."""


class _Cursor:
    def __init__(self, content: bytes) -> None:
        self.content = memoryview(content)
        self.at = 0

    def take(self, size: int) -> memoryview:
        if not 0 <= size <= len(self.content) - self.at:
            raise _DamageError("it is truncated. Copy it again")
        self.at += size
        return self.content[self.at - size : self.at]

    def string(self) -> str:
        return bytes(self.take(*struct.unpack("<i", self.take(4)))).decode("latin-1")

    def array(self, dtype: np.dtype[Any], count: int, alignment: int) -> NDArray[Any]:
        self.take(-self.at % alignment)
        return np.frombuffer(self.take(count * dtype.itemsize), dtype)

    def skip_symbol_table(self) -> None:
        self.take(4)
        self.string()
        for _ in range(struct.unpack("<qq", self.take(16))[1]):
            self.string()
            self.take(8)


def _parse_binary(content: bytes) -> Fst:
    cursor = _Cursor(content)
    cursor.take(len(_MAGIC))
    kind, arc_type = cursor.string(), cursor.string()
    if kind not in {"vector", "const"} or arc_type != "standard":
        raise _DamageError(
            f"it is a {kind[:20]!a} FST of {arc_type[:20]!a} arcs. "
            "Convert it with fstconvert to a const FST of standard arcs"
        )
    version, flags, properties, start, states, arcs = _COUNTS.unpack(cursor.take(_COUNTS.size))
    tables = cursor.at
    for flag in _SYMBOL_FLAGS:
        if flags & flag:
            cursor.skip_symbol_table()
    layout = Layout(kind, properties, flags & ~_ALIGNED, content[tables : cursor.at])
    if kind == "vector":
        return Fst(start, *_parse_vector_body(cursor, states), layout)
    alignment = 16 if flags & _ALIGNED or version == 1 else 1
    table = cursor.array(_CONST_STATE, states, alignment)
    offsets = np.concatenate([[0], table["arcs"].cumsum(dtype=np.int64)])
    if offsets[-1] != arcs or (offsets[:-1] != table["first"]).any():
        raise _DamageError("its states do not add up to its arcs. Copy it again")
    return Fst(start, table["final"].copy(), offsets, cursor.array(ARC, arcs, alignment), layout)


def _parse_vector_body(cursor: _Cursor, states: int) -> tuple[Float32, Int64, Arcs]:
    finals: list[float] = []
    counts, arcs = [0], bytearray()
    # A file written to a pipe may give -1 for its number of states.
    while len(finals) < states or (states < 0 and cursor.at < len(cursor.content)):
        final, count = _VECTOR_STATE.unpack(cursor.take(_VECTOR_STATE.size))
        arcs += cursor.take(count * ARC.itemsize)
        finals.append(final)
        counts.append(count)
    return np.array(finals, np.float32), np.cumsum(counts), np.frombuffer(arcs, ARC)


def _read_text(path: Path) -> Fst:
    builder, start = FstBuilder(), -1
    for number, fields in read_fields(path):
        labels = 4 if len(fields) >= 4 else 1
        try:
            source, *rest = map(int, fields[:labels])
            (cost,) = map(float, fields[labels:] or ["0"])
            states = [source, *rest[:1]]
            if min([source, *rest]) < 0 or max(states) >= MAX_TEXT_STATES:
                raise ValueError
        except ValueError:
            raise InputError(
                f"{path}:{number}: expected `from to input output [cost]` or `state [cost]`, "
                f"in numbers, with states below {MAX_TEXT_STATES:,}."
            ) from None
        start = source if start < 0 else start
        builder.finals += [np.inf] * (max(states) + 1 - len(builder.finals))
        if rest:
            builder.arc(source, rest[0], rest[1], rest[2], cost)
        else:
            builder.finals[source] = cost
    return builder.build(start)


def _check(fst: Fst) -> None:
    states, arcs = len(fst.finals), fst.arcs
    if not 0 <= fst.start < states:
        raise _DamageError("it has no start state, so it is empty. Build it again")
    labels = [arcs[name].min(initial=0) for name in ("input", "output", "target")]
    if min(labels) < 0 or arcs["target"].max(initial=0) >= states:
        raise _DamageError("an arc has a negative label or leads nowhere. Copy it again")
    if not (fst.finals.min() > -np.inf and arcs["cost"].min(initial=0) > -np.inf):
        raise _DamageError("a cost is not a number. Build it again")


def _const_body(fst: Fst) -> Iterator[bytes]:
    table = np.zeros(len(fst.finals), _CONST_STATE)
    table["final"], table["first"] = fst.finals, fst.offsets[:-1]
    table["arcs"] = np.diff(fst.offsets)
    for column, side in enumerate(("input", "output")):
        before = np.concatenate([[0], np.cumsum(fst.arcs[side] == 0)])
        table["empty"][:, column] = np.diff(before[fst.offsets])
    yield table.tobytes()
    yield fst.arcs.tobytes()


def _vector_body(fst: Fst) -> Iterator[bytes]:
    content, bounds = fst.arcs.tobytes(), fst.offsets.tolist()
    for final, first, last in zip(fst.finals.tolist(), bounds, bounds[1:], strict=False):
        yield _VECTOR_STATE.pack(final, last - first)
        yield content[first * ARC.itemsize : last * ARC.itemsize]
