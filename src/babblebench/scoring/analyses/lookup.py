"""What a table or a claim means by a measure such as `trace` or `segmental-snr.slope`."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from babblebench.scoring.analyses.jackknife import Jackknife
from babblebench.scoring.analyses.values import AnalysisValues, Scatter
from babblebench.scoring.experiment import Evaluation, Experiment
from babblebench.scoring.selection import FIT_MEASURES, UnmatchedError, merged, require_one
from babblebench.scoring.settings import Selection
from babblebench.support.messages import warn

_HIGHER_IS_BETTER = ("trace", "lda-eigenvalues")


class Measured(NamedTuple):
    """One side of a claim."""

    name: str
    jackknife: Jackknife
    higher_is_better: bool


def analysis_of(experiment: Experiment, measure: str) -> tuple[AnalysisValues, str]:
    """And what follows its name."""
    name, _, part = measure.partition(".")
    if name not in experiment.analyses:
        raise UnmatchedError(f"there is no analysis '{name}'")
    return experiment.analyses[name], part


def analysed_frontend(
    experiment: Experiment, analysis: AnalysisValues, selection: Selection
) -> str:
    names = [labels["frontend"] for labels in experiment.frontends_in(selection)]
    names = [frontend for frontend in names if frontend in analysis.results]
    require_one(names, selection)
    return names[0]


def on_analysed_speech(analysis: AnalysisValues, selection: Selection) -> Selection:
    data = analysis.data
    return merged({"set": [data.name if data.use == "test" else str(data)]}, selection)


def scatters(
    experiment: Experiment, analysis: AnalysisValues, found: Evaluation
) -> tuple[Sequence[str], list[Scatter]]:
    """The speakers, and their error rates in each replica against the analysis's values."""
    snrs = next(iter(next(iter(analysis.results.values())).values()))
    speakers = np.array(found.subset.units["speaker"][1])
    errors, lengths = experiment.tally(found, "wer").summed("speaker")
    x = np.array([snrs.get(speaker, np.nan) for speaker in speakers])
    known = np.isfinite(x) & (lengths > 0)
    if not known.any():
        raise UnmatchedError(f"the analysis of {analysis.data} has none of these speakers")
    if not known.all():
        warn(f"{found.name}: {(~known).sum()} speakers with no segmental SNR are left out.")
    rates = 100 * errors[:, known] / lengths[known]
    return speakers[known].tolist(), [Scatter(x[known], each) for each in rates]


def measured(experiment: Experiment, measure: str, selection: Selection) -> Measured:
    """A correlation or a slope is taken without its sign, so that nearer 0 is better."""
    analysis, part = analysis_of(experiment, measure)
    if part not in FIT_MEASURES:
        name = analysed_frontend(experiment, analysis, selection)
        jackknife = Jackknife.read(values := analysis.results[name], part or next(iter(values)))
        return Measured(name, jackknife, analysis.kind in _HIGHER_IS_BETTER)
    found = experiment.find(on_analysed_speech(analysis, selection))
    speakers, replicas = scatters(experiment, analysis, found)
    kept = [np.ones(len(speakers), bool), *~np.eye(len(speakers), dtype=bool)]
    fits = np.abs([[getattr(Scatter(x[k], y[k]), part) for k in kept] for x, y in replicas])
    return Measured(found.name, Jackknife(speakers, fits[:, 0], fits[:, 1:]), False)
