"""Adding a share of the noisy signal back (Iwamoto et al. 2022), and choosing that share."""

import csv
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from babblebench.enhancers.pipeline import Enhanced
from babblebench.errors import InputError
from babblebench.kaldi.datadir_writer import in_kaldi_order
from babblebench.kaldi.utterance import CLEAN
from babblebench.scoring.spreadsheet import write_csv
from babblebench.steps.audio import by_recording, open_audio
from babblebench.steps.enhance.folder import EnhancedFolder
from babblebench.steps.mix.sets import read_speech, sources_of
from babblebench.support.messages import note, progress, warn
from babblebench.support.outputs import output_file, output_folder
from babblebench.support.text import read_lines


class Candidate(NamedTuple):
    """A row of the file that `choose-keep` writes."""

    keep: float
    dev_words: int
    dev_errors: int
    chosen: int = 0


def blend(enhanced: Path, noisy: Path, out: Path, keep: float) -> None:
    made, given = read_speech(enhanced), read_speech(noisy)
    read_made, read_given = (open_audio(each, any_length=True) for each in (made, given))
    by_id = {utterance.id: utterance for utterance in in_kaldi_order(made.utterances)}
    utterances = sorted(in_kaldi_order(given.utterances), key=by_recording)
    with output_folder(out, inputs=[*sources_of(made), *sources_of(given)]) as output:
        folder = EnhancedFolder(output)
        for utterance in progress(utterances, "Blending", len(utterances)):
            before = read_given(utterance)
            after = read_made(by_id[utterance.id]) if utterance.id in by_id else None
            if not after or (len(after.samples), after.rate) != (len(before.samples), before.rate):
                raise InputError(
                    f"{enhanced}: has no '{utterance.id}' of the length and rate that {noisy} has. "
                    "Name what `babblebench enhance` made of that folder."
                )
            folder.add(utterance, before, Enhanced(after.samples, []), keep)
        folder.finish()


def choose_keep(out: Path, shares: Sequence[float], counts: Sequence[Path]) -> None:
    """The share with the fewest word errors. Of equals, the smallest."""
    if not shares or len(shares) != len(counts):
        raise InputError("give one --counts for each --keep.")
    found, noises = [], set[str]()
    for share, path in zip(shares, counts, strict=True):
        rows = _rows(path, "words", "word_errors", "noise")
        totals = (sum(int(row[name]) for row in rows) for name in ("words", "word_errors"))
        found.append(Candidate(share, *totals))
        noises.update(row["noise"] for row in rows)
    best = min(found, key=lambda each: (each.dev_errors, each.keep))
    with output_file(out) as path:
        write_csv(path, Candidate._fields, (c._replace(chosen=int(c is best)) for c in found))
    note(f"keep {best.keep:g}, with {best.dev_errors:,} errors in {best.dev_words:,} dev words")
    if noises == {CLEAN}:
        warn(
            "no noise was added to the dev speech that `keep` is chosen on. Unless it was recorded "
            "in noise like the test speech, give the recipe's `noise` a `dev` set."
        )


def read_candidates(path: Path) -> list[Candidate]:
    rows = ([row[name] for name in Candidate._fields] for row in _rows(path, *Candidate._fields))
    return [Candidate(float(keep), *map(int, counts)) for keep, *counts in rows]


def chosen_keep(path: Path) -> float:
    return max(read_candidates(path), key=lambda each: each.chosen).keep


def _rows(path: Path, *columns: str) -> list[dict[str, str]]:
    rows = list(csv.DictReader(line for _, line in read_lines(path)))
    if not rows or not rows[0].keys() >= {*columns}:
        raise InputError(f"{path}: has no rows of {', '.join(columns)}. Write it again.")
    return rows
