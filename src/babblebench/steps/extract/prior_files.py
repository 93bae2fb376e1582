"""The folder that `fit-prior` writes, for each kind of prior."""

from itertools import pairwise
from pathlib import Path

import numpy as np

from babblebench.decoding.model_files import (
    ModelFiles,
    read_model_files,
    reporting_damage,
    require,
    write_model_files,
)
from babblebench.errors import InputError
from babblebench.frontends.denoising.denoiser import INPUTS_A_BAND, Denoiser
from babblebench.frontends.denoising.network import Layer
from babblebench.frontends.functions import Fitted
from babblebench.frontends.prior import Prior
from babblebench.frontends.projection import Projection

_MIXTURE, _DENOISER, _PROJECTION = "prior", "denoiser", "projection"


def save_prior(folder: Path, prior: Fitted) -> None:
    arrays = vars(prior).copy()
    match prior:
        case Prior():
            files = ModelFiles(_MIXTURE, {}, arrays)
        case Projection():
            files = ModelFiles(_PROJECTION, arrays.pop("fitted_to"), arrays)
        case Denoiser(spectrum, layers, rate):
            arrays = {"spectrum": spectrum}
            for number, layer in enumerate(layers):
                arrays |= {f"{name}{number}": part for name, part in layer._asdict().items()}
            files = ModelFiles(_DENOISER, {"layers": len(layers), "rate": rate}, arrays)
    write_model_files(folder, files)


def load_prior(folder: Path) -> Fitted:
    if not (folder / "model.json").is_file():
        raise InputError(f"{folder}: is not a prior. Write one with `babblebench fit-prior`.")
    files = read_model_files(folder)
    readers = {_MIXTURE: _mixture, _DENOISER: _denoiser, _PROJECTION: _projection}
    with reporting_damage(folder):
        require(files.kind in readers, f"it is of kind '{files.kind}', not a prior")
        return readers[files.kind](files)


def _mixture(files: ModelFiles) -> Fitted:
    prior = Prior(**{name: array.astype(np.float32) for name, array in files.arrays.items()})
    count, _ = prior.means.shape
    fits = prior.weights.shape == (count,) and prior.variances.shape == prior.means.shape
    require(fits and count, "its arrays differ in size")
    require((prior.weights > 0).all() and (prior.variances > 0).all(), "a value is not positive")
    return prior


def _denoiser(files: ModelFiles) -> Fitted:
    arrays = {name: array.astype(np.float32) for name, array in files.arrays.items()}
    numbers = range(files.description["layers"])
    layers = [Layer(*(arrays[f"{name}{n}"] for name in Layer._fields)) for n in numbers]
    (bands,) = arrays["spectrum"].shape
    sizes = [INPUTS_A_BAND * bands, *(len(layer.biases) for layer in layers)]
    shapes = [layer.weights.shape for layer in layers]
    require(shapes == list(pairwise(sizes)) and sizes[-1] == bands, "its layers do not fit")
    return Denoiser(arrays["spectrum"], layers, int(files.description["rate"]))


def _projection(files: ModelFiles) -> Fitted:
    mean, basis = files.arrays["mean"], files.arrays["basis"]
    require(basis.shape == (len(mean), files.description["dimensions"]), "its sizes differ")
    return Projection(mean, basis, files.description)
