"""`discrete` and `isolated`: one word an utterance, so there is nothing to search or weigh."""

from functools import partial
from pathlib import Path

from babblebench.decoding.recognisers import LoadedModel, TrainingJob
from babblebench.decoding.search.settings import SearchSettings
from babblebench.decoding.words.settings import DiscreteSettings, IsolatedSettings, WordSettings

SETTINGS = {"discrete": DiscreteSettings, "isolated": IsolatedSettings}


def train(settings: WordSettings, job: TrainingJob, folder: Path) -> None:
    from babblebench.decoding.words.training import train_word_models

    train_word_models(settings, job.examples, seed=job.seed, threads=job.threads).save(folder)


def load(folder: Path) -> LoadedModel:
    from babblebench.decoding.words.models import BestWord, WordModels

    return LoadedModel(SearchSettings(), without_graph=partial(BestWord, WordModels.load(folder)))
