"""A data directory with a WAV file for each utterance, and joining those of shards into one."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

import numpy as np

from babblebench.enhancers.checks import Doubt
from babblebench.enhancers.pipeline import Enhanced
from babblebench.errors import InputError, some
from babblebench.kaldi.datadir import read_data_dir
from babblebench.kaldi.datadir_writer import write_data_dir
from babblebench.kaldi.tables import read_transcripts, write_table
from babblebench.kaldi.utterance import Recording, Utterance
from babblebench.steps.shards import in_order, same_in_all
from babblebench.support.arrays import Float32
from babblebench.support.audio import FULL_SCALE, Audio, wav_bytes
from babblebench.support.audio_formats.encodings import wav_header
from babblebench.support.messages import warn
from babblebench.support.outputs import Output, output_folder
from babblebench.support.paths import FileNames, stem_for
from babblebench.support.text import write_lines

SETTINGS_FILE = "enhancer.yaml"
_WAV_FOLDER = "wav"


class EnhancedFolder:
    def __init__(self, output: Output) -> None:
        self._output, self._names = output, FileNames(stem_for)
        self._seconds: dict[Utterance, str] = {}
        self._doubts = defaultdict[Doubt, list[str]](list)
        (output.staging / _WAV_FOLDER).mkdir()

    def add(self, utterance: Utterance, noisy: Audio, enhanced: Enhanced, keep: float) -> None:
        """In 16 bits, which Kaldi reads. Speech that came with more is written as floats."""
        key, (samples, doubts) = utterance.id, enhanced
        if keep:
            samples = (1 - keep) * samples + keep * noisy.samples
        if (_in_16_bits(noisy.samples) != noisy.samples).any():
            floats = (samples / FULL_SCALE).astype("<f4").tobytes()
            content = wav_header(len(floats), noisy.rate, "f32le") + floats
        else:
            if (peak := np.abs(samples).max(initial=0)) > FULL_SCALE:
                samples, doubts = samples * (FULL_SCALE / peak), [*doubts, Doubt.SCALED]
            content = wav_bytes(samples, noisy.rate)
        file = Path(_WAV_FOLDER, f"{self._names.of(key)}.wav")
        (self._output.staging / file).write_bytes(content)
        recording = Recording(key, self._output.final / file)
        written = replace(utterance, recording=recording, start=0.0, end=None, features=None)
        self._seconds[written] = f"{len(samples) / noisy.rate:.7g}"
        for doubt in doubts:
            self._doubts[doubt].append(key)

    def finish(self) -> None:
        """Write the tables, and name the utterances that are in doubt."""
        _write_tables(self._output.staging, self._seconds)
        for doubt, keys in self._doubts.items():
            share = f"{len(keys):,} of {len(self._seconds):,}"
            warn(f"{share} utterances ({some(sorted(keys))}) {doubt.value}.")


def join_enhanced(shards: Sequence[Path], out: Path) -> None:
    """One data directory whose wav.scp points into the shards."""
    folders = in_order(shards)
    settings = same_in_all(folders, SETTINGS_FILE)
    found: dict[str, tuple[Utterance, str]] = {}
    for folder in folders:
        seconds = read_transcripts(folder / "utt2dur") if any(folder.glob("wav/*")) else {}
        for utterance in read_data_dir(folder).utterances if seconds else ():
            if utterance.id in found or utterance.id not in seconds:
                raise InputError(
                    f"{folder}: '{utterance.id}' does not belong in this shard. Enhance all the "
                    "shards from the same data."
                )
            found[utterance.id] = utterance, seconds[utterance.id][0]
    with output_folder(out, inputs=shards) as output:
        _write_tables(output.staging, dict(found.values()))
        write_lines(output.staging / SETTINGS_FILE, settings.splitlines())


def _write_tables(folder: Path, seconds: dict[Utterance, str]) -> None:
    write_data_dir(folder, seconds)
    write_table(folder / "utt2dur", ((utterance.id, each) for utterance, each in seconds.items()))


def _in_16_bits(samples: Float32) -> Float32:
    return np.clip(np.rint(samples), -FULL_SCALE, FULL_SCALE - 1)
