"""The test words that a recipe's first trained recogniser will not be able to write."""

from collections import Counter
from typing import NamedTuple

from babblebench.corpora.sizes import CorpusSize
from babblebench.decoding.language.lexicons import find_lexicon
from babblebench.decoding.language.settings import LanguageSettings
from babblebench.forecast.speech import Census
from babblebench.kaldi.arpa import read_vocabulary
from babblebench.recipe.corpus import CorpusOptions
from babblebench.recipe.data import PRIOR
from babblebench.recipe.plan.recipe_plan import Plan
from babblebench.store.jobs import JobOutput
from babblebench.support.spelling import plain_words
from babblebench.support.text import read_fields

_DIGITS = 11


class UnknownWords(NamedTuple):
    share: float
    words: Counter[str]
    """Empty for a built-in corpus, of which only the share is on record."""


def unknown_words(plan: Plan, census: Census) -> UnknownWords | None:
    """As they are written, before any normaliser. None where it takes the run to tell."""
    recipe, corpus = plan.grid.recipe, plan.grid.recipe.corpus.options
    trained = [each.settings for each in recipe.recognisers_in_use if each.settings.needs.training]
    takes_language = trained and trained[0].takes_language
    language = next(iter(recipe.languages.values())) if takes_language else None
    if not trained or (language and language.units != "words"):
        return None
    if census.built_in:
        return _on_record(census.built_in, corpus, language)

    def words_of(speech: JobOutput) -> list[str]:
        words = [word for each in census.written(speech).utterances for word in each.words or ()]
        return [*plain_words(words)] if corpus.normalise_text else words

    unknown, total = Counter[str](), 0
    for fold in plan.grid.folds:
        parts = {plan.unmixed(data, fold) for data in recipe.test_sets}
        said = [word for part in parts for word in words_of(part)]
        known = set(words_of(plan.unmixed(PRIOR, fold)))
        if language:
            known = _of_language(language, corpus, known, set(said))
        unknown.update(word for word in said if word not in known)
        total += len(said)
    return UnknownWords(unknown.total() / total, unknown) if total else None


def _on_record(
    size: CorpusSize, corpus: CorpusOptions, language: LanguageSettings | None
) -> UnknownWords | None:
    if language:
        is_usual = not (corpus.lexicon or corpus.lm or language.lexicon or language.files())
    else:
        is_usual = size.vocabulary <= _DIGITS
    return UnknownWords(size.unknown_share, Counter()) if is_usual else None


def _of_language(
    language: LanguageSettings, corpus: CorpusOptions, trained_on: set[str], among: set[str]
) -> set[str]:
    """Those that are in both the language model and the lexicon."""
    if lm := language.lm or (None if language.text else corpus.lm):
        known = set(read_vocabulary(lm))
    else:
        lines = (words for path in language.text for _, words in read_fields(path))
        known = trained_on.union(*lines)
    lexicon = language.lexicon or corpus.lexicon or language.lexicon_source
    return known & find_lexicon(lexicon, known & among).keys()
