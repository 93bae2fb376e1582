"""Compiling inner loops with numba."""

from collections.abc import Callable
from typing import Any, TypeVar, cast

import numba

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
    options |= {"nogil": True, "error_model": "numpy"}
    try:
        # Where the install folder is read-only, numba falls back to the user's cache folder.
        return cast(F, numba.njit(cache=True, **options)(function))
    except RuntimeError:  # Neither is writable.
        return cast(F, numba.njit(**options)(function))
