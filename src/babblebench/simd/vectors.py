"""Vectors of floats for kernels, which LLVM keeps in whatever registers the processor has.

numba's own vectoriser cannot follow a recursion, leaves sums in memory, and has no vector exp or
log without Intel's SVML. With one frame to a lane, a kernel reads as if it treated one frame:
``+ - * /``, ``abs`` and the functions here take two vectors, or a vector and a number.
"""

import math
import operator
from collections.abc import Callable
from typing import Any

import numpy as np
from llvmlite import ir
from numba import types
from numba.core import cgutils
from numba.extending import lower_builtin, models, register_model, type_callable

from babblebench.simd.kernels import inner_kernel, kernel
from babblebench.support.arrays import Floats

Vector = Any
"""Exists only inside kernels."""
Vectors = Any
"""A contiguous array seen as a sequence of vectors. Indices are not checked and do not wrap."""

_CACHE_LINE = 64
_MANTISSA_BITS, _EXPONENT_BIAS = 23, 127
_LN2 = math.log(2)
_INT32 = ir.IntType(32)


class _Vector(types.Type):  # type: ignore[misc]
    def __init__(self, dtype: Any, width: int) -> None:
        self.dtype, self.width = dtype, width
        super().__init__(f"Vector({dtype}, {width})")


class _Vectors(types.Type):  # type: ignore[misc]
    def __init__(self, array: Any, width: int) -> None:
        self.array, self.vector = array, _Vector(array.dtype, width)
        super().__init__(f"Vectors({array}, {width})")


@register_model(_Vector)
class _VectorModel(models.PrimitiveModel):  # type: ignore[misc]
    def __init__(self, manager: Any, kind: _Vector) -> None:
        element = manager.lookup(kind.dtype).get_value_type()
        super().__init__(manager, kind, ir.VectorType(element, kind.width))


@register_model(_Vectors)
class _VectorsModel(models.StructModel):  # type: ignore[misc]
    def __init__(self, manager: Any, kind: _Vectors) -> None:
        super().__init__(manager, kind, [("array", kind.array)])


