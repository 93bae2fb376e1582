"""What the settings of every recogniser have, and the settings of the search."""

from importlib.util import find_spec
from pathlib import Path
from typing import Annotated, Any, ClassVar, Literal, NamedTuple

from pydantic import (
    Field,
    SerializeAsAny,
    SerializerFunctionWrapHandler,
    model_serializer,
    model_validator,
)

from babblebench.errors import InputError
from babblebench.support.settings import Settings

States = Annotated[int, Field(ge=1, le=100)]
Gaussians = Annotated[int, Field(ge=1, le=1024)]
Passes = Annotated[int, Field(ge=1, le=1000)]
_Weight = Annotated[float, Field(ge=0.01, le=1000)]
_Penalty = Annotated[float, Field(ge=-10_000, le=10_000)]


class Needs(NamedTuple):
    """What a kind of recogniser must be given. The planner and the commands go by this."""

    input: Literal["features", "audio"] = "features"
    training: bool = True
    alignment: bool = False
    """Of its training speech, by its `parent`."""
    language: bool = False
    """A lexicon and a language model."""
    download: bool = False
    torch: bool = False
    """For training, which then runs on a GPU if it finds one."""


class Origin(NamedTuple):
    """Of a model that was trained elsewhere."""

    model: str
    revision: str


class RecogniserSettings(Settings):
    """Each kind has a subclass, which also declares what the kind needs and can do."""

    description: ClassVar[str]
    """Completes the sentence "The recogniser used ..."."""
    needs: ClassVar[Needs] = Needs()
    default_parent: ClassVar[str | None] = None
    aligns: ClassVar[bool] = False
    """Whether its model is an `AcousticModel`, which `align` takes."""
    starts_from_alignment: ClassVar[bool] = False
    """Whether training, which needs no alignment, starts from one if it is given."""
    measures_effort: ClassVar[bool] = False
    """Whether it makes one pruned search through a graph, which `search-effort` counts."""
    writes_freely: ClassVar[bool] = False
    """Whether it spells in its own way, not the transcripts', so scoring needs a normaliser."""

    kind: str
    parent: "SerializeAsAny[RecogniserSettings] | None" = None
    """The recogniser that aligns its training speech, if it needs an alignment."""

    @property
    def module(self) -> str:
        return module_of(self.kind)

    @property
    def takes_language(self) -> bool:
        """In its search. A child searches its parent's HMMs."""
        return self.needs.language or bool(self.parent and self.parent.takes_language)

    @property
    def tunable_search(self) -> "SearchSettings | None":
        """None if no LM weight or insertion penalty changes what it hears."""
        search = getattr(self, "search", SearchSettings() if self.takes_language else None)
        return search if search and not search.one_word else None

    @property
    def origin(self) -> Origin | None:
        return None

    def described(self) -> str:
        return self.description

    def warn_of_unseen_inputs(self) -> None:
        """If it may read more than its `files`."""

    def files(self) -> list[Path]:
        return []

    def require_libraries(self) -> None:
        if self.needs.torch and not find_spec("torch"):
            raise InputError(
                f"Training the recogniser '{self.kind}' needs torch. Install it with "
                "`pip install 'torch>=2.6'`, where babblebench is installed."
            )

    @model_validator(mode="before")
    @classmethod
    def _with_the_kinds_search(cls, given: Any) -> Any:
        """To change one setting of the search leaves the others as the kind has them."""
        own = cls.model_fields.get("search")
        if own and isinstance(given, dict) and isinstance(search := given.get("search"), dict):
            return given | {"search": own.default.as_values() | search}
        return given

    @model_serializer(mode="wrap")
    def _without_absent_parent(self, dump: SerializerFunctionWrapHandler) -> dict[str, Any]:
        return {key: value for key, value in dump(self).items() if key != "parent" or value}


def module_of(kind: str) -> str:
    return f"babblebench.decoding.kinds.{kind.replace('-', '_')}"


class SearchSettings(Settings):
    """A path costs -log p(frames | path) / lm_weight + graph cost + insertion_penalty x words."""

    beam: float = Field(13.0, gt=0)
    """Paths that cost this much more than a frame's best are dropped."""
    max_active: int = Field(2000, ge=1, le=2**31 - 1)
    """The most graph states that go on from one frame to the next."""
    lm_weight: _Weight = 16.0
    """A path's acoustic cost is divided by it."""
    insertion_penalty: _Penalty = 0.0
    """The cost of each word."""
    duration_weight: float = Field(3.0, ge=0, le=1000)
    """Of gamma state durations against the frames' log-likelihoods, where a model has them."""
    lm_weights: tuple[_Weight, ...] = Field((8, 10, 12, 14, 16, 18, 20, 23, 26), min_length=1)
    """Those that `tune` starts from. A list of one fixes the weight."""
    insertion_penalties: tuple[_Penalty, ...] = Field((-1, -0.5, 0, 0.5, 1, 2, 4), min_length=1)
    """Likewise."""
    tune_on: Literal["wer", "ler"] = "wer"
    """Whether `tune` counts word errors or letter errors."""
    lattice_beam: float = Field(6.0, gt=0)
    """Paths that cost up to this much more than the best are kept for `tune` to weigh again."""
    graph: Literal["auto", "static", "tree"] = "auto"
    """`static` composes the language model into an HCLG. `tree` applies it while searching a
    lexical tree, which needs no large graph. `auto` takes `tree` above 250,000 n-grams.
    """
    one_word: bool = False
    """Whether an utterance is exactly one word, for whole-word models with no language model."""
