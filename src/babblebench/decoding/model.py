"""The model of `digits` and the triphone recognisers: HMMs whose frames Gaussians score."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from babblebench.decoding.adaptation.settings import AdaptationSettings
from babblebench.decoding.gmm import Gmms, as_frames
from babblebench.decoding.hmms import Hmms
from babblebench.decoding.settings import SearchSettings
from babblebench.decoding.transform import Transform
from babblebench.support.arrays import Float32, Floats


class Adaptation(NamedTuple):
    """What a model has whose Gaussians are of frames that a speaker's transform has mapped."""

    unadapted: Gmms
    """The same Gaussians for frames as they come: Kaldi's final.alimdl."""
    settings: AdaptationSettings


@dataclass(frozen=True, eq=False, kw_only=True)
class AcousticModel(Hmms):
    kind: str
    gmms: Gmms
    search: SearchSettings
    transform: Transform | None = None
    adaptation: Adaptation | None = None

    @property
    def input_dimension(self) -> int:
        """Of the features that `extract` writes."""
        return self.transform.input_dimension if self.transform else self.gmms.dimension

    def transformed(self, features: Floats) -> Float32:
        """An utterance's features as the Gaussians see them."""
        if not len(features):
            return np.empty((0, self.gmms.dimension), np.float32)
        return as_frames(self.transform(features) if self.transform else features)
