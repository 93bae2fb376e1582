"""Kaldi's `tree`: which pdf an HMM state has in a phonetic context."""

from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple, TypeAlias

from babblebench.kaldi.objects import ObjectWriter

PDF_CLASS = -1
"""The key that asks about the HMM state. Other keys are positions in the window of phones."""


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


def write_tree(path: Path, tree: KaldiTree) -> None:
    writer = ObjectWriter(binary=True)
    writer.put("ContextDependency", tree.width, tree.centre, "ToPdf")
    _put_node(writer, tree.root)
    writer.put("EndContextDependency")
    writer.save(path)


def _put_node(writer: ObjectWriter, node: Node) -> None:
    if isinstance(node, Split):
        writer.put("SE", node.key)
        writer.integers(sorted(node.values))
        writer.put("{")
        _put_node(writer, node.yes)
        _put_node(writer, node.no)
        writer.put("}")
    elif isinstance(node, Table):
        writer.put("TE", node.key)
        writer.unsigned(len(node.children))
        writer.put("(")
        for child in node.children:
            _put_node(writer, child)
        writer.put(")")
    elif node is None:
        writer.put("NULL")
    else:
        writer.put("CE", node)
