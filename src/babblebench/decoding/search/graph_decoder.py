"""Searching a graph that was composed beforehand: our HCLG, or Kaldi's."""

import math
import threading
from collections.abc import Collection

import numpy as np

from babblebench.decoding.hmms import Durations
from babblebench.decoding.search.beam import (
    LINK,
    TOKEN,
    Pruning,
    SearchProgress,
    Workspace,
    advance,
)
from babblebench.decoding.search.decoder import Decoder
from babblebench.decoding.search.graph import Graph, duration_costs, pack
from babblebench.decoding.search.lattice import Lattice, prune
from babblebench.decoding.search.lookahead import Lookahead, Records
from babblebench.decoding.search.scores import FrameScores
from babblebench.decoding.settings import SearchSettings
from babblebench.errors import InputError
from babblebench.kaldi.model import TransitionModel
from babblebench.support.arrays import Float32, Float64

LINKS_BETWEEN_PRUNINGS = 1 << 18
_LINKS_AN_ARC = 4
"""The room that one frame gets at first."""


class GraphDecoder(Decoder):
    """Its last few methods are where a lexical tree adds its language model."""

    _token: np.dtype[np.void] = TOKEN

    def __init__(
        self,
        graph: Graph,
        transitions: TransitionModel,
        settings: SearchSettings,
        durations: Durations | None = None,
        *,
        joins_morphs: bool = False,
    ) -> None:
        super().__init__(transitions, graph.words, settings, joins_morphs=joins_morphs)
        self.graph = graph
        weighted = graph.weighted(transitions, self._scale, settings.insertion_penalty)
        costs = duration_costs(durations, settings.duration_weight * self._scale)
        self._packed, self._origins = pack(weighted, self._pdfs, costs)
        self._local = threading.local()

    @property
    def vocabulary(self) -> Collection[str]:
        labels = np.unique(self.graph.fst.arcs["output"]).tolist()
        return {self.graph.words[label] for label in labels if label}

    def effort(self, scores: FrameScores) -> int:
        self.alignment(scores)
        return int(self._local.reached)

    def _search(self, scores: FrameScores, pruning: Pruning) -> Lattice:
        room = math.ceil(_LINKS_AN_ARC * len(self._packed.arcs))
        while not (lattice := self._search_within(scores, pruning, room)):
            if not self._lookahead():  # Only with histories can a frame take an arc so often.
                raise InputError("The graph has a cycle of empty arcs with a negative cost.")
            room *= 4
        return lattice

    def _search_within(self, scores: FrameScores, pruning: Pruning, room: int) -> Lattice | None:
        """None if some frame has more links than there is room for."""
        (frames, gmms), lattice_beam = scores, pruning.lattice_beam
        progress, lookahead = SearchProgress(-1, 0, 1, 0), self._lookahead()
        workspace = self._workspace(room, progress)
        workspace.tokens[0], self._local.reached = self._first_token(), 0
        while True:
            pause_at = 2 * progress.links + LINKS_BETWEEN_PRUNINGS
            workspace = self._workspace(pause_at + room, progress)
            kept = progress.tokens
            progress = advance(
                self._packed, lookahead, gmms, frames, pruning, workspace, progress, pause_at
            )
            self._local.reached += progress.tokens - kept
            if progress.links == len(workspace.links):
                return None
            if progress.first == progress.tokens:  # Every path has run into a dead end.
                return self._finish(workspace, SearchProgress(0, 0, 1, 0), lattice_beam)
            if progress.frame == len(frames):
                return self._finish(workspace, progress, lattice_beam)
            alive = np.zeros(progress.tokens - progress.first)
            progress = prune(workspace.tokens, workspace.links, progress, alive, lattice_beam)

    def _workspace(self, links: int, progress: SearchProgress) -> Workspace:
        """This thread's arrays, with room for so many links and more."""
        old: Workspace | None = getattr(self._local, "workspace", None)
        size = links + LINKS_BETWEEN_PRUNINGS
        if old and len(old.links) >= size:
            return old
        # Memory that is never written to costs nothing.
        size += size // 2
        tokens, queue = np.empty(size + 1, self._token), np.empty(size + 1, np.uint32)
        new = Workspace(tokens, np.empty(size, LINK), queue, np.zeros(self._slots(), np.uint32))
        if old:
            new.tokens[: progress.tokens] = old.tokens[: progress.tokens]
            new.links[: progress.links] = old.links[: progress.links]
        self._local.workspace = new
        return new

    def _ending_costs(
        self, workspace: Workspace, progress: SearchProgress
    ) -> tuple[Float64, Float64]:
        """For each token of the last frame: its state's final cost, and its duration's.

        If none is final, a path may end anywhere.
        """
        last = workspace.tokens[progress.first : progress.tokens]
        rows = self._packed.states["duration"][last["state"]]
        finals = self.graph.fst.finals[last["state"]].astype(float) + self._sentence_end_costs(last)
        reached = bool(np.isfinite(finals).any())
        durations = self._packed.durations[rows, last["dwell"]].astype(float)
        return finals if reached else np.zeros_like(finals), durations

    def _finish(self, workspace: Workspace, progress: SearchProgress, beam: float) -> Lattice:
        finals, durations = self._ending_costs(workspace, progress)
        totals = workspace.tokens["cost"][progress.first : progress.tokens] + finals + durations
        progress = prune(workspace.tokens, workspace.links, progress, totals - totals.min(), beam)
        finals, durations = self._ending_costs(workspace, progress)

        endings = np.zeros(len(finals), LINK)
        endings["source"] = np.arange(progress.first, progress.tokens)
        endings["target"] = progress.tokens
        links = workspace.links[: progress.links]
        arcs = self.graph.fst.arcs.take(self._origins.take(links["arc"]))
        penalties = np.float32(self.settings.insertion_penalty) * (arcs["output"] != 0)
        language = arcs["cost"] + self._ngram_costs(workspace.tokens, links)
        scaled = np.append(links["cost"] - language - penalties, durations)
        none = np.zeros(len(endings), np.int32)
        return Lattice(
            np.concatenate([links, endings]),
            np.append(language, finals).astype(np.float32),
            (scaled / self._scale).astype(np.float32),
            np.append(arcs["input"], none),
            np.append(arcs["output"], none),
        )

    def _lookahead(self) -> Lookahead | None:
        return None

    def _slots(self) -> int:
        return len(self._packed.states)

    def _first_token(self) -> tuple[float, ...]:
        return 0.0, self.graph.fst.start, 0, 0

    def _sentence_end_costs(self, tokens: Records) -> Float32:
        return np.zeros(len(tokens), np.float32)

    def _ngram_costs(self, tokens: Records, links: Records) -> Float32:
        return np.zeros(len(links), np.float32)
