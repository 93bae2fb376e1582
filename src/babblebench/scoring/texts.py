"""Scoring any recogniser's hypotheses, given by utterance."""

from collections import Counter
from collections.abc import Collection, Iterator, Mapping
from functools import cached_property
from typing import Literal, NamedTuple

from babblebench.errors import InputError, some
from babblebench.kaldi.alternations import Text, wordings_of
from babblebench.kaldi.sctk import MAX_LETTERS, too_long
from babblebench.scoring.alternations import resolved, rewritten
from babblebench.scoring.edits import Edits, Words, character_edits, letter_edits, word_edits
from babblebench.scoring.normalisers import Normaliser, rewrite_of, ways_of_writing
from babblebench.scoring.writing import account_of, excuses
from babblebench.support.messages import warn
from babblebench.support.scripts import character_share
from babblebench.support.spelling import folded_words, is_turkic

Texts = Mapping[str, Text]
Token = Literal["word", "letter", "character"]
"""What an error rate counts."""

EDITS = {"word": word_edits, "letter": letter_edits, "character": character_edits}
SPACING = (
    "in this script, word and letter errors depend on where spaces are put. The character error "
    "rate (CER) does not"
)
_AS_EMPTY = "scored as empty"
_UNSPACED_SHARE = 0.2


class Score(NamedTuple):
    words: Edits
    letters: Edits
    utterances: int
    wrong_utterances: int
    missing: int
    """Utterances without a hypothesis, which count as heard empty."""
    characters: Edits | None = None
    """None unless the references hold Chinese, Japanese, Korean, Thai or the like."""

    @property
    def wer(self) -> float | None:
        """In percent; None if the references hold no words."""
        return self.words.rate

    @property
    def ler(self) -> float | None:
        return self.letters.rate

    @property
    def cer(self) -> float | None:
        return self.characters.rate if self.characters else None


class TextPairs:
    """Each reference with its hypothesis, both through the normaliser. A missing one is empty."""

    def __init__(self, said: Texts, heard: Texts, name: str, normaliser: Normaliser | None) -> None:
        check_lengths(said, "the reference")
        check_lengths(heard, name)
        self._name, self._said, self._heard = name, said, heard
        self._rewrite = None if normaliser is None else rewrite_of(normaliser, turkic=self._turkic)
        self.words: dict[str, tuple[Words, Words]] = {
            key: resolved(*(rewritten(side, self._rewrite) for side in (text, heard.get(key, ()))))
            for key, text in said.items()
        }

    def edits(self, token: Token) -> dict[str, Edits]:
        return {key: EDITS[token](*pair) for key, pair in self.words.items()}

    def excused(self, token: Token) -> dict[str, int]:
        """Each utterance's errors that come from ways of writing. A warning gives their causes."""
        ways = ways_of_writing(turkic=self._turkic)
        found = {
            key: excuses((self._said[key], self._heard[key]), EDITS[token], ways, self._rewrite)
            for key, (right, heard) in self.words.items()
            if right != heard and key in self._heard
        }
        if causes := sum(filter(None, found.values()), Counter[str]()):
            warn(f"{self._name}: {account_of(causes, token)}")
        return {key: each.total() for key, each in found.items()}

    @cached_property
    def _turkic(self) -> bool:
        """A reference in capitals may not show it. A hallucination must not decide it."""
        said, heard = set(words_in(self._said)), set(words_in(self._heard))
        if all(map(str.isascii, said | heard)):
            return False
        capitals = {word.upper() for word in folded_words(said)}
        return is_turkic(said | {word for word in folded_words(heard) if word.upper() in capitals})


def score_texts(
    said: Texts, heard: Texts, name: str, normaliser: Normaliser | None = None
) -> Score:
    check_ids(said, heard, name)
    pairs = TextPairs(said, heard, name, normaliser)
    tokens: list[Token] = ["word", "letter"]
    if character_share(words_in(said)):
        tokens.append("character")
    totals = {token: Edits.total(pairs.edits(token).values()) for token in tokens}
    fair = fair_token(said, "word")
    if fair != "word" and totals["word"].errors:
        warn(f"{name}: {SPACING}.")
    pairs.excused(fair)
    return Score(
        totals["word"],
        totals["letter"],
        len(said),
        sum(right != found for right, found in pairs.words.values()),
        len(said.keys() - heard.keys()),
        totals.get("character"),
    )


def chosen_token(letters: bool, characters: bool) -> Token:
    if letters and characters:
        raise InputError("a test is of letters or of characters. Give only one of them.")
    return "letter" if letters else "character" if characters else "word"


def fair_token(said: Texts, asked: Token) -> Token:
    """What to count, if spacing is to make no difference where it is a matter of taste."""
    return "character" if character_share(words_in(said)) > _UNSPACED_SHARE else asked


def words_in(texts: Texts) -> Iterator[str]:
    for item in (item for text in texts.values() for item in text):
        if isinstance(item, str):
            yield item
        else:
            yield from (word for wording in item.wordings for word in wording)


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
