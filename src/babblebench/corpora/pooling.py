"""Joining data directories whose ids may clash."""

from collections.abc import Container, Sequence
from dataclasses import replace
from itertools import count

from babblebench.errors import InputError, some
from babblebench.kaldi.datadir import DataDir
from babblebench.kaldi.utterance import Recording, Utterance
from babblebench.support.messages import warn


def pool(directories: Sequence[DataDir]) -> list[Utterance]:
    """All the utterances. A speaker's name means one person; a repeated id gets a number."""
    _require_alike(directories)
    taken = {u.id for directory in directories for u in directory.utterances}
    pooled: dict[str, Utterance] = {}
    renamed = []
    for directory in directories:
        for utterance in directory.utterances:
            if first := pooled.get(utterance.id):
                if first == utterance:
                    raise InputError(
                        f"{directory.path}: '{first.id}' is the same utterance as in an earlier "
                        "directory, so it could be both trained and tested on. Give it once."
                    )
                renamed.append(utterance.id)
                utterance = replace(utterance, id=_free_name(utterance.id, taken))
                taken.add(utterance.id)
            pooled[utterance.id] = utterance
    if renamed:
        warn(f"{len(renamed)} ids are in several directories and get a number: {some(renamed)}.")
    return _with_distinct_recordings(_with_agreed_genders(list(pooled.values())))


def _require_alike(directories: Sequence[DataDir]) -> None:
    """A table that only some directories have would be lost from the pool."""
    if any(directory.utterances[0].words is not None for directory in directories):
        for directory in directories:
            directory.require_text()
    if not all(directory.utterances[0].features for directory in directories):
        for directory in directories:
            directory.require_audio()


def _with_agreed_genders(utterances: list[Utterance]) -> list[Utterance]:
    genders = {u.speaker: u.gender for u in utterances if u.gender}
    if mixed := sorted(
        {u.speaker for u in utterances if u.gender not in {None, genders.get(u.speaker)}}
    ):
        raise InputError(
            f"The directories give both sexes for {some(mixed)}. Correct spk2gender, or rename "
            "speakers who are different people."
        )
    return [replace(u, gender=genders.get(u.speaker)) for u in utterances]


def _with_distinct_recordings(utterances: list[Utterance]) -> list[Utterance]:
    distinct: dict[Recording | None, Recording] = {}
    taken: set[str] = set()
    for recording in dict.fromkeys(u.recording for u in utterances if u.recording):
        distinct[recording] = recording._replace(id=_free_name(recording.id, taken))
        taken.add(distinct[recording].id)
    return [replace(u, recording=distinct.get(u.recording)) for u in utterances]


def _free_name(name: str, taken: Container[str]) -> str:
    names = (f"{name}-{number}" if number > 1 else name for number in count(1))
    return next(name for name in names if name not in taken)
