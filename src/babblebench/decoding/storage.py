"""Saving and loading an acoustic model. Kernels trust its indices, so loading checks them all."""

import math
import operator
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np

from babblebench.decoding.adaptation.settings import AdaptationSettings
from babblebench.decoding.gmm import Gmms
from babblebench.decoding.kinds import aligning_kinds, require_known_kind, settings_class
from babblebench.decoding.model import AcousticModel, Adaptation, Durations, Silence
from babblebench.decoding.model_files import (
    ModelFiles,
    read_model_files,
    reporting_damage,
    require,
    write_model_files,
)
from babblebench.decoding.settings import SearchSettings
from babblebench.decoding.topology import Arc, Topology
from babblebench.decoding.transform import Transform
from babblebench.decoding.tree import Tree
from babblebench.errors import InputError
from babblebench.kaldi.lexicon import Pronunciation, phones_of

_GMM_ARRAYS = ("offsets", "weights", "means", "variances")
_TREE_ARRAYS = ("roots", "nodes", "questions")


def save_model(model: AcousticModel, folder: Path) -> None:
    description: dict[str, Any] = {
        "search": model.search.model_dump(mode="json"),
        "silence": model.silence._asdict(),
        "phones": model.phones,
        "topologies": [topology.arcs for topology in model.topologies],
        "lexicon": model.lexicon,
    }
    arrays = {name: getattr(model.gmms, name) for name in _GMM_ARRAYS}
    arrays |= {name: getattr(model.tree, name) for name in _TREE_ARRAYS}
    if model.transform:
        description["splice"], arrays["transform"] = model.transform.splice, model.transform.matrix
    if model.durations:
        arrays["durations"] = np.stack(model.durations)
    if model.adaptation:
        unadapted, settings = model.adaptation
        description["adaptation"] = settings.as_values()
        arrays |= {"unadapted_means": unadapted.means, "unadapted_variances": unadapted.variances}
    write_model_files(folder, ModelFiles(model.kind, description, arrays))


def load_model(folder: Path) -> AcousticModel:
    kind, description, arrays = read_model_files(folder)
    require_known_kind(kind, folder)
    if not settings_class(kind).aligns:
        raise InputError(
            f"{folder}: holds a model of kind '{kind}'. This needs one trained with one "
            f"of the recognisers {aligning_kinds()}."
        )
    with reporting_damage(folder):
        silence = description["silence"]
        model = AcousticModel(
            kind,
            tuple(map(_name, description["phones"])),
            tuple(map(_topology, description["topologies"])),
            Tree(*(arrays[name] for name in _TREE_ARRAYS)),
            Gmms(*(arrays[name] for name in _GMM_ARRAYS)),
            {
                _name(word): [Pronunciation(tuple(phones), float(p)) for phones, p in entries]
                for word, entries in description["lexicon"].items()
            },
            Silence(
                operator.index(silence["edge"]),
                operator.index(silence["pause"]),
                float(silence["probability"]),
            ),
            SearchSettings.model_validate(description["search"]),
            Transform(arrays["transform"], operator.index(description["splice"]))
            if "splice" in description or "transform" in arrays
            else None,
            Durations(*arrays["durations"]) if "durations" in arrays else None,
        )
        if "adaptation" in description or "unadapted_means" in arrays:
            means, variances = arrays["unadapted_means"], arrays["unadapted_variances"]
            require(means.shape == model.gmms.means.shape, "the unadapted Gaussians do not fit")
            unadapted = replace(model.gmms, means=means, variances=variances)
            _check_gmms(unadapted)
            settings = AdaptationSettings.model_validate(description["adaptation"])
            model = replace(model, adaptation=Adaptation(unadapted, settings))
        _check_gmms(model.gmms)
        for check in (_check_phones, _check_tree, _check_extras):
            check(model)
        return model


def _name(value: Any) -> str:
    require(value.split() == [value], f"{value!r} is not a name")
    return str(value)


def _topology(rows: Any) -> Topology:
    arcs = tuple(Arc(operator.index(s), operator.index(t), float(p)) for s, t, p in rows)
    size = len({arc.source for arc in arcs})
    inside = all(0 <= s < size and 0 <= t <= size and 0 < p <= 1 for s, t, p in arcs)
    require(inside and list(arcs) == sorted(arcs), "an HMM has an impossible arc")
    total = sum(arc.probability for arc in arcs)
    require(math.isclose(total, size, rel_tol=1e-6), "an HMM's probabilities do not sum to 1")
    require(not arcs or any(arc.target == size for arc in arcs), "an HMM has no way out")
    return Topology(size, arcs)


def _check_gmms(gmms: Gmms) -> None:
    count, _ = gmms.means.shape
    shapes = gmms.variances.shape == gmms.means.shape and gmms.weights.shape == (count,)
    require(shapes and gmms.means.size, "the Gaussians' arrays differ in size")
    require((gmms.variances > 0).all() and (gmms.weights >= 0).all(), "a variance is not positive")
    offsets = gmms.offsets
    bounds = offsets.dtype.kind == "i" and offsets.ndim == 1 and offsets[0] == 0
    require(bounds and offsets[-1] == count and (np.diff(offsets) > 0).all(), "a pdf is empty")


def _check_phones(model: AcousticModel) -> None:
    count = len(model.phones)
    require(len(model.phone_ids) == len(model.topologies) == count, "phones and HMMs differ")
    require(all(t.num_states for t in model.topologies[1:]), "a phone has no states")
    edge, pause, probability = model.silence
    require(0 < edge < count and 0 < pause < count and 0 < probability < 1, "impossible silence")
    require(set(phones_of(model.lexicon)) <= set(model.phones[1:]), "a word has an unknown phone")
    for word, entries in model.lexicon.items():
        spoken = entries and all(phones and 0 < p <= 1 for phones, p in entries)
        require(spoken, f"'{word}' has no proper pronunciation")


def _check_tree(model: AcousticModel) -> None:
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
    within = (links >= -model.gmms.num_pdfs) & (links < len(nodes))
    require(onward.all() and within.all(), "the tree has a broken link")


def _check_extras(model: AcousticModel) -> None:
    if transform := model.transform:
        rows, columns = transform.matrix.shape
        fits = transform.splice >= 0 and columns % (2 * transform.splice + 1) == 0
        require(fits and rows == model.gmms.dimension, "the transform does not fit the Gaussians")
    if model.durations:
        shapes, scales = model.durations
        fits = shapes.shape == (model.gmms.num_pdfs,)
        require(fits and (shapes >= 0).all() and (scales > 0).all(), "impossible durations")
