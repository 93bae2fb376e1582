"""The `fit-prior` step: what a front-end must learn from training speech.

That is a Gaussian mixture for `vts`, a network for `denoise`, or a learned method's projection.
"""

from collections.abc import Iterable, Iterator
from itertools import pairwise
from pathlib import Path

import numpy as np

from babblebench.decoding.gmm import Gmms
from babblebench.decoding.model_files import (
    ModelFiles,
    read_model_files,
    reporting_damage,
    require,
    write_model_files,
)
from babblebench.decoding.training.estimation import (
    FRAMES_PER_GAUSSIAN,
    estimate_gmms,
    split_gaussians,
)
from babblebench.decoding.training.statistics import Moments, Posteriors, add_posteriors
from babblebench.errors import InputError
from babblebench.frontends.denoising.denoiser import (
    DEFAULT_STEPS,
    DEFAULT_UNITS,
    INPUTS_A_BAND,
    Denoiser,
)
from babblebench.frontends.denoising.fitting import fit_denoiser
from babblebench.frontends.denoising.network import Layer
from babblebench.frontends.functions import Fitted
from babblebench.frontends.pipeline import prior_input, projected_options
from babblebench.frontends.prior import DEFAULT_GAUSSIANS, Prior, prior_frames
from babblebench.frontends.projection import Projection, fit_projection
from babblebench.frontends.settings import FrontendSettings
from babblebench.kaldi.datadir import read_data_dir
from babblebench.steps.audio import open_audio
from babblebench.support.arrays import Float32
from babblebench.support.messages import note
from babblebench.support.outputs import output_folder
from babblebench.support.parallel import ordered_map
from babblebench.support.seeds import seeded

_MIXTURE, _DENOISER, _PROJECTION = "prior", "denoiser", "projection"
_FRAMES, _DENOISER_FRAMES = 200_000, 500_000
_PROJECTION_SECONDS = 600
"""Utterances are drawn at random until they hold this much."""
_PASSES = 4
_VARIANCE_FLOOR = 0.001


def fit_prior(
    data_folder: Path, out: Path, settings: FrontendSettings, *, seed: int = 0, threads: int = 1
) -> None:
    if not settings.needs_prior:
        raise InputError(
            "This front-end takes no prior. `denoised` and `wav2vec2` do, and any with "
            "`between: vts`."
        )
    data = read_data_dir(data_folder)
    read, hear = open_audio(data), prior_input(settings)
    drawn = sorted(data.utterances, key=lambda u: seeded(seed, "prior", u.id).random())
    with output_folder(out, inputs=[data_folder, *settings.files()]) as output:
        heard = ordered_map(lambda utterance: hear(*read(utterance)), drawn, threads)
        if (stage := settings.prior_stage) is None:
            enough = _up_to(round(_PROJECTION_SECONDS / settings.frame_shift), heard)
            options = projected_options(settings)
            arrays = vars(fit_projection(enough, options["dimensions"], options)).copy()
            files = ModelFiles(_PROJECTION, arrays.pop("fitted_to"), arrays)
            summary = "{1} principal components of {0}".format(*arrays["basis"].shape)
        elif Denoiser in settings.prior_types:
            given = settings.between[stage].options
            denoiser = fit_denoiser(
                list(_up_to(_DENOISER_FRAMES, heard)),
                seeded(seed, "denoiser"),
                units=given.get("units", DEFAULT_UNITS),
                steps=given.get("steps", DEFAULT_STEPS),
            )
            files = _denoiser_files(denoiser)
            summary = f"a network of {sum(a.size for a in files.arrays.values()):,} numbers"
        else:
            gaussians = settings.between[stage].options.get("gaussians", DEFAULT_GAUSSIANS)
            prior = train_prior(heard, gaussians)
            files = ModelFiles(_MIXTURE, {}, vars(prior))
            summary = "{} Gaussians over {} bands".format(*prior.means.shape)
        write_model_files(output.staging, files)
    note(f"{out}: {summary}")


def _up_to(frames: int, utterances: Iterable[Float32]) -> Iterator[Float32]:
    for utterance in utterances:
        yield utterance
        if (frames := frames - len(utterance)) <= 0:
            return


def train_prior(utterances: Iterable[Float32], gaussians: int) -> Prior:
    """EM on log mel energies, doubling the mixture until it has its size."""
    frames = np.concatenate([prior_frames(log_mel) for log_mel in _up_to(_FRAMES, utterances)])
    count = len(frames)
    variance = np.maximum(frames.var(axis=0, dtype=np.float64, keepdims=True), 1e-3)
    mean = frames.mean(axis=0, dtype=np.float64, keepdims=True)
    gmms = Gmms(np.array([0, 1], np.int32), np.ones(1), mean, variance)
    wanted = max(min(gaussians, count // FRAMES_PER_GAUSSIAN), 1)
    for doubling in range(1, (wanted - 1).bit_length() + 2):
        gmms = split_gaussians(gmms, np.array([min(2**doubling, wanted)]))
        for _ in range(_PASSES):
            moments = Moments.zeros(*gmms.means.shape)
            add_posteriors(moments, gmms, frames, Posteriors.certain(np.zeros(count, np.int32)))
            gmms = estimate_gmms(gmms, moments, _VARIANCE_FLOOR * variance)
    return Prior(*(part.astype(np.float32) for part in (gmms.weights, gmms.means, gmms.variances)))


def _denoiser_files(denoiser: Denoiser) -> ModelFiles:
    arrays = {"spectrum": denoiser.spectrum}
    for number, layer in enumerate(denoiser.layers):
        arrays |= {f"{name}{number}": part for name, part in layer._asdict().items()}
    return ModelFiles(_DENOISER, {"layers": len(denoiser.layers)}, arrays)


def _denoiser_of(files: ModelFiles) -> Denoiser:
    arrays = {name: array.astype(np.float32) for name, array in files.arrays.items()}
    numbers = range(files.description["layers"])
    layers = [Layer(*(arrays[f"{name}{n}"] for name in Layer._fields)) for n in numbers]
    (bands,) = arrays["spectrum"].shape
    sizes = [INPUTS_A_BAND * bands, *(len(layer.biases) for layer in layers)]
    shapes = [layer.weights.shape for layer in layers]
    require(shapes == list(pairwise(sizes)) and sizes[-1] == bands, "its layers do not fit")
    return Denoiser(arrays["spectrum"], layers)


def load_prior(folder: Path) -> Fitted:
    if not (folder / "model.json").is_file():
        raise InputError(f"{folder}: is not a prior. Write one with `babblebench fit-prior`.")
    kind, description, arrays = files = read_model_files(folder)
    with reporting_damage(folder):
        if kind == _DENOISER:
            return _denoiser_of(files)
        if kind == _PROJECTION:
            mean, basis = arrays["mean"], arrays["basis"]
            require(basis.shape == (len(mean), description["dimensions"]), "its sizes differ")
            return Projection(mean, basis, description)
        require(kind == _MIXTURE, f"it is of kind '{kind}', not a prior")
        prior = Prior(**{name: array.astype(np.float32) for name, array in arrays.items()})
        count, _ = prior.means.shape
        fits = prior.weights.shape == (count,) and prior.variances.shape == prior.means.shape
        require(fits and count, "its arrays differ in size")
        require(
            (prior.weights > 0).all() and (prior.variances > 0).all(), "a value is not positive"
        )
        return prior
