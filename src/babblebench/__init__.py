"""Which speech front-end holds up best in noise, and is the difference real?

The names in ``__all__`` are the public Python API. Everything else may change.
"""

from babblebench.errors import InputError

__version__ = "0.1.0"
__all__ = ["InputError", "__version__"]
