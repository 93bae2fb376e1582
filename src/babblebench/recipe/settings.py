"""What a recipe may say, and the recipe once every name in it is resolved."""

import os
from dataclasses import dataclass
from pathlib import Path
from typing import Annotated, Any, Literal, Self

from pydantic import (
    AfterValidator,
    Field,
    NonNegativeFloat,
    NonNegativeInt,
    PositiveFloat,
    PositiveInt,
    model_validator,
)

from babblebench.decoding.language.settings import LanguageSettings
from babblebench.decoding.settings import RecogniserSettings
from babblebench.enhancers.settings import EnhancerSettings
from babblebench.frontends.settings import FrontendSettings
from babblebench.noise.protocols import Protocol
from babblebench.recipe.corpus import RecipeCorpus
from babblebench.recipe.names import Name
from babblebench.recipe.normaliser import NormaliserSettings
from babblebench.recipe.recognisers import NamedRecogniser
from babblebench.scoring.settings import Claim, Paper, TableSettings
from babblebench.store.files import with_paths_changed
from babblebench.support.axes import Cell, DataSet
from babblebench.support.documents import to_yaml
from babblebench.support.settings import SETTINGS_FORMAT, Settings

WORDS = "words"
"""The language of a recipe that lists none, and of a recogniser that takes none."""
Tune = bool | Literal["auto"] | None


class Training(Settings):
    """One way to train: a training set of the noise protocol, on all or part of the speech."""

    name: Name
    """What tables call it."""
    noise: Name
    """One of the protocol's trainings. By default that of its name."""
    share: float = Field(1.0, gt=0, le=1)
    """Of the training speech."""
    recogniser: Any = None
    """In place of the recipe's."""
    tune: Tune = None
    """In place of the recipe's."""

    @model_validator(mode="before")
    @classmethod
    def _from_name(cls, value: Any) -> Any:
        entry = {"name": value} if isinstance(value, str) else value
        return {"noise": entry.get("name"), **entry} if isinstance(entry, dict) else entry


class Restriction(Settings):
    """The part of the grid that a front-end or enhancer takes part in. No list means all."""

    frontends: list[str] | None = None
    enhancers: list[str] | None = None
    recognisers: list[str] | None = None
    trainings: list[str] | None = None
    sets: list[str] | None = None
    languages: list[str] | None = None

    def by_axis(self) -> dict[str, list[str]]:
        return {key.removesuffix("s"): names for key, names in self if names is not None}

    def allows(self, place: Cell) -> bool:
        return all(place[axis] in allowed for axis, allowed in self.by_axis().items())


class AnalysisSettings(Settings):
    name: Name
    """What tables call it. By default its kind."""
    kind: Literal["segmental-snr", "trace", "lda-eigenvalues", "search-effort"]
    """`trace` is trace(W^-1 B) of each speaker's mean of each phone. `lda-eigenvalues` are those of
    W^-1 B over frames. `segmental-snr` fits each speaker's WER to their SNR. `search-effort` counts
    the graph states that an untuned search reaches in a frame.
    """
    data: str
    """`test-SET` or `train-TRAINING`."""
    training: str | None = None
    """Whose model aligns the data; the first training by default."""
    recogniser: str | None = None
    """The first that can do it, by default."""
    aligned_by: str | None = None
    """The baseline by default, so that all front-ends are measured on the same labels."""
    frontends: list[str] | None = None
    """All by default."""
    random_columns: PositiveInt = Field(1, le=1000)
    """In the control of `lda-eigenvalues`: as many as a front-end appends."""

    @property
    def data_set(self) -> DataSet:
        return DataSet.parse(self.data)

    @model_validator(mode="before")
    @classmethod
    def _named_by_kind(cls, entry: Any) -> Any:
        return {"name": entry.get("kind"), **entry} if isinstance(entry, dict) else entry


