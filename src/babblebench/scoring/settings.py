"""A recipe's `tables` and `claims`."""

from typing import Annotated, Any, Literal, Self

from pydantic import BeforeValidator, ConfigDict, Field, model_validator

from babblebench.scoring.scales import TESTED_MEASURES, decimals_of
from babblebench.support.settings import Settings


def label_of(value: object) -> str:
    """A value as selections compare it, so that 5, 5.0 and '5' are one."""
    if isinstance(value, bool) or value is None:
        return {True: "true", False: "false", None: "none"}[value]
    return f"{value:g}" if isinstance(value, float) else str(value)


def _as_list(value: Any) -> Any:
    return value if isinstance(value, list) else [value]


def _as_labels(value: Any) -> list[str]:
    if not (values := _as_list(value)) or any(isinstance(v, dict | list) for v in values):
        raise ValueError("write a value, or a list of values")
    return [label_of(v) for v in values]


def _as_headings(value: Any) -> Any:
    return [{"each": item} if isinstance(item, str) else item for item in _as_list(value)]


Labels = Annotated[list[str], BeforeValidator(_as_labels)]
Selection = dict[str, list[str]]
"""The values that each key may have, such as ``{"set": ["A", "B"], "snr": ["0"]}``."""
Percent = Annotated[float, Field(ge=0, le=100)]
Pairing = Literal["utterance", "speaker"]


class Choice(Settings):
    """A system and the speech it heard. Every key that is not a field here is a selection."""

    model_config = ConfigDict(extra="allow")
    __pydantic_extra__: dict[str, Labels] = Field(init=False)

    oracle: bool = False
    """Take, for each utterance, the best of the systems selected."""

    @property
    def selection(self) -> Selection:
        return dict(self.__pydantic_extra__)


class Heading(Choice):
    """A row or a column."""

    label: str | None = None
    """As it is printed."""
    each: Annotated[list[str], BeforeValidator(_as_list)] = []
    """Make one heading for each value of these keys. `{key}` in the label stands for it."""
    measure: str | None = None
    """In place of the table's."""
    key: str | None = None
    """Which value of an analysis, such as the first eigenvalue."""
    decimals: int | None = Field(None, ge=0, le=8)
    """In place of the table's."""
    printed: list[float | str | None] = []
    """A paper's figures for this row, one a column."""
    printed_only: bool = False
    """The row has a paper's figures, and none of ours."""


Headings = Annotated[list[Heading], BeforeValidator(_as_headings)]


class TableSettings(Settings):
    kind: Literal["pivot", "significance", "ranking", "aurora", "calibration"] = "pivot"
    """`significance` tests each pair of rows. `ranking` is in the order of its first column.
    `calibration` takes its rows for twins, and counts the pairs that each test calls different.
    """
    title: str = ""
    """It also names the table's file."""
    where: dict[str, Labels] = {}
    """The systems and speech that it covers."""
    rows: Headings = Field([Heading.model_construct(each=["frontend"])], min_length=1)
    """Keys to make a row of each value of, or headings. By default the front-ends."""
    columns: Headings = []
    """Likewise."""
    measure: str = "wer"
    """`wer`, `ler`, `accuracy`, `ler-wer`, `substitutions`, `deletions`, `insertions`, `wer-gain`,
    `ler-gain`, `wer-share`, `ler-share`, `stoi`, `si_sdr`, or that of an analysis: `trace`,
    `search-effort`, `segmental-snr.correlation`, `segmental-snr.slope`, `NAME.eigenvalue` or
    `NAME.eigenvalue_with_random`.
    """
    against: dict[str, Labels] = {}
    """What gains are relative to; the recipe's baseline if empty."""
    bound: dict[str, Labels] = {}
    """For a share: the systems among which the oracle picks."""
    decimals: int = Field(1, ge=0, le=8)
    """Of each figure."""
    pairing: Pairing | None = None
    """In place of the recipe's."""
    family: Literal["pairs", "baseline"] = "pairs"
    """What Holm's correction covers, for the comparisons with the baseline: all pairs, or those."""
    pooled: bool = False
    """Summed errors over summed length, instead of Aurora's mean of the conditions' rates."""
    footnotes: list[str] = []
    """Printed under it."""

    @property
    def measures(self) -> set[str]:
        columns = [column.measure for column in self.columns] or [None]
        return {column or row.measure or self.measure for row in self.rows for column in columns}

    @property
    def shown_decimals(self) -> int:
        return decimals_of(self.measure, self.decimals)

    @property
    def named_keys(self) -> set[str]:
        """The keys that every cell selects by."""
        named = set(self.where)
        for axis in filter(None, (self.rows, self.columns)):
            keys = [{*h.selection, *h.each} for h in axis if not h.printed_only]
            named |= set.intersection(*keys) if keys else set()
        return named

    @model_validator(mode="after")
    def _check_shape(self) -> Self:
        if self.kind == "calibration" and self.measure not in {"wer", "ler"}:
            raise ValueError(f"a table of kind {self.kind} takes the measure wer or ler")
        if self.kind != "pivot" and self.measure not in TESTED_MEASURES:
            raise ValueError(
                f"a table of kind {self.kind} takes the measure wer or ler, or stoi or si_sdr"
            )
        if self.kind in {"significance", "aurora", "calibration"} and self.columns:
            raise ValueError(f"a table of kind {self.kind} makes its own columns: remove them")
        if not self.bound and any(measure.endswith("er-share") for measure in self.measures):
            raise ValueError("a share needs `bound`: the systems among which the oracle picks")
        if any(column.printed or column.printed_only for column in self.columns):
            raise ValueError("`printed` figures belong to rows, not columns")
        printed = [row for row in self.rows if row.printed]
        if printed and any(heading.each for heading in (*self.rows, *self.columns)):
            raise ValueError("a table with `printed` figures must list each row and column")
        width = len(self.rows) - 1 if self.kind == "significance" else len(self.columns) or 1
        for row in printed:
            if len(row.printed) != width:
                raise ValueError(
                    f"row '{row.label}' has {len(row.printed)} printed figures for {width} "
                    "columns. Write null for an empty cell"
                )
        return self


