"""The schedule of Aurora-2's reference system: whole-word models by embedded Baum-Welch."""

from collections.abc import Iterable
from dataclasses import replace

import numpy as np

from babblebench.decoding.hmms import left_to_right, with_shortcuts
from babblebench.decoding.model import AcousticModel
from babblebench.decoding.recognisers import Example, PhoneTimes
from babblebench.decoding.training.aligned_start import aligned_start
from babblebench.decoding.training.baum_welch import baum_welch, phone_graphs
from babblebench.decoding.training.estimation import split_gaussians
from babblebench.decoding.training.inventory import Inventory, unused_name
from babblebench.decoding.training.settings import DigitsSettings
from babblebench.decoding.training.training_set import TrainingSet
from babblebench.errors import InputError
from babblebench.kaldi.lexicon import Pronunciation, is_reserved
from babblebench.support.messages import note

MAX_WORDS = 1000


def train_digits(
    settings: DigitsSettings,
    words: Iterable[str],
    examples: Iterable[Example],
    *,
    start: PhoneTimes | None = None,
    threads: int = 1,
) -> AcousticModel:
    """A model for each of ``words``, which are those of the examples."""
    inventory = _inventory(settings, sorted(set(words)))
    speech = TrainingSet(inventory.long_enough(examples))

    def refined(model: AcousticModel, passes: int, title: str) -> AcousticModel:
        for _ in range(passes):
            model, score = baum_welch(model, speech, graphs, settings, threads=threads)
        note(f"{title}: {len(model.gmms.weights)} Gaussians, log-likelihood {score:.2f} a frame")
        return model

    model = inventory.flat_model(settings, speech)
    if start:
        model = aligned_start(model, speech, start, settings)
    graphs = phone_graphs(model, speech, pauses=False)
    model = refined(model, settings.passes, "aligned start" if start else "flat start")

    edge, topologies = model.silence.edge, list(model.topologies)
    topologies[edge] = with_shortcuts(topologies[edge])
    model = replace(model, topologies=tuple(topologies))
    graphs = phone_graphs(model, speech)

    schedule = mixture_schedule(settings.gaussians, settings.silence_gaussians)
    for step, (in_words, in_silence) in enumerate(schedule, 1):
        sizes = np.full(model.gmms.num_pdfs, in_words)
        sizes[~model.tree.roots[edge, : settings.silence_states]] = in_silence
        model = replace(model, gmms=split_gaussians(model.gmms, sizes))
        passes = settings.final_passes if step == len(schedule) else settings.passes
        model = refined(model, passes, f"mixtures of {in_words}")
    return model


def mixture_schedule(words: int, silence: int) -> list[tuple[int, int]]:
    """Gaussians a state in words and silence: (1, 2), (2, 3), (3, 6) for the reference sizes."""
    sizes = [1]
    while sizes[-1] < words:
        sizes.append(min(max(sizes[-1] + 1, sizes[-1] * 3 // 2), words))
    return [*((size, min(size + 1, silence)) for size in sizes[:-1]), (words, silence)]


def _inventory(settings: DigitsSettings, words: list[str]) -> Inventory:
    if not 0 < len(words) <= MAX_WORDS:
        raise InputError(
            f"the transcripts have {len(words):,} different words, and whole-word models are for "
            f"1 to {MAX_WORDS:,}. For a large vocabulary, use `--recogniser triphone`."
        )
    if reserved := next(filter(is_reserved, words), None):
        raise InputError(f"the word '{reserved}' is reserved for graphs. Rename it in `text`.")
    edge, pause = unused_name("sil", words), unused_name("sp", words)
    topologies = {edge: left_to_right(settings.silence_states), pause: left_to_right(1)}
    topologies |= dict.fromkeys(words, left_to_right(settings.states))
    return Inventory(topologies, {word: [Pronunciation((word,))] for word in words}, edge, pause)
