"""Morphs found by Morfessor Baseline. All but the last morph of a word end in a joint."""

import random
from collections.abc import Iterable

from babblebench.decoding.language.lexicons import letters_of
from babblebench.kaldi.lexicon import Lexicon, Pronunciation

JOINT = "@@"
_MAX_EPOCHS = 8


def segment_words(
    words: Iterable[str], *, corpus_weight: float, seed: int
) -> dict[str, tuple[str, ...]]:
    """Each word's morphs. Every word counts once, since tokens give less natural morphs."""
    import morfessor

    ordered = sorted(set(words))
    morfessor.utils.show_progress_bar = False
    model = morfessor.BaselineModel(corpusweight=corpus_weight)
    model.load_data((1, word) for word in ordered)
    state = random.getstate()  # Morfessor shuffles with the global generator.
    try:
        random.seed(seed)
        model.train_batch(max_epochs=_MAX_EPOCHS)
    finally:
        random.setstate(state)
    return {word: _marked(model.segment(word)) for word in ordered}


def morph_lexicon(morphs: Iterable[str]) -> Lexicon:
    """The morphs, and each of their letters as one, so that any word can be put together."""
    units = set(morphs)
    letters = {char for morph in units for char in morph if letters_of(char)}
    units |= letters | {letter + JOINT for letter in letters}
    return {unit: [Pronunciation(letters_of(unit))] for unit in sorted(units)}


def join_morphs(morphs: Iterable[str]) -> tuple[str, ...]:
    spaced = (m.removesuffix(JOINT) if m.endswith(JOINT) else m + " " for m in morphs)
    return tuple("".join(spaced).split())


def _marked(pieces: list[str]) -> tuple[str, ...]:
    """Punctuation has no sound, so it stays with a neighbour."""
    morphs = pieces[:1]
    for piece in pieces[1:]:
        if letters_of(piece) and letters_of(morphs[-1]):
            morphs.append(piece)
        else:
            morphs[-1] += piece
    return (*(morph + JOINT for morph in morphs[:-1]), morphs[-1])
