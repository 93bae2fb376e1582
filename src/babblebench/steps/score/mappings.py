"""`score` and `compare` for Python: on mappings from an utterance's id to its text."""

from collections.abc import Mapping, Sequence, Set
from numbers import Integral, Real
from typing import Any

import numpy as np
import pandas as pd

from babblebench.errors import InputError, require_type
from babblebench.scoring.comparison import FIGURES, MARGIN, NEEDED, NEWER_FIGURES
from babblebench.scoring.edits import Words
from babblebench.scoring.normalisers import Normaliser, chosen_normaliser
from babblebench.scoring.runs import Hypotheses, compare_runs
from babblebench.scoring.texts import Score, chosen_token, score_texts
from babblebench.support.text import composed

Transcripts = Mapping[str, str | Sequence[str]]
"""Each utterance's text, or its list of words."""
_FLAG = Integral | np.bool_ | None


def score(
    references: Transcripts,
    hypotheses: Transcripts,
    *,
    normalise: bool = False,
    normaliser: Normaliser | None = None,
) -> Score:
    """Error rates in percent: ``wer``, ``ler``, and for Chinese and the like ``cer``.

    A missing hypothesis counts as empty. ``normalise`` ignores case and punctuation.
    ``normaliser`` is "lenient", "english", "digits", or a function from text to text.
    """
    said, heard = _words(references, "references"), _words(hypotheses, "hypotheses")
    found = score_texts(said, heard, "hypotheses", _normaliser(normalise, normaliser))
    if not found.words.length:
        raise InputError("references: they hold no words, so there is no error rate.")
    return found


def compare(
    references: Transcripts,
    systems: Mapping[str, Transcripts | Sequence[Transcripts]],
    *,
    speakers: Mapping[str, str] | None = None,
    noises: Mapping[str, str] | Sequence[Mapping[str, str]] | None = None,
    letters: bool = False,
    characters: bool = False,
    normalise: bool = False,
    normaliser: Normaliser | None = None,
    margin: float = MARGIN,
    seed: int = 0,
) -> pd.DataFrame:
    """A row for each pair of systems, with the columns of significance.csv from `a` on.

    A system is its hypotheses, or a list of them from several trainings, which makes the test a
    crossed one. ``speakers`` gives each utterance's speaker; without it utterances are paired.
    ``noises`` gives each one's recording of noise, or "clean", which makes noise a factor of the
    test. If each run was mixed afresh, give a list with a mapping for each.
    ``margin`` is the share of the errors of `a` within which two systems are equivalent.
    A pair leaves out the utterances that any of its runs lacks, and `missing` counts them.
    """
    if not isinstance(systems, Mapping):
        raise InputError("systems: give a mapping from each system's name to its hypotheses.")
    require_type("speakers", speakers, Mapping | pd.Series | None, "a mapping from id to speaker")
    require_type("letters", letters, _FLAG, "True or False")
    require_type("characters", characters, _FLAG, "True or False")
    require_type("margin", margin, Real, "a share of the errors, such as 0.1")
    require_type("seed", seed, Integral, "a whole number")
    if seed < 0:
        raise InputError(f"seed: give a whole number from 0 up, not {seed}.")
    names = list(systems)
    pairs = compare_runs(
        _words(references, "references"),
        [(name, _runs(given, name)) for name, given in systems.items()],
        speakers=None if speakers is None else {_id(k): str(v) for k, v in speakers.items()},
        noises=() if noises is None else _noises(noises),
        pairing=None if speakers is None else "speaker",
        token=chosen_token(letters, characters),
        normaliser=_normaliser(normalise, normaliser),
        margin=margin,
        seed=seed,
    )
    rows = [
        {
            "a": names[pair.a],
            "b": names[pair.b],
            "better": None if pair.winner is None else names[pair.winner],
            "verdict": pair.outcome(),
            **pair.figures(),
            "missing": pair.missing,
        }
        for pair in pairs
    ]
    return pd.DataFrame(
        rows,
        columns=[
            "a",
            "b",
            "better",
            "verdict",
            "unit",
            *FIGURES,
            *NEWER_FIGURES,
            "missing",
            "n_noises",
            *NEEDED.values(),
        ],
    )


def _noises(given: object) -> list[dict[str, str]]:
    runs: Sequence[Any] = given if isinstance(given, list | tuple) and given else [given]
    if not all(isinstance(run, Mapping | pd.Series) for run in runs):
        raise InputError("noises: give a mapping from each utterance's id to its recording.")
    return [{_id(k): str(v) for k, v in run.items() if not pd.isna(v)} for run in runs]


def _normaliser(normalise: bool, normaliser: Normaliser | None) -> Normaliser | None:
    require_type("normalise", normalise, _FLAG, "True or False (a name goes to normaliser=)")
    if not callable(normaliser):
        require_type("normaliser", normaliser, str | None, "a name or a function")
    return chosen_normaliser(normalise, normaliser)


def _runs(given: Transcripts | Sequence[Transcripts], name: str) -> list[Hypotheses]:
    if not isinstance(given, Sequence) or isinstance(given, str):
        return [Hypotheses(name, _words(given, name))]
    labels = [f"{name}, run {number}" for number in range(1, len(given) + 1)]
    return [Hypotheses(label, _words(run, label)) for label, run in zip(labels, given, strict=True)]


def _words(transcripts: object, name: str) -> dict[str, Words]:
    if not isinstance(transcripts, Mapping | pd.Series):
        raise InputError(f"{name}: give a mapping from each utterance's id to its text.")
    found = {}
    for key, text in transcripts.items():
        if _id(key) in found:
            raise InputError(f"{name}: duplicate id '{key}'. Rename or remove one.")
        try:
            if isinstance(text, Mapping | Set):  # Joining would take its keys for words.
                raise TypeError
            found[_id(key)] = tuple(
                composed(text if isinstance(text, str) else " ".join(text)).split()
            )
        except TypeError:
            raise InputError(f"{name}: '{key}' is {text!r}. Give text, or '' for none.") from None
    return found


def _id(key: object) -> str:
    return composed(str(key))
