"""Recognising utterances with an acoustic model and a graph."""

import threading

import numpy as np

from babblebench.decoding.gmm import as_frames
from babblebench.decoding.search.acoustics import Acoustics
from babblebench.decoding.search.beam import LINK, TOKEN, Progress, Pruning, Trellis, advance
from babblebench.decoding.search.graph import Graph, duration_costs, pack
from babblebench.decoding.search.lattice import Lattice, prune
from babblebench.decoding.search.settings import SearchSettings
from babblebench.errors import InputError
from babblebench.support.arrays import Float64, Floats

LINKS_BETWEEN_PRUNINGS = 1 << 18


class Decoder:
    """Safe to call from several threads."""

    def __init__(self, acoustics: Acoustics, graph: Graph, settings: SearchSettings) -> None:
        self.acoustics, self.graph, self.settings = acoustics, graph, settings
        self._scale = 1 / settings.lm_weight
        weighted = graph.weighted(acoustics.transitions, self._scale, settings.insertion_penalty)
        durations = duration_costs(acoustics.durations, settings.duration_weight * self._scale)
        self._packed, self._origins = pack(weighted, acoustics.transitions.pdfs(), durations)
        self._gmms = acoustics.gmms.packed
        self._local = threading.local()

    def search(self, features: Floats, *, lattice_beam: float = 0.0) -> Lattice:
        """The best path through the graph, and those within ``lattice_beam`` of it."""
        frames = as_frames(self.acoustics.transformed(features))
        pruning = Pruning(self._scale, self.settings.beam, self.settings.max_active, lattice_beam)
        progress = Progress(-1, 0, 1, 0)
        trellis = self._trellis(0, progress)
        trellis.tokens[0] = (0.0, self.graph.fst.start, 0, 0)
        while True:
            pause_at = 2 * progress.links + LINKS_BETWEEN_PRUNINGS
            trellis = self._trellis(pause_at, progress)
            progress = advance(
                self._packed, self._gmms, frames, pruning, trellis, progress, pause_at
            )
            if progress.links == len(trellis.links):
                raise InputError("The graph has a cycle of empty arcs with a negative cost.")
            if progress.first == progress.tokens:  # Every path has run into a dead end.
                return self._lattice(trellis, Progress(0, 0, 1, 0), lattice_beam, complete=False)
            if progress.frame == len(frames):
                return self._lattice(trellis, progress, lattice_beam, complete=len(frames) > 0)
            alive = np.zeros(progress.tokens - progress.first)
            progress = prune(trellis.tokens, trellis.links, progress, alive, lattice_beam)

    def words(self, lattice: Lattice, settings: SearchSettings | None = None) -> tuple[str, ...]:
        """The best hypothesis, by default at the weights of the search."""
        weights = settings or self.settings
        labels = lattice.words[lattice.best_path(weights.lm_weight, weights.insertion_penalty)]
        return tuple(self.graph.words[label] for label in labels[labels != 0].tolist())

    def _trellis(self, links: int, progress: Progress) -> Trellis:
        """This thread's arrays, with room for one more frame after so many links."""
        old: Trellis | None = getattr(self._local, "trellis", None)
        size = links + 4 * len(self._packed.arcs) + LINKS_BETWEEN_PRUNINGS
        if old and len(old.links) >= size:
            return old
        # Memory that is never written to costs nothing.
        size += size // 2
        slots = np.zeros(len(self._packed.states), np.uint32)
        new = Trellis(
            np.empty(size + 1, TOKEN), np.empty(size, LINK), np.empty(size + 1, np.uint32), slots
        )
        if old:
            new.tokens[: progress.tokens] = old.tokens[: progress.tokens]
            new.links[: progress.links] = old.links[: progress.links]
        self._local.trellis = new
        return new

    def _ending_costs(self, trellis: Trellis, progress: Progress) -> tuple[Float64, Float64, bool]:
        """For each token of the last frame: its state's final cost, and its duration's.

        Then whether any of them is final. If none is, a path may end anywhere.
        """
        last = trellis.tokens[progress.first : progress.tokens]
        rows = self._packed.states["duration"][last["state"]]
        finals = self.graph.fst.finals[last["state"]].astype(float)
        reached = bool(np.isfinite(finals).any())
        durations = self._packed.durations[rows, last["dwell"]].astype(float)
        return finals if reached else np.zeros_like(finals), durations, reached

    def _lattice(
        self, trellis: Trellis, progress: Progress, beam: float, *, complete: bool
    ) -> Lattice:
        finals, durations, _ = self._ending_costs(trellis, progress)
        totals = trellis.tokens["cost"][progress.first : progress.tokens] + finals + durations
        progress = prune(trellis.tokens, trellis.links, progress, totals - totals.min(), beam)
        finals, durations, reached = self._ending_costs(trellis, progress)

        endings = np.zeros(len(finals), LINK)
        endings["source"] = np.arange(progress.first, progress.tokens)
        endings["target"] = progress.tokens
        links = trellis.links[: progress.links]
        arcs = self.graph.fst.arcs.take(self._origins.take(links["arc"]))
        penalties = np.float32(self.settings.insertion_penalty) * (arcs["output"] != 0)
        scaled = np.append(links["cost"] - arcs["cost"] - penalties, durations)
        none = np.zeros(len(endings), np.int32)
        return Lattice(
            np.concatenate([links, endings]),
            np.append(arcs["cost"], finals).astype(np.float32),
            (scaled / self._scale).astype(np.float32),
            np.append(arcs["input"], none),
            np.append(arcs["output"], none),
            complete and reached,
        )
