"""Small made-up models, and speech that is drawn from them."""

from dataclasses import replace

import numpy as np
from scipy.special import logsumexp
from scipy.stats import norm

from babblebench.decoding.gmm import Gmms
from babblebench.decoding.hmms import left_to_right, with_shortcuts
from babblebench.decoding.recognisers import Example
from babblebench.decoding.settings import SearchSettings
from babblebench.decoding.training.inventory import Inventory
from babblebench.decoding.training.settings import DigitsSettings
from babblebench.decoding.training.training_set import TrainingSet
from babblebench.kaldi.lexicon import Pronunciation

LEXICON = {
    "ab": [Pronunciation(("a", "b"))],
    "ba": [Pronunciation(("b", "a"))],
    "cab": [Pronunciation(("c", "a", "b")), Pronunciation(("c", "c"))],
}
_MEANS = dict(zip("abc-", 4 * np.random.default_rng(1).normal(size=(4, 3, 5)), strict=True))


def random_gmms(sizes, dimension=5, seed=0):
    random, count = np.random.default_rng(seed), sum(sizes)
    weights = np.concatenate([random.dirichlet(np.ones(size)) for size in sizes])
    spread = random.uniform(0.5, 2, (count, dimension))
    offsets = np.cumsum([0, *sizes], dtype=np.int32)
    return Gmms(offsets, weights, random.normal(size=(count, dimension)), spread)


def plain_log_likelihoods(gmms, frames):
    densities = norm.logpdf(frames[:, None], gmms.means, np.sqrt(gmms.variances)).sum(axis=2)
    parts = np.split(densities + np.log(gmms.weights), gmms.offsets[1:-1], axis=1)
    return np.transpose([logsumexp(part, axis=1) for part in parts])


def random_frames(count, seed=0, dimension=5):
    return np.random.default_rng(seed).normal(size=(count, dimension)).astype(np.float32)


def word_model(states=2):
    """Whole-word models of `x` and `y`, with random Gaussians."""
    topologies = {"sil": with_shortcuts(left_to_right(3)), "sp": left_to_right(1)}
    topologies |= dict.fromkeys("xy", left_to_right(states))
    inventory = Inventory(topologies, {w: [Pronunciation((w,))] for w in "xy"}, "sil", "sp")
    flat = inventory.flat_model(
        DigitsSettings(), TrainingSet([Example("u", ("x",), random_frames(9))])
    )
    return replace(flat, gmms=random_gmms([2] * flat.gmms.num_pdfs))


def heard_by(recogniser, utterances, **settings):
    """The words of each utterance, at its decoder's own weights unless told otherwise."""
    decoder = getattr(recogniser, "decoder", None)
    weights = [decoder.settings if decoder and not settings else SearchSettings(**settings)]
    return [words for (words,) in recogniser.recognise(utterances, weights)]


def spoken(count, seed=0):
    """Examples of LEXICON's words. A phone's first state takes after the phone before it."""
    random = np.random.default_rng(seed)
    for number in range(count):
        words = tuple(map(str, random.choice(sorted(LEXICON), random.integers(1, 5))))
        ways = [LEXICON[word][random.integers(len(LEXICON[word]))].phones for word in words]
        phones = ["-", *(phone for way in ways for phone in way), "-"]
        means = []
        for before, phone in zip(["-", *phones], phones, strict=False):
            means += [
                _MEANS[phone][0] + 0.5 * _MEANS[before][2] * (phone != "-"),
                *_MEANS[phone][1:],
            ]
        means = np.repeat(means, random.integers(2, 6, len(means)), axis=0)
        yield Example(f"u{number:03}", words, (means + random.normal(size=means.shape)).astype("f"))
