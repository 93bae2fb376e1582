"""Selecting and splitting the utterances of a mixed directory by their noise and SNR."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from babblebench.errors import InputError, some, suggest
from babblebench.kaldi.sctk import TranscriptFile
from babblebench.kaldi.utterance import CLEAN
from babblebench.steps.score.transcripts import column_of
from babblebench.support.messages import note

Part = Mapping[str, str]
"""The noise, the SNR or both, which some utterances share."""

_NO_SNR = "none"
"""As in a room without noise."""


class Conditions(NamedTuple):
    """Each is a list of values, or of values with commas between them. An empty one selects all."""

    noise: Sequence[str] = ()
    snr: Sequence[str] = ()
    by: Sequence[str] = ()


def parts_of(reference: TranscriptFile, asked: Conditions) -> list[tuple[Part, set[str]]]:
    """The ids of each part, with clean speech first and then ever more noise."""
    table = reference.path.with_name("utt2condition")
    if not table.is_file():
        if any(asked):
            raise InputError(
                f"{reference.path}: has no utt2condition beside it, so its noises are not known. "
                "Give as the reference a directory that `babblebench mix` wrote."
            )
        return [({}, set(reference.texts))]
    noises, snrs = column_of(table, reference, 2), column_of(table, reference, 3)
    snrs = {key: CLEAN if noises[key] == CLEAN else _snr(snr) for key, snr in snrs.items()}
    labels = {"noise": noises, "snr": snrs}
    wanted = {"noise": _listed(asked.noise), "snr": list(map(_snr, _listed(asked.snr)))}
    by = [name for name in labels if name in _known("key", _listed(asked.by), list(labels))]
    ids = sorted(reference.texts, key=lambda key: (_order(snrs[key]), noises[key]))
    for name, values in wanted.items():
        if _known(name, values, list(dict.fromkeys(labels[name].values()))):
            shared = [CLEAN] if name == "noise" and CLEAN in wanted["snr"] else []
            ids = [key for key in ids if labels[name][key] in values + shared]
    if not ids:
        raise InputError(f"{table}: no utterance has both that noise and that SNR.")
    pooled = {(noises[key], snrs[key]) for key in ids}
    if len(pooled) > 1 and not any(asked):
        note(
            f"{len(pooled)} conditions are pooled ({some(sorted(set(noises.values())))}). "
            "Split them with --by noise or --by snr, or select with --noise and --snr."
        )
    parts = defaultdict(set)
    for key in ids:
        parts[tuple(labels[name][key] for name in by)].add(key)
    selected = {name: ",".join(values) for name, values in wanted.items() if values}
    return [(selected | dict(zip(by, part, strict=True)), keys) for part, keys in parts.items()]


def in_words(part: Part) -> str:
    """To follow the names of two systems."""
    labels = (
        f"{value} dB" if value[-1].isdigit() and name == "snr" else value
        for name, value in sorted(part.items())
    )
    return f" ({', '.join(dict.fromkeys(labels))})" if part else ""


def _listed(values: Sequence[str]) -> list[str]:
    return [value.strip() for each in values for value in each.split(",")]


def _known(what: str, values: list[str], known: list[str]) -> list[str]:
    for value in values:
        if value not in known:
            raise InputError(f"there is no {what} '{value}'. {suggest(value, known)}")
    return values


def _snr(written: str) -> str:
    try:
        return f"{float(written.lower().removesuffix('db')) + 0:g}"
    except ValueError:
        return _NO_SNR if written == "-" else written


def _order(snr: str) -> tuple[bool, float]:
    try:
        return True, -float(snr)
    except ValueError:
        return False, snr != CLEAN
