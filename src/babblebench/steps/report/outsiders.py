"""Checks of the recognisers that were trained elsewhere: what they have heard, and their loops."""

import re
from collections.abc import Iterator

from babblebench.errors import some
from babblebench.recipe.grid import Grid
from babblebench.scoring.design import Check
from babblebench.scoring.experiment import Experiment
from babblebench.scoring.loops import check_loops

_HEARD = "Corpus in a model's training"
_TRAINED_ON_LIBRISPEECH = re.compile(r"(?i)libri|[-_](960h?|100h|ls960|ls100)\b")
"""As such models are named on Hugging Face."""
_LIBRISPEECH_ID = re.compile(r"(^|\D)\d{2,4}-\d{1,6}-\d{4}$")


def check_outsiders(grid: Grid, experiment: Experiment) -> Iterator[Check]:
    used = {name: each for name, each in grid.recipe.recognisers_in_use if each.writes_freely}
    if not used:
        return
    sources = experiment.counts.trials["source"].unique()
    is_librispeech = all(map(_LIBRISPEECH_ID.search, sources))
    heard = [
        name
        for name, each in used.items()
        if is_librispeech and each.origin and _TRAINED_ON_LIBRISPEECH.search(each.origin.model)
    ]
    if heard:
        corpus = grid.recipe.corpus.options
        is_held_out = corpus.name and not corpus.folds
        which = (
            "though not on these speakers" if is_held_out else "perhaps on these very utterances"
        )
        finding = (
            f"The model of {some(heard)} has heard this corpus: it was trained on LibriSpeech, "
            f"{which}. Its error rates will be higher on other speech."
        )
        yield Check(_HEARD, "caution", finding)
    if unknown := [name for name in used if name not in heard]:
        finding = (
            f"We cannot tell what {some(unknown)} heard in training. If this speech is public, it "
            "may be among that."
        )
        yield Check(_HEARD, "not checked", finding)
    yield check_loops(experiment, [s for s in experiment.systems if s.labels["recogniser"] in used])
