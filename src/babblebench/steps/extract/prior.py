"""The `fit-prior` step: what a front-end must learn from training speech.

That is a Gaussian mixture for `vts`, a network for `denoise`, or a learned method's projection.
"""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

import numpy as np

from babblebench.decoding.gmm import Gmms
from babblebench.decoding.training.estimation import (
    FRAMES_PER_GAUSSIAN,
    estimate_gmms,
    split_gaussians,
)
from babblebench.decoding.training.statistics import Moments, Posteriors, add_posteriors
from babblebench.errors import InputError, some
from babblebench.frontends.denoising.denoiser import (
    DEFAULT_STEPS,
    DEFAULT_UNITS,
    Denoiser,
)
from babblebench.frontends.denoising.fitting import fit_denoiser
from babblebench.frontends.fitted import FittedTo, is_silence
from babblebench.frontends.functions import Fitted
from babblebench.frontends.pipeline import input_settings, prior_input, probe_frames
from babblebench.frontends.prior import DEFAULT_GAUSSIANS, Prior, prior_frames
from babblebench.frontends.projection import fit_projection
from babblebench.frontends.settings import FrontendSettings
from babblebench.kaldi.datadir import read_data_dir
from babblebench.kaldi.utterance import Utterance
from babblebench.steps.audio import open_audio
from babblebench.steps.extract.prior_files import save_prior
from babblebench.support.arrays import Float32
from babblebench.support.messages import note, warn
from babblebench.support.outputs import output_folder
from babblebench.support.parallel import ordered_map
from babblebench.support.seeds import seeded

_FRAMES, _DENOISER_FRAMES = 200_000, 500_000
_PROJECTION_SECONDS = 600
"""Utterances are drawn at random until they hold this much."""
_PASSES = 4
_VARIANCE_FLOOR = 0.001


class _Heard(NamedTuple):
    id: str
    frames: Float32
    is_silent: bool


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

    def heard(utterance: Utterance) -> _Heard:
        audio = read(utterance)
        frames = hear(*audio)
        is_constant = len(frames) > 1 and not np.ptp(frames, axis=0).any()
        return _Heard(utterance.id, frames, is_constant or is_silence(*audio))

    with output_folder(out, inputs=[data_folder, *settings.files()]) as output:
        speech = _speech(ordered_map(heard, drawn, threads), _frames_wanted(settings), data_folder)
        prior, summary = _fitted(settings, speech, seed)
        rate = read.rate(drawn[0])
        fitted_to = FittedTo(rate, input_settings(settings), probe_frames(settings, rate))
        save_prior(output.staging, replace(prior, fitted_to=fitted_to))
    note(f"{out}: {summary}, for {rate} Hz")


def _frames_wanted(settings: FrontendSettings) -> int:
    if settings.prior_stage is None:
        return round(_PROJECTION_SECONDS / settings.frame_shift)
    return _DENOISER_FRAMES if Denoiser in settings.prior_types else _FRAMES


def _speech(utterances: Iterable[_Heard], wanted: int, source: Path) -> Iterator[Float32]:
    """The frames of enough utterances. In place of its end comes an error, if most are silence."""
    frames, silent = 0, {}
    for utterance in utterances:
        yield utterance.frames
        if utterance.is_silent:
            silent[utterance.id] = len(utterance.frames)
        if (frames := frames + len(utterance.frames)) >= wanted:
            break
    if not frames:
        raise InputError(f"{source}: no utterance is as long as a frame. Give longer speech.")
    said = f"silence, dither or a steady tone ({some(sorted(silent))})"
    if (share := sum(silent.values()) / frames) > 0.5:
        raise InputError(
            f"{source}: {share:.0%} of what the prior would learn from is {said}. Give speech: "
            "check the files, their first channel, and any stages that come before the prior."
        )
    if silent:
        warn(f"{source}: {share:.1%} of what the prior learns from is {said}.")


def _fitted(settings: FrontendSettings, speech: Iterable[Float32], seed: int) -> tuple[Fitted, str]:
    """The prior, and what to say of it."""
    if (stage := settings.prior_stage) is None:
        dimensions = settings.options["dimensions"]
        return fit_projection(speech, dimensions), f"{dimensions} principal components"
    options = settings.between[stage].options
    if Denoiser in settings.prior_types:
        units, steps = options.get("units", DEFAULT_UNITS), options.get("steps", DEFAULT_STEPS)
        denoiser = fit_denoiser(list(speech), seeded(seed, "denoiser"), units=units, steps=steps)
        return denoiser, f"a network over {len(denoiser.spectrum)} bands"
    prior = train_prior(speech, options.get("gaussians", DEFAULT_GAUSSIANS))
    return prior, "{} Gaussians over {} bands".format(*prior.means.shape)


def train_prior(utterances: Iterable[Float32], gaussians: int) -> Prior:
    """EM on log mel energies, doubling the mixture until it has its size."""
    frames = np.concatenate([prior_frames(log_mel) for log_mel in utterances])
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
    parts = (part.astype(np.float32) for part in (gmms.weights, gmms.means, gmms.variances))
    weights, means, variances = parts
    return Prior(weights, means, variances)
