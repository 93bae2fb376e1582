"""Errors of systems over replicas, speakers and dealt noises, whose truth is known."""

import numpy as np

from babblebench.scoring.paired import Paired
from babblebench.scoring.trial_errors import TrialErrors

SIZES = {"R": 0.02, "S": 0.04, "N": 0.05, "RS": 0.04, "RN": 0.04, "SN": 0.06}
"""How far a system's chance of an error varies with replica, speaker, noise, and two at once."""
EFFECTS = ["", "R", "S", "N", "S N", "RS RN SN", "R S N RS RN SN"]


def simulate(random, count, replicas, speakers, noises, effects, difference=0.0):
    """Systems of one true rate, but for `difference` in every other. Speakers say 3 to 24 strings.

    Each replica deals the noises afresh. A factor with one level has no effect: a verdict would
    be about that level.
    """
    speaker = np.repeat(np.arange(speakers), random.integers(3, 25, speakers))
    words = random.integers(2, 15, len(speaker))
    dealt = np.array([random.permutation(len(speaker)) % noises for _ in range(replicas)])
    levels = {"R": np.arange(replicas)[:, None], "S": speaker[None], "N": dealt}
    chance = np.full((count, *dealt.shape), 0.35)
    chance += random.uniform(-0.08, 0.08, speakers)[speaker]
    chance += random.uniform(-0.08, 0.08, noises)[dealt]
    for effect in effects.split():
        if effect != "R" or replicas > 1:
            luck = random.normal(0, SIZES[effect], (count, *(levels[f].max() + 1 for f in effect)))
            chance += luck[:, *(levels[f] for f in effect)]
    chance[::2] += difference
    units = {"speaker": speaker, "utterance": np.arange(len(speaker))}
    errors = random.binomial(words, chance.clip(0, 1))
    return [TrialErrors(each, words, units, dealt) for each in errors]


def estimates(systems):
    """Of the difference of each even system from the next."""
    paired = Paired(systems)
    return [paired.estimate(a, a + 1) for a in range(0, len(systems), 2)]


def experiments(seed, count, *design, **options):
    """Fifty in each draw of the speakers and of the deal."""
    random = np.random.default_rng(seed)
    draws = (simulate(random, 100, *design, **options) for _ in range(count // 50))
    return [each for systems in draws for each in estimates(systems)]
