"""Running the real workflow in a scratch folder."""

import csv
import os
import re
import subprocess
import sys

TINY = """
extends: demo
corpus: {train_utterances: 40, dev_utterances: 4, test_utterances: 6}
trainings: [multi]
sets: [A]
frontends: [mfcc]
replicas: 1
recogniser: {states: 6}
tune: false
"""


def command(*arguments):
    return [sys.executable, "-m", "babblebench", "run", *map(str, arguments)]


def run(folder, *arguments, code=0, env=None):
    """Everything that the run printed."""
    done = subprocess.run(
        command(*arguments),
        cwd=folder,
        env=os.environ | (env or {}),
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        encoding="utf-8",
    )
    assert code is None or done.returncode == code, done.stdout[-6000:]
    return done.stdout


def planned(folder, *arguments, env=None):
    """The logs of the jobs that a run would start, such as `train/mfcc/multi/whole`."""
    output = run(folder, *arguments, "--dry-run", env=env)
    return set(re.findall(r"^ +log: exp/[^/]+/logs/(.*)\.log$", output, re.MULTILINE))


def rules(jobs):
    return {job.split("/")[0] for job in jobs}


def scores(folder, recipe):
    with (folder / "results" / recipe / "scores.csv").open(encoding="utf-8-sig") as stream:
        return list(csv.DictReader(stream))


def wer(rows, **labels):
    chosen = [row for row in rows if all(row[key] == value for key, value in labels.items())]
    return 100 * sum(int(r["word_errors"]) for r in chosen) / sum(int(r["words"]) for r in chosen)
