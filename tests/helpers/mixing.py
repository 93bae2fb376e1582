"""Small data directories to mix, and levels measured without the package's own code."""

import csv
from functools import cache

import numpy as np
import soundfile
from scipy.signal import sosfilt

from babblebench.kaldi.datadir import read_data_dir
from babblebench.noise.settings import Mixing
from babblebench.steps.audio import open_audio
from babblebench.support.documents import document_of
from babblebench.support.settings import parse_settings

RATE = 8000


def speech_like(seed, *, seconds=1.5, rate=RATE, peak=8000):
    """A voiced burst between two pauses, over a noise floor."""
    random = np.random.default_rng(seed)
    time = np.arange(round(seconds * rate)) / rate
    pitch = random.uniform(100, 220)
    voice = sum(np.sin(2 * np.pi * k * pitch * time + k * k) / k**0.5 for k in range(1, 15))
    samples = voice * np.clip(np.sin(np.pi * (2 * time / seconds - 0.4)), 0, 1)
    samples += 1e-3 * random.standard_normal(len(time))
    return np.rint(samples * peak / np.abs(samples).max())


def tone(hertz, seconds=1.0, rate=RATE):
    return 0.2 * np.sin(2 * np.pi * hertz * np.arange(round(seconds * rate)) / rate)


def share(samples, low, high):
    """Of the power, between two frequencies."""
    power = np.abs(np.fft.rfft(samples)) ** 2
    hertz = np.fft.rfftfreq(len(samples), 1 / RATE)
    return power[(low <= hertz) & (hertz < high)].sum() / power.sum()


def write_speech(folder, samples_by_id, *, rate=RATE, speaker=lambda key: key.split("_")[0]):
    folder.mkdir(parents=True)
    tables = {"wav.scp": "", "utt2spk": "", "text": ""}
    for number, (key, samples) in enumerate(samples_by_id.items()):
        soundfile.write(folder / f"{number}.wav", np.asarray(samples).astype(np.int16), rate)
        tables["wav.scp"] += f"{key} {folder / f'{number}.wav'}\n"
        tables["utt2spk"] += f"{key} {speaker(key)}\n"
        tables["text"] += f"{key} word{number}\n"
    for name, text in tables.items():
        (folder / name).write_text(text, encoding="utf-8")
    return folder


def mixing_of(source="white", snrs=(10,), *, clean=False, **settings):
    conditions = [{}] * clean + [{"noise": "hiss", "snr": snr} for snr in snrs]
    source = source if isinstance(source, dict) else str(source)
    values = {"noises": {"hiss": source}, "conditions": conditions, **settings}
    return parse_settings(Mixing, document_of(values, "test"))


def heard(folder):
    """The samples of each utterance, by (source utterance, SNR)."""
    data = read_data_dir(folder)
    read = open_audio(data)
    return {(u.origin.source, u.origin.snr): read(u).samples for u in data.utterances}


def audio_by_id(folder):
    data = read_data_dir(folder)
    read = open_audio(data)
    return {u.id: read(u).samples for u in data.utterances}


def table_of(folder):
    with (folder / "mixing.tsv").open(encoding="utf-8") as stream:
        return list(csv.DictReader(stream, delimiter="\t"))


def plain_g712(samples):
    sections = [
        [1, 1.9714084, 1, 1, 1.5681495, 0.69044531],
        [1, -1.9930131, 1, 1, -1.7970440, 0.83012930],
    ]
    return 0.69529625 * sosfilt(sections, np.asarray(samples, float))


def plain_rms_level(samples):
    return 10 * np.log10(np.mean(np.square(np.asarray(samples, float) / 32768)))


def plain_active_level(samples, rate=RATE):
    """P.56 method B, as the recommendation words it."""
    return _active_level(np.asarray(samples, float).tobytes(), rate)


@cache
def _active_level(content, rate):
    x = np.frombuffer(content) / 32768
    g = np.exp(-1 / (0.03 * rate))
    envelope = sosfilt([[1 - g, 0, 0, 1, -g, 0]] * 2, np.abs(x))
    n, levels, margins = np.arange(len(x)), [], []
    for threshold in 2.0 ** np.arange(-15, 0):
        last_above = np.maximum.accumulate(np.where(envelope >= threshold, n, -np.inf))
        levels.append(10 * np.log10(x @ x / (n - last_above <= round(0.2 * rate)).sum()))
        margins.append(levels[-1] - 20 * np.log10(threshold))
        if margins[-1] <= 15.9:
            return np.interp(15.9, margins[:-3:-1], levels[:-3:-1])
    raise AssertionError("the margin is never reached")
