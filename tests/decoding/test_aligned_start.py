"""First Gaussians from an alignment, on frames whose right means are known."""

from pathlib import Path

import numpy as np
import pytest

from babblebench import InputError
from babblebench.decoding.hmms import left_to_right
from babblebench.decoding.recognisers import Example, PhoneTimes
from babblebench.decoding.training.aligned_start import aligned_start
from babblebench.decoding.training.digits import train_digits
from babblebench.decoding.training.inventory import Inventory
from babblebench.decoding.training.settings import DigitsSettings, TriphoneSettings
from babblebench.decoding.training.training_set import TrainingSet
from babblebench.decoding.training.triphones import train_triphones
from babblebench.kaldi.ctm import Span
from babblebench.kaldi.lexicon import Pronunciation

SPANS = [Span("sil", 0, 0.72), Span("a", 0.72, 1.68), Span("sp", 1.68, 1.92)]
LEXICON = {word: [Pronunciation((word,))] for word in "ab"}


def started(shift, spans=SPANS, declared=None):
    """The means of sil's three states, a's two and b's two. A frame's value is its time."""
    frames = np.arange(shift / 2, 1.92, shift, dtype=np.float32)[:, None]
    speech = TrainingSet([Example("u", ("a",), frames), Example("unaligned", ("b",), frames + 9)])
    sizes = {"sil": 3, "sp": 1, "a": 2, "b": 2}
    inventory = Inventory({p: left_to_right(n) for p, n in sizes.items()}, LEXICON, "sil", "sp")
    times = PhoneTimes(Path("phones.ctm"), {"u": spans}, declared or shift)
    flat = inventory.flat_model(DigitsSettings(), speech)
    return aligned_start(flat, speech, times, DigitsSettings()).gmms.means[:, 0]


@pytest.mark.parametrize("shift", [0.008, 0.01, 0.015, 0.02])
def test_each_state_gets_its_share_of_its_phones_time_at_any_frame_rate(shift):
    with_pause, flat = (0.36 + 1.8) / 2, 0.96 + 4.5

    assert started(shift) == pytest.approx([0.12, with_pause, 0.6, 0.96, 1.44, flat, flat], 1e-5)


def test_phones_of_another_model_are_refused():
    with pytest.raises(InputError, match=r"'u' has phones that this model lacks: .?AH"):
        started(0.01, [Span("AH", 0, 1.92)])


@pytest.mark.parametrize("shift", [0.008, 0.02])
def test_frames_that_do_not_last_as_long_as_their_alignment_are_refused(shift):
    with pytest.raises(InputError, match=r"lasts 1\.92 s, but its .* true `frame_shift`"):
        started(shift, declared=0.01)


@pytest.mark.parametrize("kind", ["digits", "triphone"])
@pytest.mark.parametrize(("word_ends", "mean_of_word"), [(0.4, 0), (0.6, 10)])
def test_the_alignment_decides_which_of_two_optima_training_finds(kind, word_ends, mean_of_word):
    """A word and a second sound follow the silence. That sound may be the word's, or silence's."""
    random = np.random.default_rng(0)
    means = np.repeat([[-10], [0], [10]], 20, axis=0)
    examples = [
        Example(f"u{n}", ("a",), random.normal(means, 1).astype(np.float32)) for n in range(20)
    ]
    spans = [Span("sil", 0, word_ends - 0.2), Span("a", word_ends - 0.2, word_ends)]
    start = PhoneTimes(
        Path(), {e.id: [*spans, Span("sil", word_ends, 0.6)] for e in examples}, 0.01
    )
    if kind == "digits":
        model = train_digits(DigitsSettings(states=1, gaussians=1), ["a"], examples, start=start)
    else:
        stages = [{"kind": "monophones", "passes": 2}]
        settings = TriphoneSettings(states=1, gaussians=1, mllt=False, stages=stages)
        model = train_triphones(settings, {"a": LEXICON["a"]}, examples, start=start)

    pdf = model.tree.pdfs(0, model.base_phones.index("a"), 0, np.arange(1))[0]
    assert model.gmms.means[model.gmms.offsets[pdf], 0] == pytest.approx(mean_of_word, abs=0.5)
