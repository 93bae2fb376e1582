"""A noise protocol, as in noise/*.yaml, and the mixing of each set that follows from it."""

from collections.abc import Container, Iterable, Iterator
from pathlib import Path
from typing import Annotated, Any, Literal, Self, TypeVar

from pydantic import AfterValidator, Field, field_validator, model_validator

from babblebench.errors import InputError, suggest
from babblebench.kaldi.utterance import CLEAN
from babblebench.noise.banks import Bank, Part
from babblebench.noise.chain import (
    KINDS,
    Chain,
    ChainChoices,
    Link,
    Name,
    NamedDistortions,
    Names,
    as_fields,
    check_distinct,
)
from babblebench.noise.sources import MODELLED, Distortion, Noise, Source, Stretch

T = TypeVar("T")
S = TypeVar("S", bound=Source)

Channel = Literal["none", "g712", "mirs"]
Weighting = Literal["g712", "none"]

_MAX_CONDITIONS = 50_000


def _check_range(limits: tuple[float, float]) -> tuple[float, float]:
    if limits[0] > limits[1]:
        raise ValueError("write the range as [lowest, highest]")
    return limits


def _check_noise_names(noises: dict[str, Noise]) -> dict[str, Noise]:
    for name, noise in noises.items():
        if name == CLEAN:
            raise ValueError(f"'{CLEAN}' stands for no noise. Give the noise another name")
        if noise.source in MODELLED and "modelled" not in name:
            raise ValueError(f"the car is not recorded, so name it 'modelled-{name}'")
    return noises


# Rounded so that the SNR in an id or a table reads back as the same number.
Snr = Annotated[float, Field(ge=-100, le=100), AfterValidator(lambda snr: round(snr, 3) + 0.0)]
Snrs = Annotated[list[Snr], Field(max_length=200), AfterValidator(check_distinct)]
SnrRange = Annotated[tuple[Snr, Snr], AfterValidator(_check_range)]
Hearings = Annotated[int, Field(ge=1, le=100)]
Noises = Annotated[dict[Name, Noise], AfterValidator(_check_noise_names)]


class MixCondition(Chain):
    """A chain of distortions, and then a noise."""

    noise: Name = CLEAN
    snr: Snr | None = None
    """None where there is no noise, and where each speaker has an SNR of their own."""
    share: float = Field(1.0, gt=0)
    """Of the utterances, relative to the other conditions, where each is used once."""

    @property
    def label(self) -> str:
        """What utt2condition and tables give as its noise: clean, rain, office or office+rain."""
        names = [link.name for link in self.links]
        return "+".join(names if names and self.noise == CLEAN else [*names, self.noise])

    @property
    def tag(self) -> str:
        """What a copy's speaker gets after a hyphen. No two conditions of a mixing share one."""
        # Ids whose tag began with another tag could sort among that one's, which Kaldi refuses.
        tag = "+".join([*(link.name for link in self.links), self.noise])
        lead = "in-" if tag != CLEAN and tag.startswith(CLEAN) else ""
        return lead + tag + ("" if self.snr is None else f"_{self.snr:g}dB")


def _check_conditions(conditions: list[MixCondition]) -> None:
    check_distinct([condition.tag for condition in conditions])
    check_distinct([(condition.label, condition.snr) for condition in conditions])


class _Sources(NamedDistortions):
    noises: Noises = Field(default_factory=dict)

    def sources(self) -> dict[str, Source]:
        """Each noise and distortion, by its kind and name: `noise rain`, `room office`."""
        named: dict[str, Source] = {f"noise {name}": noise for name, noise in self.noises.items()}
        return named | {" ".join(link): each for link, each in self.distortions.items()}

    def files(self) -> list[Path]:
        """Every file of the user's that mixing reads."""
        return [path for source in self.sources().values() for path in source.files()]

    @model_validator(mode="after")
    def _one_name_means_one_thing(self) -> Self:
        for kind, name in self.distortions:
            if name in self.noises:
                raise ValueError(f"'{name}' names both a {kind} and a noise. Rename one")
        return self

    def _require_named(self, condition: MixCondition, user: str, banks: Container[str]) -> None:
        is_named = condition.noise != CLEAN and condition.noise not in banks
        for kind, name in condition.links:
            if name in banks:
                raise ValueError(f"'{name}' names both a {kind} and a bank. Rename the {kind}")
        noise = [Link("noise", condition.noise)] if is_named else []
        for kind, name in (*condition.links, *noise):
            if name not in (known := getattr(self, f"{kind}s")):
                raise ValueError(
                    f"{user} uses '{name}', which is not under `{kind}s`. {suggest(name, known)}"
                )


