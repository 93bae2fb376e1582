"""The folder that holds a model or a prior: model.json, and its arrays in parameters.ark."""

import hashlib
import json
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from babblebench.errors import InputError
from babblebench.kaldi.archive import read_archive, write_archive
from babblebench.support.outputs import require_whole
from babblebench.support.text import read_text, write_lines

MODEL_FORMAT = 1
MAX_DESCRIPTION_SIZE = 1 << 26
DESCRIPTION = "model.json"
PARAMETERS = "parameters.ark"

_TYPES = {name: np.dtype(name) for name in ("bool", "int32", "int64", "float32", "float64")}


class ModelFiles(NamedTuple):
    kind: str
    description: dict[str, Any]
    """Whatever JSON can hold."""
    arrays: Mapping[str, NDArray[Any]]


def write_model_files(folder: Path, files: ModelFiles) -> None:
    with write_archive(folder / PARAMETERS) as archive:
        for name, array in files.arrays.items():
            # An ark holds matrices of floats, and doubles hold our integers exactly.
            matrix = array.reshape(len(array), -1) if array.size else np.empty((0, 0))
            archive.write(name, matrix if matrix.dtype == np.float32 else matrix.astype(np.float64))
    content = {
        "format": MODEL_FORMAT,
        "kind": files.kind,
        "sha256": _digest(folder / PARAMETERS),
        "arrays": {name: [array.dtype.name, *array.shape] for name, array in files.arrays.items()},
        "model": files.description,
    }
    lines = [f' "{key}": {json.dumps(value, ensure_ascii=False)}' for key, value in content.items()]
    write_lines(folder / DESCRIPTION, ["{", ",\n".join(lines), "}"])


def read_model_files(folder: Path) -> ModelFiles:
    content = _read_description(folder)
    with reporting_damage(folder):
        matrices = dict(read_archive(folder / PARAMETERS))
        require(_digest(folder / PARAMETERS) == content["sha256"], f"{PARAMETERS} has changed")
        require(all(np.isfinite(m).all() for m in matrices.values()), "a number is not finite")
        arrays = {
            name: matrices[name].reshape(shape).astype(_TYPES[type_name])
            for name, (type_name, *shape) in content["arrays"].items()
        }
        return ModelFiles(content["kind"], dict(content["model"]), arrays)


def model_kind(folder: Path) -> str:
    """The `kind` of the recogniser that trained the model."""
    return str(_read_description(folder)["kind"])


def model_digest(folder: Path) -> str:
    """Of its parameters."""
    with reporting_damage(folder):
        return str(_read_description(folder)["sha256"])


@contextmanager
def reporting_damage(folder: Path) -> Iterator[None]:
    """Turn whatever goes wrong in making sense of a model's files into one message."""
    try:
        yield
    except InputError:
        raise
    except (ValueError, TypeError, LookupError, AttributeError, OverflowError, RecursionError) as e:
        cause = f"no {e}" if isinstance(e, KeyError) else " ".join(str(e).split())[:200]
        raise InputError(
            f"{folder}: the model is damaged ({cause}). Copy it or train it again."
        ) from None


def require(condition: object, fault: str) -> None:
    """For use inside ``reporting_damage``."""
    if not condition:
        raise ValueError(fault)


def _read_description(folder: Path) -> dict[str, Any]:
    require_whole(folder)
    if not (folder / DESCRIPTION).is_file():
        raise InputError(
            f"{folder}: has no {DESCRIPTION}. Name a folder that `babblebench train` wrote."
        )
    with reporting_damage(folder):
        text = read_text(folder / DESCRIPTION, limit=MAX_DESCRIPTION_SIZE)
        content = dict(json.loads(text))
        if content["format"] > MODEL_FORMAT:
            raise InputError(
                f"{folder}: the model has format {content['format']}, and this babblebench reads "
                f"format {MODEL_FORMAT}. Upgrade it."
            )
        require(isinstance(content["kind"], str), "its kind is not a name")
        return content


def _digest(path: Path) -> str:
    with path.open("rb") as stream:
        return hashlib.file_digest(stream, "sha256").hexdigest()