class Side(Choice):
    measure: str | None = None
    """Where it is another than the claim's, as an analysis's control is."""


class Reading(Settings):
    """Another way to read what a paper leaves unstated. A side that it omits is the claim's."""

    label: str
    """As it is printed."""
    system: Side | None = None
    """In place of the claim's."""
    against: Side | None = None
    """In place of the claim's."""
    where: dict[str, Labels] = {}
    """Changes to the claim's."""


class Paper(Settings):
    """That a recipe replicates."""

    citation: str
    """Authors, title and place."""
    finds: str = ""
    """What it claims, in two sentences."""
    conditions: str = ""
    """What a reader must know of its experiment, to follow the claims."""


class Claim(Settings):
    """That `system` does better than `against`, or that the two do not differ."""

    text: str
    """In words."""
    system: Side
    """A selection, which may have a `measure` of its own."""
    against: Side
    """Likewise."""
    where: dict[str, Labels] = {}
    """The systems and speech that it is about."""
    expect: Literal["better", "same"] = "better"
    """That `system` is better, or that the two are equivalent."""
    measure: str = "wer"
    """`wer`, `ler`, `stoi`, `si_sdr`, or that of an analysis, such as `trace` or
    `NAME.eigenvalue_sum`.
    """
    pairing: Pairing | None = None
    """In place of the recipe's."""
    pooled: bool = False
    """As for a table."""
    readings: list[Reading] = []
    """Other ways to read the paper. A reversal that does not survive them all is "not reproduced".
    """
    printed: tuple[float, float] | None = None
    """A paper's figures for `system` and `against`, in the claim's measure."""
    printed_accuracy: tuple[Percent, Percent] | None = None
    """The same, where it gives 100 less the error rate."""
    ours: bool = False
    """In a recipe with a `paper`: that the paper does not make this claim."""

    @property
    def printed_figures(self) -> tuple[float, float] | None:
        accuracy = self.printed_accuracy
        return (100 - accuracy[0], 100 - accuracy[1]) if accuracy else self.printed

    @property
    def is_of_an_analysis(self) -> bool:
        return self.measure not in TESTED_MEASURES

    @property
    def named_keys(self) -> set[str]:
        return {*self.where, *(self.system.selection.keys() & self.against.selection.keys())}

    def as_read(self, reading: Reading) -> Self:
        changes = {
            "system": reading.system or self.system,
            "against": reading.against or self.against,
            "where": self.where | reading.where,
        }
        return self.model_copy(update={**changes, "readings": []})

    @model_validator(mode="after")
    def _printed_figures_fit(self) -> Self:
        if not (figures := self.printed_figures):
            return self
        is_of_errors = self.measure in {"wer", "ler"}
        if self.ours or (self.printed_accuracy and (self.printed or not is_of_errors)):
            raise ValueError(
                "a paper's claim has either `printed`, or for wer and ler `printed_accuracy`"
            )
        if not figures[1] or (
            is_of_errors and self.expect == "better" and figures[0] >= figures[1]
        ):
            raise ValueError(
                "the printed figures show no gain. Give the system's first, and accuracies as "
                "`printed_accuracy`"
            )
        return self

    @model_validator(mode="after")
    def _one_measure_of_errors(self) -> Self:
        sides = [side for each in self.readings for side in (each.system, each.against)]
        sides += [self.system, self.against]
        if not self.is_of_an_analysis and any(side and side.measure for side in sides):
            raise ValueError("only a claim about an analysis can give a side its own `measure`")
        return self
