"""Saving and loading an acoustic model. Kernels trust its indices, so loading checks them all."""

import math
import operator
from dataclasses import fields, replace
from pathlib import Path
from typing import Any

import numpy as np

from babblebench.decoding.adaptation.settings import AdaptationSettings
from babblebench.decoding.gmm import Gmms
from babblebench.decoding.hmms import Arc, Durations, Hmms, PhoneHmm, Silence
from babblebench.decoding.kinds import aligning_kinds, require_known_kind, settings_class
from babblebench.decoding.model import AcousticModel, Adaptation
from babblebench.decoding.settings import SearchSettings
from babblebench.decoding.transform import Transform
from babblebench.decoding.tree import Tree
from babblebench.errors import InputError
from babblebench.kaldi.lexicon import Pronunciation, phones_of
from babblebench.kaldi.model_files import (
    ModelFiles,
    read_model_files,
    reporting_damage,
    require,
    write_model_files,
)

_GMM_ARRAYS = ("offsets", "weights", "means", "variances")
_TREE_ARRAYS = ("roots", "nodes", "questions")


def save_model(model: AcousticModel, folder: Path) -> None:
    arrays = {name: getattr(model.gmms, name) for name in _GMM_ARRAYS}
    description: dict[str, Any] = {"search": model.search.model_dump(mode="json")}
    files = with_hmms(ModelFiles(model.kind, description, arrays), model)
    description, arrays = files.description, dict(files.arrays)
    if model.transform:
        description["splice"], arrays["transform"] = model.transform.splice, model.transform.matrix
    if model.adaptation:
        unadapted, settings = model.adaptation
        description["adaptation"] = settings.as_values()
        arrays |= {"unadapted_means": unadapted.means, "unadapted_variances": unadapted.variances}
    write_model_files(folder, ModelFiles(model.kind, description, arrays))


def load_model(folder: Path) -> AcousticModel:
    kind, description, arrays = files = read_model_files(folder)
    require_known_kind(kind, folder)
    if not settings_class(kind).aligns:
        raise InputError(
            f"{folder}: holds a model of kind '{kind}'. This needs one trained with one of the "
            f"recognisers {aligning_kinds()}."
        )
    with reporting_damage(folder):
        _check_gmms(gmms := Gmms(*(arrays[name] for name in _GMM_ARRAYS)))
        hmms = stored_hmms(files, gmms.num_pdfs)
        return AcousticModel(
            **{field.name: getattr(hmms, field.name) for field in fields(hmms)},
            kind=kind,
            gmms=gmms,
            search=SearchSettings.model_validate(description["search"]),
            transform=_transform(files, gmms),
            adaptation=_adaptation(files, gmms),
        )


def with_hmms(files: ModelFiles, hmms: Hmms) -> ModelFiles:
    """Add the HMMs to the files of whatever scores their frames."""
    description = {
        "silence": hmms.silence._asdict(),
        "phones": hmms.phones,
        "topologies": [topology.arcs for topology in hmms.topologies],
        "lexicon": hmms.lexicon,
    }
    arrays = {name: getattr(hmms.tree, name) for name in _TREE_ARRAYS}
    if hmms.durations:
        arrays["durations"] = np.stack(hmms.durations)
    return ModelFiles(files.kind, files.description | description, {**files.arrays, **arrays})


def stored_hmms(files: ModelFiles, num_pdfs: int) -> Hmms:
    """Checked against the number of pdfs that are scored. Call it inside ``reporting_damage``."""
    _, description, arrays = files
    silence = description["silence"]
    hmms = Hmms(
        phones=tuple(map(_name, description["phones"])),
        topologies=tuple(map(_topology, description["topologies"])),
        tree=Tree(*(arrays[name] for name in _TREE_ARRAYS)),
        lexicon={
            _name(word): [Pronunciation(tuple(phones), float(p)) for phones, p in entries]
            for word, entries in description["lexicon"].items()
        },
        silence=Silence(
            operator.index(silence["edge"]),
            operator.index(silence["pause"]),
            float(silence["probability"]),
        ),
        durations=Durations(*arrays["durations"]) if "durations" in arrays else None,
    )
    _check_phones(hmms)
    _check_tree(hmms, num_pdfs)
    if hmms.durations:
        shapes, scales = hmms.durations
        fits = shapes.shape == (num_pdfs,)
        require(fits and (shapes >= 0).all() and (scales > 0).all(), "impossible durations")
    return hmms


