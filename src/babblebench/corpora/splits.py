"""Seeded, balanced choices of utterances: shares, held-out speakers and folds.

Choices are made among sources, so the noisy copies of an utterance, and of a speaker, stay on one
side. They follow from the seed and the ids, never from the order of the input.
"""

import hashlib
from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Sequence
from itertools import chain, zip_longest
from typing import Literal, TypeVar

from babblebench.errors import InputError
from babblebench.kaldi.utterance import Utterance

Unit = Literal["speaker", "utterance"]
Split = tuple[list[Utterance], list[Utterance]]
"""What is kept, and what is held out."""

T = TypeVar("T")


def take(utterances: Sequence[Utterance], count: int, *, seed: int) -> list[Utterance]:
    """``count`` source utterances, drawn from each speaker in turn.

    A smaller count gives a subset of what a larger one gives.
    """
    by_speaker = _grouped(_shuffled_sources(utterances, seed, "take"), _speaker)
    turns = zip_longest(*(by_speaker[s] for s in _speakers_mixed(utterances, seed, "take")))
    chosen = [_source(u) for u in chain.from_iterable(turns) if u][:count]
    return _split(utterances, _source, chosen)[1]


def take_share(utterances: Sequence[Utterance], share: float, *, seed: int) -> list[Utterance]:
    """The same share of each speaker's source utterances, and at least one utterance."""
    sources = _shuffled_sources(utterances, seed, "take")
    order = _spread(_grouped(sources, _speaker).values())
    chosen = order[: max(1, round(share * len(order)))]
    return _split(utterances, _source, map(_source, chosen))[1]


def hold_out_speakers(utterances: Sequence[Utterance], count: int, *, seed: int) -> Split:
    """Hold out ``count`` speakers, with the sexes in the proportion of the whole."""
    speakers = _speakers_mixed(utterances, seed, "hold out")
    if count >= len(speakers):
        raise InputError(
            f"Cannot hold out {count} of {len(speakers)} speakers and keep any for training. "
            "Hold out fewer, or split by utterance."
        )
    return _split(utterances, _speaker, speakers[:count])


def hold_out_share(utterances: Sequence[Utterance], share: float, *, by: Unit, seed: int) -> Split:
    """Hold out a share of the speakers or of the utterances: if above 0, one at least, not all."""
    total = len(set(map(_speaker if by == "speaker" else _source, utterances)))
    count = max(1, min(round(share * total), total - 1)) if share else 0
    if by == "speaker":
        return hold_out_speakers(utterances, count, seed=seed)
    if count >= total:
        raise InputError("Cannot split a single utterance in two. Give more data.")
    order = _stratified_sources(utterances, seed, "hold out")
    chosen = (order[(2 * i + 1) * total // (2 * count)] for i in range(count))
    return _split(utterances, _source, chosen)


def hold_out_fold(
    utterances: Sequence[Utterance], fold: int, folds: int, *, by: Unit, seed: int
) -> Split:
    """Hold out fold number ``fold``, counted from 1. Over all folds, each unit is held out once.

    Speakers are dealt out sex by sex; utterances speaker by speaker and transcript by transcript.
    """
    if by == "speaker":
        units, key = [*chain(*_speakers_by_sex(utterances, seed, "fold"))], _speaker
    else:
        units, key = _stratified_sources(utterances, seed, "fold"), _source
    if folds > len(units):
        raise InputError(f"Cannot make {folds} folds of {len(units)} {by}s. Ask for fewer folds.")
    return _split(utterances, key, units[fold - 1 :: folds])


def _source(utterance: Utterance) -> str:
    return utterance.origin.source


def _speaker(utterance: Utterance) -> str:
    return utterance.origin.speaker


def _split(
    utterances: Sequence[Utterance], key: Callable[[Utterance], str], chosen: Iterable[str]
) -> Split:
    held = set(chosen)
    return [u for u in utterances if key(u) not in held], [u for u in utterances if key(u) in held]


def _lot(seed: int, purpose: str, name: str) -> bytes:
    """A sort key that shuffles."""
    return hashlib.sha256(f"{seed} {purpose} {name}".encode()).digest()


def _shuffled_sources(utterances: Sequence[Utterance], seed: int, purpose: str) -> list[Utterance]:
    """One copy of each source utterance."""
    sources = {_source(u): u for u in utterances}
    return [sources[name] for name in sorted(sources, key=lambda name: _lot(seed, purpose, name))]


def _stratified_sources(utterances: Sequence[Utterance], seed: int, purpose: str) -> list[str]:
    """The sources with each speaker's together, and within those each transcript's."""
    speakers = _grouped(_shuffled_sources(utterances, seed, purpose), _speaker).values()
    strata = (same for spoken in speakers for same in _grouped(spoken, lambda u: u.words).values())
    return [_source(u) for stratum in strata for u in stratum]


def _speakers_by_sex(utterances: Sequence[Utterance], seed: int, purpose: str) -> list[list[str]]:
    sexes = {_speaker(u): u.gender for u in utterances}
    shuffled = sorted(sexes, key=lambda name: _lot(seed, purpose, name))
    return list(_grouped(shuffled, sexes.get).values())


def _speakers_mixed(utterances: Sequence[Utterance], seed: int, purpose: str) -> list[str]:
    return _spread(_speakers_by_sex(utterances, seed, purpose))


def _spread(groups: Iterable[Sequence[T]]) -> list[T]:
    """Merge groups so that any leading stretch holds each in proportion to its size."""
    placed = [((i + 0.5) / len(group), item) for group in groups for i, item in enumerate(group)]
    return [item for _, item in sorted(placed, key=lambda pair: pair[0])]


def _grouped(items: Iterable[T], key: Callable[[T], Hashable]) -> dict[Hashable, list[T]]:
    groups = defaultdict(list)
    for item in items:
        groups[key(item)].append(item)
    return groups
