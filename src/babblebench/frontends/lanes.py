"""Arithmetic on 16 frames at once, so that recursions along a frame still fill the vector unit.

Frames travel as *tiles*: arrays of shape (blocks, n, LANES) that hold frame t in the column
``[t // LANES, :, t % LANES]``. NumPy needs nothing more: ``matrix @ tiles`` maps every frame.
Inside a kernel, ``x = lanes(tiles[block])`` makes ``x[n]`` the n-th value of 16 frames, with the
usual operators, so the code reads as if it treated one frame. LLVM fits it to the processor.
"""

import operator
from collections.abc import Callable
from typing import Any

import numpy as np
from llvmlite import ir
from numba import types
from numba.core import cgutils
from numba.extending import lower_builtin, models, register_model, type_callable

from babblebench.support.arrays import Float32, Floats
from babblebench.support.kernels import kernel

LANES = 16
_CACHE_LINE = 64

Tiles = Floats
"""Shape (blocks, n, LANES), C-contiguous."""


def tiled(rows: Floats) -> Tiles:
    """Frames x n as tiles. The last frame fills the spare lanes."""
    padded = np.pad(rows, ((0, -len(rows) % LANES), (0, 0)), "edge")
    return np.ascontiguousarray(padded.reshape(-1, LANES, rows.shape[1]).transpose(0, 2, 1))


def untiled(tiles: Tiles, count: int) -> Float32:
    """The first ``count`` frames, as frames x n."""
    rows = np.ascontiguousarray(tiles.transpose(0, 2, 1), np.float32)
    return rows.reshape(-1, tiles.shape[1])[:count]


@kernel
def empty_tiles(blocks: int, n: int, dtype: Any) -> Tiles:
    """Aligned, since a vector that straddles two cache lines costs two loads."""
    size = blocks * n * LANES
    memory = np.empty(size + _CACHE_LINE, dtype)
    skip = (_CACHE_LINE - np.int64(memory.ctypes.data) % _CACHE_LINE) // memory.itemsize
    return memory[skip : skip + size].reshape((blocks, n, LANES))


def lanes(array: Floats) -> Any:
    """A contiguous array as a sequence of vectors. Indices are not checked and do not wrap."""
    raise TypeError("lanes() works only inside a kernel")


def splat(value: Any) -> Any:
    """A vector of one float in every lane."""
    raise TypeError("splat() works only inside a kernel")


def maximum(a: Any, b: Any) -> Any:
    raise TypeError("maximum() works only inside a kernel")


def sqrt(a: Any) -> Any:
    raise TypeError("sqrt() works only inside a kernel")


class _Vector(types.Type):  # type: ignore[misc]
    def __init__(self, dtype: Any) -> None:
        self.dtype = dtype
        super().__init__(f"Vector({dtype})")


class _Vectors(types.Type):  # type: ignore[misc]
    def __init__(self, array: Any) -> None:
        self.array = array
        super().__init__(f"Vectors({array})")


@register_model(_Vector)
class _VectorModel(models.PrimitiveModel):  # type: ignore[misc]
    def __init__(self, manager: Any, kind: _Vector) -> None:
        element = manager.lookup(kind.dtype).get_value_type()
        super().__init__(manager, kind, ir.VectorType(element, LANES))


@register_model(_Vectors)
class _VectorsModel(models.StructModel):  # type: ignore[misc]
    def __init__(self, manager: Any, kind: _Vectors) -> None:
        super().__init__(manager, kind, [("array", kind.array)])


def _define(
    function: Any, typer: Callable[..., Any], emit: Callable[..., Any], *signatures: tuple[Any, ...]
) -> None:
    """Teach numba a function: ``typer`` gives its result's type and ``emit`` its LLVM code."""
    type_callable(function)(lambda context: typer)
    for signature in signatures:
        lower_builtin(function, *signature)(emit)


def _as_vector(context: Any, builder: Any, value: Any, given: Any, wanted: _Vector) -> Any:
    if isinstance(given, _Vector):
        return value
    blank = ir.Constant(context.get_value_type(wanted), None)
    scalar = context.cast(builder, value, given, wanted.dtype)
    first = builder.insert_element(blank, scalar, ir.IntType(32)(0))
    return builder.shuffle_vector(first, blank, ir.VectorType(ir.IntType(32), LANES)(None))


def _define_binary(function: Any, instruction: Callable[[Any, Any, Any], Any]) -> None:
    def typer(a: Any, b: Any) -> Any:
        kinds = {kind for kind in (a, b) if not isinstance(kind, types.Number)}
        return kinds.pop() if len(kinds) == 1 and isinstance(*kinds, _Vector) else None  # type: ignore[call-arg]

    def emit(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        a, b = (
            _as_vector(context, builder, value, given, signature.return_type)
            for value, given in zip(values, signature.args, strict=True)
        )
        return instruction(builder, a, b)

    pairs = (_Vector, _Vector), (_Vector, types.Number), (types.Number, _Vector)
    _define(function, typer, emit, *pairs)


def _define_unary(function: Any, name: str) -> None:
    def emit(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        vector, bits = values[0].type, signature.return_type.dtype.bitwidth
        intrinsic = cgutils.get_or_insert_function(
            builder.module, ir.FunctionType(vector, [vector]), f"llvm.{name}.v{LANES}f{bits}"
        )
        return builder.call(intrinsic, values)

    _define(function, lambda a: a if isinstance(a, _Vector) else None, emit, (_Vector,))


def _emit_lanes(context: Any, builder: Any, signature: Any, values: Any) -> Any:
    context.nrt.incref(builder, signature.args[0], values[0])
    return cgutils.make_anonymous_struct(builder, values)


def _emit_splat(context: Any, builder: Any, signature: Any, values: Any) -> Any:
    return _as_vector(context, builder, values[0], signature.args[0], signature.return_type)


def _emit_access(context: Any, builder: Any, signature: Any, values: Any) -> Any:
    """``x[n]``, or with a third argument ``x[n] = value``."""
    kind = signature.args[0].array
    vector = _Vector(kind.dtype)
    array = context.make_array(kind)(context, builder, builder.extract_value(values[0], 0))
    index = context.cast(builder, values[1], signature.args[1], types.intp)
    first = builder.gep(array.data, [builder.mul(index, index.type(LANES))])
    address = builder.bitcast(first, context.get_value_type(vector).as_pointer())
    if len(values) == 2:
        return builder.load(address, align=4)
    builder.store(_as_vector(context, builder, values[2], signature.args[2], vector), address, 4)
    return context.get_dummy_value()


_define(
    lanes,
    lambda a: _Vectors(a) if isinstance(a, types.Array) and a.layout == "C" else None,
    _emit_lanes,
    (types.Array,),
)
_define(splat, lambda value: _Vector(value), _emit_splat, (types.Float,))
_define(
    operator.getitem,
    lambda x, n: _Vector(x.array.dtype) if isinstance(x, _Vectors) else None,
    _emit_access,
    (_Vectors, types.Integer),
)
_define(
    operator.setitem,
    lambda x, n, value: types.none if isinstance(x, _Vectors) else None,
    _emit_access,
    (_Vectors, types.Integer, types.Any),
)
for _name, _code in {"add": "fadd", "sub": "fsub", "mul": "fmul", "truediv": "fdiv"}.items():
    for _operator in (_name, f"i{_name}"):
        _define_binary(getattr(operator, _operator), getattr(ir.IRBuilder, _code))
_define_binary(maximum, lambda builder, a, b: builder.select(builder.fcmp_ordered(">", a, b), a, b))
_define_unary(sqrt, "sqrt")
_define_unary(abs, "fabs")
