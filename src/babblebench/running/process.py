"""Running a recipe from Python. Snakemake gets a process of its own, so a notebook can wait."""

import json
import os
import subprocess
import sys
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from babblebench.errors import InputError
from babblebench.recipe.layers import ASSIGNMENTS, requested_recipes
from babblebench.store.folders import RESULTS
from babblebench.support import catalogue


def run_in_a_process(recipe: str, changes: Mapping[str, Any]) -> Path:
    """Returns the results folder. Progress goes to `sys.stderr`, wherever that leads."""
    file = str(catalogue.locate("recipe", recipe).absolute())
    assignments = [f"{key}={_as_yaml(key, value)}" for key, value in changes.items()]
    documents = requested_recipes((), {"recipe": file, ASSIGNMENTS: assignments})
    names = [str(document.values["name"]) for document in documents.values()]
    if len(names) > 1:
        raise InputError(f"{recipe}: holds several recipes. Run each: {', '.join(names)}.")
    with subprocess.Popen(
        [sys.executable, "-m", "babblebench", "run", file, *assignments],
        stdout=subprocess.DEVNULL,
        stderr=subprocess.PIPE,
        encoding="utf-8",
        errors="replace",
        env=os.environ | {"PYTHONIOENCODING": "utf-8", "MPLBACKEND": "agg"},
    ) as process:
        said = ""
        try:
            for line in process.stderr or ():
                said += line
                sys.stderr.write(line)
        except KeyboardInterrupt:
            process.terminate()
            raise
    cause = f"\n{said}".partition("\nerror: ")[2].strip() or said[-2000:]
    if process.returncode:
        raise InputError(cause) if process.returncode == 2 else RuntimeError(cause)
    return RESULTS / names[0]


def _as_yaml(key: str, value: Any) -> str:
    def plain(inner: Any) -> Any:
        if isinstance(inner, os.PathLike):
            return os.fspath(inner)
        if hasattr(inner, "tolist"):  # numpy's numbers and arrays.
            return inner.tolist()
        if isinstance(inner, range):
            return list(inner)
        raise InputError(f"{key}: a recipe cannot hold a {type(inner).__name__}.")

    return json.dumps(value, default=plain, ensure_ascii=False)
