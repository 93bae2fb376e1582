"""Which recording of noise each utterance was heard in, from `utt2noise` files."""

from collections.abc import Sequence
from pathlib import Path

from babblebench.errors import raise_faults
from babblebench.kaldi.tables import read_transcripts
from babblebench.kaldi.utterance import CLEAN


def read_noises(reference: Path, tables: Sequence[Path]) -> list[dict[str, str]]:
    """A mixed folder's table lists only what it heard in a bank. The rest is of no recording."""
    labels, found = _noise_labels(reference), []
    for table in tables:
        rows = read_transcripts(table)
        faulty = [key for key, names in rows.items() if len(names) != 1]
        raise_faults(
            table, [f"{table}: '{key}' needs one recording, with no space." for key in faulty]
        )
        banks = {labels[key] for key in rows if key in labels}
        others = {key: CLEAN for key, label in labels.items() if banks and label not in banks}
        found.append(others | {key: names[0] for key, names in rows.items()})
    return found


def is_mixed_with_noise(reference: Path) -> bool:
    return any(label != CLEAN for label in _noise_labels(reference).values())


def _noise_labels(reference: Path) -> dict[str, str]:
    table = reference.with_name("utt2condition")
    rows = read_transcripts(table) if table.is_file() else {}
    return {key: fields[2] for key, fields in rows.items() if len(fields) > 2}
