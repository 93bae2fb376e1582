"""First Gaussians from another model's alignment, in place of the flat ones.

From a flat start each front-end must find for itself where the words end, and settles in a local
optimum of its own: gbfb's silence can take a third of the words in noise. An alignment that all
share leaves less to luck, and does not favour the front-end that made it. It gives the first
Gaussians and nothing else: every later pass aligns afresh, with the model's own features.
"""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from babblebench.decoding.model import AcousticModel
from babblebench.decoding.recognisers import Example, PhoneTimes
from babblebench.decoding.training.estimation import estimate_gmms
from babblebench.decoding.training.settings import HmmSettings
from babblebench.decoding.training.statistics import Moments, add_by_class
from babblebench.decoding.training.training_set import TrainingSet
from babblebench.decoding.tree import NO_PHONE
from babblebench.errors import InputError, some
from babblebench.kaldi.ctm import Span
from babblebench.support.arrays import Int32

_SLACK_SECONDS, _SLACK_SHARE = 0.2, 0.05
"""Front-ends differ in how much of an utterance's ends they leave without a frame."""


def aligned_start(
    flat: AcousticModel, speech: TrainingSet, times: PhoneTimes, settings: HmmSettings
) -> AcousticModel:
    """Each phone's frames are dealt evenly over its states. A state that gets none stays flat."""
    states = _pdfs_by_name(flat)
    moments = Moments.zeros(*flat.gmms.means.shape)
    for example in speech.examples():
        spans = times.spans.get(example.id, ())
        _check_fit(example, spans, times, states)
        for span in spans:
            frames, pdfs = example.features[span.steps(times.frame_shift)], states[span.label]
            middles = (np.arange(len(frames)) + 0.5) / max(len(frames), 1)
            add_by_class(moments, frames, pdfs[(middles * len(pdfs)).astype(int)])
    floor = settings.variance_floor * speech.mean_and_variance[1]
    gmms = estimate_gmms(flat.gmms, moments, floor, smoothing=settings.variance_smoothing)
    return replace(flat, gmms=gmms)


def _pdfs_by_name(flat: AcousticModel) -> dict[str, Int32]:
    """Under each phone's name, with and without its mark of word position."""
    return {
        name: flat.tree.pdfs(NO_PHONE, phone, NO_PHONE, np.arange(hmm.num_states))
        for phone, hmm in enumerate(flat.topologies[1:], 1)
        for name in (flat.phones[phone], flat.base_phones[phone])
    }


def _check_fit(
    example: Example, spans: Sequence[Span], times: PhoneTimes, states: dict[str, Int32]
) -> None:
    if unknown := sorted({span.label for span in spans} - states.keys()):
        raise InputError(
            f"{times.path}: '{example.id}' has phones that this model lacks: {some(unknown)}. "
            "Align with a model of the same kind and lexicon."
        )
    seconds = len(example.features) * times.frame_shift
    end = max((span.end for span in spans), default=seconds)
    if abs(end - seconds) > _SLACK_SECONDS + _SLACK_SHARE * seconds:
        raise InputError(
            f"{times.path}: '{example.id}' lasts {end:.2f} s, but its {len(example.features):,} "
            f"frames, {1000 * times.frame_shift:g} ms apart, last {seconds:.2f} s. Align the same "
            "speech, with its silences, and give each front-end its true `frame_shift`."
        )
