"""Time and memory at ten times the usual corpus."""

import shutil
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from pathlib import Path
from statistics import median

from babblebench.kaldi.datadir import read_data_dir
from babblebench.kaldi.datadir_writer import write_data_dir
from benchmarks.harness import Row, Timing, Workspace

FACTOR = 10
Stages = dict[str, Callable[[], Timing]]


def digits(workspace: Workspace, repeats: int) -> list[Row]:
    corpus = workspace.corpus("fsdd-strings")
    return _growth(workspace, corpus, repeats, "digits", training=[], search=[])


def triphones(workspace: Workspace, repeats: int) -> list[Row]:
    corpus = workspace.corpus("an4")
    return _growth(
        workspace,
        corpus,
        repeats,
        "triphone",
        # The model keeps its size, which by default would grow with the data.
        training=["--lexicon", corpus / "lexicon.txt", "--set=pdfs=256", "--set=gaussians=2400"],
        search=["--lm", corpus / "lm.arpa"],
    )


def _growth(
    workspace: Workspace,
    corpus: Path,
    repeats: int,
    recogniser: str,
    *,
    training: list[object],
    search: list[object],
) -> list[Row]:
    def stages(copies: int) -> Stages:
        folder = workspace.root / "scale" / str(copies)
        repeat(corpus / "train", folder / "data", copies)
        data, mixed, features, model = (folder / n for n in ("data", "mixed", "features", "model"))
        commands = {
            "mix": [data, mixed, "--noise", "pink", "--snr", 20],
            "extract": [mixed, features, "--frontend", "mfcc"],
            "train": [features, model, "--recogniser", recogniser, *training],
            "decode": [model, features, folder / "decoded", *search],
        }
        return {n: partial(workspace.babblebench, n, *words) for n, words in commands.items()}

    shutil.rmtree(workspace.root / "scale", ignore_errors=True)
    usual, large = stages(1), stages(FACTOR)
    rows = []
    for stage in usual:
        usual[stage]()  # Compiles the kernels.
        rounds = [(usual[stage](), large[stage]()) for _ in range(repeats)]
        small_mb, large_mb = (max(pair[side].peak_mb for pair in rounds) for side in (0, 1))
        rows.append(
            Row(
                work=f"`{stage}`, {FACTOR} x {corpus.name}, {recogniser}",
                peer=f"the same, 1 x {corpus.name}",
                peer_seconds=median(small.seconds for small, _ in rounds),
                seconds=median(big.seconds for _, big in rounds),
                ratio=None,
                peak_mb=large_mb,
                peer_mb=small_mb,
                remark=f"time x {median(b.seconds / s.seconds for s, b in rounds):.1f}, "
                f"memory x {large_mb / small_mb:.2f}",
            )
        )
    shutil.rmtree(workspace.root / "scale")
    return rows


def repeat(source: Path, out: Path, copies: int) -> None:
    """The same recordings under new speakers' names."""
    out.mkdir(parents=True)
    utterances = [
        replace(utterance, id=f"{copy}-{utterance.id}", speaker=f"{copy}-{utterance.speaker}")
        for utterance in read_data_dir(source).utterances
        for copy in range(copies)
    ]
    write_data_dir(out, utterances)


BENCHMARKS = {"scale-digits": digits, "scale-triphones": triphones}
