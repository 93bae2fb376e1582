"""Finding the YAML file behind a name such as `mfcc`, `aurora` or `digits`."""

from functools import reduce
from pathlib import Path
from typing import Literal

from babblebench.errors import InputError, suggest
from babblebench.support.documents import Document, read_document
from babblebench.support.settings import SETTINGS_FORMAT

Kind = Literal["recipe", "front-end", "enhancer", "noise", "recogniser"]

_FOLDERS: dict[Kind, str] = {
    "recipe": "recipes",
    "front-end": "frontends",
    "enhancer": "enhancers",
    "noise": "noise",
    "recogniser": "decoding",
}
_MAX_EXTENDS = 16


def workflow_root() -> Path:
    """The folder of the Snakefile: inside the package in a wheel, else the checkout."""
    package = Path(__file__).resolve().parents[1]
    return package / "workflow" if (package / "workflow").is_dir() else package.parents[1]


def catalogue(kind: Kind) -> dict[str, Path]:
    """The named files of a kind. One in the working folder hides a built-in of its name."""
    folders = (workflow_root() / _FOLDERS[kind], Path.cwd() / _FOLDERS[kind])
    return {path.stem: path for folder in folders for path in sorted(folder.glob("[!.]*.yaml"))}


def locate(kind: Kind, reference: str, *, folder: Path = Path()) -> Path:
    """The file for a name, or for a path relative to ``folder``."""
    known = catalogue(kind)
    if reference in known:
        return known[reference]
    path = folder / Path(reference).expanduser()
    if path.is_file():
        return path
    if path.suffix in {".yaml", ".yml"} or "/" in reference:
        raise InputError(f"{path}: no such {kind} file.")
    raise InputError(f"There is no {kind} '{reference}'. {suggest(reference, known)}")


def load(kind: Kind, reference: str, *, folder: Path = Path()) -> Document:
    """The settings of a named file, laid over those of the file it `extends`."""
    path = locate(kind, reference, folder=folder)
    return resolve(kind, read_document(path))


def resolve(kind: Kind, document: Document) -> Document:
    """A document laid over the files that it `extends`."""
    return reduce(Document.updated, layers(kind, document), Document({}, {(): document.place()}))


def layers(kind: Kind, document: Document) -> list[Document]:
    """The chain of `extends`, base first, with `format` checked and both keys taken out."""
    chain = [document]
    while (base := chain[0].values.get("extends")) is not None:
        place = chain[0].place("extends")
        if len(chain) > _MAX_EXTENDS:
            raise InputError(f"{place.label}: `extends` goes round in a circle. Rename the file.")
        try:
            path = locate(kind, str(base), folder=place.folder)
        except InputError as error:
            raise InputError(f"{place.label}: {error}") from None
        chain.insert(0, read_document(path))
    for layer in chain:
        _check_format(layer)
    return [layer.without("extends", "format") for layer in chain]


def _check_format(document: Document) -> None:
    version = document.values.get("format", SETTINGS_FORMAT)
    if str(version) != str(SETTINGS_FORMAT):
        raise InputError(
            f"{document.place('format').label}: format {version} is not one that this "
            f"babblebench reads ({SETTINGS_FORMAT}). Upgrade it."
        )
