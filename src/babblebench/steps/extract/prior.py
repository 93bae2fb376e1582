"""The `fit-prior` step: a Gaussian mixture of clean speech, as one front-end hears it."""

from collections.abc import Iterable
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
from babblebench.frontends.pipeline import prior_input
from babblebench.frontends.prior import DEFAULT_GAUSSIANS, Prior, prior_frames
from babblebench.frontends.settings import FrontendSettings
from babblebench.kaldi.datadir import read_data_dir
from babblebench.steps.audio import open_audio
from babblebench.support.arrays import Float32
from babblebench.support.messages import note
from babblebench.support.outputs import output_folder
from babblebench.support.parallel import ordered_map
from babblebench.support.seeds import seeded

_KIND = "prior"
_FRAMES = 200_000
"""Utterances are drawn at random until they hold this many."""
_PASSES = 4
_VARIANCE_FLOOR = 0.001


def fit_prior(
    data_folder: Path, out: Path, settings: FrontendSettings, *, seed: int = 0, threads: int = 1
) -> None:
    if (stage := settings.prior_stage) is None:
        raise InputError("This front-end has no stage that takes a prior, such as `between: vts`.")
    data = read_data_dir(data_folder)
    read, log_mel = open_audio(data), prior_input(settings)
    drawn = sorted(data.utterances, key=lambda u: seeded(seed, "prior", u.id).random())
    with output_folder(out, inputs=[data_folder, *settings.files()]) as output:
        spoken = ordered_map(lambda utterance: log_mel(*read(utterance)), drawn, threads)
        gaussians = settings.between[stage].options.get("gaussians", DEFAULT_GAUSSIANS)
        prior = train_prior(spoken, gaussians)
        write_model_files(output.staging, ModelFiles(_KIND, {}, vars(prior)))
    note(f"{out}: {len(prior.weights)} Gaussians over {prior.means.shape[1]} bands")


def train_prior(utterances: Iterable[Float32], gaussians: int) -> Prior:
    """EM on log mel energies, doubling the mixture until it has its size."""
    pieces, count = [], 0
    for log_mel in utterances:
        pieces.append(prior_frames(log_mel))
        if (count := count + len(log_mel)) >= _FRAMES:
            break
    frames = np.concatenate(pieces)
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


def load_prior(folder: Path) -> Prior:
    if not (folder / "model.json").is_file():
        raise InputError(f"{folder}: is not a prior. Write one with `babblebench fit-prior`.")
    kind, _, arrays = read_model_files(folder)
    with reporting_damage(folder):
        require(kind == _KIND, f"it is of kind '{kind}', not a prior")
        prior = Prior(**{name: array.astype(np.float32) for name, array in arrays.items()})
        count, _ = prior.means.shape
        fits = prior.weights.shape == (count,) and prior.variances.shape == prior.means.shape
        require(fits and count, "its arrays differ in size")
        require(
            (prior.weights > 0).all() and (prior.variances > 0).all(), "a value is not positive"
        )
        return prior
