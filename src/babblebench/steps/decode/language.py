"""Making a lexicon and a language model from a data directory's transcripts."""

from collections.abc import Mapping, Sequence
from pathlib import Path

from babblebench.decoding.language.building import build_language, phone_spellings
from babblebench.decoding.language.folder import (
    ARPA,
    compile_language,
    describe_language,
    is_large,
    save_language,
)
from babblebench.decoding.language.lexicons import find_lexicon
from babblebench.decoding.language.settings import LanguageSettings
from babblebench.errors import some
from babblebench.kaldi.arpa import count_ngrams
from babblebench.kaldi.datadir import read_data_dir
from babblebench.kaldi.lexicon import read_lexicon
from babblebench.kaldi.tables import read_transcripts, write_table
from babblebench.support.messages import note, warn
from babblebench.support.outputs import output_file, output_folder


def make_language(data: Path, out: Path, settings: LanguageSettings) -> None:
    directory = read_data_dir(data)
    directory.require_text()
    # Noisy copies of an utterance say nothing new about the language.
    transcripts = {u.origin.source: u.words or () for u in directory.utterances}
    with output_folder(out, inputs=[data, *settings.files()]) as output:
        language = build_language(list(transcripts.values()), settings)
        save_language(output.staging, language)
        summary = f"{len(language.unit_lexicon):,} {language.units}"
        given = language.lm if isinstance(language.lm, Path) else None
        del language
        if is_large(output.staging / ARPA):
            compile_language(output.staging, given)
    note(f"{out}: {summary}, {sum(count_ngrams(out / ARPA)):,} n-grams")


def spell_references(
    language: Path, references: Mapping[str, Sequence[str]]
) -> dict[str, tuple[str, ...]]:
    """References in the units of the hypotheses: phones for a phone language, else words."""
    units, built_in = describe_language(language)
    if units != "phones":
        return {key: tuple(words) for key, words in references.items()}
    vocabulary = {word for words in references.values() for word in words}
    lexicon = read_lexicon(language / "lexicon.txt")
    if built_in and (unseen := vocabulary - lexicon.keys()):
        lexicon |= find_lexicon(built_in, unseen)
    if missing := sorted(vocabulary - lexicon.keys()):
        warn(f"{len(missing)} words have no phones, so each counts as one: {some(missing)}.")
    spellings = phone_spellings(lexicon)
    return {
        key: tuple(phone for word in words for phone in spellings.get(word, (word,)))
        for key, words in references.items()
    }


def spell_text(language: Path, text: Path, out: Path) -> None:
    spelt = spell_references(language, read_transcripts(text))
    with output_file(out) as partial:
        write_table(partial, ((key, " ".join(units)) for key, units in spelt.items()))
