"""Inner loops that numba compiles on first use.

Importing numba takes longer than many a job. So a kernel that has been compiled before, for the
same kinds of arguments, runs from its stored machine code, and numba is never imported.

That takes some of numba's internals. Without them a kernel is compiled anew in each process; and
if that fails too, or NUMBA_DISABLE_JIT is set, Python interprets it.
"""

import functools
import inspect
import pickle
import threading
from collections.abc import Callable
from typing import Any, Literal, TypeVar, cast

import numpy as np

from babblebench.simd import loader
from babblebench.simd.cache import KernelFiles
from babblebench.simd.interpreter import interpret
from babblebench.support.messages import warn

F = TypeVar("F", bound=Callable[..., Any])

# These let sums vectorise, but keep infinities, which stand for log 0.
_VECTOR_MATH = {"reassoc", "contract", "nsz", "arcp"}
_PLAIN = {bool, int, float, type(None)}
_ACCESS_FLAGS = 0x403  # NPY_ARRAY_WRITEABLE, F_CONTIGUOUS and C_CONTIGUOUS
_ACCESS = {
    writable | order: layout + ("" if writable else ", read-only")
    for order, layout in enumerate(("any", "C", "F", "C"))
    for writable in (0, 0x400)
}
_first_use = threading.RLock()


def kernel(function: F) -> F:
    """Compile on first use, release the GIL, and keep the machine code on disk."""
    return cast(F, Kernel(function, fastmath=_VECTOR_MATH))


def exact_kernel(function: F) -> F:
    """A kernel that does its arithmetic in the order written."""
    return cast(F, Kernel(function))


def inner_kernel(function: F) -> F:
    """A small kernel that only other kernels call. It is inlined, and cannot allocate."""
    bare = {"_nrt": False, "no_cpython_wrapper": True, "no_cfunc_wrapper": True}
    return cast(F, Kernel(function, fastmath=_VECTOR_MATH, forceinline=True, **bare))


class Kernel:
    way: Literal["stored", "plain", "interpreted"] = "stored"
    """Of all kernels, since they call one another. It only ever moves on."""

    def __init__(self, function: Callable[..., Any], **options: object) -> None:
        functools.update_wrapper(self, function)
        self._function, self._arity = function, function.__code__.co_argcount
        self._options = {"nogil": True, "error_model": "numpy", **options}
        self._files = KernelFiles(function, self._options)
        self._ready: dict[object, Callable[..., Any]] = {}
        self._compilers: dict[str, Any] = {}

    def __call__(self, *arguments: Any, **named: Any) -> Any:
        if named or len(arguments) != self._arity:
            bound = inspect.signature(self._function).bind(*arguments, **named)
            bound.apply_defaults()
            arguments = bound.args
        if Kernel.way == "interpreted":
            return interpret(self._function, *arguments)
        kinds = _kinds(arguments)
        return (self._ready.get(kinds) or self._prepare(kinds, arguments))(*arguments)

    @property
    def _numba_type_(self) -> Any:
        """How numba sees this kernel inside another."""
        return self._compiled_by().numba_type

    def _prepare(self, kinds: object, arguments: tuple[Any, ...]) -> Callable[..., Any]:
        with _first_use:
            while kinds not in self._ready and Kernel.way != "interpreted":
                try:
                    if ready := self._compile(kinds, arguments):
                        self._ready[kinds] = ready
                    else:
                        Kernel.way = "interpreted"
                except (ImportError, AttributeError) as error:
                    _fall_back(error)
            return self._ready.get(kinds) or functools.partial(interpret, self._function)

    def _compile(self, kinds: object, arguments: tuple[Any, ...]) -> Callable[..., Any] | None:
        """None if numba is told not to."""
        variant = "called from Python", kinds
        stored = self._files.read(variant) if Kernel.way == "stored" else None
        if stored and (ready := loader.load(pickle.loads(stored), self._function)):
            return ready
        import numba

        if numba.config.DISABLE_JIT:
            return None
        if Kernel.way == "plain":
            return cast(Callable[..., Any], self._compiled_by().compile(arguments))
        compiled, code = self._compiled_by().compile(arguments)
        if code and not stored:
            self._files.write(variant, pickle.dumps(code))
            # numba links a call to whichever copy of the callee it met first, and copies may
            # round differently. Linked alone, the first run gives what later ones do.
            compiled = loader.load(code, self._function) or compiled
        return cast(Callable[..., Any], compiled)

    def _compiled_by(self) -> Any:
        if Kernel.way not in self._compilers:
            if Kernel.way == "stored":
                from babblebench.simd.compiler import Compiler

                self._compilers["stored"] = Compiler(self._function, self._options, self._files)
            else:
                from babblebench.simd.lowering import PlainCompiler

                self._compilers[Kernel.way] = PlainCompiler(self._function, self._options)
        return self._compilers[Kernel.way]


def _fall_back(error: Exception) -> None:
    if Kernel.way == "stored":
        Kernel.way, cost = "plain", "each job compiles its inner loops anew"
    else:
        Kernel.way, cost = "interpreted", "inner loops run in Python, hundreds of times slower"
    warn(f"this numba lacks a part that we use ({error}), so {cost}. Try an earlier numba.")


def _kinds(values: tuple[Any, ...]) -> tuple[object, ...]:
    """Values of one kind have one type in numba. This runs at every call, so it must be quick."""
    return tuple(
        [
            (value.dtype, value.ndim, _ACCESS[value.flags.num & _ACCESS_FLAGS])
            if (kind := type(value)) is np.ndarray
            else (kind if kind in _PLAIN else _rarer_kind(value))
            for value in values
        ]
    )


def _rarer_kind(value: Any) -> object:
    if isinstance(value, tuple):
        return type(value), getattr(value, "_fields", None), _kinds(value)
    if isinstance(value, np.number | np.bool_):
        return type(value)
    if isinstance(value, np.dtype | type):
        return type(value), value
    if isinstance(value, np.ndarray):
        return _kinds((np.asarray(value),))[0]
    with _first_use:
        from numba import typeof
    return typeof(value)
