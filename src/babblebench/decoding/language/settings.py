"""How a lexicon and a language model are made from training transcripts."""

from pathlib import Path
from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from babblebench.support.settings import Settings, UserPath

Units = Literal["words", "phones", "morphs"]
LexiconSource = Annotated[
    Literal["cmudict", "spelling"] | UserPath, Field(union_mode="left_to_right")
]


class LanguageSettings(Settings):
    units: Units = "words"
    """What the language model predicts. Morphs are joined back into words."""
    lexicon: LexiconSource | None = None
    """A file, `cmudict` or `spelling`. By default cmudict, and spelling for morphs."""
    lm: UserPath | None = None
    """An ARPA file to use, in place of training one."""
    order: int = Field(3, ge=1, le=9)
    """Of the Kneser-Ney model."""
    pruning: float = Field(0.0, ge=0, lt=1)
    """An n-gram goes if that raises the perplexity by less than this share."""
    text: tuple[UserPath, ...] = ()
    """More text for the language model: a sentence a line, without ids."""
    corpus_weight: float = Field(1.0, gt=0)
    """Morfessor's: a higher weight gives longer morphs."""
    seed: int = 0
    """Morfessor's."""

    @model_validator(mode="after")
    def _fits_together(self) -> Self:
        if self.units == "morphs" and self.lexicon not in {None, "spelling"}:
            raise ValueError("morphs are pronounced as they are spelt. Set `lexicon: spelling`")
        if self.units == "morphs" and self.lm:
            raise ValueError("`lm` cannot know the morphs that will be found. Give `text` instead")
        if self.lm and self.text:
            raise ValueError("`text` trains a model, and `lm` replaces that model. Keep one")
        return self

    @property
    def lexicon_source(self) -> str | Path:
        return self.lexicon or ("spelling" if self.units == "morphs" else "cmudict")

    @property
    def is_spelt(self) -> bool:
        """Whether its phones are letters. It shares no acoustic model with one that is not."""
        return self.lexicon_source == "spelling"

    def for_lexicon(self) -> "LanguageSettings":
        """The cheapest settings that give the same lexicon.txt, which is all that training reads.

        A built-in lexicon takes in the words of `text` and `lm`, whose phones the model must have.
        """
        grows = not isinstance(self.lexicon, Path)
        return LanguageSettings.model_construct(
            lexicon="spelling" if self.is_spelt else self.lexicon,
            lm=self.lm if grows and self.units == "words" else None,
            text=self.text if grows else (),
            order=1,
        )

    def files(self) -> list[Path]:
        return [path for path in (self.lexicon, self.lm, *self.text) if isinstance(path, Path)]
