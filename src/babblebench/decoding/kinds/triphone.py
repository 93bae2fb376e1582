"""`triphone`: tied-state cross-word triphones, which need a language model."""

from functools import partial
from pathlib import Path

from babblebench.decoding.loaded import LoadedModel
from babblebench.decoding.recognisers import Example, TrainingJob
from babblebench.decoding.training.settings import TriphoneSettings

SETTINGS = TriphoneSettings


def train(settings: TriphoneSettings, job: TrainingJob[Example], folder: Path) -> None:
    from babblebench.decoding.storage import save_model
    from babblebench.decoding.training.triphones import train_triphones

    model = train_triphones(
        settings, job.lexicon, job.examples, start=job.alignment, threads=job.threads
    )
    save_model(model, folder)


def load(folder: Path) -> LoadedModel:
    from babblebench.decoding.search.decoder import OnePass
    from babblebench.decoding.search.scores import GmmScorer
    from babblebench.decoding.storage import load_model

    model = load_model(folder)
    scorer = GmmScorer(model.gmms, model.transform)
    return LoadedModel(model.search, model, scorer, with_graph=partial(OnePass, scorer))
