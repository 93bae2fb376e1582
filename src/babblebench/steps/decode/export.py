"""The `export-kaldi` step: a model and its graph as the files that Kaldi's decoders read."""

import shutil
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from babblebench.decoding.conversion import kaldi_model, kaldi_tree
from babblebench.decoding.search.graph import Graph, save_graph
from babblebench.decoding.search.hclg import compose_hclg, make_lang, word_loop
from babblebench.decoding.settings import SearchSettings
from babblebench.decoding.storage import load_model
from babblebench.decoding.transform import Transform
from babblebench.kaldi.model import write_kaldi_model
from babblebench.kaldi.objects import ObjectWriter
from babblebench.kaldi.tree import write_tree
from babblebench.steps.decode.export_lang import write_lang
from babblebench.steps.decode.graphs import graph_source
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
    if not (source := graph_source(model, grammar.language, grammar.lm)):
        require_free_loop(folder, setup.model)
    units, lexicon, lm = (
        source.listed()
        if source
        else (
            "words",
            model.lexicon,
            word_loop(model.lexicon, one_word=settings.one_word),
        )
    )
    with output_folder(out, inputs=[folder, *grammar.paths]) as output:
        staging, exported, lang = output.staging, kaldi_model(model), make_lang(model, lexicon, lm)
        write_kaldi_model(staging / "final.mdl", exported)
        if model.adaptation:
            unadapted = replace(model, gmms=model.adaptation.unadapted)
            write_kaldi_model(staging / "final.alimdl", kaldi_model(unadapted))
        write_tree(staging / "tree", kaldi_tree(model))
        _write_feature_options(staging, model.transform)
        words = write_lang(staging / "lang", model, lexicon, lang)
        graph = Graph(compose_hclg(model, lang), words)
        weights = 1 / settings.lm_weight, settings.insertion_penalty
        save_graph(staging / "graph", graph.weighted(exported.transitions, *weights), words)
        write_lines(staging / "graph/num_pdfs", [str(model.gmms.num_pdfs)])
        shutil.copytree(staging / "lang/phones", staging / "graph/phones")
        for place in (staging, staging / "graph"):
            shutil.copy(staging / "lang/phones.txt", place)
    if model.durations:
        warn("Kaldi has no state durations, so it decodes as `--set duration_weight=0` does.")
    if units == "morphs":
        warn("Kaldi will write morphs. Join them into words with: sed -E 's/@@( |$)//g'")
    return settings


def _write_feature_options(folder: Path, transform: Transform | None) -> None:
    """Kaldi's scripts must neither normalise nor add deltas: `extract` has done both."""
    write_lines(folder / "cmvn_opts", ["--norm-means=false --norm-vars=false"])
    if not transform:
        write_lines(folder / "delta_opts", ["--delta-order=0"])
        return
    writer = ObjectWriter(binary=True)
    writer.array(transform.matrix)
    writer.save(folder / "final.mat")
    sides = (f"--{side}-context={transform.splice}" for side in ("left", "right"))
    write_lines(folder / "splice_opts", [" ".join(sides)])
