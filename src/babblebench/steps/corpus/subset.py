"""Pooling data directories, and cutting them into folds, shares and dev sets."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from babblebench.corpora.pooling import pool
from babblebench.corpora.prepared import AudioFolder
from babblebench.corpora.splits import Draw
from babblebench.errors import InputError, some
from babblebench.kaldi.datadir import copy_frame_shift, read_data_dir
from babblebench.kaldi.datadir_writer import write_data_dir
from babblebench.kaldi.utterance import Utterance
from babblebench.steps.audio import AudioReader, by_recording
from babblebench.support.audio import Audio, resample
from babblebench.support.messages import note, progress, warn
from babblebench.support.outputs import Output, output_folder
from babblebench.support.parallel import ordered_map

Band = tuple[float, float]


def subset(
    sources: Sequence[Path],
    out: Path,
    draw: Draw | None = None,
    *,
    rate: int | None = None,
    band: Band | None = None,
    threads: int = 1,
) -> None:
    """Write the selected utterances of all the sources as one data directory."""
    directories = [read_data_dir(source) for source in sources]
    pooled = pool(directories)
    chosen = (draw or Draw()).apply(pooled)
    files = {file for u in chosen for file in u.files}
    with output_folder(out, inputs=[*sources, *{file.parent for file in files}]) as output:
        written = _converted(chosen, rate, band, output, threads) if rate or band else chosen
        write_data_dir(output.staging, written)
        copy_frame_shift(sources[0], output.staging)
    speakers = len({u.origin.speaker for u in chosen})
    note(f"Wrote {len(chosen):,} of {len(pooled):,} utterances, of {speakers} speakers, to {out}.")


def _converted(
    utterances: list[Utterance], rate: int | None, band: Band | None, output: Output, threads: int
) -> list[Utterance]:
    """The same utterances if nothing changes, and else a new WAV file of each."""
    read, audio = AudioReader(one_rate=False), AudioFolder(output, (u.id for u in utterances))
    ordered = sorted(utterances, key=by_recording)
    if not band and all(read.rate(u) == rate for u in ordered):
        return utterances

    def rewrite(utterance: Utterance) -> Utterance:
        sound = resample(read(utterance), rate) if rate else read(utterance)
        recording = audio.write(utterance.id, _in_band(sound, band) if band else sound)
        return replace(utterance, recording=recording, start=0.0, end=None, features=None)

    written = list(progress(ordered_map(rewrite, ordered, threads), "Converting", len(ordered)))
    if utterances[0].features:
        warn("feats.scp is left out, since its features are of the audio as it was.")
    if audio.scaled:
        names = some(sorted(audio.scaled))
        note(f"{len(audio.scaled)} utterances were turned down so as not to clip: {names}.")
    return written


def _in_band(audio: Audio, band: Band) -> Audio:
    from babblebench.noise.channels import band_passed  # It loads the compiler of kernels.

    if not 0 <= band[0] < band[1] <= audio.rate / 2:
        raise InputError(
            f"band: {band[0]:g} to {band[1]:g} Hz is no band of audio at {audio.rate} Hz. Give "
            f"the lower edge and then the upper, from 0 to {audio.rate / 2:g}."
        )
    return Audio(band_passed(*audio, *band), audio.rate)
