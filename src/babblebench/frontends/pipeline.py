"""A front-end ready to run: its method and stages, bound to their options."""

import hashlib
import json
import threading
from collections.abc import Callable
from functools import lru_cache, partial
from pathlib import Path
from typing import Any

import numpy as np

from babblebench.errors import InputError
from babblebench.frontends.enhancement import Enhancement
from babblebench.frontends.fitted import FittedTo, probe
from babblebench.frontends.functions import Fitted, Function, Role, signature_of
from babblebench.frontends.normalisation import moments, normalised, with_deltas
from babblebench.frontends.projection import Projection
from babblebench.frontends.settings import FrontendSettings, Step
from babblebench.support.arrays import Float32, Float64
from babblebench.support.plug_ins import plug_in

_LARGEST = float(np.finfo(np.float32).max)
_FILES = "file_digests"
_NEVER_ALIKE = {"before", "between", "dimensions"}
"""A stage may act on speech and not on the probe, and a projection has one size."""
_FOR_TRAINING = "set these for training too, not under `test`."


class Frontend:
    """Holds no state between calls, so threads may share it."""

    def __init__(self, settings: FrontendSettings, prior: Fitted | None = None) -> None:
        _check_prior(settings, prior)
        _keep_freed_memory()
        self.settings = settings
        self._rate = prior.fitted_to.rate if prior and settings.needs_prior else None
        between = tuple(_bound(stage, "between", prior=prior) for stage in settings.between)
        self._before = Enhancement(
            [_bound(stage, "before") for stage in settings.before],
            plug_ins=[f"{s.file}: '{s.function}'" for s in settings.before if s.file],
        )
        self._method = _bound(settings, "methods", between, prior)
        self._after = [_bound(stage, "after") for stage in settings.after]

    def __call__(self, samples: Float32, rate: int) -> Float32:
        """What the recogniser sees of an utterance that is normalised on its own."""
        return self.finish(self.static(samples, rate))

    def static(self, samples: Float32, rate: int) -> Float32:
        """Frames x dimensions, before normalisation and deltas."""
        if self._rate not in {None, rate}:
            raise InputError(
                f"the audio is at {rate} Hz, and the prior was fitted at {self._rate} Hz. Run "
                "`babblebench fit-prior` on speech of this rate."
            )
        features: Float32 = self._method(self._before(samples, rate), rate)
        return features

    def finish(self, static: Float32, statistics: Float64 | None = None) -> Float32:
        """Normalise by the ``moments`` of a group, or else the utterance's own; add the rest."""
        settings, features = self.settings, static
        if not len(static):
            return np.empty((0, static.shape[1] * (1 + settings.deltas)), np.float32)
        if settings.normalise != "none":
            statistics = moments(static) if statistics is None else statistics
            features = normalised(static, statistics, variance=settings.normalise != "mean")
        features = with_deltas(features, order=settings.deltas, window=settings.delta_window)
        for stage in self._after:
            features = stage(features)
        return features


def _check_prior(settings: FrontendSettings, prior: Fitted | None) -> None:
    if not settings.needs_prior:
        return
    remedy = "`babblebench fit-prior CLEAN_DATA PRIOR --frontend ...`, and give it as --prior."
    if prior is None or type(prior) not in settings.prior_types:
        if Projection in settings.prior_types:
            raise InputError(f"This front-end needs a projection of its own. Fit one with {remedy}")
        fault = "The prior is another front-end's." if prior else "No prior is given."
        raise InputError(
            f"{fault} This front-end needs a model of clean speech. Train one with {remedy}"
        )
    fitted = prior.fitted_to
    if not (differences := _differences(fitted, settings)):
        return
    may_be_alike = not differences.keys() & _NEVER_ALIKE
    if may_be_alike and fitted.rate and fitted.has_frames(probe_frames(settings, fitted.rate)):
        return
    raise InputError(
        f"The prior was fitted with {_listed(differences, 'the front-end')}. It holds only for the "
        f"frames that it was fitted to. Fit another with {remedy} In a recipe, {_FOR_TRAINING}"
    )


def why_unfit(train: FrontendSettings, test: FrontendSettings) -> str | None:
    """Why a prior of ``train`` cannot serve ``test``, if that is sure before the rate is known."""
    if not test.prior_types <= train.prior_types:
        return f"this needs a prior that training does not fit; {_FOR_TRAINING}"
    if not (differences := _differences(FittedTo(settings=input_settings(train)), test)):
        return None

    def differ_at(rate: int) -> bool:
        fitted, tested = probe_frames(train, rate), probe_frames(test, rate)
        are_known = fitted is not None and tested is not None
        return are_known and not FittedTo(probe_frames=fitted).has_frames(tested)

    can_probe = not (train.downloads or test.downloads)
    if differences.keys() & _NEVER_ALIKE or (can_probe and all(map(differ_at, (8000, 16000)))):
        return (
            f"the prior is fitted with {_listed(differences, '`test`')}. It holds only for the "
            f"frames that it is fitted to, so {_FOR_TRAINING}"
        )
    return None


