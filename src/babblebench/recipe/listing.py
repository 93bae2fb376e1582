"""The names that a recipe can use, each with a line about it."""

from pathlib import Path

from babblebench.corpora.registry import CORPORA
from babblebench.support.catalogue import Kind, catalogue
from babblebench.support.text import read_lines

_KINDS: dict[str, Kind] = {
    "recipes": "recipe",
    "frontends": "front-end",
    "enhancers": "enhancer",
    "noises": "noise",
    "recognisers": "recogniser",
}


def descriptions(kind: str) -> dict[str, str]:
    if kind == "corpora":
        return {name: corpus.description for name, corpus in CORPORA.items()}
    return {name: _first_comment(path) for name, path in sorted(catalogue(_KINDS[kind]).items())}


def _first_comment(path: Path) -> str:
    _, line = next(read_lines(path), (0, ""))
    return line.lstrip("# ") if line.startswith("#") else ""
