"""A noise protocol, as in noise/*.yaml, and the mixing of each set that follows from it."""

import re
from pathlib import Path
from typing import Annotated, Any, Literal, Self, TypeVar

from pydantic import AfterValidator, Field, field_validator, model_validator

from babblebench.errors import InputError, suggest
from babblebench.kaldi.utterance import CLEAN
from babblebench.noise.sources import Noise
from babblebench.support.settings import Settings

T = TypeVar("T")

Channel = Literal["none", "g712", "mirs"]
Weighting = Literal["g712", "none"]
Stretch = Literal["train", "test", "whole"]
"""Of a recording: its first half, its second half, or all of it."""


def _check_name(name: str) -> str:
    if not re.fullmatch(r"\w[\w.+-]{0,63}", name):
        raise ValueError(f"'{name}' cannot be a name. Use up to 64 letters, digits and . _ + -")
    return name


def _check_distinct(values: list[T]) -> list[T]:
    if repeated := [value for at, value in enumerate(values) if value in values[:at]]:
        raise ValueError(f"{repeated[0]} is listed twice. Keep one")
    return values


def _check_range(limits: tuple[float, float]) -> tuple[float, float]:
    if limits[0] > limits[1]:
        raise ValueError("write the range as [lowest, highest]")
    return limits


def _check_noise_names(noises: dict[str, Noise]) -> dict[str, Noise]:
    for name, noise in noises.items():
        if name == CLEAN:
            raise ValueError(f"'{CLEAN}' stands for no noise. Give the noise another name")
        if noise.source == "car" and "modelled" not in name:
            raise ValueError(f"the car is not recorded, so name it 'modelled-{name}'")
    return noises


Name = Annotated[str, AfterValidator(_check_name)]
# Rounded so that the SNR in an id or a table reads back as the same number.
Snr = Annotated[float, Field(ge=-100, le=100), AfterValidator(lambda snr: round(snr, 3) + 0.0)]
Snrs = Annotated[list[Snr], Field(max_length=200), AfterValidator(_check_distinct)]
SnrRange = Annotated[tuple[Snr, Snr], AfterValidator(_check_range)]
Noises = Annotated[dict[Name, Noise], AfterValidator(_check_noise_names)]


class MixCondition(Settings):
    noise: Name = CLEAN
    snr: Snr | None = None
    """None for clean speech, and where each speaker has an SNR of their own."""
    share: float = Field(1.0, gt=0)
    """Of the utterances, relative to the other conditions, where each is used once."""

    @property
    def tag(self) -> str:
        """What a copy's speaker gets after a hyphen. No two conditions of a mixing share one."""
        # Ids whose tag began with another tag could sort among that one's, which Kaldi refuses.
        lead = "in-" if self.noise != CLEAN and self.noise.startswith(CLEAN) else ""
        return lead + self.noise + ("" if self.snr is None else f"_{self.snr:g}dB")


class Mixing(Settings):
    """All that it takes to mix one set."""

    noises: Noises = Field(default_factory=dict)
    conditions: list[MixCondition] = Field(default_factory=lambda: [MixCondition()], min_length=1)
    each_utterance: Literal["once", "in every condition"] = "in every condition"
    speaker_snrs: SnrRange | None = None
    channel: Channel = "none"
    weighting: Weighting = "g712"
    stretch: Stretch = "whole"

    @model_validator(mode="after")
    def _conditions_can_be_mixed(self) -> Self:
        _check_distinct([condition.tag for condition in self.conditions])
        for condition in self.conditions:
            if condition.noise == CLEAN:
                if condition.snr is not None:
                    raise ValueError("clean speech has no SNR. Name a noise, or remove `snr`")
                continue
            _pick(self.noises, condition.noise, "noise")
            if condition.snr is None and self.speaker_snrs is None:
                raise ValueError(f"'{condition.noise}' needs an `snr`, or `speaker_snrs`")
        return self

    @property
    def needs_speech(self) -> bool:
        """Whether there is babble that is summed from a data directory."""
        return any(n.source == "babble" and n.speech == "data" for n in self.noises.values())

    @property
    def changes_audio(self) -> bool:
        return self.channel != "none" or any(c.noise != CLEAN for c in self.conditions)

    @property
    def downloads(self) -> bool:
        """Whether it needs public data, which `babblebench download` fetches."""
        return any(noise.downloads for noise in self.noises.values())

    def files(self) -> list[Path]:
        """Every file of the user's that mixing reads."""
        return [path for noise in self.noises.values() for path in noise.files()]

    def alone(self, condition: MixCondition) -> "Mixing":
        """The mixing of one condition, with nothing that its audio does not depend on.

        Where each utterance is in every condition, it gives the ids and audio that this one does.
        """
        if condition.noise == CLEAN:
            return Mixing(channel=self.channel)
        noise = self.noises[condition.noise].model_copy(update={"credit": None})
        return self.model_copy(
            update={
                "noises": {condition.noise: noise},
                "conditions": [condition.model_copy(update={"share": 1.0})],
                "speaker_snrs": self.speaker_snrs if condition.snr is None else None,
            }
        )


