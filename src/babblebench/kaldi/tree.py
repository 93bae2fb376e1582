"""Kaldi's `tree`: which pdf an HMM state has in a phonetic context."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple, TypeAlias

from babblebench.kaldi.objects import ObjectReader, ObjectWriter

PDF_CLASS = -1
"""The key that asks about the HMM state. Other keys are positions in the window of phones."""
MAX_DEPTH = 400


class Split(NamedTuple):
    key: int
    values: frozenset[int]
    yes: "Node"
    no: "Node"


class Table(NamedTuple):
    key: int
    children: tuple["Node", ...]


Node: TypeAlias = Split | Table | int | None
"""A leaf is a pdf, or None where there is no answer."""


@dataclass(frozen=True)
class KaldiTree:
    width: int
    centre: int
    root: Node

    def pdf(self, window: Sequence[int], pdf_class: int) -> int | None:
        """``window`` holds ``width`` phone ids, with 0 beyond the ends of the utterance."""
        answers = (*window, pdf_class)
        node = self.root
        while isinstance(node, Split | Table):
            value = answers[node.key]
            if isinstance(node, Split):
                node = node.yes if value in node.values else node.no
            else:
                node = node.children[value] if value < len(node.children) else None
        return node


def read_tree(path: Path) -> KaldiTree:
    reader = ObjectReader(path)
    reader.expect("ContextDependency")
    width = reader.integer(1, 100)
    centre = reader.integer(0, width - 1)
    reader.expect("ToPdf")
    root = _parse_node(reader, width, MAX_DEPTH)
    reader.expect("EndContextDependency")
    return KaldiTree(width, centre, root)


def write_tree(path: Path, tree: KaldiTree, *, binary: bool = True) -> None:
    writer = ObjectWriter(binary=binary)
    writer.put("ContextDependency", tree.width, tree.centre, "ToPdf")
    _put_node(writer, tree.root)
    writer.put("EndContextDependency")
    writer.save(path)


def _parse_node(reader: ObjectReader, width: int, depth: int) -> Node:
    if depth == 0:
        raise reader.fault(f"the tree is over the limit of {MAX_DEPTH} levels")
    kind = reader.expect("CE", "SE", "TE", "NULL")
    if kind in {"CE", "NULL"}:
        return reader.integer() if kind == "CE" else None
    key = reader.integer(PDF_CLASS, width - 1)
    if kind == "SE":
        values = frozenset(reader.integers())
        reader.expect("{")
        yes, no = _parse_node(reader, width, depth - 1), _parse_node(reader, width, depth - 1)
        reader.expect("}")
        return Split(key, values, yes, no)
    size = reader.integer()
    reader.expect("(")
    children = [_parse_node(reader, width, depth - 1) for _ in range(size)]
    reader.expect(")")
    return Table(key, tuple(children))


def _put_node(writer: ObjectWriter, node: Node) -> None:
    if isinstance(node, Split):
        writer.put("SE", node.key)
        writer.integers(sorted(node.values))
        writer.put("{")
        _put_node(writer, node.yes)
        _put_node(writer, node.no)
        writer.line("}")
    elif isinstance(node, Table):
        writer.put("TE", node.key)
        writer.unsigned(len(node.children))
        writer.put("(")
        for child in node.children:
            _put_node(writer, child)
        writer.line(")")
    elif node is None:
        writer.put("NULL")
    else:
        writer.put("CE", node)
