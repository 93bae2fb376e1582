"""Which recipe file a results folder belongs to."""

import os
from pathlib import Path

from babblebench.errors import InputError
from babblebench.recipe.plan.recipe_plan import Plan
from babblebench.store.folders import key_as_redone
from babblebench.support.catalogue import workflow_root
from babblebench.support.documents import read_document

_BUILT_IN = "built-in "


def origin_of(file: Path) -> str:
    """The same after the study has moved, or babblebench has been installed anew."""
    if file.resolve().parent == workflow_root() / "recipes":
        return _BUILT_IN + file.stem
    return os.path.relpath(file.resolve())


def reported_run(results: Path) -> tuple[str, str] | None:
    """The origin and the key that a results folder names."""
    try:
        provenance = read_document(results / "provenance.yaml").values
        return str(provenance["recipe"]), str(provenance["key"])
    except (InputError, KeyError):
        return None


def key_of_results(plan: Plan) -> str:
    return key_as_redone(plan.report.key, (job.key for job in plan.jobs))


def refuse_to_replace_another(plan: Plan, origin: str) -> None:
    """A file that has moved, and the resolved copy among the results, are the same recipe."""
    results = plan.grid.results
    other, key = reported_run(results) or (origin, "")
    if (
        other == origin
        or key == key_of_results(plan)
        or results / "config.yaml" in map(Path, (other, origin))
    ):
        return
    if other.startswith(_BUILT_IN) or Path(other).exists():
        raise InputError(
            f"{results}: holds the results of {other}, which {origin} would replace, since both "
            f"are called '{plan.grid.recipe.name}'. Give one another `name`, or remove the folder."
        )
