"""What a recipe's jobs would leave under exp/, made up, so that reports are tested in no time."""

import csv
import json
import math
from contextlib import nullcontext
from pathlib import Path
from unittest.mock import patch

import soundfile

from babblebench.kaldi.tables import write_table
from babblebench.recipe.grid import Grid
from babblebench.recipe.load import read_recipe
from babblebench.scoring.analyses.jackknife import left_out_rows
from babblebench.scoring.counts import Counts, write_counts
from babblebench.scoring.measured import Measured, write_measured
from babblebench.scoring.spreadsheet import write_csv
from babblebench.steps.report.results import report
from babblebench.support.seeds import seeded

WORDS = "one two three four five six seven eight nine zero".split()
SPEAKERS = 4
KINDS = ["animals", "machines", "music"]
SMALL = "corpus: fsdd\nnoise: demo\nrecogniser: digits\ntrainings: [clean]\n"
SMALL += "frontends: [wi007, mfcc, fbank]\n"
AURORA = "extends: aurora\nreplicas: 1\ntrainings: [clean]\nfrontends: [wi007, mfcc, fbank]\n"


def random_errors(cell, condition, number):
    """More in more noise, and more for some front-ends than for others."""
    skill = seeded(0, cell["frontend"], cell["training"]).uniform(0.4, 1)
    snr = 40 if condition.noise == "clean" else condition.snr or 0
    chance = min(1, 0.7 * skill * 0.5 ** (snr / 8))
    labels = [value for axis, value in cell.items() if axis not in {"recogniser", "enhancer"}]
    return seeded(0, *labels, condition.noise, str(snr), str(number)).binomial(len(WORDS), chance)


def random_signal(cell, condition, number):
    """STOI and SI-SDR. An enhancer raises both, but for clean speech."""
    gain = (
        0 if cell["enhancer"] == "none" else 1 + seeded(0, cell["enhancer"], str(number)).random()
    )
    if condition.noise == "clean":
        return 1 - gain / 100, 30 / gain if gain else math.inf
    return 0.6 + number / 1000 + gain / 20, (condition.snr or 0) + gain


def dealt(cell, condition, number):
    """One of a bank's twelve recordings, which are of three kinds, and another in each replica."""
    deal = seeded(0, cell["replica"], condition.tag, str(number // 12)).permutation(12)
    at = deal[number % 12]
    return {"recording": f"{condition.noise}/{at}", "noise_kind": KINDS[at % 3]}


def write_results(
    recipe_file,
    errors=random_errors,
    *,
    utterances=12,
    speakers=SPEAKERS,
    wrong="oh",
    words=WORDS,
    signal=random_signal,
):
    """In the working folder. Each utterance has ten words, of which `errors(...)` are wrong."""
    grid = Grid(read_recipe(recipe_file))
    for cell in grid.cells:
        numbers = range(grid.folds.index(cell["fold"]), utterances, len(grid.folds))
        noise = grid.recipe.noise.tests[cell["set"]]
        rows = [
            _counts(c, n, n % speakers, errors(cell, c, n), wrong, words)._replace(
                **(dealt(cell, c, n) if noise.bank and c.noise != "clean" else {})
            )
            for c in noise.conditions()
            for n in numbers
        ]
        write_counts(_with_folder(grid.counts_file(cell)), rows)
        if cell["enhancer"]:
            values = (signal(cell, c, n) for c in noise.conditions() for n in numbers)
            grid.measured_folder(cell).mkdir(parents=True, exist_ok=True)
            measured = (Measured(row.utterance, *v) for row, v in zip(rows, values, strict=True))
            write_measured(grid.measured_folder(cell), measured)
    for frontend in grid.variants:
        for path in grid.speed_files(frontend):
            record = {"format": 1, "cpu_seconds": len(frontend), "audio_seconds": 6000}
            _with_folder(path).write_text(json.dumps(record))
    for measurement in grid.measurements:
        rows = _analysis(measurement.analysis.kind, len(measurement.frontend))
        write_csv(_with_folder(measurement.path), ["measure", "key", "value"], rows)
    return grid


def reported(text, errors=random_errors, *, drawn=False, **options):
    """The results folder of a recipe with this text. Plots take seconds, so they stay blank."""
    recipe_file = Path("test.yaml")
    recipe_file.write_text(text, encoding="utf-8")
    write_results(recipe_file, errors, **options)
    with nullcontext() if drawn else patch("matplotlib.figure.Figure.savefig"):
        report(recipe_file, Path("results"))
    return Path("results")


def write_speech(folder, sounds, suffix=".wav"):
    """A data directory of these samples at 8 kHz, by ids that begin with `speaker-`."""
    folder.mkdir(parents=True, exist_ok=True)
    for key, samples in sounds.items():
        soundfile.write(folder / f"{key}{suffix}", samples, 8000)
    write_table(folder / "wav.scp", [(key, folder.resolve() / f"{key}{suffix}") for key in sounds])
    write_table(folder / "utt2spk", [(key, key.split("-")[0]) for key in sounds])


def claims_of(*claims, **keys):
    """The `claims` of a recipe, from (front-end, its rival, what is expected)."""
    entries = [
        {"text": "x", "system": {"frontend": a}, "against": {"frontend": b}, "expect": e, **keys}
        for a, b, e in claims
    ]
    return f"claims: {json.dumps(entries)}\n"


def rows_of(path):
    with path.open(encoding="utf-8", newline="") as stream:
        return list(csv.DictReader(stream))


def _analysis(kind, size):
    if kind == "segmental-snr":
        return [("segmental_snr", f"s{n}", 2.0 * n) for n in range(SPEAKERS)]
    if kind == "lda-eigenvalues":
        suffixes = "", "_with_random"
        rows = [(f"eigenvalue{suffix}", n, 3 / n) for suffix in suffixes for n in (1, 2, 3)]
        tested = [f"eigenvalue_sum{suffix}" for suffix in suffixes]
    else:
        tested = ["trace" if kind == "trace" else "states"]
        rows = [(tested[0], None, size)]
    without = {f"s{n}": size * (1 + n / 100) for n in range(SPEAKERS)}
    return rows + [row for name in tested for row in left_out_rows(name, size, without)]


def _counts(condition, number, speaker, errors, wrong, words):
    is_drawn = condition.snr is None and condition.noise != "clean"
    snr = 2.0 * speaker if is_drawn else condition.snr
    return Counts(
        f"u{number}-{condition.label}-{snr}",
        *(f"u{number}", f"s{speaker}", "fm"[speaker % 2], condition.label),
        None if snr is None else f"{snr:g}",
        *(len(WORDS), errors, 0, 0, errors, 50, 2 * errors),
        " ".join(words),
        " ".join([wrong] * errors + words[errors:]),
    )


def _with_folder(path):
    path.parent.mkdir(parents=True, exist_ok=True)
    return path
