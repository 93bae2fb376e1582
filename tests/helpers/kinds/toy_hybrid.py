"""`toy-hybrid`: its parent's HMMs, scored by the distance from each aligned phone's mean frame."""

from collections import defaultdict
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
    description = "HMMs with a mean for each phone"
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
    hmms, spans = load_model(job.parent), job.alignment.spans
    frames = defaultdict(list)
    for key, _, features in job.examples:
        for span in spans.get(key, ()):
            frames[span.label].extend(features[span.steps(job.alignment.frame_shift)])
    means = np.zeros((hmms.num_pdfs, features.shape[1]))
    for name, own in frames.items():
        phone = hmms.phone_ids[name]
        states = np.arange(hmms.topologies[phone].num_states)
        means[hmms.tree.pdfs(0, phone, 0, states)] = np.mean(own, axis=0)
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
