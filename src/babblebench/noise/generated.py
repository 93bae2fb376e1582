"""Noises that need no recording. Each is a loop without a seam."""

from collections.abc import Callable, Iterator

import numpy as np

from babblebench.support.arrays import Float32, Float64

LOOP_SECONDS = 60

Generator = np.random.Generator


def white(rate: int, random: Generator) -> Float64:
    return random.standard_normal(LOOP_SECONDS * rate)


def pink(rate: int, random: Generator) -> Float64:
    """Equal power in every octave above 20 Hz."""
    return _shaped(rate, random, lambda hertz: (hertz >= 20) / np.maximum(hertz, 20))


def brown(rate: int, random: Generator) -> Float64:
    """Falls by 6 dB an octave above 20 Hz."""
    return _shaped(rate, random, lambda hertz: (hertz >= 20) / np.maximum(hertz, 20) ** 2)


def speech_shaped(rate: int, random: Generator) -> Float64:
    """Roughly the long-term spectrum of speech: level from 100 to 500 Hz, then 9 dB an octave."""
    return _shaped(rate, random, lambda f: f**4 / (f**4 + 100**4) / (1 + (f / 500) ** 3))


def modelled_car(rate: int, random: Generator) -> Float64:
    """A cabin at speed: road rumble, wind, and the orders of a four-cylinder engine.

    Rumble falls by 12 dB an octave above 120 Hz, and wind by 6 dB an octave above 600 Hz.
    The engine fires about 80 times a second. All three drift slowly.
    """
    rumble = _shaped(rate, random, lambda f: f**2 / (f**2 + 30**2) / (1 + (f / 120) ** 4))
    wind = _shaped(rate, random, lambda f: 1 / (1 + (f / 600) ** 2))
    speed, road = _drift(rate, random), _drift(rate, random)
    phase = 2 * np.pi * np.cumsum(80 * (1 + 0.08 * speed)) / rate
    engine = sum(np.sin(order * phase) / order**1.5 for order in range(1, 5))
    return rumble * (1 + 0.2 * road) + 0.15 * wind * (1 + 0.2 * speed) + 0.5 * engine


def booming_car(rate: int, random: Generator) -> Float64:
    """The same cabin, under three times its power between 20 and 200 Hz."""
    cabin = modelled_car(rate, random)
    boom = _shaped(rate, random, lambda f: ((f >= 20) & (f < 200)) / (1 + (f / 80) ** 4))
    return cabin + 3**0.5 * float(cabin.std()) * boom


def babble(rate: int, talkers: int, utterances: Iterator[Float32]) -> Float64:
    """Talkers who each say one utterance after another, starting at different times."""
    length = LOOP_SECONDS * rate
    loop = np.zeros(length)
    position = 0
    while position < talkers * length:  # Once round the loop is one talker.
        utterance = next(utterances)[:length]
        start = position % length
        head = min(len(utterance), length - start)
        loop[start : start + head] += utterance[:head]
        loop[: len(utterance) - head] += utterance[head:]
        position += len(utterance)
    return loop


GENERATED = {
    "white": white,
    "pink": pink,
    "brown": brown,
    "speech-shaped": speech_shaped,
    "car": modelled_car,
    "booming-car": booming_car,
}


def _shaped(rate: int, random: Generator, power: Callable[[Float64], Float64]) -> Float64:
    """Gaussian noise of unit variance with the given power spectrum."""
    hertz = np.arange(LOOP_SECONDS * rate // 2 + 1, dtype=np.float64) / LOOP_SECONDS
    spectrum = random.standard_normal(2 * len(hertz)).view(np.complex128) * np.sqrt(power(hertz))
    spectrum[0] = 0
    noise = np.fft.irfft(spectrum)
    return noise / float(noise.std())


def _drift(rate: int, random: Generator) -> Float64:
    return _shaped(rate, random, lambda hertz: (hertz < 0.25).astype(np.float64))