def vectors_of(width: int) -> tuple[Callable[[Floats], Vectors], Callable[[Any], Vector]]:
    """Two functions for kernels: one sees an array as vectors, one puts a float in every lane."""

    def sequence_type(array: Any) -> Any:
        contiguous = isinstance(array, types.Array) and array.layout == "C"
        return _Vectors(array, width) if contiguous else None

    def emit_sequence(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        if context.enable_nrt:
            context.nrt.incref(builder, signature.args[0], values[0])
        return cgutils.make_anonymous_struct(builder, values)

    def vector_type(value: Any) -> Any:
        return _Vector(value, width) if isinstance(value, types.Float) else None

    return (
        _define(_placeholder(), sequence_type, emit_sequence, (types.Array,)),
        _define(_placeholder(), vector_type, _lanewise(lambda _, x: x), (types.Float,)),
    )


@kernel
def empty_aligned(size: int, dtype: Any) -> Floats:
    """Starts on a cache line, since a vector that straddles two costs two loads."""
    memory = np.empty(size + _CACHE_LINE, dtype)
    skip = (_CACHE_LINE - np.int64(memory.ctypes.data) % _CACHE_LINE) // memory.itemsize
    return memory[skip : skip + size]


def _placeholder() -> Callable[..., Any]:
    def in_kernels_only(*_: Any) -> Any:
        raise TypeError("vectors exist only inside a kernel")

    return in_kernels_only


def _define(
    function: Callable[..., Any],
    typer: Callable[..., Any],
    emit: Callable[..., Any],
    *signatures: tuple[Any, ...],
) -> Callable[..., Any]:
    """Teach numba a function: ``typer`` gives its result's type and ``emit`` its LLVM code."""
    type_callable(function)(lambda context: typer)
    for signature in signatures:
        lower_builtin(function, *signature)(emit)
    return function


def _as_vector(context: Any, builder: Any, value: Any, given: Any, wanted: _Vector) -> Any:
    if isinstance(given, _Vector):
        return value
    blank = context.get_value_type(wanted)(None)
    scalar = context.cast(builder, value, given, wanted.dtype)
    first = builder.insert_element(blank, scalar, _INT32(0))
    return builder.shuffle_vector(first, blank, _integers(blank)(None))


def _integers(vector: Any) -> Any:
    return ir.VectorType(_INT32, vector.type.count)


def _lanewise(instruction: Callable[..., Any]) -> Callable[..., Any]:
    def emit(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        given = zip(values, signature.args, strict=True)
        vectors = (_as_vector(context, builder, *pair, signature.return_type) for pair in given)
        return instruction(builder, *vectors)

    return emit


def _unary(function: Callable[..., Any], instruction: Callable[..., Any]) -> Callable[..., Any]:
    def typer(a: Any) -> Any:
        return a if isinstance(a, _Vector) else None

    return _define(function, typer, _lanewise(instruction), (_Vector,))


def _binary(function: Callable[..., Any], instruction: Callable[..., Any]) -> Callable[..., Any]:
    def typer(a: Any, b: Any) -> Any:
        kinds = list({kind for kind in (a, b) if not isinstance(kind, types.Number)})
        return kinds[0] if len(kinds) == 1 and isinstance(kinds[0], _Vector) else None

    pairs = (_Vector, _Vector), (_Vector, types.Number), (types.Number, _Vector)
    return _define(function, typer, _lanewise(instruction), *pairs)


def _llvm(name: str) -> Callable[[Any, Any], Any]:
    def call(builder: Any, x: Any) -> Any:
        bits = 32 if x.type.element == ir.FloatType() else 64
        declared = ir.FunctionType(x.type, [x.type]), f"llvm.{name}.v{x.type.count}f{bits}"
        return builder.call(cgutils.get_or_insert_function(builder.module, *declared), [x])

    return call


def _emit_access(context: Any, builder: Any, signature: Any, values: Any) -> Any:
    """``x[n]``, or with a third argument ``x[n] = value``."""
    kind = signature.args[0]
    array = context.make_array(kind.array)(context, builder, builder.extract_value(values[0], 0))
    index = context.cast(builder, values[1], signature.args[1], types.intp)
    first = builder.gep(array.data, [builder.mul(index, index.type(kind.vector.width))])
    address = builder.bitcast(first, context.get_value_type(kind.vector).as_pointer())
    if len(values) == 2:
        return builder.load(address, align=4)
    value = _as_vector(context, builder, values[2], signature.args[2], kind.vector)
    builder.store(value, address, align=4)
    return context.get_dummy_value()


def _emit_scaled(builder: Any, x: Any, power: Any) -> Any:
    """x 2^n for a float32 x and a whole n, by adding to the exponent's bits."""
    integers = _integers(x)
    step = builder.shl(builder.fptosi(power, integers), integers(_MANTISSA_BITS))
    return builder.bitcast(builder.add(builder.bitcast(x, integers), step), x.type)


def _emit_exponent(builder: Any, x: Any) -> Any:
    """floor(log2 x) for a positive float32 x."""
    integers = _integers(x)
    biased = builder.lshr(builder.bitcast(x, integers), integers(_MANTISSA_BITS))
    return builder.sitofp(builder.sub(biased, integers(_EXPONENT_BIAS)), x.type)


_define(
    operator.getitem,
    lambda x, n: x.vector if isinstance(x, _Vectors) else None,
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
        _binary(getattr(operator, _operator), getattr(ir.IRBuilder, _code))
_unary(operator.neg, ir.IRBuilder.fneg)
_unary(abs, _llvm("fabs"))

maximum = _binary(_placeholder(), lambda on, a, b: on.select(on.fcmp_ordered(">", a, b), a, b))
sqrt = _unary(_placeholder(), _llvm("sqrt"))
_rounded = _unary(_placeholder(), _llvm("rint"))
_scaled = _binary(_placeholder(), _emit_scaled)
_exponent = _unary(_placeholder(), _emit_exponent)


@inner_kernel
def exp(x: Vector) -> Vector:
    """e^x for a float32 x <= 0, as 2^n e^r with |r| <= ln(2)/2. Good to 4e-6; never below e^-60."""
    x = maximum(x, -60.0)
    n = _rounded(x * (1 / _LN2))
    r = x - n * _LN2
    return _scaled(1 + r * (1 + r * (1 / 2 + r * (1 / 6 + r * (1 / 24 + r * (1 / 120))))), n)


@inner_kernel
def log(x: Vector) -> Vector:
    """ln x for a float32 x > 0, as n ln 2 + 2 atanh((m - 1)/(m + 1)) with m = x/2^n near 1."""
    n = _exponent(x * math.sqrt(2))
    m = _scaled(x, -n)
    s = (m - 1) / (m + 1)
    square = s * s
    return n * _LN2 + s * (2 + square * (2 / 3 + square * (2 / 5 + square * (2 / 7))))
