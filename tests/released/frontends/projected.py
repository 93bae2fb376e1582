"""A plug-in that takes a projection, and needs no neural network."""

from babblebench.frontends.framing import Framing
from babblebench.frontends.mel import LogMel
from babblebench.frontends.methods.fbank import fbank
from babblebench.frontends.projection import Projection


def projected(
    samples, rate, *, framing: Framing, mel: LogMel, dimensions: int, projection: Projection
):
    bands = fbank(samples, rate, framing=framing, mel=mel)
    return projection(bands)
