"""Scoring any recogniser's hypotheses, given by utterance."""

from collections.abc import Collection, Mapping
from typing import NamedTuple

from babblebench.errors import InputError, some
from babblebench.kaldi.alternations import Text, wordings_of
from babblebench.kaldi.sctk import MAX_LETTERS, too_long
from babblebench.scoring.alternations import normalised, resolved
from babblebench.scoring.edits import Edits, Words, letter_edits, word_edits
from babblebench.support.messages import warn

Texts = Mapping[str, Text]
_AS_EMPTY = "scored as empty"


class Score(NamedTuple):
    words: Edits
    letters: Edits
    utterances: int
    wrong_utterances: int
    missing: int
    """Utterances without a hypothesis, which count as heard empty."""

    @property
    def wer(self) -> float | None:
        """In percent; None if the references hold no words."""
        return self.words.rate

    @property
    def ler(self) -> float | None:
        return self.letters.rate


def score_texts(said: Texts, heard: Texts, name: str, *, normalise: bool = False) -> Score:
    pairs = paired_words(said, heard, name, normalise=normalise).values()
    return Score(
        Edits.total(word_edits(*pair) for pair in pairs),
        Edits.total(letter_edits(*pair) for pair in pairs),
        len(pairs),
        sum(right != found for right, found in pairs),
        len(said.keys() - heard.keys()),
    )


def paired_words(
    said: Texts, heard: Texts, name: str, if_missing: str = _AS_EMPTY, *, normalise: bool = False
) -> dict[str, tuple[Words, Words]]:
    """Each reference with its hypothesis. ``name`` and ``if_missing`` are for messages."""
    check_ids(said, heard, name, if_missing)
    check_lengths(said, "the reference")
    check_lengths(heard, name)
    texts = {key: (text, heard.get(key, ())) for key, text in said.items()}
    if normalise:
        return {key: resolved(*map(normalised, pair)) for key, pair in texts.items()}
    pairs = {key: resolved(*pair) for key, pair in texts.items()}
    saved = 0
    for key, pair in pairs.items():
        if pair[0] != pair[1] and (plain := tuple(map(normalised, texts[key]))) != texts[key]:
            saved += word_edits(*pair).errors - word_edits(*resolved(*plain)).errors
    if saved > 0:
        warn(
            f"{name}: case or punctuation causes {saved:,} of the word errors. To ignore both, "
            "give --normalise, or normalise=True in Python."
        )
    return pairs


def check_ids(
    said: Collection[str], heard: Collection[str], name: str, if_missing: str = _AS_EMPTY
) -> None:
    if heard and set(heard).isdisjoint(said):
        raise InputError(
            f"{name}: none of its ids ({some(sorted(heard), shown=2)}) is in the reference "
            f"({some(sorted(said), shown=2)}). Each utterance must have the same id in both."
        )
    if missing := sorted(set(said).difference(heard)):
        warn(f"{name}: no hypothesis for {len(missing)}, {if_missing}: {some(missing)}.")
    if extra := sorted(set(heard).difference(said)):
        warn(f"{name}: no reference for {len(extra)}, not scored: {some(extra)}.")


def check_lengths(texts: Texts, name: object) -> None:
    for key, text in texts.items():
        words = [word for item in text for wording in wordings_of(item) for word in wording]
        if len(" ".join(words)) > MAX_LETTERS:
            raise too_long(name, f"'{key}'")
