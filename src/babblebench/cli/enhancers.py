"""Commands that enhance speech."""

from pathlib import Path
from typing import Annotated

import typer

from babblebench.cli.options import ALL_CORES, Assignments, Out, Threads

commands = typer.Typer()


@commands.command()
def enhance(
    data: Annotated[
        Path, typer.Argument(metavar="DATA", help="A data directory, audio, or a list.")
    ],
    out: Out,
    enhancer: Annotated[
        str,
        typer.Option(
            metavar="NAME|FILE", help="A .py or .yaml file, or see `babblebench list enhancers`."
        ),
    ],
    assignments: Assignments = None,
    shard: Annotated[
        str | None, typer.Option(metavar="K/N", help="Do the K-th of N parts; see `join`.")
    ] = None,
    threads: Threads = ALL_CORES,
) -> None:
    """Enhance speech, as a data directory with a WAV file for each utterance."""
    from babblebench.enhancers.settings import load_enhancer
    from babblebench.steps.enhance.enhance import enhance
    from babblebench.support.parallel import Shard

    settings, part = load_enhancer(enhancer, assignments or ()), shard and Shard.parse(shard)
    enhance(data, out, settings, shard=part or None, threads=threads)


@commands.command()
def blend(
    enhanced: Annotated[Path, typer.Argument(metavar="ENHANCED", help="Written by `enhance`.")],
    noisy: Annotated[Path, typer.Argument(metavar="NOISY", help="What it was made from.")],
    out: Out,
    keep: Annotated[float, typer.Option(min=0, max=1, help="The share of NOISY.")] = 0.5,
    chosen: Annotated[
        Path | None, typer.Option(metavar="FILE", help="From `choose-keep`, in place of --keep.")
    ] = None,
) -> None:
    """Add a share of the noisy signal back to enhanced speech."""
    from babblebench.steps.enhance.keep import blend, chosen_keep

    blend(enhanced, noisy, out, chosen_keep(chosen) if chosen else keep)


@commands.command()
def choose_keep(
    out: Annotated[Path, typer.Argument(metavar="OUT", help="The CSV file to write.")],
    keep: Annotated[list[float], typer.Option(min=0, max=1, help="A share; repeat it.")],
    counts: Annotated[
        list[Path], typer.Option(metavar="FILE", help="From `count` on dev speech, for each share.")
    ],
) -> None:
    """Choose the share of the noisy signal that gives the fewest errors."""
    from babblebench.steps.enhance.keep import choose_keep

    choose_keep(out, keep, counts)
