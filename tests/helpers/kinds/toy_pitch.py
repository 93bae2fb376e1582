"""`toy-pitch`: hears audio and is not trained. What it downloads is the pitch of each word."""

import json
from typing import Literal

from helpers.tones import PITCHES, NearestPitch

from babblebench.decoding.loaded import LoadedModel
from babblebench.decoding.settings import Needs, RecogniserSettings, SearchSettings
from babblebench.support.settings import UserPath


class ToySettings(RecogniserSettings):
    description = "a table of pitches"
    needs = Needs(input="audio", training=False, download=True)

    kind: Literal["toy-pitch"] = "toy-pitch"
    table: UserPath


SETTINGS = ToySettings


def download(settings):
    settings.table.write_text(json.dumps(PITCHES))


def load(settings):
    pitches = json.loads(settings.table.read_text())
    return LoadedModel(SearchSettings(), without_graph=lambda search: NearestPitch(pitches, search))
