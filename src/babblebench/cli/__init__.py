"""The command line. A command parses, calls one function and prints.

Commands import their work when they run, so that `--help` is quick.
"""

import os
from pathlib import Path
from typing import Annotated

import typer

from babblebench import __version__
from babblebench.cli import (
    analyses,
    corpora,
    decoding,
    enhancers,
    frontends,
    noise,
    scoring,
    subsets,
    training,
    workflow,
)
from babblebench.cli.overview import GroupedCommands
from babblebench.errors import exit_on_error
from babblebench.support.collector import collect_rarely
from babblebench.support.messages import tolerate_any_text
from babblebench.support.trust import NO_CODE

app = typer.Typer(
    cls=GroupedCommands,
    no_args_is_help=True,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
    context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100},
)
for _module in (
    workflow,
    corpora,
    subsets,
    noise,
    enhancers,
    frontends,
    training,
    decoding,
    scoring,
    analyses,
):
    app.add_typer(_module.commands)


def _print_version(asked: bool) -> None:
    if asked:
        print(f"babblebench {__version__}")
        raise typer.Exit


@app.callback()
def _options(
    no_code: Annotated[
        bool, typer.Option("--no-code", help="Refuse pipes in wav.scp, plug-ins and commands.")
    ] = False,
    version: Annotated[
        bool, typer.Option("--version", callback=_print_version, help="Print the version.")
    ] = False,
) -> None:
    """Which speech front-end holds up best in noise, and is the difference real?"""
    if no_code:
        os.environ[NO_CODE] = "1"


def _run_command() -> None:
    """Returns only if the command succeeds."""
    try:
        app(prog_name="babblebench")
    except SystemExit as ending:
        if ending.code:
            raise


def set_up_process() -> None:
    # We thread over utterances. BLAS threads on top would oversubscribe the cores and make
    # rounding depend on their number. This must happen before numpy is imported.
    for library in ("OPENBLAS", "MKL", "OMP"):
        os.environ[f"{library}_NUM_THREADS"] = "1"
    os.environ["VECLIB_MAXIMUM_THREADS"] = "1"
    os.environ["PYDANTIC_DISABLE_PLUGINS"] = "__all__"  # Looking for them is slow.
    collect_rarely()
    tolerate_any_text()


def main() -> None:
    set_up_process()
    with exit_on_error():
        if ticket := os.environ.pop("BABBLEBENCH_TICKET", None):
            from babblebench.store.tickets import do_job

            do_job(Path(ticket), _run_command)
        else:
            app(prog_name="babblebench")
