"""A whole test set's hypotheses or features, from an earlier run's and those of new conditions."""

import csv
from collections.abc import Mapping, Sequence
from dataclasses import replace
from pathlib import Path
from typing import TypeVar

import numpy as np

from babblebench.errors import InputError, some
from babblebench.frontends.normalisation import moments
from babblebench.kaldi.archive import Location, read_matrix, write_archive
from babblebench.kaldi.datadir import DataDir, read_data_dir
from babblebench.kaldi.tables import read_transcripts, write_table
from babblebench.scoring.spreadsheet import original_text
from babblebench.steps.decode.vocabulary import write_vocabulary
from babblebench.steps.extract.folder import SETTINGS_FILE, Extracted, Totals, write_folder
from babblebench.support.outputs import output_folder
from babblebench.support.text import MAX_LINE_LENGTH, read_lines

T = TypeVar("T")


def gather(data_folder: Path, earlier: Path, new: Sequence[Path], out: Path) -> None:
    """``earlier`` is a counts file, with ``new`` decoded folders; or all hold features.

    An utterance of the data is taken from ``new`` if it is there.
    """
    data = read_data_dir(data_folder)
    (_gather_features if earlier.is_dir() else _gather_hypotheses)(data, earlier, new, out)


def _gather_hypotheses(data: DataDir, counts: Path, new: Sequence[Path], out: Path) -> None:
    rows = _rows_of(counts)
    heard = {row["utterance"]: row["hypothesis"] for row in rows}
    for folder in new:
        heard |= {key: " ".join(words) for key, words in read_transcripts(folder / "text").items()}
    with output_folder(out, inputs=[data.path, counts, *new]) as output:
        write_table(output.staging / "text", _of_each(data, heard).items())
        if all(row.get("oov") for row in rows):
            # Every condition has the same words, so this much of the vocabulary is enough.
            said, oov = (" ".join(row[name] for row in rows) for name in ("reference", "oov_words"))
            write_vocabulary(output.staging, set(said.split()) - set(oov.split()))


def _rows_of(counts: Path) -> list[dict[str, str]]:
    csv.field_size_limit(MAX_LINE_LENGTH)
    rows = csv.DictReader(line for _, line in read_lines(counts))
    if not {"utterance", "hypothesis"} <= set(rows.fieldnames or ()):
        raise InputError(f"{counts}: not a counts file. Write it with `babblebench count`.")
    return [{name: original_text(row[name] or "") for name in row if name} for row in rows]


def _gather_features(data: DataDir, earlier: Path, new: Sequence[Path], out: Path) -> None:
    found: dict[str, tuple[Location | None, float]] = {}
    for folder in (earlier, *new):
        seconds = read_transcripts(folder / "utt2dur")
        utterances = read_data_dir(folder).utterances
        found |= {u.id: (u.features, float(seconds[u.id][0])) for u in utterances}
    wanted, rows, speakers = _of_each(data, found), [], Totals[str]()
    with output_folder(out, inputs=[data.path, earlier, *new]) as output:
        ark = "feats.ark"
        with write_archive(output.staging / ark, final_path=output.final / ark) as archive:
            for utterance in data.utterances:
                location, length = wanted[utterance.id]
                assert location
                matrix = np.asarray(read_matrix(location, utterance.id), np.float32)
                archive.write(utterance.id, matrix)
                speakers.add(utterance.speaker, moments(matrix))
                located = replace(utterance, features=archive.locations[utterance.id])
                rows.append(Extracted(located, len(matrix), length))
        settings = (earlier / SETTINGS_FILE).read_text(encoding="utf-8")
        write_folder(output, rows, speakers, settings, float((earlier / "frame_shift").read_text()))


def _of_each(data: DataDir, found: Mapping[str, T]) -> dict[str, T]:
    if missing := [utterance.id for utterance in data.utterances if utterance.id not in found]:
        raise InputError(
            f"{data.path}: nothing was given for {some(missing)}. In a run, `--forcerun decode` "
            "does the whole set anew."
        )
    return {utterance.id: found[utterance.id] for utterance in data.utterances}
