"""What Kaldi's scripts do to features before a model sees them: apply-cmvn, then add-deltas."""

from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any, NamedTuple

from babblebench.decoding.recognisers import FeatureRecogniser, Words
from babblebench.decoding.settings import SearchSettings
from babblebench.errors import InputError
from babblebench.kaldi.archive import read_matrix
from babblebench.kaldi.options import read_options
from babblebench.kaldi.utterance import Utterance
from babblebench.support.arrays import Float32
from babblebench.support.documents import read_document
from babblebench.support.messages import warn
from babblebench.support.parallel import OnDemand


class Preparation(NamedTuple):
    """Named as a front-end's settings are."""

    normalise: str
    deltas: int
    delta_window: int


@dataclass(frozen=True)
class _Prepared:
    """A recogniser that takes static features, and prepares them for another."""

    inner: FeatureRecogniser
    preparation: Preparation
    adapts = True

    @property
    def input_dimension(self) -> int:
        return self.inner.input_dimension // (1 + self.preparation.deltas)

    @property
    def vocabulary(self) -> Collection[str] | None:
        return self.inner.vocabulary

    def recognise(
        self, utterances: Sequence[Float32], weights: Sequence[SearchSettings]
    ) -> Iterable[list[Words]]:
        from babblebench.frontends.normalisation import moments, normalised, with_deltas

        normalise, order, window = self.preparation
        statistics: Any = sum(map(moments, utterances))

        def prepared(features: Float32) -> Float32:
            if not len(features):
                return features.reshape(0, self.inner.input_dimension)
            if normalise != "none":
                features = normalised(features, statistics, variance=normalise != "mean")
            return with_deltas(features, order=order, window=window)

        return self.inner.recognise(OnDemand(prepared, utterances), weights)


def fed_as_in_kaldi(
    recogniser: FeatureRecogniser, model: Path, data: Path, utterances: Sequence[Utterance]
) -> FeatureRecogniser:
    """For a model of Kaldi's, the recogniser that takes the features in ``data``."""
    if not (model / "final.mdl").is_file():
        return recogniser
    wanted, width = _read_preparation(model), _width(utterances)
    is_noted = (model / "cmvn_opts").exists()
    if wanted.deltas and width == recogniser.input_dimension:
        if is_noted:
            _check_prepared(model, data, wanted)
        return recogniser
    if width and width * (1 + wanted.deltas) != recogniser.input_dimension:
        deltas = f", deltas of order {wanted.deltas} included" if wanted.deltas else ""
        raise InputError(
            f"{data}: the features have {width} dimensions, and {model} takes "
            f"{recogniser.input_dimension}{deltas}. Extract them as for its training: for Kaldi's "
            "scripts, that is with --static."
        )
    if not is_noted and not wanted.deltas:
        if not (model / "lang").is_dir():  # Our first exports have that, and no cmvn_opts.
            warn(
                f"{model} has no cmvn_opts, so the features are taken as they are. If it was "
                "trained with each speaker's mean removed, put an empty cmvn_opts there."
            )
        return recogniser
    needs_nothing = wanted.normalise == "none" and not wanted.deltas
    return recogniser if needs_nothing or not width else _Prepared(recogniser, wanted)


def _read_preparation(model: Path) -> Preparation:
    cmvn = read_options(model / "cmvn_opts", {"norm-means": True, "norm-vars": False})
    if cmvn["norm-vars"] and not cmvn["norm-means"]:
        raise InputError(f"{model / 'cmvn_opts'}: --norm-vars needs --norm-means, as in Kaldi.")
    normalise = ("none", "mean", "mean-variance")[cmvn["norm-means"] + cmvn["norm-vars"]]
    if (model / "final.mat").exists():  # The scripts then splice, whatever delta_opts says.
        return Preparation(normalise, 0, 0)
    deltas = read_options(model / "delta_opts", {"delta-order": 2, "delta-window": 2})
    if not deltas["delta-window"]:
        raise InputError(f"{model / 'delta_opts'}: --delta-window must be at least 1.")
    return Preparation(normalise, deltas["delta-order"], deltas["delta-window"])


def _width(utterances: Sequence[Utterance]) -> int:
    """Of the first that has frames; 0 if none has."""
    matrices = (read_matrix(u.features, u.id) for u in utterances if u.features)
    return next((int(matrix.shape[1]) for matrix in matrices if matrix.size), 0)


def _check_prepared(model: Path, data: Path, wanted: Preparation) -> None:
    """Features that have their deltas cannot be prepared again. Ours say how it was done."""
    if not (path := data / "frontend.yaml").exists():
        return
    done = read_document(path).values
    if str(done.get("deltas", 0)) == "0":  # Then they came with the features, from elsewhere.
        return
    for key, value in wanted._asdict().items():
        if str(done.get(key, value)) != str(value):
            raise InputError(
                f"{path}: has `{key}: {done[key]}`, and by its cmvn_opts and delta_opts {model} "
                f"needs {value}. Extract with --static, and these are applied for you."
            )