class NoisySet(Settings):
    noises: Annotated[list[Name], Field(max_length=200), AfterValidator(_check_distinct)] = Field(
        []
    )
    snrs: Snrs | dict[Name, Snrs] = Field([])
    """The same for every noise, or a list a noise."""
    speaker_snrs: SnrRange | None = None
    """In place of `snrs`: each speaker draws one from this range."""
    channel: Channel = "none"

    @model_validator(mode="after")
    def _has_snrs(self) -> Self:
        if self.snrs and self.speaker_snrs:
            raise ValueError("set `snrs` or `speaker_snrs`, not both")
        if (self.snrs or self.speaker_snrs) and not self.noises:
            raise ValueError("there are SNRs but no `noises`. Name some, or remove the SNRs")
        for noise in self.noises:
            if not self.snrs_of(noise):
                raise ValueError(f"'{noise}' has no SNR. Set `snrs` or `speaker_snrs`")
        return self

    def snrs_of(self, noise: str) -> list[float | None]:
        if self.speaker_snrs:
            return [None]
        return list(self.snrs.get(noise, []) if isinstance(self.snrs, dict) else self.snrs)

    def noisy_conditions(self) -> list[MixCondition]:
        return [MixCondition(noise=n, snr=snr) for n in self.noises for snr in self.snrs_of(n)]


class TrainingSet(NoisySet):
    """Each utterance once, balanced over the conditions."""

    clean_share: float | None = Field(None, ge=0, lt=1)
    """Left out, clean speech counts as one more SNR of each noise, as in Aurora-2."""

    def conditions(self) -> list[MixCondition]:
        noisy = self.noisy_conditions()
        if not noisy:
            return [MixCondition()]
        if self.clean_share is None:
            return [MixCondition(share=len(self.noises)), *noisy]
        share = len(noisy) * self.clean_share / (1 - self.clean_share)
        return [MixCondition(share=share), *noisy] if share else noisy


class EvaluationSet(NoisySet):
    """Every utterance in every condition; with `speaker_snrs`, each utterance once, in noise."""

    clean: bool = True
    weight: float = Field(1.0, ge=0)
    """In the overall score, relative to the other sets."""

    def conditions(self) -> list[MixCondition]:
        noisy = self.noisy_conditions()
        with_clean = not noisy or (self.clean and not self.speaker_snrs)
        return [MixCondition(), *noisy] if with_clean else noisy


class Protocol(Settings):
    noises: Noises = Field(default_factory=dict)
    trainings: dict[Name, TrainingSet] = Field(min_length=1)
    tests: dict[Name, EvaluationSet] = Field(min_length=1)
    averaged_snrs: Snrs | None = None
    """The SNRs in a set's score. Left out: all its noisy conditions, or else clean speech."""
    weighting: Weighting = "g712"

    @field_validator("noises", "trainings", "tests", mode="before")
    @classmethod
    def _null_removes(cls, entries: Any) -> Any:
        if not isinstance(entries, dict):
            return entries
        return {name: entry for name, entry in entries.items() if entry is not None}

    @model_validator(mode="after")
    def _is_consistent(self) -> Self:
        for name, chosen in (*self.trainings.items(), *self.tests.items()):
            for noise in chosen.noises:
                if noise not in self.noises:
                    raise ValueError(
                        f"set '{name}' uses '{noise}', which is not under `noises`. "
                        + suggest(noise, self.noises)
                    )
        for name, test in self.tests.items():
            if test.weight and not self.averaged(name):
                raise ValueError(f"test set '{name}' has none of the `averaged_snrs`. Add one")
        if not any(test.weight for test in self.tests.values()):
            raise ValueError("every test set has weight 0. Give one a weight")
        return self

    def training(self, name: str) -> Mixing:
        return self._mixing(_pick(self.trainings, name, "training"), "train", once=True)

    def dev(self, name: str) -> Mixing:
        """For the dev speech of a training: its conditions, on its stretch of the noises."""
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
        """A line for each noise that some set uses."""
        used = {n for s in (*self.trainings.values(), *self.tests.values()) for n in s.noises}
        return [
            f"Noise '{n}': {noise.attribution}." for n, noise in self.noises.items() if n in used
        ]

    def files(self) -> list[Path]:
        return [path for noise in self.noises.values() for path in noise.files()]

    def _mixing(
        self, chosen: TrainingSet | EvaluationSet, stretch: Stretch, *, once: bool
    ) -> Mixing:
        if not chosen.noises:  # One form for all clean sets, whatever else the protocol says.
            return Mixing(channel=chosen.channel)
        return Mixing(
            noises={name: self.noises[name] for name in chosen.noises},
            conditions=chosen.conditions(),
            each_utterance="once" if once else "in every condition",
            speaker_snrs=chosen.speaker_snrs,
            channel=chosen.channel,
            weighting=self.weighting,
            stretch=stretch,
        )


def _pick(entries: dict[str, T], name: str, kind: str) -> T:
    if name not in entries:
        raise InputError(f"There is no {kind} '{name}'. {suggest(name, entries)}")
    return entries[name]