class FigureSettings(Settings):
    kind: Literal["envelopes", "tones"]
    """`envelopes` of the loudest frame of the first test utterance, or features against the
    frequency of `tones`.
    """
    title: str
    """Above the figure."""
    frontends: list[str] = Field(min_length=1, max_length=8)
    """One with `only: {trainings: []}` is drawn and not trained."""
    columns: list[PositiveInt] = Field([1], min_length=1, max_length=4)
    """For `tones`: of the static features, from 1."""
    hertz: tuple[NonNegativeFloat, PositiveFloat] | None = None
    """For `tones`: the lowest and the highest."""
    rate: int = Field(8000, ge=4000, le=192_000)
    """For `tones`, in Hz."""


def _distinct(entries: list[Any]) -> list[Any]:
    names = [getattr(entry, "name", entry) for entry in entries]
    if repeated := {name for name in names if names.count(name) > 1}:
        raise ValueError(f"'{min(repeated)}' is listed twice. Keep one")
    return entries


class RecipeOptions(Settings):
    """The keys of a recipe. Those typed `Any` are checked by the package that they configure."""

    name: Name
    """The folder under `results/`. By default the file's name."""
    title: str = ""
    """The report's heading."""
    seed: NonNegativeInt = 0
    """Of the noise cuts, the splits, the replicas and the bootstrap."""
    replicas: PositiveInt = Field(1, le=100)
    """How many times each system is trained. Use five or more for results that matter."""
    corpus: Any
    """A built-in's name, or the keys of a corpus."""
    noise: Any
    """A protocol's name, or the keys of a protocol. `aurora` by default."""
    trainings: Annotated[list[Training], AfterValidator(_distinct)] | None = Field(
        None, min_length=1
    )
    """Names from the protocol, or entries with the keys of a training. All by default."""
    sets: Annotated[list[Name], AfterValidator(_distinct)] | None = Field(None, min_length=1)
    """The protocol's test sets to use. All by default."""
    evaluate_on: Literal["test", "dev"] = "test"
    """`dev` scores the dev speech in noise that no test set has, for choosing a system."""
    frontends: list[Any] = []
    """Names, files or entries. Recognisers that hear audio need none."""
    sweep: Any = None
    """Applied to every front-end."""
    enhancers: list[Any] | None = Field(None, min_length=1)
    """Names, files or entries. They are compared under each recogniser."""
    baseline: str | None = None
    """What gains are relative to. The first front-end by default."""
    recogniser: Any = None
    """A name, a file or settings. `digits` by default."""
    recognisers: list[Any] | None = Field(None, min_length=1)
    """Several, in place of `recogniser`. The first is the baseline. A list replaces the
    `recogniser` of a recipe that this one extends, and a named `recogniser` replaces its list.
    Settings alone, as in `recogniser.states=8`, change every entry.
    """
    aligned_by: Any = None
    """A front-end. Its model of the unmixed speech gives all systems their first alignment. Without
    one, each starts flat.
    """
    languages: dict[Name, Any] | None = Field(None, min_length=1)
    """Lexicons and language models by name, each with the keys of a language."""
    tune: Tune = None
    """Whether the LM weight and insertion penalty are chosen on dev speech. `auto` tunes all that
    can be, except `digits` with a penalty of your own; true tunes that too. Left out, only
    recognisers with a language are tuned.
    """
    normaliser: NormaliserSettings | None = None
    """Rewrites both texts before counting: a name, or `{file, function}`. Beside a recogniser that
    spells in its own way, one that fits the corpus is chosen.
    """
    pairing: Literal["utterance", "speaker"] | None = None
    """The unit of the tests. Left out, Wilcoxon's pairs utterances and the crossed test speakers.
    """
    margin: float = Field(0.1, gt=0, le=1)
    """Systems are equivalent within this share of the baseline's errors."""
    gain_to_show: float = Field(0.05, gt=0, le=1)
    """An inconclusive verdict says what it would take to show this share of the errors."""
    audio_examples: bool = True
    """Whether the report plays a few recordings. Turn it off for private or licensed speech."""
    analyses: Annotated[list[AnalysisSettings], AfterValidator(_distinct)] = []
    """Measures of the features, besides error rates."""
    tables: list[TableSettings] = []
    """Aurora's by default."""
    figures: list[FigureSettings] = []
    """Pictures of front-ends, as a paper has them."""
    board: bool = False
    """Whether `babblebench rank` can place a newcomer among its front-ends. Changing `frontends`
    drops this key, the `title` and the `tables`, which speak of the board.
    """
    paper: Paper | None = None
    """The paper whose claims the recipe tests."""
    claims: list[Claim] = []
    """Statements to test."""
    shards: PositiveInt = Field(1, le=1000)
    """The jobs that each enhancement, extraction and decoding is split into."""
    keep_features: bool = False
    """Keep the arks once they have been read."""
    keep_enhanced: bool = False
    """Keep the enhanced audio once it has been read."""

    @model_validator(mode="after")
    def _not_over_published_results(self) -> Self:
        if self.name.lower() == "published":
            raise ValueError("results/published/ is kept for committed results. Use another name")
        return self


