"""What a result rests on: code, seed, data and settings, with no path of this machine."""

import json
from dataclasses import dataclass
from pathlib import Path

from babblebench import __version__
from babblebench.corpora.registry import CORPORA
from babblebench.errors import InputError, some
from babblebench.recipe.digests import input_digests, joint_digest
from babblebench.recipe.grid import Grid
from babblebench.recipe.load import read_recipe
from babblebench.recipe.plan.recipe_plan import Plan
from babblebench.recipe.settings import Recipe
from babblebench.report.findings import Provenance
from babblebench.store.code import source_digest
from babblebench.store.discovered import listed_files
from babblebench.store.files import FileDigests
from babblebench.store.folders import DIGESTS, JobFolder, key_as_redone
from babblebench.store.jobs import JobFactory
from babblebench.store.needs import LastRun
from babblebench.support.documents import read_document, to_yaml
from babblebench.support.messages import warn

PROVENANCE_FORMAT = 1
_BEFORE_THE_STORE = {"babblebench": "0.1.0"}
"""The one release that kept no record of its code."""


@dataclass(frozen=True)
class RunProvenance(Provenance):
    recipe: str | None = None
    key: str | None = None
    """With these two, a later run knows that the results are current, and whose they are."""


def provenance(recipe: Recipe) -> RunProvenance:
    """The versions and digests are those that made the counts, whatever the files hold now."""
    grid, digests = Grid(recipe), FileDigests(DIGESTS)
    last, name = LastRun.of(grid.tree), recipe.corpus.options.name
    _require_whole_counts(grid)
    is_as_run = _require_counts_of(grid, digests)
    versions = dict(last.code if last else _BEFORE_THE_STORE)
    if versions.get("source") != source_digest():
        versions["reported by"] = f"babblebench {__version__}, source {source_digest()}"
    credits = [*([CORPORA[name].credit] if name else []), *recipe.noise.credits()]
    as_run = _digests_as_run(grid, last)
    if last and last.digests:
        now = input_digests(recipe, digests)
        if changed := [each for each, was in last.digests.items() if now.get(each, was) != was]:
            warn(f"the counts are from before a change of {some(changed)}. Run the recipe again.")
            is_as_run = False
    owner = (last.recipe, key_as_redone(last.key, last.jobs) if is_as_run else None) if last else ()
    return RunProvenance(recipe.options.seed, versions, as_run, credits, *owner)


def provenance_yaml(record: Provenance) -> str:
    return to_yaml({"format": PROVENANCE_FORMAT, **vars(record)})


def _require_counts_of(grid: Grid, digests: FileDigests) -> bool:
    """Tables may be changed after a run, but nothing that would change the counts.

    Returns whether nothing at all is changed.
    """
    if not grid.resolved_recipe.exists():
        return False
    as_run = Grid(read_recipe(grid.resolved_recipe))
    if as_run.recipe.as_values() == grid.recipe.as_values():
        return True
    counted, wanted = (Plan(each, JobFactory(digests)).counts for each in (as_run, grid))
    for path, job in wanted.items():
        if path not in counted or counted[path].key != job.key:
            raise InputError(
                f"{path}: was counted with other settings than this recipe has. Run the recipe."
            )
    return False


def _require_whole_counts(grid: Grid) -> None:
    for path in filter(Path.is_symlink, map(grid.counts_file, grid.cells)):
        if not JobFolder(path.resolve().parents[1]).is_whole():
            raise InputError(f"{path}: was edited, or what it counts was redone. Run the recipe.")


def _digests_as_run(grid: Grid, last: LastRun | None) -> dict[str, str]:
    """An earlier version's run kept them only in its results."""
    found = {}
    if (name := grid.recipe.corpus.options.name) and (
        record := grid.tree / "corpus/corpus.json"
    ).exists():
        found[f"corpus {name}"] = json.loads(record.read_bytes())["digest"]
    if last and last.digests is not None:
        found |= last.digests
        for name, lists in (last.discovered or {}).items():
            read = {digest for path in lists for digest in listed_files(path)}
            found[name] = joint_digest({found[name], *read})
    elif (earlier := grid.results / "provenance.yaml").exists():
        written = read_document(earlier).values
        if written.get("key") == (last and last.key):
            found |= written.get("digests") or {}
    return found
