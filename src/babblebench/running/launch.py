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

from babblebench.recipe.layers import ASSIGNMENTS, DEFAULT_RECIPE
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

    recipe = [word for word in arguments[:1] if Path(word).is_file() or "=" not in word]
    file = catalogue.locate("recipe", recipe[0] if recipe else DEFAULT_RECIPE)
    config: dict[str, object] = {"recipe": str(file)}
    if assignments := list(arguments[len(recipe) :]):
        config[ASSIGNMENTS] = assignments
    return Run((), config)


def snakemake_arguments(arguments: Sequence[str]) -> list[str]:
    """``arguments`` are a recipe, if any, then any `KEY=VALUE`, and then Snakemake's."""
    root, rest, config = catalogue.workflow_root(), list(arguments), []
    if rest and not rest[0].startswith("-") and (Path(rest[0]).is_file() or "=" not in rest[0]):
        config.append(f"recipe={catalogue.locate('recipe', rest.pop(0)).absolute()}")
    assignments = list(takewhile(_ASSIGNMENT.match, rest))
    del rest[: len(assignments)]
    # Snakemake keeps only the last --config, so ours joins the user's.
    while found := [at for at, word in enumerate(rest) if word in {"--config", "-C"}]:
        given = list(takewhile(lambda word: not word.startswith("-"), rest[found[0] + 1 :]))
        del rest[found[0] : found[0] + 1 + len(given)]
        assignments += filter(_DOTTED.match, given)
        config += [word for word in given if not _DOTTED.match(word)]
    config += [word for word in assignments if word.startswith("recipe=")]
    if assignments := [word for word in assignments if not word.startswith("recipe=")]:
        config.append(f"{ASSIGNMENTS}={json.dumps(assignments, ensure_ascii=False)}")
    # The shipped profiles have the same names as in a checkout, unless this folder has its own.
    shipped = {f"profiles/{p.name}": str(p) for p in (root / "profiles").iterdir()}
    rest = [shipped[word] if word in shipped and not Path(word).exists() else word for word in rest]
    return [
        *(["--config", *config] if config else []),
        f"--snakefile={root / 'Snakefile'}",
        f"--workflow-profile={root / 'profiles/default'}",
        *rest,
    ]


def _find_a_cache_folder() -> None:
    """Snakemake cannot start without one, and containers often have no home to write in."""
    usual = Path(os.environ.get("XDG_CACHE_HOME") or Path("~/.cache").expanduser())
    try:
        (usual / "snakemake").mkdir(parents=True, exist_ok=True)
        tempfile.TemporaryFile(dir=usual / "snakemake").close()
    except OSError as error:
        os.environ["XDG_CACHE_HOME"] = str(Path(".snakemake/cache").absolute())
        warn(f"{usual}: {error.strerror}, so caches and downloads go to .snakemake/cache.")
