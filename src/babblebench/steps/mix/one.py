"""Mixing with one noise at one SNR, named on a command line."""

import re
import tempfile
from pathlib import Path

from babblebench.kaldi.datadir import read_data_dir
from babblebench.kaldi.datadir_writer import write_data_dir
from babblebench.kaldi.utterance import Recording, Utterance
from babblebench.noise.settings import Mixing
from babblebench.steps.audio import open_audio
from babblebench.steps.mix.sets import mix
from babblebench.support.audio import Audio
from babblebench.support.documents import document_of
from babblebench.support.settings import parse_settings


def one_condition(noise: str, snr: float, **options: str) -> Mixing:
    source = "car" if noise == "modelled-car" else noise
    name = _noise_name(source)
    values = {"noises": {name: source}, "conditions": [{"noise": name, "snr": snr}], **options}
    return parse_settings(Mixing, document_of(values, "mix"))


def mix_file(path: Path, mixing: Mixing, *, seed: int) -> Audio:
    """One recording, just as `mix` would write it."""
    with tempfile.TemporaryDirectory() as scratch:
        clean, noisy, key = Path(scratch), Path(scratch, "noisy"), "recording"
        write_data_dir(clean, [Utterance(key, key, recording=Recording(key, path.resolve()))])
        mix(clean, noisy, mixing, seed=seed, write_audio=True, keep_ids=True)
        data = read_data_dir(noisy)
        return open_audio(data)(data.utterances[0])


def _noise_name(source: str) -> str:
    """What utt2condition calls the noise."""
    name = re.sub(r"\W+", "-", Path(source).resolve().stem).strip("-")[:60] or "noise"
    return "modelled-car" if source == "car" else "clean-noise" if name == "clean" else name
