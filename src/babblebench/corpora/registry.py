"""The corpora that `babblebench corpus` knows. Light to import.

A corpus is an entry here and a module with ``prepare(settings, audio) -> Prepared``.
"""

from dataclasses import dataclass

from babblebench.corpora import settings as models
from babblebench.errors import InputError, suggest


@dataclass(frozen=True)
class BuiltInCorpus:
    module: str
    settings: type[models.CorpusSettings]
    description: str
    credit: str
    limit: str
    """What a reader of results on this corpus must know."""
    parts: tuple[str, ...] = ("train", "dev", "test")
    premixed: bool = False
    has_lexicon: bool = False
    has_lm: bool = False
    lm_is_trained: bool = False
    """Whether the language model is only an n-gram of the training transcripts."""
    limit_is_of_training: bool = False
    """Then it says nothing about a recogniser that was trained elsewhere."""
    normaliser: str = "digits"
    """For recognisers that spell in their own way."""

    def parts_for(self, settings: models.CorpusSettings) -> tuple[str, ...]:
        """The data directories that are written under these settings."""
        return tuple(p for p in self.parts if settings.has_dev() or not p.startswith("dev"))


_FSDD_CREDIT = "Free Spoken Digit Dataset, by Zohar Jackson and contributors, CC BY-SA 4.0."
_SIX_MEN = "The speakers are six men, the same in training and test."
_ARABIC_CREDIT = (
    "Arabic Speech Commands Dataset, by Abdulkader Ghandoura, Farouk Hjabo and Oumayma Al Dakkak, "
    "CC BY 4.0."
)
_ARABIC_LIMIT = "The digits are spoken in Arabic, and transcribed by their English names."
_AN4_CREDIT = "AN4, by Carnegie Mellon University, under its BSD-style licence."

CORPORA = {
    "synthetic-digits": BuiltInCorpus(
        "synthetic_digits",
        models.SyntheticDigitsSettings,
        "Digit strings from a speech synthesiser; needs no network.",
        "Spoken by eSpeak NG, which is under the GPL 3.0 or later.",
        "The speech is synthetic, so the results say nothing about real speech. "
        "For real speech, run `babblebench run aurora`.",
    ),
    "fsdd": BuiltInCorpus(
        "fsdd",
        models.FsddSettings,
        "3,000 isolated English digits at 8 kHz.",
        _FSDD_CREDIT,
        _SIX_MEN,
    ),
    "fsdd-strings": BuiltInCorpus(
        "fsdd_strings",
        models.FsddStringsSettings,
        "The same digits joined into strings of 1 to 7.",
        _FSDD_CREDIT,
        f"{_SIX_MEN} The strings are joined from digits spoken alone.",
    ),
    "arabic-digits": BuiltInCorpus(
        "arabic_digits",
        models.ArabicDigitsSettings,
        "3,000 isolated Arabic digits at 16 kHz; 12 of the 30 speakers are only tested.",
        _ARABIC_CREDIT,
        f"{_ARABIC_LIMIT} Each clip lasts a second, with the silence around its word.",
    ),
    "arabic-digit-strings": BuiltInCorpus(
        "arabic_digit_strings",
        models.ArabicDigitStringsSettings,
        "The same digits, trimmed and joined into strings of 1 to 7.",
        _ARABIC_CREDIT,
        f"{_ARABIC_LIMIT} The strings are joined from digits spoken alone.",
    ),
    "an4": BuiltInCorpus(
        "an4",
        models.An4Settings,
        "Spelled names, numbers and dates from 84 speakers at 16 kHz.",
        _AN4_CREDIT,
        "AN4 is small: 48 minutes in all, and 773 words in its own test set.",
        has_lexicon=True,
        has_lm=True,
    ),
    "an4-digits": BuiltInCorpus(
        "an4_digits",
        models.An4Settings,
        "AN4's 204 utterances of digits alone, spoken as strings; use it with `folds`.",
        _AN4_CREDIT,
        "There are only 204 strings, so the test part is too small without `folds`.",
        has_lexicon=True,
    ),
    "mini-librispeech": BuiltInCorpus(
        "mini_librispeech",
        models.MiniLibrispeechSettings,
        "5.3 hours of read English at 16 kHz, with a lexicon and a trigram.",
        "LibriSpeech, by Vassil Panayotov, Guoguo Chen, Daniel Povey and Sanjeev Khudanpur, "
        "CC BY 4.0. Pronunciations from the CMU Pronouncing Dictionary.",
        "Training has at most 5 hours, and the language model at most a million words of text, so "
        "error rates are far above published LibriSpeech figures.",
        has_lexicon=True,
        has_lm=True,
        lm_is_trained=True,
        limit_is_of_training=True,
        normaliser="english",
    ),
    "aurora2": BuiltInCorpus(
        "aurora2",
        models.Aurora2Settings,
        "Your licensed copy of Aurora-2, with its premixed sets; set `root`.",
        "Aurora-2, by Hans-Guenter Hirsch and David Pearce, distributed by ELRA.",
        "The reader is tested on a miniature of the discs' layout and has not met the real discs.",
        parts=("train", "train-multi", "dev", "dev-multi", "test-A", "test-B", "test-C"),
        premixed=True,
    ),
}


def find_corpus(name: str) -> BuiltInCorpus:
    if name not in CORPORA:
        raise InputError(f"There is no corpus '{name}'. {suggest(name, CORPORA)}")
    return CORPORA[name]
