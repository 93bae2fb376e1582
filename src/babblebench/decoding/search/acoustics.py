"""What the search needs of an acoustic model, whether we trained it or Kaldi did."""

import re
from dataclasses import dataclass
from pathlib import Path
from typing import Self

import numpy as np

from babblebench.decoding.gmm import Gmms
from babblebench.decoding.model import AcousticModel, Durations
from babblebench.decoding.search.conversion import gmms_of, transition_model
from babblebench.decoding.transform import Transform
from babblebench.errors import InputError
from babblebench.kaldi.model import TransitionModel, read_kaldi_model
from babblebench.kaldi.objects import ObjectReader
from babblebench.support.arrays import Floats
from babblebench.support.text import read_text

_KALDI_SPLICE = 4
"""The context of splice-feats, where splice_opts does not say."""


@dataclass(frozen=True)
class Acoustics:
    gmms: Gmms
    transitions: TransitionModel
    transform: Transform | None = None
    durations: Durations | None = None

    @classmethod
    def of(cls, model: AcousticModel) -> Self:
        return cls(model.gmms, transition_model(model), model.transform, model.durations)

    @classmethod
    def from_kaldi(cls, folder: Path) -> Self:
        """Read final.mdl, with final.mat and splice_opts if they are there."""
        model = read_kaldi_model(folder / "final.mdl")
        transform = _read_transform(folder, model.dimension)
        return cls(gmms_of(model), model.transitions, transform)

    @property
    def input_dimension(self) -> int:
        return self.transform.input_dimension if self.transform else self.gmms.dimension

    def transformed(self, features: Floats) -> Floats:
        if not len(features):
            return np.empty((0, self.gmms.dimension), np.float32)
        return self.transform(features) if self.transform else features


def _read_transform(folder: Path, dimension: int) -> Transform | None:
    path, options = folder / "final.mat", folder / "splice_opts"
    if not path.exists():
        return None
    matrix = ObjectReader(path).matrix()
    text = read_text(options, limit=1000) if options.exists() else ""
    given = dict(re.findall(r"--(left|right)[-_]context=(\d{1,3})", text))
    left, right = (int(given.get(side, _KALDI_SPLICE)) for side in ("left", "right"))
    if left != right:
        raise InputError(f"{options}: the left and right contexts must be equal.")
    rows, columns = matrix.shape
    if (
        rows != dimension
        or not columns
        or columns % (2 * left + 1)
        or not np.isfinite(matrix).all()
    ):
        raise InputError(
            f"{path}: this {rows} x {columns} matrix cannot turn {2 * left + 1} spliced frames "
            f"into the model's {dimension} dimensions. Check splice_opts; offsets are not read."
        )
    return Transform(matrix, left)
