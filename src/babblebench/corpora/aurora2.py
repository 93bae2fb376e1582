"""Aurora-2 as its discs lay it out, with the noise already mixed in.

train/clean, and under train/multi, testa, testb and testc the folders clean1, N1_SNR20 and so on.
A file's name is its transcript: FAC_1O2A.08 is woman AC saying "one oh two", take A.
"""

import hashlib
import re
from dataclasses import replace
from itertools import groupby
from pathlib import Path
from typing import NamedTuple

import numpy as np

from babblebench.corpora.digits import DIGITS
from babblebench.corpora.prepared import AudioFolder, Prepared
from babblebench.corpora.settings import Aurora2Settings
from babblebench.corpora.splits import hold_out_speakers
from babblebench.errors import InputError, raise_faults, some
from babblebench.kaldi.utterance import CLEAN, MAX_SECONDS, Condition, Utterance
from babblebench.support.audio import Audio
from babblebench.support.messages import progress, warn, warn_once

RATE = 8000

_SEEN = ("subway", "babble", "car", "exhibition")
_SETS = {  # The folder, the part it becomes, and the noises N1, N2, ...
    "train": ("train", ()),
    "multi": ("train-multi", _SEEN),
    "testa": ("test-A", _SEEN),
    "testb": ("test-B", ("restaurant", "street", "airport", "station")),
    "testc": ("test-C", ("subway", "street")),
}
_FOLDER = re.compile(r"clean[1-4]?|n(?P<noise>[1-4])_snr(?P<snr>-?[0-9]{1,2})")
_FILE = re.compile(r"(?P<speaker>[fm][a-z]{2})_(?P<digits>[1-9zo]+)(?P<take>[ab])")
_WORDS = dict(zip("z123456789o", (*DIGITS, "oh"), strict=True))


class _File(NamedTuple):
    path: Path
    part: str
    utterance: Utterance


def prepare(settings: Aurora2Settings, audio: AudioFolder) -> Prepared:
    files = _survey(settings)
    parts: dict[str, list[Utterance]] = {part: [] for part, _ in _SETS.values()}
    digest = hashlib.sha256()
    folders = [list(group) for _, group in groupby(files, key=lambda file: file.path.parent)]
    for folder in progress(folders, "Converting to WAV"):
        order = _byte_order([file.path for file in folder[:10]])
        for path, part, utterance in folder:
            samples = np.frombuffer(path.read_bytes(), order).astype(np.float32)
            digest.update(samples.tobytes())
            recording = audio.write(f"{part}-{utterance.id}", Audio(samples, RATE))
            parts[part].append(replace(utterance, recording=recording))
    return Prepared(parts | _with_dev(parts, settings), digest.hexdigest())


def _survey(settings: Aurora2Settings) -> list[_File]:
    """Every file of the five sets, checked before any is converted."""
    files: dict[tuple[str, str], _File] = {}
    faults, elsewhere = [], []
    for path in settings.files():
        try:
            if not (file := _identify(path)):
                elsewhere.append(path)
            elif (first := files.setdefault((file.part, file.utterance.id), file)) != file:
                faults.append(f"{path}: is also at {first.path}. Keep one copy below the root.")
        except InputError as error:
            faults.append(f"{path}: {error}")
    parts = {part for part, _ in files}
    if missing := [folder for folder, (part, _) in _SETS.items() if part not in parts]:
        faults.append(
            f"{settings.root}: has no .08 files under {some(missing)}. "
            "Copy the contents of all the discs below it."
        )
    raise_faults(settings.root, faults)
    if elsewhere:
        warn(f"{len(elsewhere)} files are in no folder of Aurora-2's sets: {some(elsewhere)}.")
    return list(files.values())


def _identify(path: Path) -> _File | None:
    place = _FOLDER.fullmatch(path.parent.name.lower())
    part, noises = _SETS.get(path.parent.parent.name.lower(), ("", ()))
    if not place or not part or int(place["noise"] or 0) > len(noises):
        return None
    if not (name := _FILE.fullmatch(path.stem.lower())):
        raise InputError("the name is not like FAC_1O2A.08, so its words are unknown. Remove it.")
    size = path.stat().st_size
    if size % 2 or not 0 < size <= 2 * RATE * MAX_SECONDS:
        raise InputError(f"{size} bytes are not an utterance of 16-bit samples. Copy it again.")
    voice, spoken = name["speaker"], name["digits"] + name["take"]
    noise = noises[int(place["noise"]) - 1] if place["noise"] else CLEAN
    snr = float(place["snr"]) if place["snr"] else None
    # A voice is another speaker in each condition, so that no mean is taken across conditions.
    speaker = f"{voice}-{noise}{place['snr'] or ''}"
    condition = Condition(f"{voice}-{spoken}", voice, noise, snr)
    words = tuple(_WORDS[symbol] for symbol in name["digits"])
    utterance = Utterance(
        f"{speaker}-{spoken}", speaker, words, gender=voice[0], condition=condition
    )
    return _File(path, part, utterance)


def _byte_order(paths: list[Path]) -> str:
    """The files have no header. Speech read in the wrong order jumps from sample to sample."""
    content = b"".join(path.read_bytes() for path in paths)

    def roughness(order: str) -> float:
        return float(np.abs(np.diff(np.frombuffer(content, order).astype(np.float64))).sum())

    if roughness(">i2") <= roughness("<i2"):
        return ">i2"
    warn_once("some of the .08 files are little-endian, and are read as such.")
    return "<i2"


def _with_dev(
    parts: dict[str, list[Utterance]], settings: Aurora2Settings
) -> dict[str, list[Utterance]]:
    """Both trainings less the same speakers, and those speakers as dev."""
    train, dev = hold_out_speakers(parts["train"], settings.dev_speakers, seed=settings.seed)
    held, multi = {u.origin.speaker for u in dev}, parts["train-multi"]
    return {
        "train": train,
        "dev": dev,
        "train-multi": [u for u in multi if u.origin.speaker not in held],
        "dev-multi": [u for u in multi if u.origin.speaker in held],
    }
