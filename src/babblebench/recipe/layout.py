"""Where a run keeps things. The braces are Snakemake's wildcards and `str.format`'s fields."""

from typing import NamedTuple

WORK = "exp/{recipe}"
RESULTS = "results/{recipe}"
SETTINGS = WORK + "/settings/{topic}/{name}.yaml"
LOGS = WORK + "/logs"

CORPUS = WORK + "/corpus"
IMPORTED = WORK + "/imported/{part}"
PART = WORK + "/parts/{fold}/{part}"
MIXED = WORK + "/mixed/{fold}/{data}"
LANGUAGE = WORK + "/languages/{fold}/{language}"

PRIOR = WORK + "/priors/{frontend}/{fold}"
FEATURE_SHARD = WORK + "/features/{frontend}/{fold}/{data}/{shard}"
JOINED = WORK + "/features/{frontend}/{fold}/{data}/all"
SPEED = WORK + "/speed/{frontend}/{fold}/{data}/{shard}.json"

MODEL = WORK + "/models/{frontend}/{training}/{fold}"
TUNED = WORK + "/tuned/{frontend}/{training}/{fold}/{language}"
DECODED = WORK + "/decoded/{frontend}/{training}/{fold}/{language}/{set}/{shard}"
COUNTS = WORK + "/counts/{frontend}/{training}/{fold}/{language}/{set}.csv"

ALIGNED = WORK + "/aligned/{frontend}/{training}/{fold}/{data}"
ANALYSIS = WORK + "/analyses/{analysis}/{frontend}.csv"

# Rules depend on this file, which differs from run to run, and not on a folder's own files:
# Snakemake takes a small file with the same checksum for unchanged, and a feats.scp can stay the
# same while its ark does not.
DONE = "/.done"

WILDCARDS = "analysis data fold frontend language name part recipe set shard topic training".split()


class Folder(NamedTuple):
    path: str
    files: tuple[str, ...]
    """What a rule that reads the folder must wait for."""

    @classmethod
    def at(cls, path: str) -> "Folder":
        return cls(path, (path + DONE,))
