"""`triphone-sat`: triphones with a transform for each speaker, in training and in decoding."""

from functools import partial
from pathlib import Path

from babblebench.decoding.loaded import LoadedModel
from babblebench.decoding.recognisers import Example, TrainingJob
from babblebench.decoding.training.settings import SatSettings

SETTINGS = SatSettings


def train(settings: SatSettings, job: TrainingJob[Example], folder: Path) -> None:
    from babblebench.decoding.storage import save_model
    from babblebench.decoding.training.sat import train_sat

    save_model(train_sat(settings, job), folder)


def load(folder: Path) -> LoadedModel:
    from babblebench.decoding.adaptation.two_pass import TwoPass
    from babblebench.decoding.storage import load_model
    from babblebench.kaldi.model_files import reporting_damage, require

    model = load_model(folder)
    with reporting_damage(folder):
        require(model.adaptation, "it has no unadapted Gaussians")
    assert model.adaptation
    two_pass = partial(TwoPass, model.gmms, model.transform, model.adaptation, model.silence_phones)
    return LoadedModel(model.search, model, with_graph=two_pass)
