"""`digits`: whole-word HMMs. Without a language model, any word may follow any other."""

from functools import partial
from pathlib import Path

from babblebench.decoding.loaded import LoadedModel
from babblebench.decoding.recognisers import Example, TrainingJob
from babblebench.decoding.training.settings import DigitsSettings

SETTINGS = DigitsSettings


def train(settings: DigitsSettings, job: TrainingJob[Example], folder: Path) -> None:
    from babblebench.decoding.storage import save_model
    from babblebench.decoding.training.digits import train_digits

    model = train_digits(
        settings, job.words, job.examples, start=job.alignment, threads=job.threads
    )
    save_model(model, folder)


def load(folder: Path) -> LoadedModel:
    from babblebench.decoding.search.decoder import OnePass
    from babblebench.decoding.search.scores import GmmScorer
    from babblebench.decoding.search.word_loop import WordLoop
    from babblebench.decoding.storage import load_model

    model = load_model(folder)
    scorer = GmmScorer(model.gmms, model.transform)
    return LoadedModel(
        model.search,
        model,
        scorer,
        with_graph=partial(OnePass, scorer),
        without_graph=partial(WordLoop, model, scorer),
    )
