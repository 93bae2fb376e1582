"""The rooms of the Aachen Impulse Response database that babblebench can download."""

from pathlib import Path
from typing import TYPE_CHECKING

import numpy as np

from babblebench.errors import InputError
from babblebench.support.arrays import Float32

if TYPE_CHECKING:
    from babblebench.support.downloads import Archive

CREDIT = "Aachen Impulse Response database, by Jeub, Schäfer and Vary, RWTH Aachen (MIT licence)"

# The left channel, nearest position first. Only the stairway was measured with a dummy head.
FILES = {
    room: [f"air_binaural_{room}_{pattern.format(n + 1)}.mat" for n in range(positions)]
    for room, pattern, positions in (
        ("booth", "1_0_{}", 3),
        ("meeting", "1_0_{}", 5),
        ("office", "1_0_{}", 3),
        ("lecture", "1_0_{}", 6),
        ("stairway", "1_1_{}_90", 3),
    )
}

_MAX_BYTES = 1 << 25


def fetch() -> Path:
    """The folder that holds ``FILES``."""
    from babblebench.support.downloads import fetch_archive

    return fetch_archive(archive()).folder


def archive() -> "Archive":
    from babblebench.support.downloads import Archive

    return Archive(
        "air_database_release_1_4.zip",
        "https://www.openslr.org/resources/20/air_database_release_1_4.zip",
        used="|".join(name.replace(".", r"\.") for names in FILES.values() for name in names),
        digest="8396ca917f0df7bc82997513ef7e386402520c74eed260abde0545c7e2f079f9",
    )


def read_matlab(path: Path) -> tuple[Float32, int]:
    """The response `h_air` in one of the database's files, and its rate."""
    from scipy.io import loadmat

    if path.stat().st_size > _MAX_BYTES:
        raise InputError(f"{path}: over the limit of {_MAX_BYTES:,} bytes. Is it the right file?")
    try:
        content = loadmat(path, variable_names=["h_air", "air_info"], simplify_cells=True)
        taps, rate = np.asarray(content["h_air"], np.float32), int(content["air_info"]["fs"])
        if taps.ndim == 1 and np.isfinite(taps).all() and 1000 <= rate <= 768_000:
            return taps, rate
    except Exception:  # scipy raises a dozen kinds on files that are not what it expects.
        pass
    raise InputError(
        f"{path}: not a MATLAB file of the Aachen database, with `h_air` and `air_info.fs`. "
        "Save the response as WAV, in MATLAB with `audiowrite`."
    )
