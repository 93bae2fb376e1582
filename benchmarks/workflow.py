"""What a user waits for: the command's start, the demo, and a recipe's mixing and replicas."""

import shlex
import shutil
import sys
from pathlib import Path
from statistics import median

from babblebench.kaldi.datadir import read_data_dir
from babblebench.recipe.load import read_recipe
from babblebench.steps.audio import open_audio
from babblebench.support import catalogue
from benchmarks.harness import Row, Timing, Workspace, race, timed


def demo(workspace: Workspace, repeats: int) -> list[Row]:
    def from_nothing() -> Timing:
        _forget(workspace)
        kernels = workspace.root / "kernels"
        shutil.rmtree(kernels, ignore_errors=True)
        return run(kernels)

    def run(kernels: Path) -> Timing:
        cache, python = shlex.quote(str(kernels)), shlex.quote(sys.executable)
        return workspace.shell(f"NUMBA_CACHE_DIR={cache} {python} -m babblebench run", cores=2)

    return [
        race("`babblebench --help`", lambda: workspace.babblebench("--help"), repeats=5 * repeats),
        race("the demo from nothing, compilation included", from_nothing, repeats=repeats),
        race("the demo with nothing to do", lambda: workspace.babblebench("run"), repeats=repeats),
    ]


def mixing(workspace: Workspace, repeats: int) -> list[Row]:
    """Mixing is its own jobs, and the adding of samples inside each front-end's extraction."""
    frontends = len(read_recipe(catalogue.locate("recipe", "aurora")).frontends)

    def one_round() -> tuple[float, float]:
        _forget(workspace)
        corpus, levels, rest = (
            workspace.babblebench("run", "aurora", "replicas=1", "--", *until, cores=2).cpu_seconds
            for until in (["--until", "corpus"], ["--until", "mix"], [])
        )
        sets = list(workspace.root.glob("exp/aurora/mixed/*/*"))
        samples = timed(lambda: [_read_all(folder) for folder in sets]).cpu_seconds
        return levels + frontends * samples, corpus + levels + rest

    rounds = [one_round() for _ in range(repeats)]
    share = median(part / whole for part, whole in rounds)
    return [
        Row(
            work="mixing in the `aurora` recipe, CPU time",
            peer="the whole recipe",
            peer_seconds=median(whole for _, whole in rounds),
            seconds=median(part for part, _ in rounds),
            ratio=None,
            peak_mb=0,
            remark=f"{share:.1%} of it",
        )
    ]


def replicas(workspace: Workspace, repeats: int) -> list[Row]:
    def from_nothing(count: int) -> Timing:
        _forget(workspace)
        return workspace.babblebench("run", "aurora", f"replicas={count}", cores=2).on_cpu()

    work = "the `aurora` recipe with five replicas, CPU time"
    return [
        race(work, lambda: from_nothing(5), "with one", lambda: from_nothing(1), repeats=repeats)
    ]


def _read_all(folder: Path) -> None:
    data = read_data_dir(folder)
    audio = open_audio(data)
    for utterance in data.utterances:
        audio(utterance)


def _forget(workspace: Workspace) -> None:
    for folder in ("exp", "results"):
        shutil.rmtree(workspace.root / folder, ignore_errors=True)


BENCHMARKS = {"demo": demo, "mixing": mixing, "replicas": replicas}
