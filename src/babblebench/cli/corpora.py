"""Commands that make and check data directories."""

from pathlib import Path
from typing import Annotated

import typer

from babblebench.cli.options import ALL_CORES, Assignments, Data, Out, Threads
from babblebench.support.audio_formats.encodings import RawEncoding, RawFormat

commands = typer.Typer()

RawRate = Annotated[
    int | None,
    typer.Option(
        min=1000, max=384_000, metavar="HZ", help="The sampling rate of headerless PCM files."
    ),
]
RawSamples = Annotated[RawEncoding, typer.Option(help="How headerless files hold their samples.")]


@commands.command()
def corpus(
    name: Annotated[str, typer.Argument(metavar="NAME", help="See `babblebench list corpora`.")],
    out: Out,
    assignments: Assignments = None,
) -> None:
    """Download a corpus and write OUT/train, OUT/dev and OUT/test."""
    from babblebench.steps.corpus.prepare import prepare_corpus

    prepare_corpus(name, out, assignments=assignments or ())


@commands.command("import")
def import_(
    source: Annotated[
        Path,
        typer.Argument(
            metavar="SOURCE",
            help="A Kaldi data directory, a folder of audio and transcripts, or a list.",
        ),
    ],
    out: Out,
    normalise: Annotated[
        bool, typer.Option("--normalise", help="Write words in lower case, without punctuation.")
    ] = False,
    raw_rate: RawRate = None,
    raw_encoding: RawSamples = "s16le",
    threads: Threads = ALL_CORES,
) -> None:
    """Check your own speech and write it as a data directory."""
    from babblebench.steps.corpus.import_data import import_data

    raw = RawFormat(raw_rate, raw_encoding) if raw_rate else None
    import_data(source, out, raw=raw, normalise=normalise, threads=threads)


@commands.command()
def validate(
    data: Data,
    lexicon: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Also report words that it lacks.")
    ] = None,
    raw_rate: RawRate = None,
    raw_encoding: RawSamples = "s16le",
    threads: Threads = ALL_CORES,
) -> None:
    """Report every fault in the tables, audio and features at once."""
    from babblebench.steps.corpus.validate import validate

    raw = RawFormat(raw_rate, raw_encoding) if raw_rate else None
    print(f"{data}: no faults. {validate(data, lexicon=lexicon, raw=raw, threads=threads)}.")
