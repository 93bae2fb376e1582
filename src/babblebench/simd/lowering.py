"""Teaching numba the types and functions of `vectors`, as LLVM's vector instructions.

It goes through `numba.extending` alone, so it serves where `compiler` cannot.
"""

import operator
from collections.abc import Callable
from typing import Any

import numba
from llvmlite import ir
from numba import types
from numba.extending import lower_builtin, models, register_model, type_callable

from babblebench.simd import vectors

_MANTISSA_BITS, _EXPONENT_BIAS = 23, 127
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


class PlainCompiler:
    """Compiles a kernel as numba's manual says, and keeps nothing on disk."""

    def __init__(self, function: Callable[..., Any], options: dict[str, Any]) -> None:
        documented = options.keys() & {"nogil", "error_model", "fastmath"}
        self._dispatcher = numba.njit(**{key: options[key] for key in documented})(function)
        self.numba_type = numba.typeof(self._dispatcher)

    def compile(self, arguments: tuple[Any, ...]) -> Any:
        define_new_widths()
        self._dispatcher.compile(tuple(map(numba.typeof, arguments)))
        return self._dispatcher


def define_new_widths() -> None:
    """Those that ``vectors_of`` has been asked for since the last call."""
    while vectors.undefined_widths:
        _define_width(*vectors.undefined_widths.pop())


def _define_width(width: int, sequence: Callable[..., Any], splat: Callable[..., Any]) -> None:
    def sequence_type(array: Any) -> Any:
        contiguous = isinstance(array, types.Array) and array.layout == "C"
        return _Vectors(array, width) if contiguous else None

    def emit_sequence(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        if context.enable_nrt:
            context.nrt.incref(builder, signature.args[0], values[0])
        blank = ir.LiteralStructType([values[0].type])(ir.Undefined)
        return builder.insert_value(blank, values[0], 0)

    def vector_type(value: Any) -> Any:
        return _Vector(value, width) if isinstance(value, types.Float) else None

    _define(sequence, sequence_type, emit_sequence, (types.Array,))
    _define(splat, vector_type, _lanewise(lambda _, x: x), (types.Float,))


def _define(
    function: Callable[..., Any],
    typer: Callable[..., Any],
    emit: Callable[..., Any],
    *signatures: tuple[Any, ...],
) -> None:
    """Teach numba a function: ``typer`` gives its result's type and ``emit`` its LLVM code."""
    type_callable(function)(lambda context: typer)
    for signature in signatures:
        lower_builtin(function, *signature)(emit)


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
        operands = (_as_vector(context, builder, *pair, signature.return_type) for pair in given)
        return instruction(builder, *operands)

    return emit


def _unary(function: Callable[..., Any], instruction: Callable[..., Any]) -> None:
    def typer(a: Any) -> Any:
        return a if isinstance(a, _Vector) else None

    _define(function, typer, _lanewise(instruction), (_Vector,))


def _binary(function: Callable[..., Any], instruction: Callable[..., Any]) -> None:
    def typer(a: Any, b: Any) -> Any:
        kinds = list({kind for kind in (a, b) if not isinstance(kind, types.Number)})
        return kinds[0] if len(kinds) == 1 and isinstance(kinds[0], _Vector) else None

    pairs = (_Vector, _Vector), (_Vector, types.Number), (types.Number, _Vector)
    _define(function, typer, _lanewise(instruction), *pairs)


def _llvm(name: str) -> Callable[[Any, Any], Any]:
    def call(builder: Any, x: Any) -> Any:
        bits = 32 if x.type.element == ir.FloatType() else 64
        symbol, module = f"llvm.{name}.v{x.type.count}f{bits}", builder.module
        if symbol not in module.globals:
            ir.Function(module, ir.FunctionType(x.type, [x.type]), symbol)
        return builder.call(module.globals[symbol], [x])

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
_binary(vectors.maximum, lambda on, a, b: on.select(on.fcmp_ordered(">", a, b), a, b))
_unary(vectors.sqrt, _llvm("sqrt"))
_unary(vectors.rounded, _llvm("rint"))
_binary(vectors.scaled, _emit_scaled)
_unary(vectors.exponent, _emit_exponent)
