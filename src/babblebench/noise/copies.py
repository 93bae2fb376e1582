"""Which utterance is heard in which condition, and what its copy is called."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from babblebench.errors import InputError
from babblebench.kaldi.datadir_writer import in_kaldi_order
from babblebench.kaldi.utterance import CLEAN, Condition, Utterance
from babblebench.noise.chain import Link
from babblebench.noise.settings import MixCondition, Mixing
from babblebench.support.seeds import seeded


class PlannedCopy(NamedTuple):
    source: Utterance
    utterance: Utterance
    """Named and labelled, but with no audio yet."""
    tag: str
    """Of its condition."""
    links: tuple[Link, ...]
    noise: str
    snr: float | None


def plan_copies(
    sources: Sequence[Utterance], mixing: Mixing, seed: int, *, keep_ids: bool
) -> list[PlannedCopy]:
    """The copies in the order, and with the names, that Kaldi accepts."""
    ids_lead_with_speaker = all(u.id.startswith(u.speaker) for u in sources)
    copies: list[PlannedCopy] = []
    drafts = []
    for source, condition, hearing in _hearings(sources, mixing, seed):
        draft = Utterance(source.id, source.speaker, source.words, gender=source.gender)
        draft = replace(draft, bank_noise=source.bank_noise)
        if not keep_ids:
            speaker = f"{source.speaker}-{condition.tag}"
            rest = source.id[len(source.speaker) :] if ids_lead_with_speaker else f"-{source.id}"
            draft = replace(draft, id=speaker + rest + hearing, speaker=speaker)
        # Ordering may rename a draft, so it carries its position in `start`.
        drafts.append(replace(draft, condition=_label(source, condition), start=len(copies)))
        snr = _snr(source, condition, mixing, seed)
        copies.append(
            PlannedCopy(source, draft, condition.tag, condition.links, condition.noise, snr)
        )
    ordered = in_kaldi_order(drafts)
    if mixing.each_utterance == "in every condition" and len(mixing.conditions) > 1:
        _require_own_ids(ordered, drafts)
    return [copies[int(u.start)]._replace(utterance=replace(u, start=0.0)) for u in ordered]


def _require_own_ids(ordered: Sequence[Utterance], drafts: Sequence[Utterance]) -> None:
    """A copy's id must not depend on which other conditions are in its set."""
    if any(u.id != drafts[int(u.start)].id for u in ordered):
        by_id = sorted(drafts, key=lambda u: u.id)
        first, second = next((a, b) for a, b in pairwise(by_id) if a.speaker > b.speaker)
        raise InputError(
            f"the ids of '{first.speaker}' would sort among those of '{second.speaker}', which "
            "Kaldi refuses. Rename the speaker or the noise."
        )


def _hearings(
    sources: Sequence[Utterance], mixing: Mixing, seed: int
) -> Iterator[tuple[Utterance, MixCondition, str]]:
    """Each copy's source and condition, and what ends its id if it is one of several hearings."""
    endings = [f"-{n + 1}" for n in range(mixing.hearings)] if mixing.hearings > 1 else [""]
    if mixing.each_utterance == "in every condition":
        return (
            (source, condition, ending)
            for source in sources
            for condition in mixing.conditions
            for ending in (endings if condition.noise in mixing.banks else [""])
        )
    # Dealing speaker by speaker spreads each of them over the conditions.
    shuffled = sorted(sources, key=lambda u: (u.speaker, seeded(seed, "deal", u.id).random()))
    conditions = _deal(mixing.conditions, seed)
    return ((source, next(conditions), ending) for source in shuffled for ending in endings)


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


def _label(source: Utterance, condition: MixCondition) -> Condition:
    origin = source.origin
    if condition.label == CLEAN:
        return origin
    earlier = "" if origin.noise == CLEAN else f"{origin.noise}+"
    snr = origin.snr if condition.noise == CLEAN else condition.snr
    return origin._replace(noise=earlier + condition.label, snr=snr)
