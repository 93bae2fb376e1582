"""A front-end ready to run: its method and stages, bound to their options."""

from functools import partial
from typing import Any

import numpy as np

from babblebench.errors import InputError
from babblebench.frontends.functions import Function, Role, blamed_on, signature_of
from babblebench.frontends.normalisation import moments, normalised, with_deltas
from babblebench.frontends.settings import FrontendSettings, Step
from babblebench.support.arrays import Float32, Float64

_LARGEST = float(np.finfo(np.float32).max)


class Frontend:
    """Holds no state between calls, so threads may share it."""

    def __init__(self, settings: FrontendSettings) -> None:
        self.settings = settings
        between = tuple(_bound(stage, "between") for stage in settings.between)
        self._before = [_bound(stage, "before") for stage in settings.before]
        self._method = _bound(settings, "methods", between)
        self._after = [_bound(stage, "after") for stage in settings.after]

    def __call__(self, samples: Float32, rate: int) -> Float32:
        """What the recogniser sees of an utterance that is normalised on its own."""
        return self.finish(self.static(samples, rate))

    def static(self, samples: Float32, rate: int) -> Float32:
        """Frames x dimensions, before normalisation and deltas."""
        for stage in self._before:
            samples = stage(samples, rate)
        features: Float32 = self._method(samples, rate)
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


def _bound(step: Step, role: Role, between: tuple[Function, ...] = ()) -> Function:
    function = step.load(role)
    call = partial(function, **signature_of(function, role).arguments(step.options, between))
    axes = 1 if role == "before" else 2

    def run_built_in(*inputs: Any) -> Float32:
        return np.ascontiguousarray(call(*inputs), np.float32)

    def run_plug_in(array: Float32, *rest: Any) -> Float32:
        with blamed_on(file):
            result = call(array.copy(), *rest)  # It may work in place, and the audio may be shared.
        return checked_array(result, axes, f"{file}: the result of '{step.function}'")

    if step.file is None:
        return run_built_in
    file = step.file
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
