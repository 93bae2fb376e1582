"""Which speech front-end holds up best in noise, and is the difference real?

The names in ``__all__`` are the public Python API. Everything else may change.
"""

from importlib import import_module

TYPE_CHECKING = False  # Importing `typing` would double the start of a job.
if TYPE_CHECKING:
    from babblebench.api import extract, run
    from babblebench.errors import InputError
    from babblebench.steps.mix.samples import mix_samples as mix
    from babblebench.steps.report.loading import Results
    from babblebench.steps.report.loading import load_results as load
    from babblebench.steps.score.mappings import compare, score

__version__ = "0.3.0"
__all__ = [
    "InputError",
    "Results",
    "__version__",
    "compare",
    "extract",
    "load",
    "mix",
    "run",
    "score",
]

# Each is imported when it is first used, since every command starts by importing this module.
_HOMES = {
    "InputError": ("errors", "InputError"),
    "Results": ("steps.report.loading", "Results"),
    "compare": ("steps.score.mappings", "compare"),
    "extract": ("api", "extract"),
    "load": ("steps.report.loading", "load_results"),
    "mix": ("steps.mix.samples", "mix_samples"),
    "run": ("api", "run"),
    "score": ("steps.score.mappings", "score"),
}


def __getattr__(name: str) -> object:
    if name not in _HOMES:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    module, function = _HOMES[name]
    return getattr(import_module(f"{__name__}.{module}"), function)


def __dir__() -> list[str]:
    return __all__
