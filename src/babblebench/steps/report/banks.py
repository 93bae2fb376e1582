"""Whether a test set has a recording that training or tuning heard, where either is a bank."""

from collections.abc import Iterable, Iterator, Mapping
from itertools import product
from pathlib import Path
from typing import NamedTuple

from babblebench.noise.banks import PublicFile
from babblebench.noise.recordings import RECORDINGS
from babblebench.noise.settings import Mixing
from babblebench.store.files import FileDigests
from babblebench.store.folders import STORE


class _Heard(NamedTuple):
    name: str
    is_of_bank: bool


def shared_recordings(before: Iterable[Mixing], tested: Iterable[Mixing]) -> list[str]:
    """Files are told apart by their content, so a copy under another name is found too."""
    digests = FileDigests(STORE / "digests.json")
    known, met = (_by_digest(each, digests) for each in (before, tested))
    pairs = (pair for key in known.keys() & met.keys() for pair in product(met[key], known[key]))
    return sorted(
        {
            test.name if test.name == earlier.name else f"{test.name} as {earlier.name}"
            for test, earlier in pairs
            if test.is_of_bank or earlier.is_of_bank  # Named noises are heard by halves.
        }
    )


def _by_digest(mixings: Iterable[Mixing], digests: FileDigests) -> Mapping[str, set[_Heard]]:
    found: dict[str, set[_Heard]] = {}
    for heard, file in (each for mixing in mixings for each in _files(mixing)):
        if not isinstance(file, Path):
            found.setdefault(file, set()).add(heard)
        elif file.stat().st_size:
            found.setdefault(digests.states([file])[str(file)].digest, set()).add(heard)
    return found


def _files(mixing: Mixing) -> Iterator[tuple[_Heard, Path | str]]:
    """A user's files, and the pinned digests of ours."""
    for name, noise in mixing.noises.items():
        pinned = [RECORDINGS[noise.source].sha256] if noise.source in RECORDINGS else []
        heard = _Heard(name, is_of_bank=False)
        yield from product([heard], pinned)
        yield from product([heard], noise.files())
    for bank in mixing.heard_banks.values():
        for recording in bank.recordings():
            heard = _Heard(recording.noise.recording, is_of_bank=True)
            for file in recording.files:
                yield heard, file.sha256 if isinstance(file, PublicFile) else file
