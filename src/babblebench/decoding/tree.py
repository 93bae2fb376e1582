"""The decision tree that gives each state of a phone in context its pdf."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from babblebench.support.arrays import Bools, Int32

LEFT, CENTRE, RIGHT = range(3)
"""Positions in a triphone, numbered like the keys of Kaldi's trees."""
NO_PHONE = 0
"""The context at either end of an utterance."""


@dataclass(frozen=True, eq=False)
class Tree:
    """A link is a row of ``nodes``, or ``~pdf`` (so negative) for a leaf."""

    roots: Int32
    """(phones, states): the first link for each. Entries for states that do not exist are -1."""
    nodes: Int32
    """(nodes, 4): position, question, link if yes, link if no. Links lead to later rows."""
    questions: Bools
    """(questions, phones): the phones for which each is answered yes."""

    def pdfs(self, left: ArrayLike, phone: ArrayLike, right: ArrayLike, state: ArrayLike) -> Int32:
        """The pdf for each triphone and state. The arguments broadcast."""
        *context, states = np.broadcast_arrays(left, phone, right, state)
        phones = np.stack(context).reshape(3, -1)
        links = self.roots[phones[CENTRE], states.ravel()]
        waiting = np.flatnonzero(links >= 0)
        while len(waiting):
            position, question, yes, no = self.nodes[links[waiting]].T
            links[waiting] = np.where(self.questions[question, phones[position, waiting]], yes, no)
            waiting = waiting[links[waiting] >= 0]
        pdfs: Int32 = (~links).reshape(states.shape)
        return pdfs

    @property
    def num_pdfs(self) -> int:
        return ~int(np.append(self.roots, self.nodes[:, 2:]).min()) + 1

    @property
    def uses_context(self) -> bool:
        return bool((self.nodes[:, 0] != CENTRE).any())


def context_free_tree(pdfs_by_phone: Sequence[Sequence[int]]) -> Tree:
    """A tree that asks nothing: each phone has one pdf for each of its states."""
    roots = np.full((len(pdfs_by_phone), max(map(len, pdfs_by_phone))), -1, np.int32)
    for phone, pdfs in enumerate(pdfs_by_phone):
        roots[phone, : len(pdfs)] = [~pdf for pdf in pdfs]
    return Tree(roots, np.empty((0, 4), np.int32), np.empty((0, len(roots)), np.bool_))
