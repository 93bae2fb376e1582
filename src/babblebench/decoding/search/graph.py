"""A decoding graph with its words, and the form in which the search reads it."""

from dataclasses import dataclass, replace
from math import lgamma
from pathlib import Path
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from babblebench.decoding.hmms import MAX_DWELL, Durations
from babblebench.errors import InputError
from babblebench.kaldi.fst import Fst, read_fst, write_fst
from babblebench.kaldi.model import TransitionModel
from babblebench.kaldi.symbols import read_symbols, write_symbols
from babblebench.support.arrays import Float32, Int32

HCLG, HCL = "HCLG.fst", "HCL.fst"
"""The files of a static graph and of a lexical tree."""
STATE = np.dtype([("first", "u4"), ("first_empty", "u4"), ("end", "u4"), ("duration", "u4")])
"""Where a state's emitting arcs begin, then its empty ones; and its row of the duration costs."""
SEARCH_ARC = np.dtype([("target", "u4"), ("pdf", "u4"), ("cost", "f4"), ("goes_on", "u4")])
"""``goes_on`` is 1 if empty arcs leave the target."""


@dataclass(frozen=True)
class Graph:
    fst: Fst
    words: dict[int, str]
    has_transition_costs: bool = False
    """Kaldi's graphs do. Ours get them when the language model's weight is known."""

    def weighted(self, transitions: TransitionModel, scale: float, penalty: float) -> Fst:
        """With the transitions' costs times ``scale``, and ``penalty`` for each word."""
        arcs = self.fst.arcs.copy()
        if not self.has_transition_costs:
            arcs["cost"] -= (np.float32(scale) * transitions.log_probabilities)[arcs["input"]]
        if penalty:
            arcs["cost"] += np.float32(penalty) * (arcs["output"] != 0)
        return replace(self.fst, arcs=arcs)


def load_graph(
    folder: Path, transitions: TransitionModel, *, from_kaldi: bool, name: str = HCLG
) -> Graph:
    """Read the graph and words.txt, and check that they fit each other and the model."""
    path = folder / name
    fst, words = read_fst(path), read_symbols(folder / "words.txt")
    highest, known = fst.arcs["input"].max(initial=0), len(transitions.log_probabilities) - 1
    if not 0 < highest <= known:
        raise InputError(
            f"{path}: reads transition-ids up to {highest}, and the model has {known}. "
            "Build the graph from this model."
        )
    outputs = fst.arcs["output"]
    if unnamed := set(outputs[outputs != 0].tolist()) - words.keys():
        raise InputError(
            f"{path}: writes the word {min(unnamed)}, which words.txt lacks. Copy both again."
        )
    return Graph(fst, words, has_transition_costs=from_kaldi)


def save_graph(folder: Path, fst: Fst, words: dict[int, str], name: str = HCLG) -> None:
    folder.mkdir(exist_ok=True)
    write_fst(folder / name, fst)
    write_symbols(folder / "words.txt", words)


class PackedGraph(NamedTuple):
    states: NDArray[np.void]
    arcs: NDArray[np.void]
    durations: Float32
    """(rows, MAX_DWELL + 1): the cost of leaving a state after so many frames."""


def pack(fst: Fst, pdfs: Int32, durations: Float32) -> tuple[PackedGraph, Int32]:
    """The graph for the kernel, and where each of its arcs is in ``fst``.

    ``pdfs`` goes by transition-id. ``durations`` has a row of zeros, then perhaps a row a pdf.
    """
    sources, empty = fst.sources(), fst.arcs["input"] == 0
    order = np.argsort(2 * sources + empty, kind="stable").astype(np.int32)
    empties = np.bincount(sources[empty], minlength=len(fst.finals))
    states = np.zeros(len(fst.finals), STATE)
    states["first"], states["end"] = fst.offsets[:-1], fst.offsets[1:]
    states["first_empty"] = fst.offsets[1:] - empties
    if len(durations) > 1:
        loops = fst.arcs[fst.arcs["target"] == sources]
        states["duration"][loops["target"]] = 1 + pdfs[loops["input"]]
    ordered = fst.arcs.take(order)
    arcs = np.empty(len(order), SEARCH_ARC)
    arcs["target"], arcs["cost"] = ordered["target"], ordered["cost"]
    arcs["pdf"] = pdfs.take(ordered["input"])
    arcs["goes_on"] = (empties > 0).take(ordered["target"])
    return PackedGraph(states, arcs, durations), order


def duration_costs(durations: Durations | None, weight: float) -> Float32:
    """-weight ln p(d) for d = 0..MAX_DWELL, in row 1 + pdf. Row 0 is for states without a model."""
    if durations is None or not weight:
        return np.zeros((1, MAX_DWELL + 1), np.float32)
    modelled = np.flatnonzero(durations.shapes)
    shape, scale = (values[modelled, None].astype(np.float64) for values in durations)
    frames = np.arange(1, MAX_DWELL + 1)
    constant = shape * np.log(scale) + np.vectorize(lgamma, otypes=[float])(shape)
    costs = np.zeros((1 + len(durations.shapes), MAX_DWELL + 1), np.float32)
    costs[1 + modelled, 1:] = -weight * ((shape - 1) * np.log(frames) - frames / scale - constant)
    return costs
