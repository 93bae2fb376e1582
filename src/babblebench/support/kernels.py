"""Compiling inner loops with numba."""

from collections.abc import Callable
from contextlib import suppress
from typing import Any, TypeVar, cast

import numba
from numba.core.caching import FunctionCache
from numba.core.runtime import rtsys

from babblebench.support.sources import source_digest

F = TypeVar("F", bound=Callable[..., Any])

# These let sums vectorise, but keep infinities, which stand for log 0.
_VECTOR_MATH = {"reassoc", "contract", "nsz", "arcp"}


def kernel(function: F) -> F:
    """Compile on first use, release the GIL, and keep the machine code on disk."""
    return _compile(function, fastmath=_VECTOR_MATH)


def exact_kernel(function: F) -> F:
    """A kernel that does its arithmetic in the order written."""
    return _compile(function)


def inner_kernel(function: F) -> F:
    """A small kernel that only other kernels call. It is inlined, and cannot allocate."""
    bare = {"_nrt": False, "no_cpython_wrapper": True, "no_cfunc_wrapper": True}
    return _compile(function, fastmath=_VECTOR_MATH, forceinline=True, **bare)


def _compile(function: F, **options: object) -> F:
    dispatcher = numba.njit(nogil=True, error_model="numpy", **options)(function)
    # Where the install folder is read-only, numba falls back to the user's cache folder.
    with suppress(RuntimeError):  # Neither is writable.
        dispatcher._cache = _QuickCache(function)
    return cast(F, dispatcher)


class _QuickCache(FunctionCache):  # type: ignore[misc]
    """Loads machine code without first importing numba's compiler, which would double the start
    of every job. Only the memory runtime is needed to run it.
    """

    def load_overload(self, signature: Any, context: Any) -> Any:
        try:
            rtsys.initialize(context)
            return self._load_overload(signature, context)
        except Exception:  # Another numba may need more; its own way is always right.
            return super().load_overload(signature, context)

    def _index_key(self, signature: Any, codegen: Any) -> Any:
        """numba watches a kernel's own file, but compiles kernels and constants of others in."""
        return *super()._index_key(signature, codegen), source_digest(self._py_func.__module__)
