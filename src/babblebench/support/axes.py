"""The axes of a recipe's grid, and the data sets that its cells use.

Paths under exp/, the names of jobs, the list of counts files and the keys that tables select by
all follow from this list. A new axis is an entry here, and in the `depends_on` of each job
that varies with it.
"""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Literal, NamedTuple, Self, cast

Role = Literal["compared", "rival", "context", "pooled", "repeated", "speech"]
"""What scoring does with the values of an axis.

compared   they are the systems that a table or claim sets against one another
rival      the report's own tables compare them; to a recipe's tables they are a context
context    a table or claim that names none is repeated for each
pooled     each tests other speech, so their utterances are listed together
repeated   each tests the same speech with another training
speech     they choose test speech, as a noise or an SNR does
"""

Cell = Mapping[str, str]
"""A value of each axis: one system on one test set.

The front-end is empty if the recogniser hears audio, and the training if it is not trained.
The enhancer is empty in a recipe that lists none.
"""


class Axis(NamedTuple):
    name: str
    role: Role


AXES = (
    Axis("frontend", "compared"),
    Axis("recogniser", "rival"),
    Axis("enhancer", "rival"),
    Axis("training", "context"),
    Axis("fold", "pooled"),
    Axis("replica", "repeated"),
    Axis("language", "context"),
    Axis("set", "speech"),
)
"""In the order of the folders under exp/."""


def axis_names(*roles: Role) -> tuple[str, ...]:
    """Of the axes that have one of these roles, or of all."""
    return tuple(axis.name for axis in AXES if not roles or axis.role in roles)


def label_of_cell(cell: Cell) -> str:
    """Such as `mfcc/clean/whole`. An axis that the cell lacks, or leaves empty, is left out."""
    return "/".join(cell[axis.name] for axis in AXES if cell.get(axis.name))


Use = Literal["train", "dev", "test", "prior"]


@dataclass(frozen=True)
class DataSet:
    """Some speech, by what it is used for. In a recipe or a path it is spelt as `test-A`."""

    use: Use
    name: str = ""
    """Of a training or a test set. A corpus's plain parts have none."""

    def __str__(self) -> str:
        return f"{self.use}-{self.name}" if self.name else self.use

    @classmethod
    def parse(cls, spelt: str) -> Self:
        use, _, name = spelt.partition("-")
        return cls(cast(Use, use), name)

    @classmethod
    def of(cls, use: Use, cell: Cell) -> Self:
        return cls(use, cell["set" if use == "test" else "training"])
