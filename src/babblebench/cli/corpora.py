"""Commands that make and check data directories."""

import sys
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
    characters: Annotated[
        bool,
        typer.Option("--characters", help="In Chinese and the like, make each character a word."),
    ] = False,
    raw_rate: RawRate = None,
    raw_encoding: RawSamples = "s16le",
    threads: Threads = ALL_CORES,
) -> None:
    """Check your own speech and write it as a data directory."""
    from babblebench.steps.corpus.import_data import import_data

    raw = RawFormat(raw_rate, raw_encoding) if raw_rate else None
    import_data(source, out, raw=raw, normalise=normalise, by_character=characters, threads=threads)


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


@commands.command()
def audio_channel(
    audio: Annotated[str, typer.Argument(metavar="AUDIO", help="As a line of wav.scp has it.")],
    channel: Annotated[int, typer.Argument(metavar="N", min=1, help="1 is the first.")],
) -> None:
    """Print one channel of a recording as a WAV file, as import's wav.scp does."""
    from babblebench.kaldi.wav_scp import ScpFolder, audio_file
    from babblebench.support.audio import read_audio, wav_bytes

    file = audio_file(ScpFolder(Path()).recording("", audio), audio)
    sys.stdout.buffer.write(wav_bytes(*read_audio(file, channel=channel - 1, name=audio)))
