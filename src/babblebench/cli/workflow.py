from enum import StrEnum
from typing import Annotated

import typer

commands = typer.Typer()


class Listing(StrEnum):
    RECIPES = "recipes"
    FRONTENDS = "frontends"
    NOISES = "noises"
    RECOGNISERS = "recognisers"
    CORPORA = "corpora"


@commands.command(context_settings={"ignore_unknown_options": True})
def run(
    arguments: Annotated[
        list[str] | None, typer.Argument(metavar="[NAME|FILE] [-- SNAKEMAKE ARGS]")
    ] = None,
) -> None:
    """Run a recipe in this folder: the demo, unless one is named."""
    from babblebench.running.launch import launch

    launch(arguments or [])


@commands.command()
def clean(
    remove: Annotated[bool, typer.Option("--remove", help="Remove it, not just list it.")] = False,
) -> None:
    """List the work under exp/ that no recipe's last run needs."""
    from babblebench.store.needs import clean

    unneeded = clean(remove=remove)
    for each in unneeded:
        print(f"{each.size / 1e6:9.1f} MB  {each.path}")
    total = f"{len(unneeded)} folders, {sum(each.size for each in unneeded) / 1e6:,.1f} MB"
    if not unneeded:
        print("Nothing to clean.")
    else:
        print(
            f"Removed {total}."
            if remove
            else f"{total}. `babblebench clean --remove` removes them."
        )


@commands.command("list")
def list_names(kind: Annotated[Listing | None, typer.Argument(metavar="[KIND]")] = None) -> None:
    """List the recipes, frontends, noises, recognisers or corpora."""
    from babblebench.recipe.listing import descriptions

    for each in [kind] if kind else list(Listing):
        entries = descriptions(each.value)
        width = max(map(len, entries), default=0)
        if not kind:
            print(f"{each.value}:")
        for name, description in entries.items():
            print(f"{'' if kind else '  '}{name:{width}}  {description}".rstrip())


@commands.command()
def init(file: Annotated[str, typer.Argument(metavar="[FILE]")] = "my-recipe.yaml") -> None:
    """Write a commented starter recipe for your own recordings."""
    from babblebench.recipe.starter import write_starter

    path = write_starter(file)
    print(f"Wrote {path}. Point it at your data, then: babblebench run {path}")
