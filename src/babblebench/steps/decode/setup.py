"""From the folders that a command names to a system that can recognise."""

import json
from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import TYPE_CHECKING, get_args

from babblebench.decoding.language.folder import load_language
from babblebench.decoding.language.settings import Units
from babblebench.decoding.model import AcousticModel
from babblebench.decoding.model_files import model_kind
from babblebench.decoding.recognisers import WORD_KINDS
from babblebench.decoding.search.acoustics import Acoustics
from babblebench.decoding.search.graph import Graph, load_graph, save_graph
from babblebench.decoding.search.settings import SearchSettings
from babblebench.decoding.search.systems import FreeLoop, GraphSearch, IsolatedWords, System
from babblebench.decoding.storage import load_model
from babblebench.decoding.words.models import WordModels
from babblebench.errors import InputError
from babblebench.kaldi.arpa import NgramModel, read_arpa
from babblebench.kaldi.lexicon import Lexicon
from babblebench.support import catalogue
from babblebench.support.documents import document_of, read_document
from babblebench.support.records import read_record
from babblebench.support.settings import parse_settings
from babblebench.support.text import write_lines

if TYPE_CHECKING:
    from babblebench.decoding.recognisers import Recogniser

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
    model: "AcousticModel | Acoustics | Recogniser"
    """Ours, Kaldi's, or one of isolated words."""
    settings: SearchSettings
    graph: Graph | None = None
    units: Units = "words"

    def system(self) -> System:
        if self.graph:
            from babblebench.decoding.search.decoder import Decoder

            decoder = Decoder(_acoustics(self.model), self.graph, self.settings)
            return GraphSearch(decoder, joins_morphs=self.units == "morphs")
        if isinstance(self.model, AcousticModel):
            from babblebench.decoding.word_loop import WordLoop

            return FreeLoop(WordLoop(self.model), self.settings)
        assert not isinstance(self.model, Acoustics), "a Kaldi model always has a graph"
        return IsolatedWords(self.model, self.settings)

    def save(self, folder: Path) -> None:
        """Everything but the model: the folder that `--tuned` takes."""
        write_lines(folder / _SETTINGS, self.settings.as_yaml().splitlines())
        if self.graph:
            save_graph(folder / _GRAPH, self.graph.fst, self.graph.words)
        description = {
            "format": TUNED_FORMAT,
            "units": self.units,
            "graph_for": _acoustics(self.model).transitions.digest() if self.graph else None,
        }
        write_lines(folder / _DESCRIPTION, [json.dumps(description)])


def set_up(folder: Path, grammar: Grammar, assignments: Sequence[str] = ()) -> Setup:
    """Load a model of any kind, and find or build its graph."""
    setup = load_without_graph(folder, grammar, assignments)
    model = setup.model
    if grammar.tuned:
        return _with_tuned_graph(setup, folder, grammar.tuned)
    if isinstance(model, Acoustics):
        if grammar.lm or grammar.language:
            raise InputError(
                f"{folder}: a Kaldi model needs a graph of Kaldi's. Build it with "
                f"utils/mkgraph.sh, and name its folder with --graph, not {grammar.options[0]}."
            )
        found = load_graph(grammar.graph or folder / _GRAPH, model.transitions, from_kaldi=True)
        return replace(setup, graph=found)
    if grammar.graph:
        raise InputError(f"{folder}: has no final.mdl, and --graph is for a Kaldi model.")
    if isinstance(model, AcousticModel) and (source := grammar.read(model)):
        from babblebench.decoding.search.hclg import compose_hclg, make_lang

        units, lexicon, lm = source
        lang = make_lang(model, lexicon, lm)
        return replace(setup, graph=Graph(compose_hclg(model, lang), lang.words), units=units)
    if grammar.options:
        raise InputError(f"{folder}: recognises one word at a time. Drop {grammar.options[0]}.")
    require_free_loop(folder, model)
    return setup


def load_without_graph(folder: Path, grammar: Grammar, assignments: Sequence[str]) -> Setup:
    """The model, and its search settings as `tune` and then `--set` have changed them."""
    model: AcousticModel | Acoustics | Recogniser
    if (folder / "final.mdl").is_file():
        model = Acoustics.from_kaldi(folder)
    else:
        model = WordModels.load(folder) if model_kind(folder) in WORD_KINDS else load_model(folder)
    if grammar.tuned:
        _describe(grammar.tuned)
        document = catalogue.resolve("recogniser", read_document(grammar.tuned / _SETTINGS))
    else:
        defaults = model.search if isinstance(model, AcousticModel) else SearchSettings()
        document = document_of(defaults.as_values(), str(folder))
    # `search.beam`, as a recogniser's file has it, means the same as `beam`.
    plain = [assignment.removeprefix("search.") for assignment in assignments]
    return Setup(model, parse_settings(SearchSettings, document.with_assignments(plain)))


def require_free_loop(folder: Path, model: object) -> None:
    """Refuse a model that cannot do without a language model."""
    if isinstance(model, Acoustics) or (
        isinstance(model, AcousticModel) and model.kind != "digits"
    ):
        raise InputError(
            f"{folder}: this model needs a language model. Give an ARPA file with --lm, or make "
            "one with `babblebench language` and give its folder with --language."
        )


def _with_tuned_graph(setup: Setup, model: Path, tuned: Path) -> Setup:
    units, graph_for = _describe(tuned)
    if graph_for is None:
        require_free_loop(model, setup.model)
        return setup
    has_states = isinstance(setup.model, AcousticModel | Acoustics)
    if not has_states or (transitions := _acoustics(setup.model).transitions).digest() != graph_for:
        raise InputError(f"{tuned}: its graph is for another model. Tune {model} again.")
    graph = load_graph(tuned / _GRAPH, transitions, from_kaldi=isinstance(setup.model, Acoustics))
    return replace(setup, graph=graph, units=units)


def _describe(tuned: Path) -> tuple[Units, str | None]:
    fields = {"units": get_args(Units), "graph_for": None}
    units, graph_for = read_record(tuned / _DESCRIPTION, "tune", TUNED_FORMAT, fields)
    return units, graph_for


def _acoustics(model: object) -> Acoustics:
    if isinstance(model, AcousticModel):
        return Acoustics.of(model)
    assert isinstance(model, Acoustics), "models of isolated words have no graph"
    return model
