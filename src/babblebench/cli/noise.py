"""Commands that add rooms and noise."""

import sys
from pathlib import Path
from typing import Annotated, Literal

import typer

from babblebench.cli.corpora import RawRate, RawSamples
from babblebench.cli.options import ALL_CORES, Data, Out, Seed, Threads
from babblebench.errors import InputError
from babblebench.support.audio_formats.encodings import RawFormat

commands = typer.Typer()

BabbleFrom = Annotated[
    Path | None, typer.Option(metavar="DATA", help="The speech of babble; DATA if left out.")
]
MixingFile = Annotated[Path, typer.Option(metavar="FILE", help="The set's noises and conditions.")]


@commands.command()
def mix(
    data: Annotated[
        Path,
        typer.Argument(
            metavar="DATA", help="A Kaldi data directory, a folder of audio, or a list."
        ),
    ],
    out: Out,
    noise: Annotated[
        str | None,
        typer.Option(
            metavar="NAME|FILE",
            help="white, pink, brown, speech-shaped, babble, car (modelled), rain, machine, "
            "restaurant, street, train, wind; or an audio file or folder.",
        ),
    ] = None,
    bank: Annotated[
        str | None,
        typer.Option(
            metavar="NAME|FOLDER",
            help="In place of --noise: everyday, or a folder. Each utterance gets one recording.",
        ),
    ] = None,
    snr: Annotated[
        float | None, typer.Option(metavar="DB", help="Active speech level over noise level.")
    ] = None,
    room: Annotated[
        str | None,
        typer.Option(
            metavar="NAME|FILE|SECONDS",
            help="booth, meeting, office, lecture, stairway; a file or folder of impulse "
            "responses; or the reverberation time of a simulated room.",
        ),
    ] = None,
    channel: Annotated[
        Literal["none", "g712", "mirs"], typer.Option(help="Filters speech and noise.")
    ] = "none",
    weighting: Annotated[
        Literal["g712", "none"], typer.Option(help="The filter through which levels are measured.")
    ] = "g712",
    stretch: Annotated[
        Literal["whole", "train", "test"],
        typer.Option(help="Of a noise or a room's responses: all, or what training or tests hear."),
    ] = "whole",
    offset: Annotated[
        str | None,
        typer.Option(
            metavar="N|FILE",
            help="The sample of the noise at which each cut starts, or a file with one an "
            "utterance. Left out, it is drawn.",
        ),
    ] = None,
    babble_from: BabbleFrom = None,
    raw_rate: RawRate = None,
    raw_encoding: RawSamples = "s16le",
    seed: Seed = 0,
    threads: Threads = ALL_CORES,
) -> None:
    """Add one room, one noise at one SNR, or both, and write the audio."""
    from babblebench.steps.mix.mixings import one_condition
    from babblebench.steps.mix.sets import mix as run

    if offset is not None and noise is None:
        raise InputError("--offset is a place in a noise. Give --noise too, or leave it out.")
    mixing = one_condition(
        noise, snr, bank=bank, room=room, channel=channel, weighting=weighting, stretch=stretch
    )
    run(
        data,
        out,
        mixing,
        seed=seed,
        babble_from=babble_from,
        offset=offset,
        raw=RawFormat(raw_rate, raw_encoding) if raw_rate else None,
        write_audio=True,
        keep_ids=True,
        threads=threads,
    )


@commands.command()
def mix_set(
    data: Data,
    out: Out,
    mixing: MixingFile,
    seed: Seed = 0,
    deal: Annotated[
        int | None,
        typer.Option(metavar="SEED", help="Deals and cuts a bank anew, with all else unchanged."),
    ] = None,
    babble_from: BabbleFrom = None,
    write_audio: Annotated[
        bool, typer.Option("--write-audio", help="Write WAV files instead of mixing on the fly.")
    ] = False,
    threads: Threads = ALL_CORES,
) -> None:
    """Make one data directory with all the conditions of a training or test set."""
    from babblebench.steps.mix.mixings import read_mixing
    from babblebench.steps.mix.sets import mix as run

    run(
        data,
        out,
        read_mixing(mixing),
        seed=seed,
        deal=deal,
        babble_from=babble_from,
        write_audio=write_audio,
        threads=threads,
    )


@commands.command()
def download(
    mixing: Annotated[
        Path | None, typer.Option(metavar="FILE", help="A set's noises and conditions.")
    ] = None,
    frontend: Annotated[
        str | None, typer.Option(metavar="NAME|FILE", help="One with a pretrained model.")
    ] = None,
    recogniser: Annotated[
        str | None, typer.Option(metavar="NAME|FILE", help="One with a pretrained model.")
    ] = None,
) -> None:
    """Fetch the public data or model that a later step needs, for machines with no network."""
    if mixing is None and frontend is None and recogniser is None:
        raise InputError("Say what to fetch for, with --mixing, --frontend or --recogniser.")
    if mixing is not None:
        from babblebench.steps.mix.mixings import download as run
        from babblebench.steps.mix.mixings import read_mixing

        run(read_mixing(mixing))
    if frontend is not None:
        from babblebench.frontends.settings import parse_frontend
        from babblebench.support import catalogue

        parse_frontend(catalogue.load("front-end", frontend)).download()
    if recogniser is not None:
        from babblebench.decoding.kinds import kind_module, parse_recogniser
        from babblebench.support import catalogue

        settings = parse_recogniser(catalogue.load("recogniser", recogniser))
        if settings.needs.download:
            kind_module(settings.kind).download(settings)


# An id may begin with a hyphen, so nothing after DIR is an option.
@commands.command(context_settings={"allow_interspersed_args": False})
def mixed_audio(
    folder: Annotated[Path, typer.Argument(metavar="DIR", help="What mix-set wrote.")],
    utterance: Annotated[str, typer.Argument(metavar="UTT", help="An utterance id.")],
) -> None:
    """Print an on-the-fly mixture as a WAV file, as mix-set's wav.scp does."""
    from babblebench.noise.mixtures import MixedAudio
    from babblebench.support.audio import wav_bytes

    sys.stdout.buffer.write(wav_bytes(*MixedAudio(folder)(utterance)))