@dataclass(frozen=True)
class Variant:
    """One front-end of a recipe, after its sweep."""

    name: str
    base: str
    """The name of the entry that it came from."""
    labels: dict[str, Any]
    """The swept keys, and its value of each."""
    train: FrontendSettings
    test: FrontendSettings
    only: Restriction

    def as_entry(self) -> dict[str, Any]:
        train, test = self.train.as_values(), self.test.as_values()
        # Testing inherits all that is written, and another method would refuse these defaults.
        for option in self.train.options.keys() - self.test.options.keys():
            train.pop(option, None)
        return {
            "name": self.name,
            "base": self.base,
            "labels": self.labels,
            "only": self.only.model_dump(exclude_none=True),
            **train,
            "test": {
                key: value for key, value in test.items() if (key, value) not in train.items()
            },
        }


@dataclass(frozen=True)
class NamedEnhancer:
    """One enhancer of a recipe, after its sweep."""

    name: str
    settings: EnhancerSettings
    train: bool
    """Whether the training speech is enhanced too."""
    only: Restriction

    def as_entry(self) -> dict[str, Any]:
        only = self.only.model_dump(exclude_none=True)
        return {"name": self.name, "train": self.train, "only": only, **self.settings.as_values()}


@dataclass(frozen=True)
class Recipe:
    options: RecipeOptions
    corpus: RecipeCorpus
    noise: Protocol
    trainings: list[Training]
    sets: list[str]
    frontends: list[Variant]
    baseline: str
    aligner: Variant | None
    """What `aligned_by` names. It need not be one of those that are compared."""
    enhancers: dict[str, NamedEnhancer]
    """By name, with the baseline first. Empty if the recipe lists none."""
    recognisers: list[NamedRecogniser]
    own_recognisers: dict[str, NamedRecogniser]
    """By training, for those that name one in place of the recipe's."""
    languages: dict[str, LanguageSettings]
    """How to decode. Empty if no recogniser takes a language."""

    @property
    def name(self) -> str:
        return self.options.name

    @property
    def lists_recognisers(self) -> bool:
        return self.options.recognisers is not None

    @property
    def frontends_in_use(self) -> list[Variant]:
        is_extra = self.aligner not in self.frontends
        return [*self.frontends, self.aligner] if self.aligner and is_extra else self.frontends

    @property
    def recognisers_in_use(self) -> list[NamedRecogniser]:
        return [each for training in self.trainings for each in self.recognisers_for(training.name)]

    @property
    def trains(self) -> bool:
        return any(each.settings.needs.training for each in self.recognisers_in_use)

    @property
    def phone_languages(self) -> frozenset[str]:
        return frozenset(name for name, each in self.languages.items() if each.units == "phones")

    @property
    def training_sets(self) -> list[DataSet]:
        return [DataSet("train", training.name) for training in self.trainings]

    @property
    def test_sets(self) -> list[DataSet]:
        return [DataSet("test", name) for name in self.sets]

    def recognisers_for(self, training: str) -> list[NamedRecogniser]:
        own = self.own_recognisers.get(training)
        return [own] if own else self.recognisers

    def recogniser_of(self, cell: Cell) -> RecogniserSettings:
        return dict(self.recognisers_for(cell["training"]))[cell["recogniser"]]

    def enhancer_of(self, cell: Cell) -> NamedEnhancer | None:
        """None where the cell hears the speech as it is."""
        found = self.enhancers.get(cell["enhancer"])
        return found if found and found.settings.changes_audio else None

    def chooses_keep(self, cell: Cell) -> bool:
        return bool((enhancer := self.enhancer_of(cell)) and enhancer.settings.chooses_keep)

    def tune_for(self, training: str) -> Tune:
        own = next(each.tune for each in self.trainings if each.name == training)
        return self.options.tune if own is None else own

    def tunes(self, recogniser: RecogniserSettings, training: str) -> bool:
        """Whether its search weights are chosen on dev speech."""
        asked, search = self.tune_for(training), recogniser.tunable_search
        if isinstance(asked, bool):
            return asked and search is not None
        # `auto` is often inherited, so it gives way to a penalty that the user has set.
        is_open = search is not None and not search.insertion_penalty
        return recogniser.takes_language or (asked == "auto" and is_open)

    def parent_of(self, recogniser: RecogniserSettings) -> RecogniserSettings | None:
        """What aligns its training speech: the `parent` that it needs, or itself started flat."""
        is_started = self.aligner and recogniser.starts_from_alignment
        return recogniser.parent or (recogniser if is_started else None)

    def recogniser_for(self, analysis: AnalysisSettings) -> NamedRecogniser | None:
        """Whose models it uses. None if no recogniser can do what it asks."""
        for each in self.recognisers_for(analysis.training or self.trainings[0].name):
            settings = each.settings
            can = settings.measures_effort if analysis.kind == "search-effort" else settings.aligns
            if can and analysis.recogniser in {None, each.name}:
                return each
        return None

    def values_of(self, axis: str) -> list[str]:
        """Along an axis of the grid. A lone replica has no name, and no folder."""
        folds, replicas = self.corpus.options.folds or 0, self.options.replicas
        return {
            "frontend": [variant.name for variant in self.frontends] or [""],
            "recogniser": [each.name for each in self.recognisers],
            "enhancer": list(self.enhancers) or [""],
            "training": [training.name for training in self.trainings],
            "fold": [f"fold{k + 1}" for k in range(folds)] or ["whole"],
            "replica": [f"replica{k + 1}" for k in range(replicas)] if replicas > 1 else [""],
            "language": list(self.languages) or [WORDS],
            "set": self.sets,
        }[axis]

    def as_values(self) -> dict[str, Any]:
        """A recipe that names no other YAML file and reads back to this one."""
        languages = {name: each.as_values() for name, each in self.languages.items()}
        own = {name: each.as_entry() for name, each in self.own_recognisers.items()}
        entries = [each.as_entry() for each in self.recognisers]
        resolved = {
            "corpus": self.corpus.as_values(),
            "noise": self.noise.as_values(),
            "trainings": [t.as_values() | {"recogniser": own.get(t.name)} for t in self.trainings],
            "sets": self.sets,
            "frontends": [variant.as_entry() for variant in self.frontends],
            "sweep": None,
            "enhancers": [each.as_entry() for each in self.enhancers.values()] or None,
            "baseline": self.baseline,
            "aligned_by": self.aligner and self.aligner.as_entry(),
            "recogniser": entries[0],
            "recognisers": entries,
            "languages": languages or None,
        }
        values = {"format": SETTINGS_FORMAT, **self.options.as_values(), **resolved}
        del values["recogniser" if self.lists_recognisers else "recognisers"]
        return values

    def as_yaml(self, folder: Path) -> str:
        """For a file in ``folder``. Its paths are relative, and so name no machine."""
        values, start = self.as_values(), folder.resolve()

        def relative(path: str) -> str:
            return os.path.relpath(path, start) if os.path.lexists(path) else path

        sections = (
            "corpus noise trainings frontends aligned_by recogniser recognisers languages "
            "normaliser"
        )
        if self.enhancers:  # A command's paths are from its own folder.
            values["enhancers"] = [
                {k: v if k == "command" else with_paths_changed(v, relative) for k, v in e.items()}
                for e in values["enhancers"]
            ]
        naming_files = values.keys() & sections.split()
        return to_yaml(values | {k: with_paths_changed(values[k], relative) for k in naming_files})
