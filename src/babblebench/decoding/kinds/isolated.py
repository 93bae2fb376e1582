"""`isolated`: a Gaussian-mixture HMM for each word. An utterance is one word."""

from pathlib import Path

from babblebench.decoding.loaded import LoadedModel
from babblebench.decoding.recognisers import Example, TrainingJob
from babblebench.decoding.settings import SearchSettings
from babblebench.decoding.words.settings import IsolatedSettings

SETTINGS = IsolatedSettings


def train(settings: IsolatedSettings, job: TrainingJob[Example], folder: Path) -> None:
    from babblebench.decoding.words.training import train_word_models

    train_word_models(settings, job.examples, seed=job.seed, threads=job.threads).save(folder)


def load(folder: Path) -> LoadedModel:
    from babblebench.decoding.words.models import BestWord, WordModels

    recogniser = BestWord(WordModels.load(folder))
    return LoadedModel(SearchSettings(), without_graph=lambda _: recogniser)
