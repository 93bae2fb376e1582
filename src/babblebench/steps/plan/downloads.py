"""The public data and models that some jobs need, and that are not on this machine yet."""

from collections.abc import Iterator

from babblebench.corpora import an4, arabic_digits, fsdd, mini_librispeech
from babblebench.corpora.settings import CorpusSettings
from babblebench.decoding.kinds.pretrained import PretrainedSettings
from babblebench.frontends.pretrained import Pretrained
from babblebench.noise import aachen
from babblebench.noise.banks import Bank, PublicFile
from babblebench.noise.recordings import RECORDINGS
from babblebench.noise.settings import Mixing
from babblebench.noise.sources import Noise, Source
from babblebench.recipe.plan import stages
from babblebench.recipe.settings import Recipe
from babblebench.store.jobs import Job
from babblebench.support.downloads import Archive, is_at_hand

_ARCHIVES = {"fsdd": fsdd.ARCHIVE, "arabic": arabic_digits.ARCHIVE, "an4": an4.ARCHIVE}


def missing_downloads(recipe: Recipe, pending: list[Job]) -> list[str]:
    """Each by its name in a mirror, or on the hub."""
    wanted: list[Archive | str] = []
    for job in pending:
        if job.stage is stages.CORPUS and recipe.corpus.built_in:
            wanted += _of_corpus(str(recipe.corpus.options.name), recipe.corpus.built_in)
        elif job.stage is stages.MIX:
            sources = Mixing.model_validate(job.config.settings).sources().values()
            wanted += (each for source in sources if source.downloads for each in _of(source))
    files = (each for each in dict.fromkeys(wanted) if not is_at_hand(each))
    names = [each if isinstance(each, str) else each.name for each in files]
    is_fetching = any(job.stage is stages.DOWNLOAD for job in pending)
    return names + sorted(set(_missing_models(recipe))) if is_fetching else names


def _of_corpus(name: str, settings: CorpusSettings) -> Iterator[Archive | str]:
    if archive := _ARCHIVES.get(name.partition("-")[0]):
        yield archive
    if name == "mini-librispeech":
        yield from (mini_librispeech.TRAINING.archive, mini_librispeech.HELD_OUT.archive)
        yield from [mini_librispeech.TEXT] * settings.has_text()


def _of(source: Source) -> list[Archive | str]:
    if isinstance(source, Bank):
        files = (file for recording in source.recordings() for file in recording.files)
        return [file.name for file in files if isinstance(file, PublicFile)]
    if isinstance(source, Noise):
        return [RECORDINGS[source.source].name if source.source in RECORDINGS else an4.ARCHIVE]
    return [aachen.archive()]


def _missing_models(recipe: Recipe) -> Iterator[str]:
    groups = (group for each in recipe.frontends_in_use for group in each.train.groups("methods"))
    for each in (*groups, *(named.settings for named in recipe.recognisers_in_use)):
        if isinstance(each, Pretrained | PretrainedSettings) and not each.source.is_at_hand:
            yield str(each.source.name)
