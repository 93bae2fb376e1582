"""From the folders that a command names to a recogniser."""

import json
from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import get_args

from babblebench.decoding.kinds import open_model
from babblebench.decoding.language.folder import load_language
from babblebench.decoding.language.settings import Units
from babblebench.decoding.model import AcousticModel
from babblebench.decoding.recognisers import LoadedModel, Recogniser
from babblebench.decoding.search.graph import Graph, load_graph, save_graph
from babblebench.decoding.search.settings import SearchSettings
from babblebench.decoding.search.static import StaticDecoder
from babblebench.errors import InputError
from babblebench.kaldi.arpa import NgramModel, read_arpa
from babblebench.kaldi.lexicon import Lexicon
from babblebench.support import catalogue
from babblebench.support.documents import document_of, read_document
from babblebench.support.records import read_record
from babblebench.support.settings import parse_settings
from babblebench.support.text import write_lines

TUNED_FORMAT = 1
_DESCRIPTION, _SETTINGS, _GRAPH = "tuned.json", "search.yaml", "graph"


@dataclass(frozen=True)
class Grammar:
    """Where the words and their order come from. At most one is given."""

    lm: Path | None = None
    """An ARPA file, whose words the model's own lexicon pronounces."""
    language: Path | None = None
    """Written by `language`."""
    graph: Path | None = None
    """Made by Kaldi, for a Kaldi model."""
    tuned: Path | None = None
    """Written by `tune`."""

    def __post_init__(self) -> None:
        if len(self.options) > 1:
            raise InputError(f"{' and '.join(self.options)} each say what to recognise. Keep one.")

    @property
    def options(self) -> list[str]:
        return [f"--{name}" for name, path in vars(self).items() if path]

    @property
    def paths(self) -> list[Path]:
        return [path for path in vars(self).values() if path]

    def read(self, model: AcousticModel) -> tuple[Units, Lexicon, NgramModel] | None:
        if self.language:
            language = load_language(self.language)
            lexicon = model.in_own_phones(
                language.unit_lexicon, whole_words=language.units == "words"
            )
            return language.units, lexicon, language.lm
        return ("words", model.lexicon, read_arpa(self.lm)) if self.lm else None


@dataclass(frozen=True)
class Setup:
    model: LoadedModel
    settings: SearchSettings
    graph: Graph | None = None
    units: Units = "words"

    def recogniser(self) -> Recogniser:
        model = self.model
        if not self.graph:
            assert model.without_graph
            return model.without_graph(self.settings)
        assert model.with_graph and model.transitions
        durations = model.hmms.durations if model.hmms else None
        morphs = self.units == "morphs"
        return model.with_graph(
            StaticDecoder(
                self.graph, model.transitions, self.settings, durations, joins_morphs=morphs
            )
        )

    def save(self, folder: Path) -> None:
        """Everything but the model: the folder that `--tuned` takes."""
        write_lines(folder / _SETTINGS, self.settings.as_yaml().splitlines())
        if self.graph:
            save_graph(folder / _GRAPH, self.graph.fst, self.graph.words)
        transitions = self.model.transitions if self.graph else None
        description = {
            "format": TUNED_FORMAT,
            "units": self.units,
            "graph_for": transitions.digest() if transitions else None,
        }
        write_lines(folder / _DESCRIPTION, [json.dumps(description)])


def set_up(folder: Path, grammar: Grammar, assignments: Sequence[str] = ()) -> Setup:
    """Load a model of any kind, and find or build its graph."""
    setup = load_without_graph(folder, grammar, assignments)
    model = setup.model
    if grammar.tuned:
        return _with_tuned_graph(setup, folder, grammar.tuned)
    if model.transitions and not model.hmms:
        if grammar.lm or grammar.language:
            raise InputError(
                f"{folder}: a Kaldi model needs a graph of Kaldi's. Build it with "
                f"utils/mkgraph.sh, and name its folder with --graph, not {grammar.options[0]}."
            )
        found = load_graph(grammar.graph or folder / _GRAPH, model.transitions, from_kaldi=True)
        return replace(setup, graph=found)
    if grammar.graph:
        raise InputError(f"{folder}: has no final.mdl, and --graph is for a Kaldi model.")
    if model.hmms and (source := grammar.read(model.hmms)):
        from babblebench.decoding.search.hclg import compose_hclg, make_lang

        units, lexicon, lm = source
        lang = make_lang(model.hmms, lexicon, lm)
        return replace(setup, graph=Graph(compose_hclg(model.hmms, lang), lang.words), units=units)
    if grammar.options:
        raise InputError(f"{folder}: recognises one word at a time. Drop {grammar.options[0]}.")
    require_free_loop(folder, model)
    return setup


def load_without_graph(folder: Path, grammar: Grammar, assignments: Sequence[str]) -> Setup:
    """The model, and its search settings as `tune` and then `--set` have changed them."""
    model = open_model(folder)
    if grammar.tuned:
        _describe(grammar.tuned)
        document = catalogue.resolve("recogniser", read_document(grammar.tuned / _SETTINGS))
    else:
        document = document_of(model.search.as_values(), str(folder))
    # `search.beam`, as a recogniser's file has it, means the same as `beam`.
    plain = [assignment.removeprefix("search.") for assignment in assignments]
    return Setup(model, parse_settings(SearchSettings, document.with_assignments(plain)))


def require_free_loop(folder: Path, model: LoadedModel) -> None:
    """Refuse a model that cannot do without a language model."""
    if not model.without_graph:
        raise InputError(
            f"{folder}: this model needs a language model. Give an ARPA file with --lm, or make "
            "one with `babblebench language` and give its folder with --language."
        )


def _with_tuned_graph(setup: Setup, model: Path, tuned: Path) -> Setup:
    units, graph_for = _describe(tuned)
    if graph_for is None:
        require_free_loop(model, setup.model)
        return setup
    transitions = setup.model.transitions
    if not transitions or transitions.digest() != graph_for:
        raise InputError(f"{tuned}: its graph is for another model. Tune {model} again.")
    graph = load_graph(tuned / _GRAPH, transitions, from_kaldi=not setup.model.hmms)
    return replace(setup, graph=graph, units=units)


def _describe(tuned: Path) -> tuple[Units, str | None]:
    fields = {"units": get_args(Units), "graph_for": None}
    units, graph_for = read_record(tuned / _DESCRIPTION, "tune", TUNED_FORMAT, fields)
    return units, graph_for
