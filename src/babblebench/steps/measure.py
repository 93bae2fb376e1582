"""STOI and SI-SDR of noisy or enhanced speech, against the speech that it was mixed from.

That reference is made again from the unmixed speech, so a mixed folder need not store it.
"""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from pathlib import Path
from statistics import fmean

from babblebench.errors import InputError, some
from babblebench.kaldi.datadir import DataDir
from babblebench.kaldi.utterance import CLEAN, Utterance
from babblebench.noise.levels import within_range
from babblebench.noise.mixer import MeasuredSpeech
from babblebench.noise.settings import Channel
from babblebench.scoring.measured import Measured, write_measured
from babblebench.scoring.signal_measures import STOI_SECONDS, si_sdr, stoi
from babblebench.steps.audio import by_recording, open_audio
from babblebench.steps.mix.sets import read_speech
from babblebench.support.audio import Audio, write_wav
from babblebench.support.messages import note, progress, warn
from babblebench.support.outputs import output_folder
from babblebench.support.seeds import seeded

_CLIP_SECONDS, _CLIP_WORDS = 10, 10


def measure(
    source: Path, out: Path, *, clean: Path | None, channel: Channel = "none", clips: int = 0
) -> list[Measured]:
    """Without ``clean`` nothing is measured, and the folder is only for its ``clips``."""
    data = read_speech(source)
    speech = read_speech(clean) if clean else None
    rows = {utterance.id: Measured(utterance.id) for utterance in data.utterances}
    with output_folder(out, inputs=filter(None, (source, clean))) as output:
        if speech:
            rows |= {row.utterance: row for row in _measured(data, speech, channel)}
        read = open_audio(data)
        for number, utterance in enumerate(_worth_hearing(data.utterances)[:clips], 1):
            samples, rate = read(utterance)
            name = f"clip-{number}.wav"
            write_wav(output.staging / name, samples[: _CLIP_SECONDS * rate], rate)
            rows[utterance.id] = rows[utterance.id]._replace(clip=name)
        write_measured(output.staging, rows.values())
    if speech:
        _tell_of_gaps(list(rows.values()))
    return list(rows.values())


def means(rows: Sequence[Measured]) -> str:
    stois, ratios = (
        [value for row in rows if not math.isnan(value := getattr(row, name))]
        for name in ("stoi", "si_sdr")
    )
    parts = [f"STOI {fmean(stois):.3f} over {len(stois):,} utterances"] if stois else []
    if finite := list(filter(math.isfinite, ratios)):
        others = f", and infinite in {len(ratios) - len(finite):,}" * (len(finite) < len(ratios))
        parts.append(f"SI-SDR {fmean(finite):.1f} dB over {len(finite):,} utterances{others}")
    return "\n".join(parts)


def reference(audio: Audio, channel: Channel) -> Audio:
    """Speech as `mix` adds noise to it: through the channel, and in 16 bits. But in no room."""
    in_range = Audio(within_range(audio.samples)[0], audio.rate)
    return Audio(MeasuredSpeech.of(in_range, channel, "none", measure=False).samples, audio.rate)


def _measured(data: DataDir, speech: DataDir, channel: Channel) -> Iterator[Measured]:
    copies = _copies_by_source(data, speech)
    read, read_clean = open_audio(data), open_audio(speech)
    for source in progress(sorted(copies, key=by_recording), "measuring", len(copies)):
        recorded = read_clean(source)
        as_mixed = reference(recorded, channel)
        for copy in copies[source]:
            clean = as_mixed if copy.condition or channel != "none" else recorded
            heard = read(copy)
            if (len(heard.samples), heard.rate) != (len(clean.samples), clean.rate):
                raise InputError(
                    f"utterance '{copy.id}' has {len(heard.samples):,} samples at {heard.rate} Hz, "
                    f"but its clean speech has {len(clean.samples):,} at {clean.rate} Hz. Give "
                    "--clean the very speech that was mixed. `babblebench enhance` keeps an "
                    "utterance's length, rate and timing."
                )
            values = stoi(clean.samples, *heard), si_sdr(clean.samples, heard.samples)
            yield Measured(copy.id, *values)


def _copies_by_source(data: DataDir, speech: DataDir) -> dict[Utterance, list[Utterance]]:
    """A source that is labelled as noisy itself is no reference, and its copies are left out."""
    known = {utterance.origin.source for utterance in speech.utterances}
    if missing := [u.origin.source for u in data.utterances if u.origin.source not in known]:
        raise InputError(
            f"{speech.path}: has no utterance {some(sorted(set(missing)))}, of which {data.path} "
            "holds a copy. Give --clean the speech that was mixed, under the same ids."
        )
    sources = {u.origin.source: u for u in speech.utterances if u.origin.noise == CLEAN}
    copies = defaultdict(list)
    for utterance in data.utterances:
        if source := sources.get(utterance.origin.source):
            copies[source].append(utterance)
    return copies


def _worth_hearing(utterances: Sequence[Utterance]) -> list[Utterance]:
    """Noisy and short ones first, in an order that is the same for every enhancer."""

    def dullness(utterance: Utterance) -> tuple[bool, bool, int, float]:
        words = len(utterance.words or ())
        chance = seeded(0, "clips", utterance.id).random()
        return utterance.origin.noise == CLEAN, not words, max(words, _CLIP_WORDS), chance

    return sorted(utterances, key=dullness)


def _tell_of_gaps(rows: Sequence[Measured]) -> None:
    if unknown := [row.utterance for row in rows if math.isnan(row.si_sdr)]:
        warn(
            f"{len(unknown):,} utterances are not measured, since their clean speech is silent or "
            f"is labelled as noisy: {some(unknown)}."
        )
    if short := [r.utterance for r in rows if math.isnan(r.stoi) and not math.isnan(r.si_sdr)]:
        note(
            f"{len(short):,} utterances have no STOI, which needs {STOI_SECONDS} s of speech: "
            f"{some(short)}."
        )
    if silent := [row.utterance for row in rows if row.si_sdr == -math.inf]:
        warn(f"{len(silent):,} utterances are silent, so their SI-SDR is -inf: {some(silent)}.")
