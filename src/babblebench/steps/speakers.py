"""The utterances that are adapted to together, in training and in decoding."""

from collections.abc import Sequence

from babblebench.kaldi.utterance import Utterance


def by_speaker(utterances: Sequence[Utterance]) -> list[Sequence[Utterance]]:
    """A speaker in one noise condition is a speaker of its own, whatever utt2spk says."""
    groups: dict[object, list[Utterance]] = {}
    for utterance in utterances:
        condition = utterance.origin._replace(source="", speaker=utterance.speaker)
        groups.setdefault(condition, []).append(utterance)
    return list(groups.values())


def speaker_numbers(utterances: Sequence[Utterance]) -> dict[str, int]:
    """By utterance id."""
    return {u.id: number for number, own in enumerate(by_speaker(utterances)) for u in own}
