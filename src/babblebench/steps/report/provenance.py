"""What a result rests on: code, seed, data and settings, with no path of this machine."""

import hashlib
import json
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from pathlib import Path

from babblebench import __version__
from babblebench.corpora.own import source_files
from babblebench.corpora.registry import CORPORA
from babblebench.errors import InputError
from babblebench.recipe.grid import Grid
from babblebench.recipe.load import read_recipe
from babblebench.recipe.plan.recipe_plan import Plan
from babblebench.recipe.settings import Recipe
from babblebench.report.findings import Provenance
from babblebench.store.code import package_digest
from babblebench.store.files import FileDigests
from babblebench.store.folders import STORE
from babblebench.store.jobs import JobFactory
from babblebench.store.needs import LastRun
from babblebench.store.plug_ins import plug_in_code
from babblebench.support.documents import to_yaml

PROVENANCE_FORMAT = 1
_BEFORE_THE_STORE = {"babblebench": "0.1.0"}
"""The one release that kept no record of its code."""


@dataclass(frozen=True)
class RunProvenance(Provenance):
    recipe: str | None = None
    key: str | None = None
    """With these two, a later run knows that the results are current, and whose they are."""


def provenance(recipe: Recipe) -> RunProvenance:
    """The versions are of the code that made the counts, whichever now reports on them."""
    grid, digests = Grid(recipe), FileDigests(STORE / "digests.json")
    last, name = LastRun.of(grid.tree), recipe.corpus.options.name
    is_as_run = _require_counts_of(grid, digests)
    versions, source = dict(last.code if last else _BEFORE_THE_STORE), package_digest(digests)
    if versions.get("source") != source:
        versions["reported by"] = f"babblebench {__version__}, source {source}"
    credits = [*([CORPORA[name].credit] if name else []), *recipe.noise.credits()]
    owner = (last.recipe, last.key if is_as_run else None) if last else ()
    return RunProvenance(
        recipe.options.seed, versions, dict(_digests(grid, digests)), credits, *owner
    )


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


def _digests(grid: Grid, digests: FileDigests) -> Iterator[tuple[str, str]]:
    def of(paths: Iterable[Path]) -> str:
        """A lone file's own digest, or that of all the files' digests, wherever they lie."""
        found = sorted(state.digest for state in digests.states(paths).values())
        return found[0] if len(found) == 1 else hashlib.sha256("".join(found).encode()).hexdigest()

    recipe, corpus = grid.recipe, grid.recipe.corpus
    if corpus.options.name and (record := grid.tree / "corpus/corpus.json").exists():
        yield f"corpus {corpus.options.name}", json.loads(record.read_bytes())["digest"]
    for part, source in corpus.own_sources.items():
        yield f"corpus {part}", of(source_files(source))
    for name, path in {"lexicon": corpus.options.lexicon, "lm": corpus.options.lm}.items():
        if path:
            yield name, of([path])
    for name, heard in recipe.noise.sources().items():
        if files := heard.files():
            yield name, of(files)
    for variant in recipe.frontends:
        if files := [*variant.train.files(), *variant.test.files()]:
            yield f"front-end {variant.base}", of([*files, *plug_in_code(files).files])
        elif variant.train.downloads:
            yield f"model {variant.train.options['model']}", variant.train.options["revision"]
