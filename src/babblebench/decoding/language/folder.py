"""The folder that `babblebench language` writes."""

import json
from dataclasses import dataclass
from pathlib import Path
from typing import get_args

from babblebench.decoding.language.lexicons import BUILT_IN
from babblebench.decoding.language.settings import Units
from babblebench.kaldi.arpa import NgramModel, read_arpa, write_arpa
from babblebench.kaldi.lexicon import Lexicon, read_lexicon, write_lexicon
from babblebench.support.records import read_record
from babblebench.support.text import write_lines

FORMAT = 1


@dataclass(frozen=True)
class Language:
    units: Units
    lexicon: Lexicon
    """Of words: the one to train with."""
    unit_lexicon: Lexicon
    """Of the language model's units: the one to decode with."""
    lm: NgramModel
    built_in: str | None = None
    """`cmudict` or `spelling`, where that is the lexicon's source and so knows more words."""


def save_language(folder: Path, language: Language) -> None:
    write_lexicon(folder / "lexicon.txt", language.lexicon)
    if language.units != "words":
        write_lexicon(folder / "units.txt", language.unit_lexicon)
    write_arpa(folder / "lm.arpa", language.lm)
    description = {
        "format": FORMAT,
        "units": language.units,
        "built_in_lexicon": language.built_in,
        "ngrams": [len(ngrams) for ngrams in language.lm.orders],
    }
    write_lines(folder / "language.json", [json.dumps(description)])


def load_language(folder: Path) -> Language:
    units, built_in = describe_language(folder)
    lexicon = read_lexicon(folder / "lexicon.txt")
    unit_lexicon = lexicon if units == "words" else read_lexicon(folder / "units.txt")
    return Language(units, lexicon, unit_lexicon, read_arpa(folder / "lm.arpa"), built_in)


def describe_language(folder: Path) -> tuple[Units, str | None]:
    """The units and the built-in lexicon, without reading the large files."""
    fields = {"units": get_args(Units), "built_in_lexicon": (None, *BUILT_IN)}
    units, built_in = read_record(folder / "language.json", "language", FORMAT, fields)
    return units, built_in
