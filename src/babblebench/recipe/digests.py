"""The digests of a recipe's own files, as its provenance names them."""

import hashlib
from collections.abc import Iterable, Iterator
from pathlib import Path

from babblebench.corpora.own import source_files
from babblebench.recipe.settings import Recipe
from babblebench.store.files import FileDigests
from babblebench.support.plug_ins import code_of_plug_ins


def input_digests(recipe: Recipe, digests: FileDigests) -> dict[str, str]:
    found = {
        name: joint_digest(state.digest for state in digests.states(files).values())
        for name, files in _files(recipe)
        if files
    }
    for settings in (variant.train for variant in recipe.frontends_in_use):
        if settings.downloads:
            found[f"model {settings.options['model']}"] = settings.options["revision"]
    for origin in filter(None, (each.settings.origin for each in recipe.recognisers_in_use)):
        found[f"model {origin.model}"] = origin.revision
    return found


def joint_digest(digests: Iterable[str]) -> str:
    """A lone file's own digest, or that of all the files' digests, wherever they lie."""
    found = sorted(digests)
    return found[0] if len(found) == 1 else hashlib.sha256("".join(found).encode()).hexdigest()


def _files(recipe: Recipe) -> Iterator[tuple[str, list[Path]]]:
    corpus = recipe.corpus
    for part, source in corpus.own_sources.items():
        yield f"corpus {part}", source_files(source)
    for name, path in {"lexicon": corpus.options.lexicon, "lm": corpus.options.lm}.items():
        yield name, [path] if path else []
    for name, heard in recipe.noise.sources().items():
        yield name, heard.files()
    for variant in recipe.frontends_in_use:
        files = [*variant.train.files(), *variant.test.files()]
        yield f"front-end {variant.base}", files + code_of_plug_ins(files)
    for name, enhancer in recipe.enhancers.items():
        files = enhancer.settings.files()
        yield f"enhancer {name}", files + code_of_plug_ins(files)
    for name, settings in recipe.recognisers_in_use:
        files = settings.files()
        yield f"recogniser {name}", files + code_of_plug_ins(files)
