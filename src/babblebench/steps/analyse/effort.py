"""How much work a model makes for the search: a measure of speed that no machine has a say in."""

from collections import defaultdict
from collections.abc import Sequence
from itertools import zip_longest
from pathlib import Path

import numpy as np

from babblebench.decoding.search.decoder import OnePass
from babblebench.errors import InputError
from babblebench.kaldi.datadir import read_data_dir
from babblebench.scoring.analyses.jackknife import left_out_rows
from babblebench.scoring.analyses.values import AnalysisValue, write_analysis
from babblebench.steps.decode.recognise import read_features
from babblebench.steps.decode.setup import Grammar, set_up
from babblebench.support.arrays import Float64
from babblebench.support.outputs import output_file


def search_effort(triples: Sequence[tuple[Path, Path, Path]], out: Path) -> None:
    """Graph states reached a frame, from (data, model, tuned) folders.

    Folds are pooled. A speaker who comes again, under another model, begins another replica.
    """
    by_speaker: dict[str, list[Float64]] = defaultdict(list)
    for triple in triples:
        for speaker, counts in _states_and_frames(*triple).items():
            by_speaker[speaker].append(counts)
    rows: list[AnalysisValue] = []
    rates = []
    for replica, column in enumerate(zip_longest(*by_speaker.values()), 1):
        own = {
            s: counts for s, counts in zip(by_speaker, column, strict=True) if counts is not None
        }
        total = np.sum(list(own.values()), axis=0)
        rates.append(_rate(total))
        without = {speaker: _rate(total - counts) for speaker, counts in own.items()}
        rows += left_out_rows("states", rates[-1], without, replica) if len(own) > 1 else ()
    with output_file(out) as path:
        write_analysis(path, [AnalysisValue("states", None, float(np.mean(rates))), *rows])


def _rate(counts: Float64) -> float:
    return float(counts[0] / max(counts[1], 1))


def _states_and_frames(data: Path, model: Path, tuned: Path) -> dict[str, Float64]:
    directory = read_data_dir(data)
    directory.require_features()
    recogniser = set_up(model, Grammar(tuned=tuned)).recogniser()
    if not isinstance(recogniser, OnePass):
        raise InputError(
            f"{model}: search-effort is of one pruned search through a graph, as `triphone` makes."
        )
    found: dict[str, Float64] = defaultdict(lambda: np.zeros(2))
    for utterance in directory.utterances:
        scores = recogniser.scorer.scores(read_features(utterance, recogniser.input_dimension))
        found[utterance.origin.speaker] += recogniser.decoder.effort(scores), len(scores.frames)
    return found
