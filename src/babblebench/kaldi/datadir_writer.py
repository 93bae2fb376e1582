"""Writing a data directory that Kaldi's validate_data_dir.sh accepts."""

from collections.abc import Iterable
from dataclasses import replace
from itertools import groupby
from pathlib import Path

from babblebench.errors import InputError
from babblebench.kaldi.tables import write_table
from babblebench.kaldi.utterance import Condition, Recording, Utterance
from babblebench.kaldi.wav_scp import audio_file
from babblebench.support.audio import audio_info
from babblebench.support.messages import warn


def write_data_dir(folder: Path, utterances: Iterable[Utterance]) -> None:
    """Write each table that every utterance has a value for."""
    ordered = in_kaldi_order(utterances)
    folder.mkdir(parents=True, exist_ok=True)
    write_table(folder / "utt2spk", ((u.id, u.speaker) for u in ordered))
    speakers = groupby(ordered, key=lambda u: u.speaker)
    write_table(folder / "spk2utt", ((s, " ".join(u.id for u in group)) for s, group in speakers))
    if all(u.words is not None for u in ordered):
        write_table(folder / "text", ((u.id, " ".join(u.words or ())) for u in ordered))
    if all(u.gender for u in ordered):
        write_table(folder / "spk2gender", {(u.speaker, u.gender) for u in ordered})
    if all(u.features for u in ordered):
        write_table(folder / "feats.scp", ((u.id, u.features) for u in ordered))
    if any(u.condition for u in ordered):
        write_table(folder / "utt2condition", ((u.id, _condition(u.origin)) for u in ordered))
    if heard := {u.id: u.bank_noise for u in ordered if u.bank_noise}:
        write_table(folder / "utt2noise", ((key, each.recording) for key, each in heard.items()))
        if kinds := {each for each in heard.values() if each.kind}:
            write_table(folder / "noise2kind", kinds)
    if all(u.recording for u in ordered):
        _write_audio(folder, [(u, u.recording) for u in ordered if u.recording])


def in_kaldi_order(utterances: Iterable[Utterance]) -> list[Utterance]:
    """Sort by id, renaming as little as it takes for the speakers to be sorted too.

    Kaldi demands both orders. Call this before anything is keyed by id or speaker. The original
    names stay in each utterance's condition.
    """
    ordered = sorted(utterances, key=lambda u: u.id)
    runs = _speaker_runs(ordered)
    if runs == sorted(runs):
        return ordered
    if len(runs) == len(set(runs)):
        warn("speakers do not sort like their utterances, which Kaldi refuses; they get numbers.")
        return _with_numbered_speakers(ordered, runs)
    warn("speakers' utterance ids interleave, which Kaldi refuses; ids get a speaker prefix.")
    speakers = sorted(set(runs))
    prefixed = _with_speaker_prefix(ordered)
    # Where one name begins with another, as 1 and 1-2 do, a prefix alone may not be enough.
    if _speaker_runs(prefixed) == speakers and len({u.id for u in prefixed}) == len(prefixed):
        return prefixed
    return _with_speaker_prefix(_with_numbered_speakers(ordered, speakers))


def _speaker_runs(ordered: list[Utterance]) -> list[str]:
    return [speaker for speaker, _ in groupby(u.speaker for u in ordered)]


def _with_numbered_speakers(utterances: list[Utterance], order: list[str]) -> list[Utterance]:
    width = len(str(len(order)))
    names = {speaker: f"{rank:0{width}}-{speaker}" for rank, speaker in enumerate(order)}
    return [replace(u, speaker=names[u.speaker], condition=u.origin) for u in utterances]


def _with_speaker_prefix(utterances: list[Utterance]) -> list[Utterance]:
    renamed = (replace(u, id=f"{u.speaker}-{u.id}", condition=u.origin) for u in utterances)
    return sorted(renamed, key=lambda u: u.id)


def _write_audio(folder: Path, pairs: list[tuple[Utterance, Recording]]) -> None:
    if all(u.start == 0 and u.end is None for u, _ in pairs):
        write_table(folder / "wav.scp", ((u.id, recording.entry) for u, recording in pairs))
        return
    ends = {r: _end_of(r) for r in {r for u, r in pairs if u.end is None}}
    write_table(folder / "wav.scp", {(recording.id, recording.entry) for _, recording in pairs})
    write_table(
        folder / "segments", ((u.id, f"{r.id} {u.start} {u.end or ends[r]}") for u, r in pairs)
    )


def _end_of(recording: Recording) -> float:
    """Kaldi's programs take -1 for the end of a recording, but its validation script does not."""
    try:
        return audio_info(audio_file(recording, recording.id)).seconds or -1
    except InputError:  # The step that needs the audio will say what is wrong with it.
        return -1


def _condition(condition: Condition) -> str:
    snr = "-" if condition.snr is None else f"{condition.snr:.15g}"
    return f"{condition.source} {condition.speaker} {condition.noise} {snr}"
