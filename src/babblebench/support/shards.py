"""One of several parts of a job, as `--shard K/N` names it."""

import re
from typing import NamedTuple, Self

from babblebench.errors import InputError


class Shard(NamedTuple):
    number: int
    """From 1."""
    total: int

    @classmethod
    def parse(cls, text: str, place: object = "--shard") -> Self:
        found = re.fullmatch(r"(\d{1,6})/(\d{1,6})", text.strip())
        if not found or not 1 <= int(found[1]) <= int(found[2]):
            raise InputError(f"{place}: '{text[:40]}' is not K/N with K from 1 to N, such as 2/8.")
        return cls(int(found[1]), int(found[2]))

    def __str__(self) -> str:
        return f"{self.number}/{self.total}"
