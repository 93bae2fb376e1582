"""The `export-kaldi` step: a model and its graph as the files that Kaldi's decoders read."""

import shutil
from collections.abc import Sequence
from pathlib import Path

import numpy as np

from babblebench.decoding.model import AcousticModel
from babblebench.decoding.search.conversion import kaldi_model, kaldi_tree
from babblebench.decoding.search.graph import Graph, save_graph
from babblebench.decoding.search.hclg import (
    Lang,
    compose_hclg,
    disambiguation_symbols,
    make_lang,
    word_loop,
)
from babblebench.decoding.search.settings import SearchSettings
from babblebench.decoding.storage import load_model
from babblebench.kaldi.fst import write_fst
from babblebench.kaldi.model import write_kaldi_model
from babblebench.kaldi.objects import ObjectWriter
from babblebench.kaldi.symbols import write_symbols
from babblebench.kaldi.topology import Topology, write_topology
from babblebench.kaldi.tree import write_tree
from babblebench.steps.decode.setup import Grammar, load_without_graph, require_free_loop
from babblebench.support.messages import warn
from babblebench.support.outputs import output_folder
from babblebench.support.text import write_lines


def export_kaldi(
    folder: Path, out: Path, grammar: Grammar, assignments: Sequence[str] = ()
) -> SearchSettings:
    """Returns the settings that the graph's costs were made for."""
    model = load_model(folder)
    setup = load_without_graph(folder, grammar, assignments)
    settings = setup.settings
    if not (source := grammar.read(model)):
        require_free_loop(folder, setup.model)
    units, lexicon, lm = source or (
        "words",
        model.lexicon,
        word_loop(model.lexicon, one_word=settings.one_word),
    )
    with output_folder(out, inputs=[folder, *grammar.paths]) as output:
        staging, exported, lang = output.staging, kaldi_model(model), make_lang(model, lexicon, lm)
        write_kaldi_model(staging / "final.mdl", exported)
        write_tree(staging / "tree", kaldi_tree(model))
        _write_lang(staging / "lang", model, lang, exported.transitions.topology)
        graph = Graph(compose_hclg(model, lang), lang.words)
        weights = 1 / settings.lm_weight, settings.insertion_penalty
        save_graph(staging / "graph", graph.weighted(exported.transitions, *weights), lang.words)
        write_lines(staging / "graph/num_pdfs", [str(model.gmms.num_pdfs)])
        for place in (staging, staging / "graph"):
            shutil.copy(staging / "lang/phones.txt", place)
        if transform := model.transform:
            writer = ObjectWriter(binary=True)
            writer.array(transform.matrix.astype(np.float32))
            writer.save(staging / "final.mat")
            sides = (f"--{side}-context={transform.splice}" for side in ("left", "right"))
            write_lines(staging / "splice_opts", [" ".join(sides)])
    if model.durations:
        warn("Kaldi has no state durations, so it decodes as `--set duration_weight=0` does.")
    if units == "morphs":
        warn("Kaldi will write morphs. Join them into words with: sed -E 's/@@( |$)//g'")
    return settings


def _write_lang(folder: Path, model: AcousticModel, lang: Lang, topology: Topology) -> None:
    """What utils/mkgraph.sh needs to build the graph anew."""
    (folder / "phones").mkdir(parents=True)
    marks = disambiguation_symbols(model, lang)
    names = [*model.phones, *(f"#{number}" for number in range(len(marks)))]
    write_symbols(folder / "phones.txt", dict(enumerate(names)))
    write_symbols(folder / "words.txt", lang.words)
    write_topology(folder / "topo", topology)
    write_fst(folder / "L_disambig.fst", lang.lexicon.sorted_by("output"))
    write_fst(folder / "L.fst", lang.plain_lexicon(marks).sorted_by("output"))
    write_fst(folder / "G.fst", lang.grammar.sorted_by("input"))
    write_lines(folder / "phones/disambig.int", map(str, marks))
    write_lines(folder / "phones/silence.csl", [":".join(map(str, model.silence_phones))])
