"""`discrete` and `isolated`: one word an utterance, so there is nothing to search or weigh."""

from functools import partial
from pathlib import Path

from babblebench.decoding.recognisers import LoadedModel
from babblebench.decoding.search.settings import SearchSettings
from babblebench.decoding.words.models import BestWord, WordModels


def load(folder: Path) -> LoadedModel:
    return LoadedModel(SearchSettings(), without_graph=partial(BestWord, WordModels.load(folder)))