def _differences(fitted: FittedTo, settings: FrontendSettings) -> dict[str, tuple[Any, Any]]:
    differences = fitted.differences(input_settings(settings))
    if settings.method == "wav2vec2":  # It projects the model's own frames, and interpolates after.
        differences.pop("frame_shift", None)
    if len(differences) > 1:
        differences.pop(_FILES, None)
    return differences


def _listed(differences: dict[str, tuple[Any, Any]], other: str) -> str:
    return "; with ".join(
        f"{name} {_shown(was)}, and {other} has {_shown(now)}"
        for name, (was, now) in differences.items()
    )


def _shown(value: Any) -> str:
    return value if isinstance(value, str) else json.dumps(value, ensure_ascii=False)


def input_settings(settings: FrontendSettings) -> dict[str, Any]:
    """Those that may decide ``prior_input``. Files count by their content, so they may move."""
    earlier = settings.between[: settings.prior_stage]
    steps = (settings, *settings.before, *earlier)
    files = [file for step in steps for file in Step.files(step) if file.is_file()]
    return _described(settings) | {
        "before": [_described(stage) for stage in settings.before],
        "between": [_described(stage) for stage in earlier],
        _FILES: [_digest(file, file.stat().st_ctime_ns) for file in files],
    }


def _described(step: Step) -> dict[str, Any]:
    values = step.as_values()
    options = {key: values[key] for key, v in step.options.items() if not isinstance(v, Path)}
    return {"method": (step.method or "").replace("_", "-") or step.function, **options}


@lru_cache
def _digest(file: Path, _changed: int) -> str:
    with file.open("rb") as stream:
        return hashlib.file_digest(stream, "sha256").hexdigest()[:12]


def probe_frames(settings: FrontendSettings, rate: int) -> Float32 | None:
    """None where the settings cannot take the probe, as a plug-in that wants speech may not."""
    try:
        frames = prior_input(settings)(probe(rate), rate)
    except InputError:
        return None
    return frames if frames.size and np.isfinite(frames).all() else None


def _keep_freed_memory() -> None:
    """glibc returns freed memory to the system, and each batch would fault it in again. Once it
    has seen a block freed, it keeps up to twice that size. The block is never touched.
    """
    np.empty(8 << 20, np.uint8)


def prior_input(settings: FrontendSettings) -> Callable[[Float32, int], Float32]:
    """From audio to the log mel energies that reach the stage with a prior, or to the frames that
    reach the method's projection.
    """
    before = [_bound(stage, "before") for stage in settings.before]
    earlier = [_bound(stage, "between") for stage in settings.between[: settings.prior_stage]]
    heard = threading.local()

    def listen(log_mel: Float32) -> Float32:
        heard.log_mel = log_mel
        return log_mel

    is_projected = Projection in settings.prior_types
    stages = earlier if is_projected else [*earlier, listen]
    method = _bound(settings, "methods", tuple(stages), Projection())

    def run(samples: Float32, rate: int) -> Float32:
        for stage in before:
            samples = stage(samples, rate)
        output = method(samples, rate)
        frames: Float32 = output if is_projected else heard.log_mel
        return frames

    return run


def _bound(
    step: Step, role: Role, between: tuple[Function, ...] = (), prior: Fitted | None = None
) -> Function:
    function = step.load(role)
    signature = signature_of(function, role)
    given = {signature.prior: prior} if signature.prior else {}
    call = partial(function, **signature.arguments(step.options, between), **given)
    axes = 1 if role == "before" else 2

    def run_built_in(*inputs: Any) -> Float32:
        return np.ascontiguousarray(call(*inputs), np.float32)

    def run_plug_in(array: Float32, *rest: Any) -> Float32:
        result = guarded(array.copy(), *rest)  # It may work in place, and the audio may be shared.
        return checked_array(result, axes, f"{step.file}: the result of '{step.function}'")

    if step.file is None:
        return run_built_in
    guarded = plug_in(step.file).guarded(call)
    return run_plug_in


def checked_array(values: Any, axes: int, name: str) -> Float32:
    """Someone else's samples (one axis) or features (two), as a float32 array of our own."""
    wanted = "a real array of " + ("samples" if axes == 1 else "frames x dimensions")
    try:
        array = np.asarray(values)
    except (ValueError, TypeError):
        raise InputError(f"{name} must be {wanted}, with rows of one length.") from None
    if array.ndim != axes or array.dtype.kind not in "biuf" or (len(array) and not array.size):
        found = f"{array.dtype} of shape {array.shape}" if array.ndim else type(values).__name__
        raise InputError(f"{name} must be {wanted}, not {found}.")
    if not np.abs(array).max(initial=0).item() <= _LARGEST:
        raise InputError(
            f"{name} holds NaN or infinite values. Floor energies before a log or a division."
        )
    return np.array(array, np.float32, order="C")
