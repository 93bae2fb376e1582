"""Commands that take data directories apart, and put their results together again."""

from pathlib import Path
from typing import Annotated, Literal

import typer

from babblebench.cli.options import ALL_CORES, Data, Out, Seed, Threads

commands = typer.Typer()


@commands.command()
def subset(
    data: Annotated[
        list[Path], typer.Argument(metavar="DATA...", help="Data directories to pool.")
    ],
    out: Out,
    fold: Annotated[
        str | None,
        typer.Option(metavar="K/N", help="Cross-validate: fold K of N is the test part."),
    ] = None,
    part: Annotated[
        Literal["train", "dev", "test"] | None,
        typer.Option(help="Which side of the split to write."),
    ] = None,
    by: Annotated[
        Literal["speaker", "utterance"], typer.Option(help="What the splits keep apart.")
    ] = "speaker",
    dev_share: Annotated[
        float | None,
        typer.Option(
            metavar="X", help="Share of the training side that is dev: 0.1, or 0 for none."
        ),
    ] = None,
    fewest_speakers: Annotated[
        int, typer.Option(min=2, metavar="N", help="With fewer, split dev off by utterance.")
    ] = 2,
    share: Annotated[
        float, typer.Option(metavar="X", help="Keep this share of each speaker's utterances.")
    ] = 1.0,
    limit: Annotated[
        int | None,
        typer.Option(min=1, metavar="N", help="Keep N utterances, evenly over speakers."),
    ] = None,
    rate: Annotated[
        int | None, typer.Option(min=1000, max=192_000, metavar="HZ", help="Resample to this rate.")
    ] = None,
    band: Annotated[
        tuple[float, float] | None,
        typer.Option(metavar="LOW HIGH", help="Filter out all but this band, in Hz."),
    ] = None,
    conditions: Annotated[
        list[str] | None,
        typer.Option(
            "--condition",
            metavar="TAG",
            help="Keep a mixed set's `clean` or `rain_10dB`; may be repeated.",
        ),
    ] = None,
    seed: Seed = 0,
    threads: Threads = ALL_CORES,
) -> None:
    """Pool, split, shrink or resample data directories."""
    from babblebench.corpora.splits import Draw
    from babblebench.steps.corpus.subset import subset

    draw = Draw(
        conditions=conditions or (),
        fold=fold,
        part=part,
        by=by,
        dev_share=dev_share,
        fewest_speakers=fewest_speakers,
        share=share,
        limit=limit,
        seed=seed,
    )
    subset(data, out, draw, rate=rate, band=band, threads=threads)


@commands.command()
def gather(
    data: Data,
    earlier: Annotated[
        Path, typer.Argument(metavar="EARLIER", help="A counts file, or a folder of features.")
    ],
    out: Out,
    new: Annotated[
        list[Path] | None,
        typer.Option(metavar="DIR", help="What `decode` or `extract` wrote for new conditions."),
    ] = None,
) -> None:
    """Write DATA's hypotheses or features, from an earlier run's and new ones."""
    from babblebench.steps.gather import gather

    gather(data, earlier, new or [], out)
