"""From the folders that a command names to a recogniser."""

import json
from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import TYPE_CHECKING, Any, get_args

from babblebench.decoding.language.settings import Units
from babblebench.decoding.loaded import LoadedModel
from babblebench.decoding.recognisers import Recogniser
from babblebench.decoding.search.graph import HCL, HCLG, Graph, load_graph, save_graph
from babblebench.decoding.search.graph_decoder import GraphDecoder
from babblebench.decoding.settings import SearchSettings
from babblebench.errors import InputError
from babblebench.steps.decode.models import open_model
from babblebench.support import catalogue
from babblebench.support.documents import document_of, read_document
from babblebench.support.records import read_record
from babblebench.support.settings import parse_settings
from babblebench.support.text import write_lines

if TYPE_CHECKING:
    from babblebench.decoding.language.automaton import Automaton

_WITH_HCLG, _WITH_TREE = 1, 2
"""The formats of a tuned folder."""
_DESCRIPTION, _SETTINGS, _GRAPH, _NGRAMS = "tuned.json", "search.yaml", "graph", "ngrams"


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


@dataclass(frozen=True)
class DecodingSetup:
    model: LoadedModel
    settings: SearchSettings
    graph: Graph | None = None
    units: Units = "words"
    automaton: "Automaton | None" = None
    """The language model, if the graph is only a lexical tree."""

    def recogniser(self) -> Recogniser[Any]:
        model = self.model
        if not self.graph:
            assert model.without_graph
            return model.without_graph(self.settings)
        assert model.with_graph and model.transitions
        durations = model.hmms.durations if model.hmms else None
        morphs = self.units == "morphs"
        common = model.transitions, self.settings, durations
        if not self.automaton:
            return model.with_graph(GraphDecoder(self.graph, *common, joins_morphs=morphs))
        from babblebench.decoding.search.lexical_tree import TreeDecoder

        return model.with_graph(
            TreeDecoder(self.graph, self.automaton, *common, joins_morphs=morphs)
        )

    def save(self, folder: Path) -> None:
        """Everything but the model: the folder that `--tuned` takes."""
        write_lines(folder / _SETTINGS, self.settings.as_yaml().splitlines())
        if self.graph:
            save_graph(
                folder / _GRAPH, self.graph.fst, self.graph.words, HCL if self.automaton else HCLG
            )
        if self.automaton:
            from babblebench.decoding.language.automaton_files import save_automaton

            save_automaton(folder / _NGRAMS, self.automaton)
        transitions = self.model.transitions if self.graph else None
        description = {
            "format": _WITH_TREE if self.automaton else _WITH_HCLG,
            "units": self.units,
            "graph_for": transitions.digest() if transitions else None,
        }
        write_lines(folder / _DESCRIPTION, [json.dumps(description)])


def set_up(folder: Path, grammar: Grammar, assignments: Sequence[str] = ()) -> DecodingSetup:
    """Load a model of any kind, and find or build its graph."""
    setup = load_without_graph(folder, grammar, assignments)
    model = setup.model
    if grammar.tuned:
        return _with_tuned_graph(setup, folder, grammar.tuned)
    if own := model.kaldi_graph:
        if grammar.lm or grammar.language:
            raise InputError(
                f"{folder}: a Kaldi model needs a graph of Kaldi's. Build it with "
                f"utils/mkgraph.sh, and name its folder with --graph, not {grammar.options[0]}."
            )
        found = load_graph(grammar.graph or own.folder, own.transitions, from_kaldi=True)
        return replace(setup, graph=found)
    if grammar.graph:
        raise InputError(f"{folder}: has no final.mdl, and --graph is for a Kaldi model.")
    if model.hmms and grammar.options:
        from babblebench.steps.decode.graphs import graph_source

        source = graph_source(model.hmms, grammar.language, grammar.lm)
        assert source
        graph, automaton = source.build(setup.settings.graph)
        return replace(setup, graph=graph, units=source.units, automaton=automaton)
    if grammar.options:
        raise InputError(f"{folder}: takes no language model. Drop {grammar.options[0]}.")
    require_free_loop(folder, model)
    return setup


def load_without_graph(folder: Path, grammar: Grammar, assignments: Sequence[str]) -> DecodingSetup:
    """The model, and its search settings as `tune` and then `--set` have changed them."""
    model = open_model(folder)
    if grammar.tuned:
        _describe(grammar.tuned)
        document = catalogue.resolve("recogniser", read_document(grammar.tuned / _SETTINGS))
    else:
        document = document_of(model.search.as_values(), str(folder))
    # `search.beam`, as a recogniser's file has it, means the same as `beam`.
    plain = [assignment.removeprefix("search.") for assignment in assignments]
    settings = parse_settings(SearchSettings, document.with_assignments(plain))
    if settings.one_word and (grammar.lm or grammar.language or not model.without_graph):
        raise _one_word_and_graph()
    return DecodingSetup(model, settings)


def require_free_loop(folder: Path, model: LoadedModel) -> None:
    """Refuse a model that cannot do without a language model."""
    if not model.without_graph:
        raise InputError(
            f"{folder}: this model needs a language model. Give an ARPA file with --lm, or make "
            "one with `babblebench language` and give its folder with --language."
        )


def _with_tuned_graph(setup: DecodingSetup, model: Path, tuned: Path) -> DecodingSetup:
    version, units, graph_for = _describe(tuned)
    if graph_for is None:
        require_free_loop(model, setup.model)
        return setup
    transitions, kind = setup.model.transitions, "tree" if version == _WITH_TREE else "static"
    if not transitions or transitions.digest() != graph_for:
        raise InputError(f"{tuned}: its graph is for another model. Tune {model} again.")
    if setup.settings.one_word:
        raise _one_word_and_graph()
    if setup.model.hmms and setup.settings.graph not in {"auto", kind}:
        raise InputError(f"{tuned}: has `graph: {kind}`. Set `graph` when you tune.")
    if kind == "static":
        graph = load_graph(tuned / _GRAPH, transitions, from_kaldi=bool(setup.model.kaldi_graph))
        return replace(setup, graph=graph, units=units)
    from babblebench.decoding.language.automaton_files import map_automaton

    graph = load_graph(tuned / _GRAPH, transitions, from_kaldi=False, name=HCL)
    automaton = map_automaton(tuned / _NGRAMS, "tune")
    if max(graph.words) != automaton.num_labels - 1:
        raise InputError(f"{tuned}: its graph is for another language model. Tune {model} again.")
    return replace(setup, graph=graph, units=units, automaton=automaton)


def _one_word_and_graph() -> InputError:
    return InputError(
        "`one_word` is a grammar for whole-word models, in place of a language model. Unset it, "
        "or use the recogniser `digits` without a language."
    )


def _describe(tuned: Path) -> tuple[int, Units, str | None]:
    fields = {"format": None, "units": get_args(Units), "graph_for": None}
    version, units, graph_for = read_record(tuned / _DESCRIPTION, "tune", _WITH_TREE, fields)
    return version, units, graph_for
