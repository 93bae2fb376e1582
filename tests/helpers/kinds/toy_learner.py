"""`toy-learner`: hears audio, and learns the pitch of each word."""

from typing import Literal

from helpers.tones import NearestPitch, pitch_of

from babblebench.decoding.loaded import LoadedModel
from babblebench.decoding.settings import Needs, RecogniserSettings, SearchSettings
from babblebench.kaldi.model_files import ModelFiles, read_model_files, write_model_files


class ToySettings(RecogniserSettings):
    description = "learnt pitches"
    needs = Needs(input="audio")

    kind: Literal["toy-learner"] = "toy-learner"


SETTINGS = ToySettings


def train(settings, job, folder):
    pitches = {example.words[0]: pitch_of(example.audio) for example in job.examples}
    write_model_files(folder, ModelFiles(settings.kind, pitches, {}))


def load(folder):
    pitches = read_model_files(folder).description
    return LoadedModel(SearchSettings(), without_graph=lambda search: NearestPitch(pitches, search))