def _transform(files: ModelFiles, gmms: Gmms) -> Transform | None:
    if "splice" not in files.description and "transform" not in files.arrays:
        return None
    transform = Transform(files.arrays["transform"], operator.index(files.description["splice"]))
    rows, columns = transform.matrix.shape
    fits = transform.splice >= 0 and columns % (2 * transform.splice + 1) == 0
    require(fits and rows == gmms.dimension, "the transform does not fit the Gaussians")
    return transform


def _adaptation(files: ModelFiles, gmms: Gmms) -> Adaptation | None:
    if "adaptation" not in files.description and "unadapted_means" not in files.arrays:
        return None
    means, variances = files.arrays["unadapted_means"], files.arrays["unadapted_variances"]
    require(means.shape == gmms.means.shape, "the unadapted Gaussians do not fit")
    _check_gmms(unadapted := replace(gmms, means=means, variances=variances))
    return Adaptation(unadapted, AdaptationSettings.model_validate(files.description["adaptation"]))


def _name(value: Any) -> str:
    require(value.split() == [value], f"{value!r} is not a name")
    return str(value)


def _topology(rows: Any) -> PhoneHmm:
    arcs = tuple(Arc(operator.index(s), operator.index(t), float(p)) for s, t, p in rows)
    size = len({arc.source for arc in arcs})
    inside = all(0 <= s < size and 0 <= t <= size and 0 < p <= 1 for s, t, p in arcs)
    require(inside and list(arcs) == sorted(arcs), "an HMM has an impossible arc")
    total = sum(arc.probability for arc in arcs)
    require(math.isclose(total, size, rel_tol=1e-6), "an HMM's probabilities do not sum to 1")
    require(not arcs or any(arc.target == size for arc in arcs), "an HMM has no way out")
    return PhoneHmm(size, arcs)


def _check_gmms(gmms: Gmms) -> None:
    count, _ = gmms.means.shape
    shapes = gmms.variances.shape == gmms.means.shape and gmms.weights.shape == (count,)
    require(shapes and gmms.means.size, "the Gaussians' arrays differ in size")
    require((gmms.variances > 0).all() and (gmms.weights >= 0).all(), "a variance is not positive")
    offsets = gmms.offsets
    bounds = offsets.dtype.kind == "i" and offsets.ndim == 1 and offsets[0] == 0
    require(bounds and offsets[-1] == count and (np.diff(offsets) > 0).all(), "a pdf is empty")


def _check_phones(model: Hmms) -> None:
    count = len(model.phones)
    require(len(model.phone_ids) == len(model.topologies) == count, "phones and HMMs differ")
    require(all(t.num_states for t in model.topologies[1:]), "a phone has no states")
    edge, pause, probability = model.silence
    require(0 < edge < count and 0 < pause < count and 0 < probability < 1, "impossible silence")
    require(set(phones_of(model.lexicon)) <= set(model.phones[1:]), "a word has an unknown phone")
    for word, entries in model.lexicon.items():
        spoken = entries and all(phones and 0 < p <= 1 for phones, p in entries)
        require(spoken, f"'{word}' has no proper pronunciation")


def _check_tree(model: Hmms, num_pdfs: int) -> None:
    roots, nodes, questions = model.tree.roots, model.tree.nodes, model.tree.questions
    states = max(topology.num_states for topology in model.topologies)
    shapes = (roots.shape, nodes.shape[1:], questions.shape[1:])
    require(shapes == ((len(model.phones), states), (4,), (len(model.phones),)), "misshapen tree")
    require(
        [part.dtype.name for part in (roots, nodes, questions)] == ["int32", "int32", "bool"],
        "bad tree",
    )
    asked, children = nodes[:, :2], nodes[:, 2:]
    require(((asked >= 0) & (asked < (3, len(questions)))).all(), "the tree has a bad question")
    links = np.append(roots, children)
    onward = (children < 0) | (children > np.arange(len(nodes))[:, None])
    within = model.num_pdfs <= num_pdfs and (links < len(nodes)).all()
    require(onward.all() and within, "the tree has a broken link")
