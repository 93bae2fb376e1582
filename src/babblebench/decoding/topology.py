"""The HMM of one phone, as in an entry of Kaldi's `topo` file."""

from collections.abc import Iterable
from typing import NamedTuple


class Arc(NamedTuple):
    source: int
    target: int
    probability: float


class Topology(NamedTuple):
    """Entered at state 0 and left by an arc to state ``num_states``, which emits nothing."""

    num_states: int
    arcs: tuple[Arc, ...]
    """Sorted by source, then target. Those of one source sum to 1."""


def topology_of(arcs: Iterable[tuple[int, int, float]]) -> Topology:
    """Sort the arcs, and scale each state's to sum to 1."""
    ordered = sorted(arcs)
    totals = [0.0] * (ordered[-1][0] + 1)
    for source, _, weight in ordered:
        totals[source] += weight
    return Topology(len(totals), tuple(Arc(s, t, weight / totals[s]) for s, t, weight in ordered))


def left_to_right(num_states: int, *, stay: float = 0.6) -> Topology:
    steps = ((0, stay), (1, 1 - stay))
    return topology_of((s, s + step, p) for s in range(num_states) for step, p in steps)


def with_shortcuts(topology: Topology, *, probability: float = 0.2) -> Topology:
    """Add arcs between the first and last states, so that silence can be brief or can recur."""
    last = topology.num_states - 1
    if last < 2:
        return topology
    kept = [(s, t, p * (1 - probability) if s in (0, last) else p) for s, t, p in topology.arcs]
    return topology_of([*kept, (0, last, probability), (last, 0, probability)])
