"""The `export-kaldi` step: a model and its graph as the files that Kaldi's decoders read."""

import shutil
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from babblebench.decoding.conversion import kaldi_model, kaldi_tree
from babblebench.decoding.kinds import aligning_kinds
from babblebench.decoding.model import AcousticModel
from babblebench.decoding.search.graph import Graph, save_graph
from babblebench.decoding.search.hclg import compose_hclg, make_lang, word_loop
from babblebench.decoding.settings import SearchSettings
from babblebench.decoding.transform import Transform
from babblebench.errors import InputError
from babblebench.kaldi.model import write_kaldi_model, write_transitions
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
    setup = load_without_graph(folder, grammar, assignments)
    settings, model, transitions = setup.settings, setup.model.hmms, setup.model.transitions
    if not (model and transitions):
        raise InputError(
            f"{folder}: has no HMMs that can be exported. This needs a model trained with one of "
            f"the recognisers {aligning_kinds()} or tdnn."
        )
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
        staging, lang = output.staging, make_lang(model, lexicon, lm)
        if isinstance(model, AcousticModel):
            _write_gaussians(staging, model)
        else:
            write_transitions(staging / "final.mdl", transitions)
        write_tree(staging / "tree", kaldi_tree(model))
        words = write_lang(staging / "lang", model, lexicon, lang)
        graph = Graph(compose_hclg(model, lang), words)
        weights = 1 / settings.lm_weight, settings.insertion_penalty
        save_graph(staging / "graph", graph.weighted(transitions, *weights), words)
        write_lines(staging / "graph/num_pdfs", [str(model.num_pdfs)])
        shutil.copytree(staging / "lang/phones", staging / "graph/phones")
        for place in (staging, staging / "graph"):
            shutil.copy(staging / "lang/phones.txt", place)
    if model.durations:
        warn("Kaldi has no state durations, so it decodes as `--set duration_weight=0` does.")
    if units == "morphs":
        warn("Kaldi will write morphs. Join them into words with: sed -E 's/@@( |$)//g'")
    return settings


def _write_gaussians(folder: Path, model: AcousticModel) -> None:
    write_kaldi_model(folder / "final.mdl", kaldi_model(model))
    if model.adaptation:
        unadapted = replace(model, gmms=model.adaptation.unadapted)
        write_kaldi_model(folder / "final.alimdl", kaldi_model(unadapted))
    _write_feature_options(folder, model.transform)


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
