"""A `lang` folder for our model, with all that Kaldi's prepare_lang.sh would put in it."""

import re
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path

from babblebench.decoding.conversion import transition_model
from babblebench.decoding.hmms import MARKS, UNKNOWN_WORD, Hmms
from babblebench.decoding.search.hclg import Lang, disambiguation_symbols
from babblebench.decoding.search.transducers import BACKOFF, lexicon_fst
from babblebench.kaldi.arpa import END, START
from babblebench.kaldi.fst import write_fst
from babblebench.kaldi.lexicon import EPSILON, Lexicon, Pronunciation
from babblebench.kaldi.symbols import write_symbols
from babblebench.kaldi.topology import write_topology
from babblebench.support.text import write_lines

_BOUNDARIES = dict(zip(MARKS, ("begin", "internal", "end", "singleton"), strict=True))
_WHOLE_WORD = re.compile("singleton|begin( internal)* end")


def write_lang(folder: Path, model: Hmms, lexicon: Lexicon, lang: Lang) -> dict[int, str]:
    """Returns the words: those of ``lang``, then some that only Kaldi's scripts need."""
    (folder / "phones").mkdir(parents=True)
    silence, known = model.phones[model.silence.edge], model.phone_ids.keys()
    spoken = {
        word: [way for way in lexicon[word] if known >= set(way.phones)]
        for word in lang.words.values()
        if word not in {EPSILON, BACKOFF}
    }
    spoken[UNKNOWN_WORD] = model.lexicon.get(UNKNOWN_WORD) or [Pronunciation((silence,))]
    words = dict(enumerate([*lang.words.values(), UNKNOWN_WORD, START, END]))
    word_ids = {word: number for number, word in words.items()}
    lang = Lang(words, lexicon_fst(model, spoken, word_ids), lang.grammar)
    marks = disambiguation_symbols(model, lang)
    phones = [*model.phones, *(f"#{number}" for number in range(len(marks)))]

    write_symbols(folder / "phones.txt", dict(enumerate(phones)))
    write_symbols(folder / "words.txt", words)
    write_topology(folder / "topo", transition_model(model).topology)
    write_fst(folder / "L_disambig.fst", lang.lexicon.sorted_by("output"))
    write_fst(folder / "L.fst", lang.plain_lexicon(marks).sorted_by("output"))
    write_fst(folder / "G.fst", lang.grammar.sorted_by("input"))
    write_lines(folder / "oov.txt", [UNKNOWN_WORD])
    write_lines(folder / "oov.int", [str(word_ids[UNKNOWN_WORD])])
    _write_phone_sets(folder / "phones", model, phones)
    _write_word_tables(folder / "phones", model, spoken, word_ids)
    return words


def _write_phone_sets(folder: Path, model: Hmms, phones: Sequence[str]) -> None:
    def write(name: str, rows: Iterable[Sequence[int]], before: str = "") -> None:
        listed = [row for row in rows if row]
        write_lines(folder / f"{name}.txt", (before + _line(phones[p] for p in r) for r in listed))
        write_lines(folder / f"{name}.int", (before + _line(row) for row in listed))

    real, silences = range(1, len(model.phones)), model.silence_phones
    lists = {
        "silence": silences,
        "context_indep": silences,
        "nonsilence": [phone for phone in real if phone not in silences],
        "optional_silence": [model.silence.pause],
        "disambig": list(range(len(model.phones), len(phones))),
    }
    for name, members in lists.items():
        write(name, ([phone] for phone in members))
        write_lines(folder / f"{name}.csl", [":".join(map(str, members))])
    bases = model.base_phones
    sets = [[p for p in real if bases[p] == base] for base in dict.fromkeys(bases[1:])]
    write("sets", sets)
    write("roots", sets, "shared split ")
    by_position = ([p for p in real if phones[p] == bases[p] + mark] for mark in MARKS)
    write("extra_questions", [silences, *by_position])


def _write_word_tables(
    folder: Path, model: Hmms, lexicon: Lexicon, word_ids: Mapping[str, int]
) -> None:
    """What turns lattices into words with times, and the back-off symbol."""
    ids, (edge, pause, _) = model.phone_ids, model.silence
    optional = {model.phones[edge], model.phones[pause]}
    entries = [(EPSILON, (phone,)) for phone in sorted(optional)]
    spelt = [(word, way.phones) for word, ways in lexicon.items() for way in ways]
    write_lines(folder / "align_lexicon.txt", (_line([w, w, *way]) for w, way in entries + spelt))
    numbered = ([word_ids[w], word_ids[w], *map(ids.get, way)] for w, way in entries + spelt)
    write_lines(folder / "align_lexicon.int", map(_line, numbered))
    write_lines(folder / "wdisambig.txt", [BACKOFF])
    write_lines(folder / "wdisambig_words.int", [str(word_ids[BACKOFF])])
    write_lines(folder / "wdisambig_phones.int", [str(len(model.phones))])

    places = {
        phone: "nonword" if phone in optional else _BOUNDARIES[phone.removeprefix(base) or "_S"]
        for phone, base in zip(model.phones[1:], model.base_phones[1:], strict=True)
    }
    # Kaldi has these only where the phones tell where each word begins and ends.
    if all(_WHOLE_WORD.fullmatch(_line(map(places.get, way))) for _, way in spelt):
        write_lines(folder / "word_boundary.txt", map(_line, places.items()))
        write_lines(folder / "word_boundary.int", (f"{ids[p]} {at}" for p, at in places.items()))


def _line(fields: Iterable[object]) -> str:
    return " ".join(map(str, fields))
