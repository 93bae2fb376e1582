"""Training a model for each word of a corpus of isolated words."""

import heapq
from collections import defaultdict
from collections.abc import Iterable

import numpy as np

from babblebench.decoding.recognisers import Example
from babblebench.decoding.settings import RecogniserSettings
from babblebench.decoding.words.baum_welch import fit_discrete, fit_gaussian
from babblebench.decoding.words.codebook import nearest_codewords, train_codebook
from babblebench.decoding.words.models import DiscreteEmissions, GaussianEmissions, WordModels
from babblebench.decoding.words.settings import DiscreteSettings, IsolatedSettings, WordSettings
from babblebench.errors import InputError, some
from babblebench.support.arrays import Float32, Float64
from babblebench.support.messages import warn
from babblebench.support.parallel import ordered_map
from babblebench.support.seeds import seeded

Takes = dict[str, list[Float32]]


def train_word_models(
    settings: RecogniserSettings, examples: Iterable[Example], *, seed: int = 0, threads: int = 1
) -> WordModels:
    if isinstance(settings, DiscreteSettings):
        return _train_discrete(settings, _takes_by_word(examples, settings, seed), threads)
    if isinstance(settings, IsolatedSettings):
        return _train_isolated(settings, _takes_by_word(examples, settings, seed), threads)
    raise TypeError(f"'{settings.kind}' is not a recogniser of isolated words")


def _train_discrete(settings: DiscreteSettings, takes: Takes, threads: int) -> WordModels:
    codebook = train_codebook(_all_frames(takes), settings.codewords)

    def fit(word: str) -> tuple[Float64, ...]:
        return fit_discrete(
            [nearest_codewords(take, codebook) for take in takes[word]],
            states=settings.states,
            codewords=settings.codewords,
            passes=settings.passes,
            floor=settings.probability_floor,
        )

    stay, probabilities = map(np.stack, zip(*ordered_map(fit, takes, threads), strict=True))
    return WordModels(tuple(takes), stay, DiscreteEmissions(codebook, probabilities))


def _train_isolated(settings: IsolatedSettings, takes: Takes, threads: int) -> WordModels:
    frames = _all_frames(takes)
    # Standardising makes hmmlearn's one floor a share of each dimension's own variance.
    centre, scale = frames.mean(axis=0), np.where(np.ptp(frames, axis=0), frames.std(axis=0), 1)

    def fit(word: str) -> tuple[Float64, ...]:
        return fit_gaussian(
            [(take - centre) / scale for take in takes[word]],
            states=settings.states,
            gaussians=settings.gaussians,
            passes=settings.passes,
            floor=settings.variance_floor,
        )

    fitted = ordered_map(fit, takes, threads)
    stay, weights, means, variances = map(np.stack, zip(*fitted, strict=True))
    emissions = GaussianEmissions(weights, means * scale + centre, variances * scale**2)
    return WordModels(tuple(takes), stay, emissions)


def _all_frames(takes: Takes) -> Float64:
    return np.concatenate([take for word in takes.values() for take in word], dtype=np.float64)


def _takes_by_word(examples: Iterable[Example], settings: WordSettings, seed: int) -> Takes:
    """The words in order, each with a sample of the takes that are long enough for its model."""
    kept: dict[str, list[tuple[float, str, Float32]]] = defaultdict(list)
    short, surplus = [], 0
    for key, words, features in examples:
        if len(words) != 1:
            raise InputError(
                f"utterance '{key}' has {len(words)} words, but the recogniser '{settings.kind}' "
                "takes one an utterance. For strings of words, use the recogniser `digits`."
            )
        sample = kept[words[0]]
        if len(features) < settings.states:
            short.append(key)
            continue
        heapq.heappush(sample, (seeded(seed, "take", key).random(), key, features))
        if len(sample) > settings.max_takes:
            heapq.heappop(sample)
            surplus += 1
    if not kept:
        raise InputError("there is no utterance to train on. Check the data directory.")
    if unheard := sorted(word for word, sample in kept.items() if not sample):
        raise InputError(
            f"no take of {some(unheard)} has the {settings.states} frames that its model needs. "
            "Set fewer `states`, or a shorter frame shift."
        )
    if short:
        warn(
            f"{len(short)} utterances have fewer frames than a word has states "
            f"({settings.states}), and are left out of training: {some(short)}."
        )
    if surplus:
        warn(f"{surplus} utterances are left out: `max_takes` is {settings.max_takes} a word.")
    return {word: [take for _, _, take in sorted(kept[word])] for word in sorted(kept)}
