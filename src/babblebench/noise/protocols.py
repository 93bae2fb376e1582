"""A noise protocol, as in noise/*.yaml, and the mixing of each set that follows from it."""

from collections.abc import Iterable, Iterator
from typing import Any, Self, TypeVar

from pydantic import Field, field_validator, model_validator

from babblebench.errors import InputError, suggest
from babblebench.kaldi.utterance import CLEAN
from babblebench.noise.banks import Bank, Part
from babblebench.noise.chain import (
    KINDS,
    ChainChoices,
    Link,
    Name,
    Names,
    as_fields,
)
from babblebench.noise.settings import (
    Channel,
    Hearings,
    MixCondition,
    Mixing,
    NamedSources,
    SnrRange,
    Snrs,
    Weighting,
    check_conditions,
)
from babblebench.noise.sources import Distortion, Source, Stretch

T = TypeVar("T")

_MAX_CONDITIONS = 50_000


class SetNoise(ChainChoices):
    """Each of its noises at each SNR, after each of its chains of distortions."""

    noises: Names = Field([])
    """`clean` among them stands for the distortions without noise."""
    bank: Bank | None = None
    """In place of `noises`: recordings that are dealt out over the utterances."""
    hearings: Hearings = 1
    """How often each utterance is heard in a bank: at each SNR, or in all where it is used once."""
    snrs: Snrs | dict[Name, Snrs] = Field([])
    """The same for every noise, or a list a noise."""
    speaker_snrs: SnrRange | None = None
    """In place of `snrs`: each speaker draws one from this range."""
    channel: Channel = "none"
    """The filter that speech and noise pass through."""

    @model_validator(mode="after")
    def _has_snrs(self) -> Self:
        if self.snrs and self.speaker_snrs:
            raise ValueError("set `snrs` or `speaker_snrs`, not both")
        if self.bank and set(self.noises) - {CLEAN}:
            raise ValueError("set `bank` or `noises`, not both. `noises: []` drops inherited ones")
        if self.hearings > 1 and not self.bank:
            raise ValueError("`hearings` are for a `bank`. Name one, or remove them")
        if (self.snrs or self.speaker_snrs) and not set(self.labels) - {CLEAN}:
            raise ValueError(
                "there are SNRs but no `noises` or `bank`. Name some, or remove the SNRs"
            )
        if CLEAN in self.noises and not any(self.chains()):
            raise ValueError(f"'{CLEAN}' is no noise. Remove it, or add `rooms`")
        for noise in self.labels:
            if not self.snrs_of(noise):
                raise ValueError(f"'{noise}' has no SNR. Set `snrs` or `speaker_snrs`")
        count = len([*self.chains()]) * sum(len(self.snrs_of(noise)) for noise in self.labels)
        if count > _MAX_CONDITIONS:
            raise ValueError(f"{count:,} conditions are over the limit of {_MAX_CONDITIONS:,}")
        check_conditions([MixCondition(), *self.noisy_conditions()])
        return self

    @property
    def labels(self) -> list[str]:
        """Of its noises, among which a bank counts as one."""
        return [*self.noises, self.bank.label] if self.bank else self.noises

    def snrs_of(self, noise: str) -> list[float | None]:
        if self.speaker_snrs or noise == CLEAN:
            return [None]
        return list(self.snrs.get(noise, []) if isinstance(self.snrs, dict) else self.snrs)

    def noisy_conditions(self) -> list[MixCondition]:
        """All but clean speech."""
        return [
            MixCondition(noise=noise, snr=snr, **chain)
            for chain in self.chains()
            for noise in self.labels or [CLEAN]
            for snr in self.snrs_of(noise)
            if chain or noise != CLEAN
        ]


class TrainingNoise(SetNoise):
    """Each utterance once, balanced over the conditions."""

    clean_share: float | None = Field(None, ge=0, lt=1)
    """In a training. Left out, clean speech counts as one more SNR of each noise, as in Aurora-2.
    """

    def conditions(self) -> list[MixCondition]:
        noisy = self.noisy_conditions()
        if not noisy:
            return [MixCondition()]
        if self.clean_share is None:
            noises = {condition.label for condition in noisy if condition.noise != CLEAN}
            return [MixCondition(share=len(noises) or 1), *noisy]
        share = len(noisy) * self.clean_share / (1 - self.clean_share)
        return [MixCondition(share=share), *noisy] if share else noisy


class EvaluationNoise(SetNoise):
    """Every utterance in every condition; with `speaker_snrs`, each utterance once, in noise."""

    clean: bool = True
    """Whether a test set has the clean speech too."""
    weight: float = Field(1.0, ge=0)
    """Of a test set in the overall score, relative to the others."""

    def conditions(self) -> list[MixCondition]:
        noisy = self.noisy_conditions()
        with_clean = not noisy or (self.clean and not self.speaker_snrs)
        return [MixCondition(), *noisy] if with_clean else noisy


