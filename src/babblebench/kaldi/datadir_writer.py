"""Writing a data directory that Kaldi's validate_data_dir.sh accepts."""

from collections.abc import Iterable
from dataclasses import replace
from itertools import groupby
from pathlib import Path

from babblebench.kaldi.tables import write_table
from babblebench.kaldi.utterance import Condition, Recording, Utterance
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
    if all(u.recording for u in ordered):
        _write_audio(folder, [(u, u.recording) for u in ordered if u.recording])


def in_kaldi_order(utterances: Iterable[Utterance]) -> list[Utterance]:
    """Sort by id, renaming as little as it takes for the speakers to be sorted too.

    Kaldi demands both orders. Call this before anything is keyed by id or speaker. The original
    names stay in each utterance's condition.
    """
    ordered = sorted(utterances, key=lambda u: u.id)
    runs = [speaker for speaker, _ in groupby(u.speaker for u in ordered)]
    if runs == sorted(runs):
        return ordered
    if len(runs) > len(set(runs)):
        warn("speakers' utterance ids interleave, which Kaldi refuses; ids get a speaker prefix.")
        # `!` sorts before any other character, so one speaker's name may begin with another's.
        joint = "-" if sorted(set(runs)) == sorted(set(runs), key=lambda s: s + "-") else "!"
        return in_kaldi_order(
            replace(u, id=f"{u.speaker}{joint}{u.id}", condition=u.origin) for u in ordered
        )
    warn("speakers sort differently from their utterances, which Kaldi refuses; they get numbers.")
    names = {
        speaker: f"{rank:0{len(str(len(runs)))}}-{speaker}" for rank, speaker in enumerate(runs)
    }
    return [replace(u, speaker=names[u.speaker], condition=u.origin) for u in ordered]


def _write_audio(folder: Path, pairs: list[tuple[Utterance, Recording]]) -> None:
    if all(u.start == 0 and u.end is None for u, _ in pairs):
        write_table(folder / "wav.scp", ((u.id, _audio(recording)) for u, recording in pairs))
        return
    write_table(folder / "wav.scp", {(recording.id, _audio(recording)) for _, recording in pairs})
    write_table(folder / "segments", ((u.id, f"{r.id} {u.start} {u.end or -1}") for u, r in pairs))


def _audio(recording: Recording) -> str:
    return f"{recording.command} |" if recording.command else str(recording.path)


def _condition(condition: Condition) -> str:
    snr = "-" if condition.snr is None else f"{condition.snr:g}"
    return f"{condition.source} {condition.speaker} {condition.noise} {snr}"
