"""A model folder that Kaldi wrote: final.mdl, and any final.mat, splice_opts and final.alimdl."""

import filecmp
import os
import re
from functools import partial
from pathlib import Path

import numpy as np

from babblebench.decoding.adaptation.settings import AdaptationSettings
from babblebench.decoding.conversion import gmms_of
from babblebench.decoding.gmm import Gmms
from babblebench.decoding.loaded import KaldiGraph, LoadedModel
from babblebench.decoding.model import Adaptation
from babblebench.decoding.search.decoder import OnePass
from babblebench.decoding.search.scores import GmmScorer
from babblebench.decoding.settings import SearchSettings
from babblebench.decoding.transform import MAX_TRANSFORMED, Transform
from babblebench.errors import InputError
from babblebench.kaldi.model import TransitionModel, read_kaldi_model
from babblebench.kaldi.objects import ObjectReader
from babblebench.kaldi.options import read_options
from babblebench.kaldi.topology import Topology
from babblebench.support.messages import note, warn
from babblebench.support.text import read_text

_KALDI_SPLICE = 4
"""The context of splice-feats, where splice_opts does not say."""
_OTHER_ADAPTATIONS = {
    "raw_trans.1": "raw fMLLR",
    "final.fmpe": "fMPE",
    "final.lvtln": "linear VTLN",
}


def load(folder: Path) -> LoadedModel:
    for name, method in _OTHER_ADAPTATIONS.items():
        if (folder / name).exists():
            raise InputError(
                f"{folder / name}: the model was trained with {method}, which cannot be applied. "
                "Decode it with Kaldi."
            )
    scorer, transitions = read_kaldi_folder(folder)
    graph = KaldiGraph(folder / "graph", transitions)
    adapter = folder if os.path.lexists(folder / "final.alimdl") else _adapted_parent(folder)
    if not adapter:
        return LoadedModel(SearchSettings(), kaldi_graph=graph, with_graph=partial(OnePass, scorer))
    from babblebench.decoding.adaptation.two_pass import TwoPass

    final = scorer.gmms
    gmms = final if adapter == folder else gmms_of(read_kaldi_model(adapter / "final.mdl"))
    adaptation = Adaptation(_read_unadapted(adapter, gmms, transitions), AdaptationSettings())
    silences = _silence_phones(folder, transitions.topology)
    two_pass = partial(TwoPass, gmms, scorer.transform, adaptation, silences, final=final)
    return LoadedModel(SearchSettings(), kaldi_graph=graph, with_graph=two_pass)


def read_kaldi_folder(folder: Path) -> tuple[GmmScorer, TransitionModel]:
    model = read_kaldi_model(folder / "final.mdl")
    return GmmScorer(gmms_of(model), _read_transform(folder, model.dimension)), model.transitions


def _adapted_parent(folder: Path) -> Path | None:
    """train_mmi.sh and train_mpe.sh copy their parent's tree, and not its final.alimdl."""
    logs = sorted(folder.glob("log/acc.*.1.log"))[:1]
    commands = "".join(read_text(log, limit=1 << 26) for log in logs)
    was_adapted = bool(re.search(r"transform-feats\s+--utt2spk", commands))
    if not was_adapted and (logs or not (folder / "1.mdl").exists()):
        return None
    for unadapted in sorted(folder.resolve().parent.glob("*/final.alimdl")):
        if _same_files(folder, unadapted.parent, "tree"):
            note(f"{folder} has no final.alimdl, so {unadapted.parent} adapts to the speakers.")
            return unadapted.parent
    remedy = "Put its parent's folder, with tree, final.mdl and final.alimdl, beside it."
    if was_adapted:
        raise InputError(f"{folder}: was trained on speakers' fMLLR transforms. {remedy}")
    warn(f"{folder} is decoded unadapted. Was it trained on top of train_sat.sh? {remedy}")
    return None


def _same_files(one: Path, other: Path, name: str) -> bool:
    are_there = (one / name).is_file() and (other / name).is_file()
    return are_there and filecmp.cmp(one / name, other / name, shallow=False)


def _read_unadapted(folder: Path, gmms: Gmms, transitions: TransitionModel) -> Gmms:
    model = read_kaldi_model(path := folder / "final.alimdl")
    unadapted = gmms_of(model)
    alike = np.array_equal(unadapted.offsets, gmms.offsets) and model.dimension == gmms.dimension
    if not alike or model.transitions.digest() != transitions.digest():
        raise InputError(
            f"{path}: does not match final.mdl Gaussian for Gaussian. Copy both from one training."
        )
    if gmms.dimension > MAX_TRANSFORMED:
        raise InputError(f"{path}: fMLLR takes at most {MAX_TRANSFORMED} dimensions.")
    return unadapted


def _silence_phones(folder: Path, topology: Topology) -> set[int]:
    """From a lang or graph in the folder. Else, prepare_lang.sh gives them the HMM of phone 1."""
    for path in sorted(folder.glob("*/phones/silence.csl"))[:1]:
        if not re.fullmatch(r"\d+(:\d+)*", text := read_text(path, limit=100_000).strip()):
            raise InputError(f"{path}: must hold the ids of the silence phones, such as 1:2:3.")
        return set(map(int, text.split(":")))
    hmms = topology.hmm_of_phone
    if len(topology.hmms) != 2:
        raise InputError(
            f"{folder}: adapting needs to know the silence phones. Copy phones/silence.csl of its "
            "lang folder to lang/phones/ in this one."
        )
    return {phone for phone, hmm in hmms.items() if hmm == hmms[min(hmms)]}


def _read_transform(folder: Path, dimension: int) -> Transform | None:
    path, options = folder / "final.mat", folder / "splice_opts"
    if not path.exists():
        return None
    matrix = ObjectReader(path).matrix()
    sides = dict.fromkeys(("left-context", "right-context"), _KALDI_SPLICE)
    left, right = read_options(options, sides).values()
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
