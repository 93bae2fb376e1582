"""The `fit-prior` step: what a front-end must learn from training speech.

That is a Gaussian mixture for `vts`, a network for `denoise`, or a learned method's projection.
"""

from collections.abc import Iterable, Iterator
from pathlib import Path

import numpy as np

from babblebench.decoding.gmm import Gmms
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
    Denoiser,
)
from babblebench.frontends.denoising.fitting import fit_denoiser
from babblebench.frontends.functions import Fitted
from babblebench.frontends.pipeline import prior_input, projected_options
from babblebench.frontends.prior import DEFAULT_GAUSSIANS, Prior, prior_frames
from babblebench.frontends.projection import fit_projection
from babblebench.frontends.settings import FrontendSettings
from babblebench.kaldi.datadir import read_data_dir
from babblebench.steps.audio import open_audio
from babblebench.steps.extract.prior_files import save_prior
from babblebench.support.arrays import Float32
from babblebench.support.messages import note
from babblebench.support.outputs import output_folder
from babblebench.support.parallel import ordered_map
from babblebench.support.seeds import seeded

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
        prior, summary = _fitted(settings, heard, read.rate(drawn[0]), seed)
        save_prior(output.staging, prior)
    note(f"{out}: {summary}")


def _fitted(
    settings: FrontendSettings, heard: Iterable[Float32], rate: int, seed: int
) -> tuple[Fitted, str]:
    """The prior, and what to say of it."""
    if (stage := settings.prior_stage) is None:
        enough = _up_to(round(_PROJECTION_SECONDS / settings.frame_shift), heard)
        options = projected_options(settings)
        projection = fit_projection(enough, options["dimensions"], options)
        return projection, f"{options['dimensions']} principal components"
    options = settings.between[stage].options
    if Denoiser in settings.prior_types:
        units, steps = options.get("units", DEFAULT_UNITS), options.get("steps", DEFAULT_STEPS)
        speech, random = list(_up_to(_DENOISER_FRAMES, heard)), seeded(seed, "denoiser")
        denoiser = fit_denoiser(speech, rate, random, units=units, steps=steps)
        return denoiser, f"a network over {len(denoiser.spectrum)} bands, for {rate} Hz"
    prior = train_prior(heard, options.get("gaussians", DEFAULT_GAUSSIANS))
    return prior, "{} Gaussians over {} bands".format(*prior.means.shape)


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
