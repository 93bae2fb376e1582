"""What can be set for each corpus. Light to import."""

from pathlib import Path
from typing import Annotated, Literal

from pydantic import AfterValidator, Field

from babblebench.support.paths import files_below
from babblebench.support.settings import Settings, UserPath


def _ascending(bounds: tuple[float, float]) -> tuple[float, float]:
    if not 0 <= bounds[0] <= bounds[1] <= 10:
        raise ValueError("write [shortest, longest], from 0 to 10 seconds")
    return bounds


Count = Annotated[int, Field(ge=1, le=100_000)]
Seconds = Annotated[tuple[float, float], AfterValidator(_ascending)]
"""A length drawn evenly between two bounds."""


class CorpusSettings(Settings):
    def files(self) -> list[Path]:
        """The user's files that the prepared corpus depends on."""
        return []

    def has_dev(self) -> bool:
        return True

    def has_text(self) -> bool:
        """Whether the corpus comes with text.txt: further sentences for a language model."""
        return False


class StringSettings(CorpusSettings):
    """Strings of digits, set in silence."""

    max_digits: int = Field(7, ge=1, le=100)
    """Of a string."""
    lead_in: Seconds = (0.15, 0.25)
    """Seconds of silence before it: the least and the most."""
    tail: Seconds = (0.1, 0.2)
    """Likewise, after it."""
    floor_db: float = Field(45.0, ge=0, le=100)
    """How far the white noise floor lies below the speech."""
    seed: int = 0
    """Of the strings."""


class JoinedStringSettings(StringSettings):
    """Strings joined from digits that were spoken alone."""

    gap: Seconds = (0.04, 0.16)
    """Seconds between digits: the least and the most."""


class SyntheticDigitsSettings(StringSettings):
    train_utterances: Count = 300
    """Strings."""
    dev_utterances: Count = 30
    """Strings."""
    test_utterances: Count = 80
    """Strings, in voices that training lacks."""
    sample_rate: int = Field(8000, ge=4000, le=48_000)
    """In Hz."""


class FsddSettings(CorpusSettings):
    """How many of its takes of each digit a speaker gives to each part."""

    train_takes: int = Field(35, ge=1, le=35)
    """Of each digit by each speaker, among takes 15 to 49."""
    dev_takes: int = Field(5, ge=1, le=5)
    """Among takes 10 to 14."""
    test_takes: int = Field(10, ge=1, le=10)
    """Among takes 0 to 9."""


class FsddStringsSettings(FsddSettings, JoinedStringSettings):
    pass


class ArabicDigitsSettings(CorpusSettings):
    takes: int = Field(10, ge=1, le=10)
    """Of each digit by each speaker."""
    dev_speakers: int = Field(4, ge=0, le=17)
    """Held out from the 18 who are not tested."""
    seed: int = 0
    """Of the dev speakers and the strings."""

    def has_dev(self) -> bool:
        return self.dev_speakers > 0


class ArabicDigitStringsSettings(ArabicDigitsSettings, JoinedStringSettings):
    pass


class An4Settings(CorpusSettings):
    dev_speakers: int = Field(5, ge=0, le=73)
    """Held out from the 74 who are not tested."""
    seed: int = 0
    """Of the dev speakers."""

    def has_dev(self) -> bool:
        return self.dev_speakers > 0


class MiniLibrispeechSettings(CorpusSettings):
    """How many utterances of each speaker, first by id, go in each part. None takes all."""

    train_per_speaker: Count | None = None
    """Utterances of train-clean-5. Null takes all."""
    dev_per_speaker: Count | None = 5
    """Of every other speaker of dev-clean."""
    test_per_speaker: Count | None = 10
    """Of the rest."""
    lm_text: Literal["transcripts", "train-clean-100"] = "transcripts"
    """What the lexicon and the trigram are made from. The transcripts lack 12 % of the test words,
    and train-clean-100's 990,000 words lack 2.5 %.
    """

    def has_text(self) -> bool:
        return self.lm_text != "transcripts"


class Aurora2Settings(CorpusSettings):
    root: UserPath
    """The discs' contents: `train/clean`, and `clean1`, `N1_SNR20` and so on under `train/multi`,
    `testa`, `testb` and `testc`, in any case.
    """
    dev_speakers: int = Field(6, ge=0)
    """Held out from the training speakers."""
    seed: int = 0
    """Of the dev speakers."""

    def files(self) -> list[Path]:
        return files_below(self.root, {".08"})

    def has_dev(self) -> bool:
        return self.dev_speakers > 0
