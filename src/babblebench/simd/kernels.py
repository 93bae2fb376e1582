"""Compiling inner loops with numba."""

from collections.abc import Callable
from typing import Any, TypeVar, cast

import numba

from babblebench.simd.cache import KernelCache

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
    dispatcher._cache = KernelCache(function, options)
    return cast(F, dispatcher)
