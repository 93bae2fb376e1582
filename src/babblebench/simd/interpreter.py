"""Running a kernel as plain Python, where numba is turned off or cannot compile it."""

from collections.abc import Callable
from typing import Any

import numpy as np


def interpret(function: Callable[..., Any], *arguments: Any) -> Any:
    with np.errstate(all="ignore"):  # Compiled code, too, overflows in silence.
        return function(*map(_as_numba_sees, arguments))


class _Record(np.void):  # type: ignore[misc]
    """Its fields are attributes. NumPy's own `record` hides one that is named as a method is."""

    def __getattribute__(self, name: str) -> Any:
        if name not in super().__getattribute__("dtype").fields:
            return super().__getattribute__(name)
        value = self[name]
        return int(value) if isinstance(value, np.integer) else value  # numba widens them too.

    def __setattr__(self, name: str, value: Any) -> None:
        self[name] = value


def _as_numba_sees(value: Any) -> Any:
    if isinstance(value, np.ndarray) and value.dtype.type is np.void:
        return value.view(np.dtype((_Record, value.dtype)))
    if isinstance(value, tuple) and hasattr(value, "_make"):
        return value._make(map(_as_numba_sees, value))
    return value
