"""Errors of two systems over replicas and speakers, whose truth is known."""

from babblebench.scoring.significance import crossed_estimate, residuals

EFFECTS = {"none": (0, 0), "replica": (0.02, 0), "speaker": (0, 0.03), "both": (0.02, 0.03)}


def simulate(random, trials, replicas, speakers, effects, difference=0.0):
    """Errors (trials, 2 systems, replicas, speakers), and words (trials, speakers).

    Each system has its own luck in each training, and its own liking for each speaker.
    """
    words = random.integers(40, 400, (trials, 1, 1, speakers))
    chance = random.uniform(0.15, 0.45, (trials, 1, 1, speakers))
    chance = chance + random.normal(0, effects[0], (trials, 2, replicas, 1))
    chance = chance + random.normal(0, effects[1], (trials, 2, 1, speakers))
    chance[:, 0] += difference
    return random.binomial(words, chance.clip(0, 1)).astype(float), words[:, 0, 0].astype(float)


def crossed(errors, words):
    d = errors[0] - errors[1]
    return crossed_estimate(100 * d.mean() / words.mean(), residuals(d, words))
