"""The public calls that join several packages: features of an array, and a whole run."""

import operator
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import ArrayLike

from babblebench.errors import InputError, require_type
from babblebench.frontends.pipeline import Frontend, checked_array
from babblebench.frontends.settings import parse_frontend
from babblebench.support import catalogue
from babblebench.support.arrays import Float32
from babblebench.support.audio import FULL_SCALE
from babblebench.support.documents import Place

if TYPE_CHECKING:
    from babblebench.steps.report.loading import Results


def extract(
    samples: ArrayLike,
    rate: int,
    frontend: str | PathLike[str] = "mfcc",
    *,
    static: bool = False,
    prior: str | PathLike[str] | None = None,
    **options: Any,
) -> Float32:
    """Frames x dimensions of one utterance, which is normalised on its own.

    ``samples`` are mono, on Kaldi's 16-bit scale. Floats that all lie within -1..1, as soundfile
    and librosa give them, are scaled up to it. ``frontend`` is a name or a YAML file, and
    ``options`` change its keys. ``static`` stops before normalisation and deltas.
    """
    require_type("frontend", frontend, str | PathLike, "a name or a YAML file")
    require_type("prior", prior, str | PathLike | None, "a folder")
    require_type("static", static, int | np.integer | np.bool_ | None, "True or False")
    document = catalogue.load("front-end", str(frontend))
    for key, value in options.items():
        document = document.with_value(key, value, Place(f"option '{key}'"))
    settings = parse_frontend(document)
    if prior is None:
        pipeline = Frontend(settings)
    else:
        from babblebench.steps.extract.prior_files import load_prior

        pipeline = Frontend(settings, load_prior(Path(prior)))
    return (pipeline.static if static else pipeline)(_on_kaldi_scale(samples), _in_hertz(rate))


def run(recipe: str | PathLike[str] = "demo", **changes: Any) -> "Results":
    """Run a recipe, by name or file, in the working folder, as `babblebench run` does.

    ``changes`` are keys of the recipe: ``seed=2``, ``recogniser={"states": 8}``.
    """
    from babblebench.running.process import run_in_a_process
    from babblebench.steps.report.loading import load_results

    require_type("recipe", recipe, str | PathLike, "a name or a YAML file")
    return load_results(run_in_a_process(str(recipe), changes))


def _on_kaldi_scale(samples: ArrayLike) -> Float32:
    signal = checked_array(samples, 1, "samples")
    if np.asarray(samples).dtype.kind == "f" and np.abs(signal).max(initial=0) <= 1:
        signal *= FULL_SCALE
    return signal


def _in_hertz(rate: Any) -> int:
    try:
        hertz = int(rate) if isinstance(rate, float) and rate.is_integer() else operator.index(rate)
    except TypeError:
        hertz = 0
    if not 1000 <= hertz <= 768_000:
        raise InputError(f"rate must be a whole number of Hz, such as 16000, not {rate!r}.")
    return hertz
