"""The folder that `fit-prior` writes, for each kind of prior."""

from itertools import pairwise
from pathlib import Path

import numpy as np

from babblebench.errors import InputError
from babblebench.frontends.denoising.denoiser import INPUTS_A_BAND, Denoiser
from babblebench.frontends.denoising.network import Layer
from babblebench.frontends.fitted import FittedTo
from babblebench.frontends.functions import Fitted
from babblebench.frontends.prior import Prior
from babblebench.frontends.projection import Projection
from babblebench.kaldi.model_files import (
    ModelFiles,
    read_model_files,
    reporting_damage,
    require,
    write_model_files,
)
from babblebench.support.messages import warn_once

PRIOR_FORMAT = 2
"""Of the `model` in model.json. Format 1 has no number, and records little of the fitting."""
_MIXTURE, _DENOISER, _PROJECTION = "prior", "denoiser", "projection"
_PROBE = "probe_frames"


def save_prior(folder: Path, prior: Fitted) -> None:
    arrays = vars(prior).copy()
    fitted = arrays.pop("fitted_to")
    description = {"format": PRIOR_FORMAT, "rate": fitted.rate, "settings": fitted.settings}
    kind = _MIXTURE if isinstance(prior, Prior) else _PROJECTION
    if isinstance(prior, Denoiser):
        kind, description["layers"] = _DENOISER, len(arrays.pop("layers"))
        for number, layer in enumerate(prior.layers):
            arrays |= {f"{name}{number}": part for name, part in layer._asdict().items()}
    if fitted.probe_frames is not None:
        arrays[_PROBE] = fitted.probe_frames
    write_model_files(folder, ModelFiles(kind, description, arrays))


def load_prior(folder: Path) -> Fitted:
    if not (folder / "model.json").is_file():
        raise InputError(f"{folder}: is not a prior. Write one with `babblebench fit-prior`.")
    files = read_model_files(folder)
    readers = {_MIXTURE: _mixture, _DENOISER: _denoiser, _PROJECTION: _projection}
    with reporting_damage(folder):
        require(files.kind in readers, f"it is of kind '{files.kind}', not a prior")
        fitted_to = _fitted_to(files, folder)
        return readers[files.kind](files, fitted_to)


def _fitted_to(files: ModelFiles, folder: Path) -> FittedTo:
    recorded = files.description
    if (version := recorded.get("format", 1)) > PRIOR_FORMAT:
        raise InputError(f"{folder}: fitted by a newer babblebench. Upgrade to use it.")
    if version == PRIOR_FORMAT:
        return FittedTo(int(recorded["rate"]), dict(recorded["settings"]), files.arrays.get(_PROBE))
    warn_once(
        f"{folder}: this prior of an earlier release does not record all that it was fitted to, so "
        "other frames, bands or rates may pass unnoticed. `babblebench fit-prior` records them."
    )
    if files.kind == _DENOISER:
        return FittedTo(rate=int(recorded["rate"]))
    return FittedTo(settings=recorded)  # A projection's options, and nothing of a mixture.


def _mixture(files: ModelFiles, fitted_to: FittedTo) -> Fitted:
    weights, means, variances = (
        files.arrays[name].astype(np.float32) for name in ("weights", "means", "variances")
    )
    prior = Prior(weights, means, variances, fitted_to)
    count, _ = prior.means.shape
    fits = prior.weights.shape == (count,) and prior.variances.shape == prior.means.shape
    require(fits and count, "its arrays differ in size")
    require((prior.weights > 0).all() and (prior.variances > 0).all(), "a value is not positive")
    return prior


def _denoiser(files: ModelFiles, fitted_to: FittedTo) -> Fitted:
    arrays = {name: array.astype(np.float32) for name, array in files.arrays.items()}
    numbers = range(files.description["layers"])
    layers = [Layer(*(arrays[f"{name}{n}"] for name in Layer._fields)) for n in numbers]
    (bands,) = arrays["spectrum"].shape
    sizes = [INPUTS_A_BAND * bands, *(len(layer.biases) for layer in layers)]
    shapes = [layer.weights.shape for layer in layers]
    require(shapes == list(pairwise(sizes)) and sizes[-1] == bands, "its layers do not fit")
    return Denoiser(arrays["spectrum"], layers, fitted_to)


def _projection(files: ModelFiles, fitted_to: FittedTo) -> Fitted:
    mean, basis = files.arrays["mean"], files.arrays["basis"]
    require(basis.shape == (len(mean), fitted_to.settings["dimensions"]), "its sizes differ")
    return Projection(mean, basis, fitted_to)
