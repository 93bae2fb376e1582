"""From transcripts to the lexicons and the language model of one kind of unit."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path

from babblebench.decoding.language.folder import Language, is_large
from babblebench.decoding.language.kneser_ney import prune, train_kneser_ney
from babblebench.decoding.language.lexicons import find_lexicon, report_missing
from babblebench.decoding.language.morphs import morph_lexicon, segment_words
from babblebench.decoding.language.settings import LanguageSettings
from babblebench.kaldi.arpa import read_vocabulary
from babblebench.kaldi.lexicon import Lexicon, Pronunciation, phones_of
from babblebench.kaldi.ngram_model import NgramModel, read_arpa
from babblebench.support.text import read_fields

Spellings = Mapping[str, tuple[str, ...]]
"""The units that stand for each word."""


def build_language(transcripts: Sequence[Sequence[str]], settings: LanguageSettings) -> Language:
    def sentences() -> Iterator[Sequence[str]]:
        yield from transcripts
        for path in settings.text:
            yield from (words for _, words in read_fields(path))

    lm: NgramModel | Path | None = settings.lm
    lm_words = read_vocabulary(settings.lm) if settings.lm and settings.units == "words" else []
    if settings.lm and (settings.pruning or not is_large(settings.lm)):
        lm = read_arpa(settings.lm)
    counts = Counter(word for sentence in sentences() for word in sentence)
    source = settings.lexicon_source
    # An ARPA word may hold a no-break space, which a line of a lexicon cannot.
    lexicon = find_lexicon(source, [*counts, *(w.strip() for w in lm_words if len(w.split()) == 1)])
    report_missing(counts, lexicon, source)
    spellings, unit_lexicon = _units(lexicon, settings)
    if lm is None:
        # A word without a pronunciation becomes a gap that no n-gram spans.
        spelt = ([u for word in s for u in spellings.get(word, ("",))] for s in sentences())
        lm = train_kneser_ney(spelt, unit_lexicon, order=settings.order)
    if settings.pruning and isinstance(lm, NgramModel):
        lm = prune(lm, settings.pruning)
    built_in = source if isinstance(source, str) else None
    return Language(settings.units, lexicon, unit_lexicon, lm, built_in)


def phone_spellings(lexicon: Lexicon) -> Spellings:
    """Each word's likeliest pronunciation, or the first of equals."""
    return {w: max(ways, key=lambda way: way.probability).phones for w, ways in lexicon.items()}


def _units(lexicon: Lexicon, settings: LanguageSettings) -> tuple[Spellings, Lexicon]:
    if settings.units == "phones":
        return phone_spellings(lexicon), {p: [Pronunciation((p,))] for p in phones_of(lexicon)}
    if settings.units == "morphs":
        morphs = segment_words(lexicon, corpus_weight=settings.corpus_weight, seed=settings.seed)
        return morphs, morph_lexicon(morph for word in morphs.values() for morph in word)
    return {word: (word,) for word in lexicon}, lexicon
