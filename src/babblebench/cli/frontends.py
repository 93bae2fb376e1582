"""Commands that compute features."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from babblebench.cli.options import ALL_CORES, Assignments, Data, Out, Seed, Threads

if TYPE_CHECKING:
    from babblebench.frontends.functions import Fitted
    from babblebench.frontends.settings import FrontendSettings

commands = typer.Typer()

FrontendName = Annotated[
    str, typer.Option(metavar="NAME|FILE", help="See `babblebench list frontends`.")
]
PriorFolder = Annotated[Path | None, typer.Option(metavar="DIR", help="Written by `fit-prior`.")]


@commands.command()
def extract(
    data: Data,
    out: Out,
    frontend: FrontendName,
    assignments: Assignments = None,
    static: Annotated[
        bool, typer.Option("--static", help="Stop before normalisation and deltas.")
    ] = False,
    from_static: Annotated[
        Path | None, typer.Option(metavar="DIR", help="Go on from what --static wrote of DATA.")
    ] = None,
    prior: PriorFolder = None,
    shard: Annotated[
        str | None, typer.Option(metavar="K/N", help="Do the K-th of N parts; see `join`.")
    ] = None,
    speed: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Write the front-end's CPU time as JSON.")
    ] = None,
    threads: Threads = ALL_CORES,
) -> None:
    """Compute features, as a data directory with feats.ark and feats.scp."""
    from babblebench.steps.extract.features import extract
    from babblebench.support.parallel import Shard

    extract(
        data,
        out,
        _settings(frontend, assignments),
        static=static,
        from_static=from_static,
        prior=_prior(prior),
        shard=None if shard is None else Shard.parse(shard),
        speed=speed,
        threads=threads,
    )


@commands.command()
def join(
    shards: Annotated[
        list[Path], typer.Argument(metavar="SHARD...", help="From `extract` or `enhance`.")
    ],
    out: Out,
) -> None:
    """Make one data directory of shards. Their archives or WAV files stay where they are."""
    from babblebench.steps.enhance.folder import SETTINGS_FILE, join_enhanced
    from babblebench.steps.extract.folder import join

    (join_enhanced if (shards[0] / SETTINGS_FILE).exists() else join)(shards, out)


@commands.command()
def fit_prior(
    data: Data,
    out: Out,
    frontend: FrontendName,
    assignments: Assignments = None,
    seed: Seed = 0,
    threads: Threads = ALL_CORES,
) -> None:
    """Fit what a front-end learns from clean speech: for `denoised`, `vts` and `wav2vec2`."""
    from babblebench.steps.extract.prior import fit_prior

    fit_prior(data, out, _settings(frontend, assignments), seed=seed, threads=threads)


@commands.command()
def plot(
    audio: Annotated[Path, typer.Argument(metavar="AUDIO", help="A recording of clean speech.")],
    out: Annotated[Path, typer.Argument(metavar="OUT", help="A .png, .svg or .pdf file.")],
    frontends: Annotated[
        list[str] | None,
        typer.Option(
            "--frontend",
            metavar="NAME|FILE",
            help="May be repeated. [default: mfcc-fft, lp-mfcc, swlp]",
        ),
    ] = None,
    noise: Annotated[str, typer.Option(metavar="NAME|FILE", help="As for `mix`.")] = "white",
    snr: Annotated[float, typer.Option(metavar="DB", help="Of the noisy copy.")] = 5.0,
    time: Annotated[
        float | None, typer.Option(metavar="SECONDS", help="Of the frame. [default: the loudest]")
    ] = None,
    prior: PriorFolder = None,
    seed: Seed = 0,
) -> None:
    """Draw front-ends' spectral envelopes and features, clean and in noise."""
    from babblebench.steps.extract.plot import plot

    names = frontends or ["mfcc-fft", "lp-mfcc", "swlp"]
    chosen = {name: _settings(name, None) for name in names}
    at = plot(audio, out, chosen, noise=noise, snr=snr, time=time, prior=_prior(prior), seed=seed)
    print(f"Wrote {out}, with the frame at {at:.2f} s.")


def _settings(name: str, assignments: list[str] | None) -> "FrontendSettings":
    from babblebench.frontends.settings import parse_frontend
    from babblebench.support import catalogue

    return parse_frontend(catalogue.load("front-end", name).with_assignments(assignments or ()))


def _prior(folder: Path | None) -> "Fitted | None":
    if folder is None:
        return None
    from babblebench.steps.extract.prior_files import load_prior

    return load_prior(folder)
