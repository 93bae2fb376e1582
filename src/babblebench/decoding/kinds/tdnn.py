"""`tdnn`: its parent's HMMs, whose states a time-delay network scores in place of Gaussians."""

from functools import partial
from pathlib import Path

from babblebench.decoding.loaded import LoadedModel
from babblebench.decoding.network.settings import TdnnSettings
from babblebench.decoding.recognisers import Example, TrainingJob

SETTINGS = TdnnSettings


def train(settings: TdnnSettings, job: TrainingJob[Example], folder: Path) -> None:
    from babblebench.decoding.network.training import train_network
    from babblebench.decoding.storage import load_model, with_hmms
    from babblebench.kaldi.model_files import write_model_files

    assert job.supervision
    parent = load_model(job.supervision.parent)
    network = train_network(settings, job.supervision, parent.gmms.num_pdfs, job.seed, job.journal)
    description = {
        "search": settings.search.model_dump(mode="json"),
        "whole_words": not settings.takes_language,
    }
    write_model_files(folder, with_hmms(network.as_files(settings.kind, description), parent))


def load(folder: Path) -> LoadedModel:
    from babblebench.decoding.network.model import Network
    from babblebench.decoding.search.decoder import OnePass
    from babblebench.decoding.search.scores import GivenScorer
    from babblebench.decoding.search.word_loop import WordLoop
    from babblebench.decoding.settings import SearchSettings
    from babblebench.decoding.storage import stored_hmms
    from babblebench.kaldi.model_files import read_model_files, reporting_damage

    files = read_model_files(folder)
    with reporting_damage(folder):
        network = Network.of_files(files)
        hmms = stored_hmms(files, len(network.log_priors))
        scorer = GivenScorer(network.log_likelihoods, len(network.window.mean))
        free_loop = partial(WordLoop, hmms, scorer) if files.description["whole_words"] else None
        return LoadedModel(
            SearchSettings.model_validate(files.description["search"]),
            hmms,
            scorer,
            with_graph=partial(OnePass, scorer),
            without_graph=free_loop,
        )
