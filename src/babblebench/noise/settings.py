"""A mixing: the conditions of one set, and the noises, banks and rooms that they name."""

from collections.abc import Container
from pathlib import Path
from typing import Annotated, Literal, Self, TypeVar

from pydantic import AfterValidator, Field, model_validator

from babblebench.errors import suggest
from babblebench.kaldi.utterance import CLEAN
from babblebench.noise.banks import Bank
from babblebench.noise.chain import (
    Chain,
    Link,
    Name,
    NamedDistortions,
    as_fields,
    check_distinct,
)
from babblebench.noise.sources import MODELLED, Noise, Source, Stretch

S = TypeVar("S", bound=Source)

Channel = Literal["none", "g712", "mirs"]
Weighting = Literal["g712", "none"]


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


def check_conditions(conditions: list[MixCondition]) -> None:
    check_distinct([condition.tag for condition in conditions])
    check_distinct([(condition.label, condition.snr) for condition in conditions])


class NamedSources(NamedDistortions):
    noises: Noises = Field(default_factory=dict)
    """By name. Each is a source, or has the keys of a noise."""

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


class Mixing(NamedSources):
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
        check_conditions(self.conditions)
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


def _uncredited(source: S) -> S:
    return source.model_copy(update={"credit": None})
