"""Turning a user's own speech into a checked, tidy data directory. The audio stays where it is."""

import re
from pathlib import Path

from babblebench.errors import InputError, raise_faults, some
from babblebench.kaldi.datadir import copy_frame_shift
from babblebench.kaldi.datadir_writer import write_data_dir
from babblebench.kaldi.utterance import Utterance
from babblebench.steps.corpus.validate import examine, rate_faults
from babblebench.support.messages import note, warn
from babblebench.support.outputs import output_folder


def import_data(source: Path, out: Path, *, threads: int = 1) -> None:
    findings = examine(source, threads=threads)
    raise_faults(source, findings.faults)
    utterances = findings.listing.utterances
    files = {file for u in utterances for file in u.files}
    if unfit := [repr(str(file)) for file in sorted(files) if not _fits_a_table(file)]:
        raise InputError(f"{source}: no Kaldi table can hold the names {some(unfit)}. Rename them.")
    for fault in rate_faults(findings):  # `subset --rate` can still mend these.
        warn(fault)
    _warn_of_speakers(utterances)
    with output_folder(out, inputs=[source, *{file.parent for file in files}]) as output:
        write_data_dir(output.staging, utterances)
        copy_frame_shift(source, output.staging)
    note(f"Wrote {out}: {findings}.")


def _fits_a_table(file: Path) -> bool:
    """A line break or stray byte would spoil the table, and a last `|` would make a command."""
    return not re.search(r"[\n\r\ud800-\udfff]|[\s|]\Z", str(file))


def _warn_of_speakers(utterances: list[Utterance]) -> None:
    if len(utterances) > 1 and all(u.speaker == u.id for u in utterances):
        warn("no speakers are named, so each utterance counts as a speaker of its own.")
    unknown = sorted({u.speaker for u in utterances if not u.gender})
    if unknown and any(u.gender for u in utterances):
        warn(f"spk2gender is left out, since Kaldi needs f or m for {some(unknown)} too.")
