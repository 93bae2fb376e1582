"""Starting Snakemake on the installed workflow, from any folder."""

import json
import os
import re
import sys
import tempfile
from collections.abc import Sequence
from itertools import takewhile
from pathlib import Path
from typing import TYPE_CHECKING

from babblebench.errors import InputError
from babblebench.recipe.layers import ASSIGNMENTS
from babblebench.support import catalogue
from babblebench.support.messages import warn

if TYPE_CHECKING:
    from babblebench.running.run import Run

_ASSIGNMENT = re.compile(r"\w[\w.+-]*=")
_DOTTED = re.compile(r"[^=]*\.[^=]*=")


def launch(arguments: Sequence[str]) -> None:
    """Run Snakemake in this process, so that signals and the exit code are its own."""
    sys.argv = ["snakemake", *snakemake_arguments(arguments)]
    _find_a_cache_folder()
    from snakemake.cli import main

    main()


def planned_run(arguments: Sequence[str]) -> "Run":
    """The one that ``launch`` would start, given a recipe and any `KEY=VALUE`."""
    from babblebench.running.run import Run

    config, rest = _split(arguments)
    if rest:
        raise InputError(f"'{rest[0]}' is not KEY=VALUE. Name one recipe, and then its changes.")
    return Run((), config)


def snakemake_arguments(arguments: Sequence[str]) -> list[str]:
    """``arguments`` are a recipe, if any, then any `KEY=VALUE`, and then Snakemake's."""
    (ours, rest), root = _split(arguments), catalogue.workflow_root()
    config = [
        f"{key}={value if isinstance(value, str) else json.dumps(value, ensure_ascii=False)}"
        for key, value in ours.items()
    ]
    # The shipped profiles have the same names as in a checkout, unless this folder has its own.
    shipped = {f"profiles/{p.name}": str(p) for p in (root / "profiles").iterdir()}
    rest = [shipped[word] if word in shipped and not Path(word).exists() else word for word in rest]
    return [
        *(["--config", *config] if config else []),
        f"--snakefile={root / 'Snakefile'}",
        f"--workflow-profile={root / 'profiles/default'}",
        *rest,
    ]


def _split(arguments: Sequence[str]) -> tuple[dict[str, str | list[str]], list[str]]:
    """Into Snakemake's config, and its other arguments."""
    rest, config = list(arguments), dict[str, str | list[str]]()
    if rest and not rest[0].startswith("-") and (Path(rest[0]).is_file() or "=" not in rest[0]):
        config["recipe"] = str(catalogue.locate("recipe", rest.pop(0)).absolute())
    assignments = list(takewhile(_ASSIGNMENT.match, rest))
    del rest[: len(assignments)]
    plain = []
    # Snakemake keeps only the last --config, so ours joins the user's.
    while found := [at for at, word in enumerate(rest) if word in {"--config", "-C"}]:
        given = list(takewhile(lambda word: not word.startswith("-"), rest[found[0] + 1 :]))
        del rest[found[0] : found[0] + 1 + len(given)]
        assignments += filter(_DOTTED.match, given)
        plain += [word for word in given if not _DOTTED.match(word)]
    for word in [*plain, *(word for word in assignments if word.startswith("recipe="))]:
        key, is_assigned, value = word.partition("=")
        if not is_assigned:
            raise InputError(f"--config: '{word}' is not KEY=VALUE.")
        config[key] = value
    if assignments := [word for word in assignments if not word.startswith("recipe=")]:
        config[ASSIGNMENTS] = assignments
    return config, rest


def _find_a_cache_folder() -> None:
    """Snakemake cannot start without one, and containers often have no home to write in."""
    usual = Path(os.environ.get("XDG_CACHE_HOME") or Path("~/.cache").expanduser())
    try:
        (usual / "snakemake").mkdir(parents=True, exist_ok=True)
        tempfile.TemporaryFile(dir=usual / "snakemake").close()
    except OSError as error:
        os.environ["XDG_CACHE_HOME"] = str(Path(".snakemake/cache").absolute())
        warn(f"{usual}: {error.strerror}, so caches and downloads go to .snakemake/cache.")
