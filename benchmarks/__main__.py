"""python -m benchmarks [NAME ...]: run the benchmarks and print a Markdown table."""

import argparse
import os
import pkgutil
import platform
import sys
from importlib import import_module
from pathlib import Path

os.environ["OPENBLAS_NUM_THREADS"] = "1"  # Before numpy loads, for what is timed in process.

from benchmarks.harness import Row, Workspace

# Any module here may list benchmarks. Importing stopwatch.py would run it.
BENCHMARKS = {
    name: benchmark
    for _, area, _ in pkgutil.iter_modules([str(Path(__file__).parent)])
    if area not in {"__main__", "stopwatch"}
    for name, benchmark in getattr(import_module(f"benchmarks.{area}"), "BENCHMARKS", {}).items()
}
HEADINGS = ("work", "peer", "peer, s", "ours, s", "ratio", "peer, MB", "ours, MB", "remark")


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmarks", description=__doc__)
    parser.add_argument("names", nargs="*", metavar="NAME", help=", ".join(BENCHMARKS))
    parser.add_argument("--repeats", type=int, default=3, help="rounds to take the median of")
    parser.add_argument("--folder", type=Path, default=Path("exp/benchmarks"), help="for the data")
    options = parser.parse_args()
    if unknown := set(options.names) - BENCHMARKS.keys():
        parser.error(f"no benchmark {min(unknown)}. Choose from {', '.join(BENCHMARKS)}")

    options.folder.mkdir(parents=True, exist_ok=True)
    workspace = Workspace(options.folder.resolve())
    if not workspace.has_kaldi:
        print("KALDI_ROOT is not set, so Kaldi's side is left out.", file=sys.stderr)
    print(f"{_processor()}, {len(os.sched_getaffinity(0))} cores, {options.repeats} rounds\n")
    print(_line(HEADINGS), _line(("---",) * len(HEADINGS)), sep="\n", flush=True)
    for name in options.names or BENCHMARKS:
        for row in BENCHMARKS[name](workspace, options.repeats):
            print(_line(_cells(row)), flush=True)


def _cells(row: Row) -> tuple[str, ...]:
    numbers = (row.peer_seconds, row.seconds, row.ratio, row.peer_mb or None, row.peak_mb or None)
    return (row.work, row.peer, *map(_rounded, numbers), row.remark)


def _rounded(number: float | None) -> str:
    if number is None:
        return ""
    return f"{number:.0f}" if number >= 100 else f"{number:.3g}"


def _line(cells: tuple[str, ...]) -> str:
    return "| " + " | ".join(cells) + " |"


def _processor() -> str:
    lines = Path("/proc/cpuinfo").read_text().splitlines()
    names = (line.partition(":")[2].strip() for line in lines if line.startswith("model name"))
    return next(names, platform.machine())


if __name__ == "__main__":
    main()
