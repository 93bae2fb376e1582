from pathlib import Path
from typing import Annotated

import typer

from babblebench.cli.options import ALL_CORES, Assignments, Data, Out, Threads

commands = typer.Typer()


@commands.command()
def extract(
    data: Data,
    out: Out,
    frontend: Annotated[
        str, typer.Option(metavar="NAME|FILE", help="See `babblebench list frontends`.")
    ],
    assignments: Assignments = None,
    static: Annotated[
        bool, typer.Option("--static", help="Stop before normalisation and deltas.")
    ] = False,
    shard: Annotated[
        str | None, typer.Option(metavar="K/N", help="Do the K-th of N parts; see `join`.")
    ] = None,
    speed: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Write the front-end's CPU time as JSON.")
    ] = None,
    threads: Threads = ALL_CORES,
) -> None:
    """Compute features, as a data directory with feats.ark and feats.scp."""
    from babblebench.frontends.settings import parse_frontend
    from babblebench.steps.extract import extract
    from babblebench.steps.extract_folder import Shard
    from babblebench.support import catalogue

    part = None if shard is None else Shard.parse(shard)
    document = catalogue.load("front-end", frontend).with_assignments(assignments or ())
    settings = parse_frontend(document)
    extract(data, out, settings, static=static, shard=part, speed=speed, threads=threads)


@commands.command()
def join(
    shards: Annotated[
        list[Path], typer.Argument(metavar="SHARD...", help="Folders from `extract --shard`.")
    ],
    out: Out,
) -> None:
    """Make one data directory of extracted shards. Their archives stay where they are."""
    from babblebench.steps.extract_folder import join

    join(shards, out)
