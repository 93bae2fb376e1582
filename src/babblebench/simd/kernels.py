"""Inner loops that numba compiles on first use.

Importing numba takes longer than many a job. So a kernel that has been compiled before, for the
same kinds of arguments, runs from its stored machine code, and numba is never imported.
"""

import functools
import inspect
import pickle
import threading
from collections.abc import Callable
from typing import Any, TypeVar, cast

import numpy as np

from babblebench.simd import loader
from babblebench.simd.cache import KernelFiles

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
    def __init__(self, function: Callable[..., Any], **options: object) -> None:
        functools.update_wrapper(self, function)
        self._function, self._arity = function, function.__code__.co_argcount
        self._options = {"nogil": True, "error_model": "numpy", **options}
        self._files = KernelFiles(function, self._options)
        self._ready: dict[object, Callable[..., Any]] = {}
        self._compiler: Any = None

    def __call__(self, *arguments: Any, **named: Any) -> Any:
        if named or len(arguments) != self._arity:
            bound = inspect.signature(self._function).bind(*arguments, **named)
            bound.apply_defaults()
            arguments = bound.args
        kinds = _kinds(arguments)
        return (self._ready.get(kinds) or self._prepare(kinds, arguments))(*arguments)

    @property
    def _numba_type_(self) -> Any:
        """How numba sees this kernel inside another."""
        return self._compiled_by().numba_type

    def _prepare(self, kinds: object, arguments: tuple[Any, ...]) -> Callable[..., Any]:
        with _first_use:
            if kinds in self._ready:
                return self._ready[kinds]
            variant = "called from Python", kinds
            stored = self._files.read(variant)
            ready = loader.load(pickle.loads(stored), self._function) if stored else None
            if ready is None:
                ready, code = self._compiled_by().compile(arguments)
                if code and not stored:
                    self._files.write(variant, pickle.dumps(code))
                    # numba links a call to whichever copy of the callee it met first, and copies
                    # may round differently. Linked alone, the first run gives what later ones do.
                    ready = loader.load(code, self._function) or ready
            self._ready[kinds] = ready
            return ready

    def _compiled_by(self) -> Any:
        from babblebench.simd.compiler import Compiler

        self._compiler = self._compiler or Compiler(self._function, self._options, self._files)
        return self._compiler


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
