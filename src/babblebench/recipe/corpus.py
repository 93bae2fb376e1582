"""A recipe's speech: a built-in corpus or the user's own, and how it is cut."""

from dataclasses import dataclass
from pathlib import Path
from typing import Any, Literal, Self

from pydantic import Field, NonNegativeFloat, PositiveFloat, PositiveInt, model_validator

from babblebench.corpora.registry import CORPORA
from babblebench.corpora.settings import CorpusSettings
from babblebench.errors import InputError, suggest
from babblebench.recipe.names import Name, require_known
from babblebench.support.audio_formats.encodings import RawEncoding
from babblebench.support.axes import DataSet, Use
from babblebench.support.documents import Document
from babblebench.support.settings import Settings, UserPath, parse_settings

Sources = UserPath | dict[Name, UserPath] | None
"""One source, to be mixed with noise; or named sources, to be used as they were recorded."""


class CorpusOptions(Settings):
    name: str | None = None
    """Of a built-in corpus, whose settings may stand beside these keys."""
    note: str = ""
    """Printed above each table."""
    train: Sources = None
    """A folder, a list or a data directory. Several, by name, are used as recorded."""
    dev: Sources = None
    """Likewise. Left out, it is held out of the training speech if anything is tuned."""
    test: Sources = None
    """Likewise."""
    lexicon: UserPath | None = None
    """A file. By default the corpus's own, or else cmudict."""
    lm: UserPath | None = None
    """An ARPA file. By default the corpus's own, or else a trigram of the training transcripts."""
    rate: int | None = Field(None, ge=4000, le=192_000)
    """Resample to this, in Hz."""
    band: tuple[NonNegativeFloat, PositiveFloat] | None = None
    """In Hz. It filters the speech alone, where a channel also filters the noise."""
    folds: int | None = Field(None, ge=2, le=100)
    """Pool all parts, and cross-validate."""
    fold_by: Literal["speaker", "utterance"] = "speaker"
    """What a fold keeps together."""
    dev_share: float = Field(0.1, gt=0, lt=1)
    """Of the training speakers, where dev is held out. With `tune: auto` and under six speakers, of
    the utterances.
    """
    dev_limit: PositiveInt | None = None
    """Keep this many utterances, evenly over speakers. With `enhancers`, `test_limit` by default.
    """
    test_limit: PositiveInt | None = None
    """Keep this many utterances, evenly over speakers."""
    raw_rate: int | None = Field(None, ge=1000, le=384_000)
    """Of headerless audio."""
    raw_encoding: RawEncoding | None = None
    """Of headerless audio. `s16le` by default."""
    normalise_text: bool = False
    """Write the transcripts in lower case, without punctuation."""

    def import_options(self) -> list[str]:
        raw = {"--raw-rate": self.raw_rate, "--raw-encoding": self.raw_encoding}
        words = [word for flag, value in raw.items() if value for word in (flag, str(value))]
        return [*words, "--normalise"] if self.normalise_text else words

    @model_validator(mode="after")
    def _one_origin(self) -> Self:
        if self.name and (self.train or self.dev or self.test):
            raise ValueError("give a built-in corpus's `name` or your own `train`, not both")
        if self.name and self.import_options():
            raise ValueError(
                "`raw_rate`, `raw_encoding` and `normalise_text` are for your own data"
            )
        if not self.name and not (self.train if self.folds else self.test):
            raise ValueError("give a built-in corpus's `name`, or your own `train` and `test`")
        if self.folds and any(isinstance(part, dict) for part in (self.train, self.dev, self.test)):
            raise ValueError("`folds` pools the parts, so each must be one source, not named ones")
        return self


@dataclass(frozen=True)
class RecipeCorpus:
    """A part with a name, such as `test-A`, is used as it was recorded."""

    options: CorpusOptions
    built_in: CorpusSettings | None

    @property
    def own_sources(self) -> dict[DataSet, Path]:
        sources: dict[DataSet, Path] = {}
        for use in ("train", "dev", "test"):
            given = getattr(self.options, use)
            if isinstance(given, dict):
                sources |= {DataSet(use, name): path for name, path in given.items()}
            elif given:
                sources[DataSet(use)] = given
        return sources

    @property
    def parts(self) -> list[DataSet]:
        if self.options.name and self.built_in:
            return list(map(DataSet.parse, CORPORA[self.options.name].parts_for(self.built_in)))
        return list(self.own_sources)

    @property
    def premixed(self) -> bool:
        """Whether even the plain parts have been through their channel already."""
        return bool(self.options.name and CORPORA[self.options.name].premixed)

    def recorded(self, use: Use) -> list[str]:
        """The names of the trainings or test sets that the corpus brings."""
        return [part.name for part in self.parts if part.use == use and part.name]

    def as_values(self) -> dict[str, Any]:
        return self.options.as_values() | (self.built_in.as_values() if self.built_in else {})


def parse_corpus(document: Document) -> RecipeCorpus:
    ours = CorpusOptions.model_fields
    name = document.values.get("name")
    if name is None:
        return RecipeCorpus(parse_settings(CorpusOptions, document), None)
    require_known("corpus", [str(name)], CORPORA, document.place("name"))
    settings = CORPORA[name].settings
    known = [*ours, *settings.model_fields]
    for key in document.without(*known).values:
        raise InputError(f"{document.place(key).label}: unknown key '{key}'. {suggest(key, known)}")
    return RecipeCorpus(
        parse_settings(CorpusOptions, document.only(*ours)),
        parse_settings(settings, document.without(*ours)),
    )
