"""The kinds of distortion, and the chains of them that speech passes through.

A new kind is a module with a ``Distortion``, and a field in each of the three models here. They
are applied in the order of the fields of ``Chain``.
"""

import itertools
import re
from collections.abc import Iterator
from typing import Annotated, Any, NamedTuple, Self, TypeVar

from pydantic import AfterValidator, Field, model_validator

from babblebench.kaldi.utterance import CLEAN
from babblebench.noise.rooms import Room
from babblebench.noise.sources import Distortion
from babblebench.support.settings import Settings

T = TypeVar("T")

NONE = "none"
"""In a set's list of a kind: also without any."""


def _check_name(name: str) -> str:
    if not re.fullmatch(r"\w[\w.+-]{0,63}", name):
        raise ValueError(f"'{name}' cannot be a name. Use up to 64 letters, digits and . _ + -")
    return name


def check_distinct(values: list[T]) -> list[T]:
    seen = set()
    for value in values:
        if value in seen:
            raise ValueError(f"{value} is listed twice. Keep one")
        seen.add(value)
    return values


Name = Annotated[str, AfterValidator(_check_name)]
Names = Annotated[list[Name], Field(max_length=200), AfterValidator(check_distinct)]


class Link(NamedTuple):
    kind: str
    name: str


class Chain(Settings):
    """The distortions of one condition."""

    room: Name | None = None

    @property
    def links(self) -> tuple[Link, ...]:
        return tuple(Link(kind, name) for kind in KINDS if (name := getattr(self, kind)))


class ChainChoices(Settings):
    """The distortions that a set draws on."""

    rooms: Names = Field([])
    """Each noise is heard in each. `none` among them stands for no room."""

    def chains(self) -> Iterator[dict[str, str]]:
        """Every way to take one of each kind, as the fields of a ``Chain``."""
        for names in itertools.product(*(getattr(self, f"{kind}s") or [NONE] for kind in KINDS)):
            yield {kind: name for kind, name in zip(KINDS, names, strict=True) if name != NONE}


class NamedDistortions(Settings):
    rooms: dict[Name, Room] = Field(default_factory=dict)
    """By name. Each is a source, or has the keys of a room."""

    @property
    def distortions(self) -> dict[Link, Distortion]:
        return {Link(k, n): each for k in KINDS for n, each in getattr(self, f"{k}s").items()}

    @model_validator(mode="after")
    def _names_are_free(self) -> Self:
        for kind, name in self.distortions:
            if name in {CLEAN, NONE}:
                raise ValueError(f"'{name}' stands for no {kind}. Give the {kind} another name")
        return self


KINDS = tuple(Chain.model_fields)


def as_fields(distortions: dict[Link, Distortion]) -> dict[str, Any]:
    """The fields of a ``NamedDistortions`` that holds these."""
    return {
        f"{kind}s": {link.name: each for link, each in distortions.items() if link.kind == kind}
        for kind in KINDS
    }
