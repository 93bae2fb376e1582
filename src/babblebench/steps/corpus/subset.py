"""Pooling data directories, and cutting them into folds, shares and dev sets."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Literal

from babblebench.corpora import splits
from babblebench.corpora.pooling import pool
from babblebench.corpora.prepared import AudioFolder
from babblebench.errors import InputError, some
from babblebench.kaldi.datadir import copy_frame_shift, read_data_dir
from babblebench.kaldi.datadir_writer import write_data_dir
from babblebench.kaldi.utterance import Utterance
from babblebench.steps.audio import AudioReader, by_recording
from babblebench.support.audio import Audio, resample
from babblebench.support.messages import note, progress, warn
from babblebench.support.outputs import Output, output_folder
from babblebench.support.parallel import ordered_map

Part = Literal["train", "dev", "test"]
Band = tuple[float, float]


@dataclass(frozen=True, kw_only=True)
class Draw:
    """Applied in this order: the conditions, the fold, the dev split, the share, the limit."""

    conditions: Sequence[str] = ()
    """Of a mixed directory, as its speakers' names end: `clean`, `rain_10dB`."""
    fold: str | None = None
    """``K/N``: fold K of N is the test part, and the rest is train and dev."""
    part: Part | None = None
    by: splits.Unit = "speaker"
    dev_share: float | None = None
    """Of the speakers or utterances that are not tested; 0.1 unless given."""
    fewest_speakers: int = 2
    """With fewer to train on, dev is split off by utterance."""
    share: float = 1.0
    limit: int | None = None
    seed: int = 0

    def __post_init__(self) -> None:
        if not self.part and (self.fold or self.dev_share is not None):
            raise InputError("--fold and --dev-share need --part, to say which side to write.")
        if self.part == "test" and not self.fold:
            raise InputError("--part test needs --fold K/N.")
        if self.part == "dev" and self.dev_share == 0:
            raise InputError("--dev-share 0 leaves nothing for --part dev. Give a share above 0.")
        if not 0 <= (self.dev_share or 0) < 1:
            raise InputError(f"--dev-share {self.dev_share}: give a share from 0 to under 1.")
        if not 0 < self.share <= 1:
            raise InputError(f"--share {self.share}: give a share above 0 and up to 1, like 0.3.")

    def apply(self, utterances: list[Utterance]) -> list[Utterance]:
        if self.conditions:
            endings = tuple(f"-{tag}" for tag in self.conditions)
            if not (utterances := [u for u in utterances if u.speaker.endswith(endings)]):
                raise InputError(f"--condition: no speaker's name ends in {some(endings)}.")
        if self.fold:
            rest, test = splits.hold_out_fold(
                utterances, *_parse_fold(self.fold), by=self.by, seed=self.seed
            )
            utterances = test if self.part == "test" else rest
        if self.part in {"train", "dev"}:
            train, dev = self._split_off_dev(utterances)
            utterances = dev if self.part == "dev" else train
        utterances = splits.take_share(utterances, self.share, seed=self.seed)
        return splits.take(utterances, self.limit, seed=self.seed) if self.limit else utterances

    def _split_off_dev(self, utterances: list[Utterance]) -> splits.Split:
        share, by = 0.1 if self.dev_share is None else self.dev_share, self.by
        speakers = len({u.origin.speaker for u in utterances})
        if share and by == "speaker" and speakers < self.fewest_speakers:
            few = "is one speaker" if speakers == 1 else f"are only {speakers} speakers"
            warn(f"there {few} to train on, so dev is split off by utterance.")
            by = "utterance"
        return splits.hold_out_share(utterances, share, by=by, seed=self.seed)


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


def _parse_fold(text: str) -> tuple[int, int]:
    found = re.fullmatch(r"([0-9]{1,9})/([0-9]{1,9})", text)
    if not found or not 1 <= int(found[1]) <= int(found[2]) or int(found[2]) < 2:
        raise InputError(f"--fold {text}: write K/N, with K from 1 to N and N at least 2.")
    return int(found[1]), int(found[2])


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
