"""Commands that make and check data directories."""

from typing import Annotated

import typer

from babblebench.cli.options import Assignments, Out

commands = typer.Typer()


@commands.command()
def corpus(
    name: Annotated[str, typer.Argument(metavar="NAME", help="See `babblebench list corpora`.")],
    out: Out,
    assignments: Assignments = None,
) -> None:
    """Download a corpus and write OUT/train, OUT/dev and OUT/test."""
    from babblebench.steps.corpus import prepare_corpus

    prepare_corpus(name, out, assignments=assignments or ())