class Protocol(NamedSources):
    trainings: dict[Name, TrainingNoise] = Field(min_length=1)
    """Sets by name. Each uses an utterance once, balanced over its conditions."""
    tests: dict[Name, EvaluationNoise] = Field(min_length=1)
    """Sets by name. Each has every utterance in every condition."""
    dev: EvaluationNoise | None = None
    """What tuning hears. Left out, each training's dev speech is mixed as its own speech is."""
    averaged_snrs: Snrs | None = None
    """The SNRs in a set's score. Left out: all its noisy conditions, or else clean speech."""
    weighting: Weighting = "g712"
    """The filter through which levels are measured. For wideband SNRs use `none`."""

    @field_validator("noises", *(f"{kind}s" for kind in KINDS), "trainings", "tests", mode="before")
    @classmethod
    def _null_removes(cls, entries: Any) -> Any:
        if not isinstance(entries, dict):
            return entries
        return {name: entry for name, entry in entries.items() if entry is not None}

    @model_validator(mode="after")
    def _is_consistent(self) -> Self:
        for _, name, chosen in self._sets():
            banks = [chosen.bank.label] if chosen.bank else []
            for condition in chosen.noisy_conditions():
                self._require_named(condition, f"set '{name}'", banks)
        for name, test in self.tests.items():
            if test.weight and not self.averaged(name):
                raise ValueError(f"test set '{name}' has none of the `averaged_snrs`. Add one")
        if not any(test.weight for test in self.tests.values()):
            raise ValueError("every test set has weight 0. Give one a weight")
        trained = self._material((s for use, _, s in self._sets() if use != "test"), "train")
        if shared := trained & self._material(self.tests.values(), "test"):
            raise ValueError(
                f"training and test would both hear {min(shared)}. Give them different files, or "
                "a folder of several, of which they take alternate ones"
            )
        return self

    def training(self, name: str) -> Mixing:
        return self._mixing(_pick(self.trainings, name, "training"), "train")

    def tuning(self, training: str) -> Mixing:
        """For the dev speech of a training."""
        return self._mixing(self.dev or _pick(self.trainings, training, "training"), "dev")

    def test(self, name: str, *, on_dev: bool = False) -> Mixing:
        return self._mixing(_pick(self.tests, name, "test set"), "dev" if on_dev else "test")

    def sources(self) -> dict[str, Source]:
        sources = super().sources()
        for use, name, bank in ((use, name, s.bank) for use, name, s in self._sets() if s.bank):
            if sources.setdefault(f"bank {bank.label}", bank).source != bank.source:
                sources[f"bank {bank.label} of {use} set {name}"] = bank
        return sources

    def averaged(self, name: str) -> list[MixCondition]:
        """The conditions whose plain mean is the score of a test set."""
        noisy = _pick(self.tests, name, "test set").noisy_conditions()
        wanted = self.averaged_snrs
        if not noisy:
            return [MixCondition()]
        return [c for c in noisy if wanted is None or c.snr is None or c.snr in wanted]

    def credits(self) -> list[str]:
        """A line for each noise and distortion that some set uses, and for a bank's recordings."""
        sets = [each for _, _, each in self._sets()]
        used: dict[Link, Source] = {
            Link("noise", name): noise
            for name, noise in self.noises.items()
            if any(name in each.noises for each in sets)
        }
        used |= self._distortions_of(sets)
        lines = [f"{kind.title()} '{n}': {each.attribution}." for (kind, n), each in used.items()]
        banks = [self._part_of(each.bank, use) for use, _, each in self._sets() if each.bank]
        if not self.dev:
            banks += [self._part_of(s.bank, "dev") for s in self.trainings.values() if s.bank]
        return lines + sorted({line for bank in banks for line in bank.credits()})

    def _sets(self) -> Iterator[tuple[Part, str, SetNoise]]:
        """Each with its use and its name."""
        yield from (("train", name, each) for name, each in self.trainings.items())
        if self.dev:
            yield "dev", "dev", self.dev
        yield from (("test", name, each) for name, each in self.tests.items())

    def _part_of(self, bank: Bank, use: Part) -> Bank:
        """A folder is parted only where a test set would share it with training or dev."""
        uses = {use for use, _, s in self._sets() if s.bank and s.bank.source == bank.source}
        is_parted = bank.is_built_in or uses > {"test"}
        return bank.with_default_part(use if is_parted else "whole")

    def _distortions_of(self, sets: Iterable[SetNoise]) -> dict[Link, Distortion]:
        used = {link for each in sets for chain in each.chains() for link in chain.items()}
        return {link: each for link, each in self.distortions.items() if link in used}

    def _material(self, sets: Iterable[SetNoise], stretch: Stretch) -> set[str]:
        return {m for each in self._distortions_of(sets).values() for m in each.material(stretch)}

    def _mixing(self, chosen: TrainingNoise | EvaluationNoise, use: Part) -> Mixing:
        if not chosen.noisy_conditions():  # One form for all clean sets, whatever else is said.
            return Mixing(channel=chosen.channel)
        once = isinstance(chosen, TrainingNoise) or chosen.speaker_snrs is not None
        return Mixing(
            banks={bank.label: self._part_of(bank, use)} if (bank := chosen.bank) else {},
            hearings=chosen.hearings,
            noises={name: self.noises[name] for name in chosen.noises if name != CLEAN},
            conditions=chosen.conditions(),
            each_utterance="once" if once else "in every condition",
            speaker_snrs=chosen.speaker_snrs,
            channel=chosen.channel,
            weighting=self.weighting,
            stretch="test" if use == "test" else "train",
            **as_fields(self._distortions_of([chosen])),
        )


def _pick(entries: dict[str, T], name: str, kind: str) -> T:
    if name not in entries:
        raise InputError(f"There is no {kind} '{name}'. {suggest(name, entries)}")
    return entries[name]