class Mixing(_Sources):
    """All that it takes to mix one set."""

    banks: dict[Name, Bank] = Field(default_factory=dict)
    """A condition names one as its noise."""
    hearings: Hearings = 1
    conditions: list[MixCondition] = Field(default_factory=lambda: [MixCondition()], min_length=1)
    each_utterance: Literal["once", "in every condition"] = "in every condition"
    speaker_snrs: SnrRange | None = None
    channel: Channel = "none"
    weighting: Weighting = "g712"
    stretch: Stretch = "whole"

    @model_validator(mode="after")
    def _conditions_can_be_mixed(self) -> Self:
        _check_conditions(self.conditions)
        if both := self.banks.keys() & {CLEAN, *self.noises}:
            raise ValueError(f"'{min(both)}' names both a bank and a noise. Rename the bank")
        if self.hearings > 1 and not self.banks:
            raise ValueError("`hearings` are for a bank. Name one under `banks`, or remove them")
        for condition in self.conditions:
            self._require_named(condition, "a condition", self.banks)
            if condition.noise == CLEAN and condition.snr is not None:
                raise ValueError("clean speech has no SNR. Name a noise, or remove `snr`")
            if condition.noise != CLEAN and condition.snr is None and self.speaker_snrs is None:
                raise ValueError(f"'{condition.noise}' needs an `snr`, or `speaker_snrs`")
        return self

    @property
    def heard_banks(self) -> dict[str, Bank]:
        """Each under its name here, and with the part that is heard."""
        return {
            name: bank.with_default_part(self.stretch).model_copy(update={"name": name})
            for name, bank in self.banks.items()
        }

    def sources(self) -> dict[str, Source]:
        return super().sources() | {f"bank {name}": bank for name, bank in self.heard_banks.items()}

    @property
    def needs_speech(self) -> bool:
        """Whether there is babble that is summed from a data directory."""
        return any(n.source == "babble" and n.speech == "data" for n in self.noises.values())

    @property
    def changes_audio(self) -> bool:
        return self.channel != "none" or any(c.label != CLEAN for c in self.conditions)

    @property
    def downloads(self) -> bool:
        """Whether it needs public data, which `babblebench download` fetches."""
        return any(source.downloads for source in self.sources().values())

    def alone(self, condition: MixCondition) -> "Mixing":
        """The mixing of one condition with no bank, and nothing that its audio does not depend on.

        Where each utterance is in every condition, it gives the ids and audio that this one does.
        """
        if condition.label == CLEAN:
            return Mixing(channel=self.channel)
        fields = as_fields({link: _uncredited(self.distortions[link]) for link in condition.links})
        if condition.noise != CLEAN:
            fields["noises"] = {condition.noise: _uncredited(self.noises[condition.noise])}
            fields["speaker_snrs"] = self.speaker_snrs if condition.snr is None else None
            fields["weighting"] = self.weighting
        return Mixing(
            conditions=[condition.model_copy(update={"share": 1.0})],
            each_utterance=self.each_utterance,
            channel=self.channel,
            stretch=self.stretch,
            **fields,
        )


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
        _check_conditions([MixCondition(), *self.noisy_conditions()])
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
    """Left out, clean speech counts as one more SNR of each noise, as in Aurora-2."""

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
    weight: float = Field(1.0, ge=0)
    """In the overall score, relative to the other sets."""

    def conditions(self) -> list[MixCondition]:
        noisy = self.noisy_conditions()
        with_clean = not noisy or (self.clean and not self.speaker_snrs)
        return [MixCondition(), *noisy] if with_clean else noisy


class Protocol(_Sources):
    trainings: dict[Name, TrainingNoise] = Field(min_length=1)
    tests: dict[Name, EvaluationNoise] = Field(min_length=1)
    dev: EvaluationNoise | None = None
    """What tuning hears. Left out, each training's dev speech is mixed as its own speech is."""
    averaged_snrs: Snrs | None = None
    """The SNRs in a set's score. Left out: all its noisy conditions, or else clean speech."""
    weighting: Weighting = "g712"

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


def _uncredited(source: S) -> S:
    return source.model_copy(update={"credit": None})


def _pick(entries: dict[str, T], name: str, kind: str) -> T:
    if name not in entries:
        raise InputError(f"There is no {kind} '{name}'. {suggest(name, entries)}")
    return entries[name]
