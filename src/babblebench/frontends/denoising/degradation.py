"""Made-up talkers, channels, rooms and noises, applied to band energies. No recording is used."""

from functools import cache

import numpy as np

from babblebench.frontends.prior import speech_level
from babblebench.frontends.time_filters import fed_back
from babblebench.support.arrays import Float32

_SNRS = (-5, 25)
_REVERBERATION_FRAMES = (15, 100)
_TEMPO, _WARP, _TILT = 0.2, 0.06, 0.5
"""The most by which the log of the tempo and the scale of the bands change; a channel's spread."""
_CLEAN_SHARE, _ROOM_SHARE, _QUIET_ROOM_SHARE = 0.1, 0.2, 0.4
_BABBLE_SHARE, _CLATTER_SHARE = 0.4, 0.3


class Degrader:
    """Energies are frames x bands, as shares of the speech's level."""

    def __init__(self, speech: Float32, random: np.random.Generator) -> None:
        """Babble is summed from ``speech``."""
        self._speech, self._mean, self._random = speech, speech.mean(axis=0), random

    def respoken(self, clean: Float32) -> Float32:
        """At another tempo, from another vocal tract, through another channel."""
        uniform, bands = self._random.uniform, np.arange(clean.shape[1])
        frames = np.arange(0, len(clean), np.exp(uniform(-_TEMPO, _TEMPO))).astype(int)
        warped = np.clip(bands * (1 + uniform(-_WARP, _WARP)) + uniform(-0.5, 0.5), 0, bands[-1])
        warp = np.maximum(1 - np.abs(bands[:, None] - warped), 0).astype(np.float32)
        return _levelled(clean.take(frames, axis=0, mode="clip") @ warp * self._colour(5, _TILT))

    def degraded(self, clean: Float32) -> Float32:
        random, speech = self._random, clean
        if random.random() < _CLEAN_SHARE:
            return clean
        if random.random() < _ROOM_SHARE:
            speech = self._reverberated(clean)
            if random.random() < _QUIET_ROOM_SHARE:
                return speech
        sources = [self._source(len(clean)) for _ in range(random.integers(1, 3))]
        noise = sum(each * (random.uniform(0.1, 1) / each.mean()) for each in sources)
        if random.random() < _CLATTER_SHARE:
            noise = noise * (1 + self._clatter(len(clean)))
        noise = noise * np.exp(self._flicker(len(clean)))
        # The level is that of the loud frames, about 3 dB over the mean of all speech.
        noise *= 0.5 * 10 ** (-random.uniform(*_SNRS) / 10) / noise.mean()
        in_phase = np.clip(self._flicker(len(clean)), -0.9, 0.9)
        mixed: Float32 = speech + noise + np.sqrt(speech * noise) * in_phase
        return mixed

    def _reverberated(self, clean: Float32) -> Float32:
        """From two frames on, a tail that falls by 60 dB in the reverberation time."""
        decay = 10 ** (-6 / self._random.uniform(*_REVERBERATION_FRAMES))
        late = np.pad(clean, ((2, 0), (0, 0)))[: len(clean)] * (1 - decay)
        tail = fed_back(late, np.array([decay]), np.zeros_like(self._mean))
        strength = 10 ** self._random.uniform(-0.7, 0.7)
        return _levelled(clean + strength * tail * np.exp(self._flicker(len(clean))))

    def _source(self, frames: int) -> Float32:
        random = self._random
        if random.random() < _BABBLE_SHARE:
            starts = random.integers(len(self._speech), size=(random.integers(3, 20), 1))
            times = starts + random.choice([-1, 1], starts.shape) * np.arange(frames)
            talkers = self._speech.take(times, axis=0, mode="wrap").sum(axis=0)
            babble: Float32 = (talkers + random.uniform(0, 2) * self._mean) * self._colour(4, 0.7)
            return babble
        colour = self._colour(int(random.integers(3, 12)), random.uniform(0.5, 2))
        pace = 10 ** random.uniform(0.5, 2.2)
        drift = self._smooth(frames, pace, int(random.integers(1, 10))) * 1.5 * random.random() ** 2
        noise: Float32 = self._mean ** random.random() * colour * np.exp(drift)
        return noise

    def _clatter(self, frames: int) -> Float32:
        """Knocks that die away, each of its own colour, relative to the steady noise."""
        random = self._random
        knocks = np.zeros((frames, len(self._mean)), np.float32)
        for frame in np.flatnonzero(random.random(frames) < 10 ** random.uniform(-2.2, -1)):
            knocks[frame] = 10 ** random.uniform(0, 1.2) * self._colour(
                int(random.integers(2, 16)), 1
            )
        return fed_back(knocks, np.array([random.uniform(0.2, 0.9)]), np.zeros_like(self._mean))

    def _colour(self, knots: int, spread: float) -> Float32:
        colour: Float32 = np.exp(spread * self._smooth(1, 1, knots))
        return colour

    def _smooth(self, frames: int, pace: float, knots: int) -> Float32:
        """Normal values at ``knots`` bands of every ``pace``-th frame, joined by straight lines."""
        rows, between = np.divmod(np.arange(frames, dtype=np.float32)[:, None] / pace, 1)
        values = self._random.standard_normal((int(rows.max()) + 2, knots), np.float32)
        earlier, later = (values[rows[:, 0].astype(int) + step] for step in (0, 1))
        smooth: Float32 = (earlier + between * (later - earlier)) @ _lines(knots, len(self._mean))
        return smooth

    def _flicker(self, frames: int) -> Float32:
        """Of a noise's log energies. Narrow bands vary most, and neighbours share some signal."""
        bands = len(self._mean)
        white = self._random.standard_normal((frames + 1, bands + 1), np.float32)
        shared = white[1:] + 0.3 * white[:-1]
        spread = np.linspace(0.7, 0.35, bands, dtype=np.float32) * self._random.uniform(0.8, 1.3)
        flicker: Float32 = (shared[:, 1:] + 0.4 * shared[:, :-1]) * spread
        return flicker


def _levelled(energies: Float32) -> Float32:
    levelled: Float32 = energies / float(np.exp(speech_level(np.log(energies))))
    return levelled


@cache
def _lines(knots: int, bands: int) -> Float32:
    at = np.linspace(0, knots - 1, bands)
    return np.asarray(np.maximum(1 - np.abs(np.arange(knots)[:, None] - at), 0), np.float32)
