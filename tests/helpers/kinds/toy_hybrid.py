"""`toy-hybrid`: its parent's HMMs, scored by the distance from each aligned state's mean frame."""

from functools import partial
from typing import Literal, NamedTuple

import numpy as np

from babblebench.decoding.loaded import LoadedModel
from babblebench.decoding.search.decoder import OnePass
from babblebench.decoding.search.scores import FrameScores
from babblebench.decoding.search.word_loop import WordLoop
from babblebench.decoding.settings import Needs, RecogniserSettings, SearchSettings
from babblebench.decoding.storage import load_model, stored_hmms, with_hmms
from babblebench.kaldi.model_files import ModelFiles, read_model_files, write_model_files


class ToySettings(RecogniserSettings):
    description = "HMMs with a mean for each state"
    needs = Needs(alignment=True)

    kind: Literal["toy-hybrid"] = "toy-hybrid"


class Distances(NamedTuple):
    means: np.ndarray

    @property
    def input_dimension(self):
        return self.means.shape[1]

    def scores(self, features):
        return FrameScores.given(-np.linalg.norm(features[:, None] - self.means, axis=2))


SETTINGS = ToySettings


def train(settings, job, folder):
    hmms = load_model(job.supervision.parent)
    features, pdfs = map(np.concatenate, zip(*job.supervision.train, strict=True))
    means = np.full((hmms.num_pdfs, features.shape[1]), 1e3)
    for pdf in np.unique(pdfs):
        means[pdf] = features[pdfs == pdf].mean(axis=0)
    write_model_files(folder, with_hmms(ModelFiles(settings.kind, {}, {"centres": means}), hmms))


def load(folder):
    files = read_model_files(folder)
    scorer = Distances(files.arrays["centres"])
    hmms = stored_hmms(files, len(scorer.means))
    return LoadedModel(
        SearchSettings(),
        hmms,
        with_graph=partial(OnePass, scorer),
        without_graph=partial(WordLoop, hmms, scorer),
    )
