"""A vector of 32 floats for numba kernels, which LLVM keeps in whatever registers the CPU has.

numba's own vectoriser leaves sums in memory and has no vector exp or log without Intel's SVML.
"""

import math
import operator
from collections.abc import Callable
from typing import TYPE_CHECKING, Any

import numpy as np
from llvmlite import ir
from numba import types
from numba.core import cgutils
from numba.extending import intrinsic, models, overload, register_model

from babblebench.support.kernels import inner_kernel, kernel


LANES = 32

Lanes = Any
"""Exists only inside kernels. `+`, `-` and `*` take two of them, or one and a number."""

if TYPE_CHECKING:

    def intrinsic(function: Callable[..., Any]) -> Callable[..., Any]: ...  # type: ignore[no-redef]


_FLOATS = ir.VectorType(ir.FloatType(), LANES)
_INTEGERS = ir.VectorType(ir.IntType(32), LANES)
_MANTISSA_BITS = 23


class _LanesType(types.Type):  # type: ignore[misc]
    pass


_LANES = _LanesType("Lanes")
register_model(_LanesType)(lambda manager, kind: models.PrimitiveModel(manager, kind, _FLOATS))


def _spread(context: Any, builder: Any, signature: Any, values: Any) -> list[Any]:
    """The arguments as vectors: a number fills every lane."""
    vectors = []
    for value, kind in zip(values, signature.args, strict=True):
        if kind != _LANES:
            number = context.cast(builder, value, kind, types.float32)
            first = builder.insert_element(_FLOATS(None), number, ir.IntType(32)(0))
            value = builder.shuffle_vector(first, first, _INTEGERS(None))
        vectors.append(value)
    return vectors


def _lanewise(emit: Callable[..., Any], *kinds: Any) -> tuple[Any, Any]:
    def generate(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        return emit(builder, *_spread(context, builder, signature, values))

    return _LANES(*kinds), generate


def _row(context: Any, builder: Any, signature: Any, values: Any) -> Any:
    """The address of a row of an array (rows, LANES)."""
    array = context.make_array(signature.args[0])(context, builder, values[0])
    row = context.cast(builder, values[1], signature.args[1], types.intp)
    return builder.gep(builder.bitcast(array.data, _FLOATS.as_pointer()), [row])


def _holds_rows(array: Any) -> bool:
    return (array.dtype, array.ndim, array.layout) == (types.float32, 2, "C")


@intrinsic
def load(_: Any, array: Any, row: Any) -> Any:
    """``array[row]`` of a float32 array (rows, LANES)."""

    def generate(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        return builder.load(_row(context, builder, signature, values), typ=_FLOATS, align=4)

    return (_LANES(array, row), generate) if _holds_rows(array) else None


@intrinsic
def store(_: Any, array: Any, row: Any, lanes: Any) -> Any:
    """``array[row] = lanes``."""

    def generate(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        builder.store(values[2], _row(context, builder, signature, values), align=4)

    return (types.void(array, row, _LANES), generate) if _holds_rows(array) else None


@intrinsic
def filled(_: Any, number: Any) -> Any:
    return _lanewise(lambda builder, lanes: lanes, number)


@intrinsic
def maximum(_: Any, a: Any, b: Any) -> Any:
    return _lanewise(lambda on, x, y: on.select(on.fcmp_ordered(">", x, y), x, y), a, b)


@intrinsic
def _rounded(_: Any, lanes: Any) -> Any:
    def emit(builder: Any, x: Any) -> Any:
        kind = ir.FunctionType(_FLOATS, [_FLOATS])
        rint = cgutils.get_or_insert_function(builder.module, kind, f"llvm.rint.v{LANES}f32")
        return builder.call(rint, [x])

    return _lanewise(emit, lanes)


@intrinsic
def _scaled(_: Any, lanes: Any, power: Any) -> Any:
    """x 2^n for a whole n, by adding to the exponent's bits."""

    def emit(builder: Any, x: Any, n: Any) -> Any:
        step = builder.shl(builder.fptosi(n, _INTEGERS), _INTEGERS(_MANTISSA_BITS))
        return builder.bitcast(builder.add(builder.bitcast(x, _INTEGERS), step), _FLOATS)

    return _lanewise(emit, lanes, power)


@intrinsic
def _exponent(_: Any, lanes: Any) -> Any:
    """floor(log2 x) for a positive x."""

    def emit(builder: Any, x: Any) -> Any:
        biased = builder.lshr(builder.bitcast(x, _INTEGERS), _INTEGERS(_MANTISSA_BITS))
        return builder.sitofp(builder.sub(biased, _INTEGERS(127)), _FLOATS)

    return _lanewise(emit, lanes)


def _define(symbol: Callable[..., Any], instruction: str) -> None:
    def emit(builder: Any, x: Any, y: Any) -> Any:
        return getattr(builder, instruction)(x, y, flags=["contract"])

    apply = intrinsic(lambda _, a, b: _lanewise(emit, a, b))
    overload(symbol)(lambda a, b: (lambda a, b: apply(a, b)) if _LANES in (a, b) else None)


_define(operator.add, "fadd")
_define(operator.sub, "fsub")
_define(operator.mul, "fmul")
_define(operator.truediv, "fdiv")

_LN2 = math.log(2)


@inner_kernel
def exp(x: Lanes) -> Lanes:
    """e^x for x <= 0, as 2^n e^r with |r| <= ln(2)/2. Good to 4e-6; never below e^-60."""
    x = maximum(x, -60.0)
    n = _rounded(x * (1 / _LN2))
    r = x - n * _LN2
    return _scaled(1 + r * (1 + r * (1 / 2 + r * (1 / 6 + r * (1 / 24 + r * (1 / 120))))), n)


@inner_kernel
def log(x: Lanes) -> Lanes:
    """ln x for x > 0, as n ln 2 + 2 atanh((m - 1)/(m + 1)) with m = x/2^n near 1."""
    n = _exponent(x * math.sqrt(2))
    m = _scaled(x, 0 - n)
    s = (m - 1) / (m + 1)
    square = s * s
    return n * _LN2 + s * (2 + square * (2 / 3 + square * (2 / 5 + square * (2 / 7))))


@kernel
def empty_rows(rows: int) -> Any:
    """An array (rows, LANES) that starts on a cache line, so that no load straddles two."""
    spare = np.empty(rows * LANES + 16, np.float32)
    first = (16 - spare.ctypes.data // 4 % 16) % 16
    return spare[int(first) : int(first) + rows * LANES].reshape(rows, LANES)
