"""Which utterance is heard in which condition, and what its copy is called."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from babblebench.kaldi.datadir_writer import in_kaldi_order
from babblebench.kaldi.utterance import CLEAN, Condition, Utterance
from babblebench.noise.settings import MixCondition, Mixing
from babblebench.support.seeds import seeded


class Copy(NamedTuple):
    source: Utterance
    utterance: Utterance
    """Named and labelled, but with no audio yet."""
    noise: str
    snr: float | None


def plan_copies(
    sources: Sequence[Utterance], mixing: Mixing, seed: int, *, keep_ids: bool
) -> list[Copy]:
    """The copies in the order, and with the names, that Kaldi accepts."""
    ids_lead_with_speaker = all(u.id.startswith(u.speaker) for u in sources)
    copies: list[Copy] = []
    drafts = []
    for source, condition in _pairs(sources, mixing, seed):
        draft = Utterance(source.id, source.speaker, source.words, gender=source.gender)
        if not keep_ids:
            speaker = f"{source.speaker}-{_tag(condition)}"
            rest = source.id[len(source.speaker) :] if ids_lead_with_speaker else f"-{source.id}"
            draft = replace(draft, id=speaker + rest, speaker=speaker)
        # Ordering may rename a draft, so it carries its position in `start`.
        drafts.append(replace(draft, condition=_label(source, condition), start=len(copies)))
        copies.append(Copy(source, draft, condition.noise, _snr(source, condition, mixing, seed)))
    return [
        copies[int(draft.start)]._replace(utterance=replace(draft, start=0.0))
        for draft in in_kaldi_order(drafts)
    ]


def _pairs(
    sources: Sequence[Utterance], mixing: Mixing, seed: int
) -> Iterator[tuple[Utterance, MixCondition]]:
    if mixing.each_utterance == "in every condition":
        return ((source, condition) for source in sources for condition in mixing.conditions)
    # Dealing speaker by speaker spreads each of them over the conditions.
    shuffled = sorted(sources, key=lambda u: (u.speaker, seeded(seed, "deal", u.id).random()))
    return zip(shuffled, _deal(mixing.conditions, seed), strict=False)


def _deal(conditions: Sequence[MixCondition], seed: int) -> Iterator[MixCondition]:
    """For ever, the condition that is furthest behind its share."""
    order = [conditions[index] for index in seeded(seed, "deal").permutation(len(conditions))]
    shares = np.array([condition.share for condition in order])
    owed = np.zeros(len(order))
    while True:
        owed += shares
        turn = int(owed.argmax())
        owed[turn] -= shares.sum()
        yield order[turn]


def _snr(source: Utterance, condition: MixCondition, mixing: Mixing, seed: int) -> float | None:
    if condition.noise == CLEAN or condition.snr is not None or mixing.speaker_snrs is None:
        return condition.snr
    return round(seeded(seed, "snr", source.origin.speaker).uniform(*mixing.speaker_snrs), 2)


def _tag(condition: MixCondition) -> str:
    return condition.noise + ("" if condition.snr is None else f"_{condition.snr:g}dB")


def _label(source: Utterance, condition: MixCondition) -> Condition:
    origin = source.origin
    if condition.noise == CLEAN:
        return origin
    earlier = "" if origin.noise == CLEAN else f"{origin.noise}+"
    return origin._replace(noise=earlier + condition.noise, snr=condition.snr)
