"""A study folder whose three words are tones, so that a whole run takes seconds."""

import numpy as np

from babblebench.support.audio import write_wav

PITCHES = {"low": 350, "mid": 1200, "high": 2600}
RECIPE = """
corpus: {train: speech/train, test: speech/test}
noise:
  noises: {white: white, pink: pink}
  trainings: {clean: {}}
  tests: {A: {noises: [white], snrs: [20]}}
recogniser: {extends: digits, states: 4, gaussians: 1, silence_gaussians: 1}
frontends: [mfcc]
audio_examples: false
"""


def write_study(folder, recipe=RECIPE):
    random = np.random.default_rng(0)
    for part, speakers, takes in (("train", ("ann", "bob"), 5), ("test", ("cy", "di"), 2)):
        for speaker in speakers:
            (own := folder / "speech" / part / speaker).mkdir(parents=True)
            for word, pitch in PITCHES.items():
                for take in range(takes):
                    phase = (
                        np.arange(2400) * (2 * np.pi / 8000) * pitch * random.uniform(0.95, 1.05)
                    )
                    samples = np.pad(5000 * np.sin(phase), 800) + random.normal(0, 200, 4000)
                    write_wav(own / f"{word}{take}.wav", samples.astype(np.float32), 8000)
                    (own / f"{word}{take}.txt").write_text(word)
    (folder / "t.yaml").write_text(recipe)
    return folder


def edit(file, old, new):
    assert old in file.read_text()
    file.write_text(file.read_text().replace(old, new))


def pitch_of(audio):
    return float(np.abs(np.fft.rfft(audio.samples)).argmax() * audio.rate / len(audio.samples))


class NearestPitch:
    """A recogniser of audio."""

    adapts = False

    def __init__(self, pitches, search):
        self.pitches, self.vocabulary = pitches, set(pitches)

    def recognise(self, utterances, weights):
        for pitch in map(pitch_of, utterances):
            word = min(self.pitches, key=lambda word: abs(self.pitches[word] - pitch))
            yield [(word,)] * len(weights)
