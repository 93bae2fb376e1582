"""What a result rests on: versions, seed, data and settings, with no path of this machine."""

import hashlib
import json
import os
import platform
from collections.abc import Iterable, Iterator
from importlib.metadata import version
from pathlib import Path
from typing import Any

import yaml

from babblebench import __version__
from babblebench.corpora.own import source_files
from babblebench.corpora.registry import CORPORA
from babblebench.recipe import layout
from babblebench.recipe.settings import Recipe
from babblebench.report.findings import Provenance
from babblebench.support.documents import to_yaml

PROVENANCE_FORMAT = 1
_LIBRARIES = ("numpy", "scipy", "numba", "hmmlearn", "jiwer", "kaldifst", "soxr", "snakemake")
_NAME_FILES = ("corpus", "noise", "frontends", "recogniser", "languages")


def provenance(recipe: Recipe) -> Provenance:
    versions = {"babblebench": __version__, "python": platform.python_version()}
    versions |= {name: version(name) for name in _LIBRARIES}
    name = recipe.corpus.options.name
    credits = [*([CORPORA[name].credit] if name else []), *recipe.noise.credits()]
    return Provenance(recipe.options.seed, versions, dict(_digests(recipe)), credits)


def provenance_yaml(record: Provenance) -> str:
    return to_yaml({"format": PROVENANCE_FORMAT, **vars(record)})


def _digests(recipe: Recipe) -> Iterator[tuple[str, str]]:
    corpus = recipe.corpus
    record = Path(layout.CORPUS.format(recipe=recipe.name), "corpus.json")
    if corpus.options.name and record.exists():
        yield f"corpus {corpus.options.name}", json.loads(record.read_bytes())["digest"]
    for part, source in corpus.own_sources.items():
        yield f"corpus {part}", _digest(source_files(source))
    for name, path in {"lexicon": corpus.options.lexicon, "lm": corpus.options.lm}.items():
        if path:
            yield name, _digest([path])
    for name, noise in recipe.noise.noises.items():
        if files := noise.files():
            yield f"noise {name}", _digest(files)


def _digest(paths: Iterable[Path]) -> str:
    """A lone file's own digest, or that of all the files' digests, wherever they lie."""
    files = {file for path in paths for file in (path.rglob("*") if path.is_dir() else [path])}
    digests = []
    for file in filter(Path.is_file, files):
        with file.open("rb") as stream:
            digests.append(hashlib.file_digest(stream, "sha256").hexdigest())
    if len(digests) == 1:
        return digests[0]
    return hashlib.sha256("".join(sorted(digests)).encode()).hexdigest()


def portable_config(recipe: Recipe, folder: Path) -> str:
    """The resolved recipe, with its paths relative to the folder that it will lie in."""
    values = yaml.load(recipe.as_yaml(), yaml.CSafeLoader)
    return to_yaml(values | {key: _relative(values[key], folder.resolve()) for key in _NAME_FILES})


def _relative(value: Any, folder: Path) -> Any:
    if isinstance(value, dict):
        return {key: _relative(inner, folder) for key, inner in value.items()}
    if isinstance(value, list):
        return [_relative(inner, folder) for inner in value]
    is_path = isinstance(value, str) and value.startswith("/") and os.path.lexists(value)
    return os.path.relpath(value, folder) if is_path else value
