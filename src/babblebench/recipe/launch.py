"""Starting Snakemake on the installed workflow, from any folder."""

import sys
from collections.abc import Sequence
from pathlib import Path

from babblebench.support import catalogue


def launch(arguments: Sequence[str]) -> None:
    """Run Snakemake in this process, so that signals and the exit code are its own."""
    sys.argv = ["snakemake", *snakemake_arguments(arguments)]
    from snakemake.cli import main

    main()


def snakemake_arguments(arguments: Sequence[str]) -> list[str]:
    """``arguments`` are a recipe, if any, and then Snakemake's."""
    root, rest = catalogue.workflow_root(), list(arguments)
    if rest and not rest[0].startswith("-"):
        recipe = f"recipe={catalogue.locate('recipe', rest.pop(0)).absolute()}"
        # Snakemake keeps only the last --config, so ours joins the user's.
        places = [i for i, word in enumerate(rest) if word in {"--config", "-C"}]
        if places:
            rest.insert(places[-1] + 1, recipe)
        else:
            rest += ["--config", recipe]
    # The shipped profiles have the same names as in a checkout, unless this folder has its own.
    shipped = {f"profiles/{p.name}": str(p) for p in (root / "profiles").iterdir()}
    rest = [shipped[word] if word in shipped and not Path(word).exists() else word for word in rest]
    return [
        f"--snakefile={root / 'Snakefile'}",
        f"--workflow-profile={root / 'profiles/default'}",
        *rest,
    ]
