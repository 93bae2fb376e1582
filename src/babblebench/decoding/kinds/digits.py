"""`digits`: whole-word HMMs. Without a language model, any word may follow any other."""

from functools import partial
from pathlib import Path

from babblebench.decoding.loaded import LoadedModel
from babblebench.decoding.recognisers import TrainingJob
from babblebench.decoding.training.settings import DigitsSettings

SETTINGS = DigitsSettings


def train(settings: DigitsSettings, job: TrainingJob, folder: Path) -> None:
    from babblebench.decoding.storage import save_model
    from babblebench.decoding.training.digits import train_digits

    save_model(train_digits(settings, job.words, job.examples, threads=job.threads), folder)


def load(folder: Path) -> LoadedModel:
    from babblebench.decoding.search.conversion import transition_model
    from babblebench.decoding.search.decoder import OnePass
    from babblebench.decoding.search.scores import GmmScorer
    from babblebench.decoding.storage import load_model
    from babblebench.decoding.word_loop import WordLoop

    model = load_model(folder)
    return LoadedModel(
        model.search,
        model,
        transition_model(model),
        with_graph=partial(OnePass, GmmScorer(model.gmms, model.transform)),
        without_graph=partial(WordLoop, model),
    )
