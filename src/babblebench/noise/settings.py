"""A noise protocol, as in noise/*.yaml, and the mixing of each set that follows from it."""

from collections.abc import Iterable
from pathlib import Path
from typing import Annotated, Any, Literal, Self, TypeVar

from pydantic import AfterValidator, Field, field_validator, model_validator

from babblebench.errors import InputError, suggest
from babblebench.kaldi.utterance import CLEAN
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

    def _require_named(self, condition: MixCondition, user: str) -> None:
        noise = [] if condition.noise == CLEAN else [Link("noise", condition.noise)]
        for kind, name in (*condition.links, *noise):
            if name not in (known := getattr(self, f"{kind}s")):
                raise ValueError(
                    f"{user} uses '{name}', which is not under `{kind}s`. {suggest(name, known)}"
                )


class Mixing(_Sources):
    """All that it takes to mix one set."""

    conditions: list[MixCondition] = Field(default_factory=lambda: [MixCondition()], min_length=1)
    each_utterance: Literal["once", "in every condition"] = "in every condition"
    speaker_snrs: SnrRange | None = None
    channel: Channel = "none"
    weighting: Weighting = "g712"
    stretch: Stretch = "whole"

    @model_validator(mode="after")
    def _conditions_can_be_mixed(self) -> Self:
        _check_conditions(self.conditions)
        for condition in self.conditions:
            self._require_named(condition, "a condition")
            if condition.noise == CLEAN and condition.snr is not None:
                raise ValueError("clean speech has no SNR. Name a noise, or remove `snr`")
            if condition.noise != CLEAN and condition.snr is None and self.speaker_snrs is None:
                raise ValueError(f"'{condition.noise}' needs an `snr`, or `speaker_snrs`")
        return self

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
        """The mixing of one condition, with nothing that its audio does not depend on.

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
    snrs: Snrs | dict[Name, Snrs] = Field([])
    """The same for every noise, or a list a noise."""
    speaker_snrs: SnrRange | None = None
    """In place of `snrs`: each speaker draws one from this range."""
    channel: Channel = "none"

    @model_validator(mode="after")
    def _has_snrs(self) -> Self:
        if self.snrs and self.speaker_snrs:
            raise ValueError("set `snrs` or `speaker_snrs`, not both")
        if (self.snrs or self.speaker_snrs) and not set(self.noises) - {CLEAN}:
            raise ValueError("there are SNRs but no `noises`. Name some, or remove the SNRs")
        if CLEAN in self.noises and not any(self.chains()):
            raise ValueError(f"'{CLEAN}' is no noise. Remove it, or add `rooms`")
        for noise in self.noises:
            if not self.snrs_of(noise):
                raise ValueError(f"'{noise}' has no SNR. Set `snrs` or `speaker_snrs`")
        count = len([*self.chains()]) * sum(len(self.snrs_of(noise)) for noise in self.noises)
        if count > _MAX_CONDITIONS:
            raise ValueError(f"{count:,} conditions are over the limit of {_MAX_CONDITIONS:,}")
        _check_conditions([MixCondition(), *self.noisy_conditions()])
        return self

    def snrs_of(self, noise: str) -> list[float | None]:
        if self.speaker_snrs or noise == CLEAN:
            return [None]
        return list(self.snrs.get(noise, []) if isinstance(self.snrs, dict) else self.snrs)

    def noisy_conditions(self) -> list[MixCondition]:
        """All but clean speech."""
        return [
            MixCondition(noise=noise, snr=snr, **chain)
            for chain in self.chains()
            for noise in self.noises or [CLEAN]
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
        for name, chosen in (*self.trainings.items(), *self.tests.items()):
            for condition in chosen.noisy_conditions():
                self._require_named(condition, f"set '{name}'")
        for name, test in self.tests.items():
            if test.weight and not self.averaged(name):
                raise ValueError(f"test set '{name}' has none of the `averaged_snrs`. Add one")
        if not any(test.weight for test in self.tests.values()):
            raise ValueError("every test set has weight 0. Give one a weight")
        trained = self._material(self.trainings.values(), "train")
        if shared := trained & self._material(self.tests.values(), "test"):
            raise ValueError(
                f"training and test would both hear {min(shared)}. Give them different files, or "
                "a folder of several, of which they take alternate ones"
            )
        return self

    def training(self, name: str) -> Mixing:
        return self._mixing(_pick(self.trainings, name, "training"), "train", once=True)

    def dev(self, name: str) -> Mixing:
        """For the dev speech of a training: its conditions, on its stretch of the sources."""
        return self.training(name)

    def test(self, name: str, *, stretch: Stretch = "test") -> Mixing:
        chosen = _pick(self.tests, name, "test set")
        return self._mixing(chosen, stretch, once=chosen.speaker_snrs is not None)

    def averaged(self, name: str) -> list[MixCondition]:
        """The conditions whose plain mean is the score of a test set."""
        noisy = _pick(self.tests, name, "test set").noisy_conditions()
        wanted = self.averaged_snrs
        if not noisy:
            return [MixCondition()]
        return [c for c in noisy if wanted is None or c.snr is None or c.snr in wanted]

    def credits(self) -> list[str]:
        """A line for each noise and distortion that some set uses."""
        sets = (*self.trainings.values(), *self.tests.values())
        used: dict[Link, Source] = {
            Link("noise", name): noise
            for name, noise in self.noises.items()
            if any(name in each.noises for each in sets)
        }
        used |= self._distortions_of(sets)
        return [f"{kind.title()} '{n}': {each.attribution}." for (kind, n), each in used.items()]

    def _distortions_of(self, sets: Iterable[SetNoise]) -> dict[Link, Distortion]:
        used = {link for each in sets for chain in each.chains() for link in chain.items()}
        return {link: each for link, each in self.distortions.items() if link in used}

    def _material(self, sets: Iterable[SetNoise], stretch: Stretch) -> set[str]:
        return {m for each in self._distortions_of(sets).values() for m in each.material(stretch)}

    def _mixing(
        self, chosen: TrainingNoise | EvaluationNoise, stretch: Stretch, *, once: bool
    ) -> Mixing:
        if not chosen.noisy_conditions():  # One form for all clean sets, whatever else is said.
            return Mixing(channel=chosen.channel)
        return Mixing(
            noises={name: self.noises[name] for name in chosen.noises if name != CLEAN},
            conditions=chosen.conditions(),
            each_utterance="once" if once else "in every condition",
            speaker_snrs=chosen.speaker_snrs,
            channel=chosen.channel,
            weighting=self.weighting,
            stretch=stretch,
            **as_fields(self._distortions_of([chosen])),
        )


def _uncredited(source: S) -> S:
    return source.model_copy(update={"credit": None})


def _pick(entries: dict[str, T], name: str, kind: str) -> T:
    if name not in entries:
        raise InputError(f"There is no {kind} '{name}'. {suggest(name, entries)}")
    return entries[name]
