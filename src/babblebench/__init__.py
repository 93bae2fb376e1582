"""Which speech front-end holds up best in noise, and is the difference real?

The names in ``__all__`` are the public Python API. Everything else may change.
"""

from typing import TYPE_CHECKING

from babblebench.errors import InputError

if TYPE_CHECKING:
    from babblebench.api import extract

__version__ = "0.1.0"
__all__ = ["InputError", "__version__", "extract"]


def __getattr__(name: str) -> object:
    if name != "extract":
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    from babblebench.api import extract  # Not before it is used: numba is slow to import.

    return extract
