"""The commands that measure audio, aligned speech and a search."""

from pathlib import Path
from typing import Annotated, Literal

import typer

from babblebench.cli.options import Data, Out, Seed
from babblebench.errors import InputError

commands = typer.Typer()


@commands.command()
def measure(
    data: Data,
    out: Out,
    clean: Annotated[
        Path | None, typer.Option(metavar="DATA", help="The speech before it was mixed.")
    ] = None,
    channel: Annotated[
        Literal["none", "g712", "mirs"], typer.Option(help="The one that it was mixed through.")
    ] = "none",
    clips: Annotated[
        int, typer.Option(min=0, metavar="N", help="Keep the audio of this many utterances.")
    ] = 0,
) -> None:
    """Measure the STOI and SI-SDR of noisy or enhanced speech."""
    from babblebench.steps.measure import means
    from babblebench.steps.measure import measure as run

    if clean is None and not clips:
        raise InputError("STOI and SI-SDR need the clean speech. Give it with --clean.")
    if found := means(run(data, out, clean=clean, channel=channel, clips=clips)):
        print(found)


@commands.command()
def analyse(
    kind: Annotated[
        Literal["segmental-snr", "trace", "lda-eigenvalues"],
        typer.Argument(metavar="KIND", help="segmental-snr, trace or lda-eigenvalues."),
    ],
    data: Data,
    out: Annotated[Path, typer.Argument(metavar="OUT.csv", help="The table to write.")],
    alignments: Annotated[
        list[Path],
        typer.Option("--alignment", metavar="DIR", help="What `align` wrote; one for each DATA."),
    ],
    more_data: Annotated[
        list[Path] | None,
        typer.Option("--data", metavar="DATA", help="Another directory to pool; may be repeated."),
    ] = None,
    random_columns: Annotated[
        int, typer.Option(min=1, max=1000, metavar="N", help="The control of lda-eigenvalues.")
    ] = 1,
    seed: Seed = 0,
) -> None:
    """Measure each speaker's SNR, or how well a front-end separates phones."""
    from babblebench.steps.analyse.measures import analyse as run

    folders = [data, *(more_data or [])]
    if len(folders) != len(alignments):
        raise InputError(
            f"there are {len(folders)} data directories and {len(alignments)} alignments. "
            "Give one --alignment for each, in the same order."
        )
    pairs = list(zip(folders, alignments, strict=True))
    run(kind, pairs, out, random_columns=random_columns, seed=seed)


@commands.command()
def search_effort(
    out: Annotated[Path, typer.Argument(metavar="OUT.csv", help="The table to write.")],
    data: Annotated[list[Path], typer.Option(metavar="DIR", help="Features; may be repeated.")],
    model: Annotated[list[Path], typer.Option(metavar="DIR", help="One for each --data.")],
    tuned: Annotated[list[Path], typer.Option(metavar="DIR", help="One for each --model.")],
) -> None:
    """Count the graph states that decoding reaches in a frame."""
    from babblebench.steps.analyse.effort import search_effort as run

    if not len(data) == len(model) == len(tuned):
        raise InputError("give one --model and one --tuned for each --data, in the same order.")
    run(list(zip(data, model, tuned, strict=True)), out)
