"""A model folder that Kaldi wrote: final.mdl, with final.mat and splice_opts if they are there."""

import re
from functools import partial
from pathlib import Path

import numpy as np

from babblebench.decoding.recognisers import LoadedModel
from babblebench.decoding.search.conversion import gmms_of
from babblebench.decoding.search.decoder import OnePass
from babblebench.decoding.search.scores import GmmScorer
from babblebench.decoding.search.settings import SearchSettings
from babblebench.decoding.transform import Transform
from babblebench.errors import InputError
from babblebench.kaldi.model import TransitionModel, read_kaldi_model
from babblebench.kaldi.objects import ObjectReader
from babblebench.support.text import read_text

_KALDI_SPLICE = 4
"""The context of splice-feats, where splice_opts does not say."""


def load(folder: Path) -> LoadedModel:
    scorer, transitions = read_kaldi_folder(folder)
    return LoadedModel(SearchSettings(), None, transitions, with_graph=partial(OnePass, scorer))


def read_kaldi_folder(folder: Path) -> tuple[GmmScorer, TransitionModel]:
    model = read_kaldi_model(folder / "final.mdl")
    return GmmScorer(gmms_of(model), _read_transform(folder, model.dimension)), model.transitions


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
