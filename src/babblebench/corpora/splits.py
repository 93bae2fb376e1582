"""Seeded, balanced choices of utterances: shares, held-out speakers and folds.

Choices are made among sources, so the noisy copies of an utterance, and of a speaker, stay on one
side. They follow from the seed and the ids, never from the order of the input.
"""

import hashlib
import re
from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Sequence
from dataclasses import dataclass
from itertools import chain, zip_longest
from typing import Literal, TypeVar

from babblebench.errors import InputError, some
from babblebench.kaldi.utterance import Utterance
from babblebench.support.messages import warn

Part = Literal["train", "dev", "test"]
Unit = Literal["speaker", "utterance"]
Split = tuple[list[Utterance], list[Utterance]]
"""What is kept, and what is held out."""

T = TypeVar("T")


@dataclass(frozen=True, kw_only=True)
class Draw:
    """Applied in this order: the conditions, the fold, the dev split, the share, the limit."""

    conditions: Sequence[str] = ()
    """Of a mixed directory, as its speakers' names end: `clean`, `rain_10dB`."""
    fold: str | None = None
    """``K/N``: fold K of N is the test part, and the rest is train and dev."""
    part: Part | None = None
    by: Unit = "speaker"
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
            rest, test = hold_out_fold(
                utterances, *_parse_fold(self.fold), by=self.by, seed=self.seed
            )
            utterances = test if self.part == "test" else rest
        if self.part in {"train", "dev"}:
            train, dev = self._split_off_dev(utterances)
            utterances = dev if self.part == "dev" else train
        utterances = take_share(utterances, self.share, seed=self.seed)
        return take(utterances, self.limit, seed=self.seed) if self.limit else utterances

    def _split_off_dev(self, utterances: list[Utterance]) -> Split:
        share, by = 0.1 if self.dev_share is None else self.dev_share, self.by
        speakers = len({u.origin.speaker for u in utterances})
        if share and by == "speaker" and speakers < self.fewest_speakers:
            few = "is one speaker" if speakers == 1 else f"are only {speakers} speakers"
            warn(f"there {few} to train on, so dev is split off by utterance.")
            by = "utterance"
        return hold_out_share(utterances, share, by=by, seed=self.seed)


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


def _parse_fold(text: str) -> tuple[int, int]:
    found = re.fullmatch(r"([0-9]{1,9})/([0-9]{1,9})", text)
    if not found or not 1 <= int(found[1]) <= int(found[2]) or int(found[2]) < 2:
        raise InputError(f"--fold {text}: write K/N, with K from 1 to N and N at least 2.")
    return int(found[1]), int(found[2])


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
