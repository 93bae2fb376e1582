"""`digits`: whole-word HMMs. Without a language model, any word may follow any other."""

from functools import partial
from pathlib import Path

from babblebench.decoding.recognisers import LoadedModel
from babblebench.decoding.search.conversion import transition_model
from babblebench.decoding.search.decoder import OnePass
from babblebench.decoding.search.scores import GmmScorer
from babblebench.decoding.storage import load_model
from babblebench.decoding.word_loop import WordLoop


def load(folder: Path) -> LoadedModel:
    model = load_model(folder)
    return LoadedModel(
        model.search,
        model,
        transition_model(model),
        with_graph=partial(OnePass, GmmScorer(model.gmms, model.transform)),
        without_graph=partial(WordLoop, model),
    )
