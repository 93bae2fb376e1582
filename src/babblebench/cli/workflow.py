"""Commands that start, run and tidy a study."""

from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

from babblebench.cli.options import Assignments

commands = typer.Typer()


class Listed(StrEnum):
    RECIPES = "recipes"
    FRONTENDS = "frontends"
    ENHANCERS = "enhancers"
    NOISES = "noises"
    RECOGNISERS = "recognisers"
    CORPORA = "corpora"


_EXAMPLES = """\b
Examples:
  babblebench run                                      the demo
  babblebench run aurora                               a built-in recipe; see `list recipes`
  babblebench run my-recipe.yaml replicas=1            a quick look at your own
  babblebench run aurora seed=2 recogniser.states=8    with keys changed
  babblebench run aurora 'frontends=[wi007, swlp]'
  babblebench run aurora -- -n                         what would run
  babblebench run aurora -- -p --cores 4               Snakemake's own output, on four cores
"""


def _recipe_names(incomplete: str) -> list[str]:
    from babblebench.support.catalogue import catalogue

    folder = Path(incomplete.rpartition("/")[0])
    files = [*folder.glob("*.y*ml"), *(each for each in folder.glob("[!.]*") if each.is_dir())]
    names = [*catalogue("recipe"), *(f"{file}{'/' * file.is_dir()}" for file in files)]
    return sorted(name for name in names if name.startswith(incomplete))


@commands.command(context_settings={"ignore_unknown_options": True}, epilog=_EXAMPLES)
def run(
    arguments: Annotated[
        list[str] | None,
        typer.Argument(
            metavar="[NAME|FILE] [KEY=VALUE ...] [-- SNAKEMAKE ARGS]", autocompletion=_recipe_names
        ),
    ] = None,
) -> None:
    """Run a recipe in this folder: the demo, unless one is named."""
    from babblebench.running.launch import launch

    launch(arguments or [])


@commands.command()
def plan(
    arguments: Annotated[
        list[str] | None,
        typer.Argument(metavar="[NAME|FILE] [KEY=VALUE ...]", autocompletion=_recipe_names),
    ] = None,
    cores: Annotated[
        int | None, typer.Option(min=1, metavar="N", help="All of this machine's, by default.")
    ] = None,
    as_json: Annotated[bool, typer.Option("--json", help="Print data, not words.")] = False,
) -> None:
    """Say what a recipe would compare, what it would cost, and what gain it could show."""
    import json

    from babblebench.steps.plan.summary import plan_in_words, plan_recipe
    from babblebench.support.parallel import available_cores

    found = plan_recipe(arguments or [], cores or available_cores())
    print(json.dumps(found, indent=2) if as_json else "\n".join(plan_in_words(found)))


@commands.command()
def rank(
    frontend: Annotated[
        str, typer.Argument(metavar="FRONTEND", help="A YAML file, a Python file or a name.")
    ],
    assignments: Assignments = None,
    board: Annotated[
        str, typer.Option(metavar="NAME|FOLDER", help="A published board, or your own results.")
    ] = "leaderboard",
    as_is: Annotated[
        bool, typer.Option("--as-is", help="Keep its normalisation, even if MVA does better.")
    ] = False,
) -> None:
    """Train one front-end, and place it among those of the leaderboard."""
    from babblebench.steps.rank.entry import rank

    folder = rank(frontend, assignments or [], board, as_is=as_is)
    print((folder / "summary.txt").read_text(encoding="utf-8"))
    print(f"The test against each front-end is in {folder / 'report.html'}")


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
def list_names(kind: Annotated[Listed | None, typer.Argument(metavar="[KIND]")] = None) -> None:
    """List the recipes, frontends, enhancers, noises, recognisers or corpora."""
    from babblebench.recipe.listing import descriptions

    for each in [kind] if kind else list(Listed):
        entries = descriptions(each.value)
        width = max(map(len, entries), default=0)
        if not kind:
            print(f"{each.value}:")
        for name, description in entries.items():
            print(f"{'' if kind else '  '}{name:{width}}  {description}".rstrip())


@commands.command()
def init(
    file: Annotated[str, typer.Argument(metavar="[FILE]")] = "my-recipe.yaml",
    speech: Annotated[
        Path | None,
        typer.Option(
            metavar="SOURCE", help="Your recordings, as `import` takes them, or train/ and test/."
        ),
    ] = None,
    noise: Annotated[
        str, typer.Option(metavar="NAME", help="The noise to add; `none` tests them as recorded.")
    ] = "demo",
) -> None:
    """Write a commented starter recipe for your own recordings."""
    import shlex

    from babblebench.recipe.starter import write_starter

    path = write_starter(file, speech, noise)
    first = "Now" if speech else "Point it at your data, then"
    print(f"Wrote {path}. {first}: babblebench run {shlex.quote(str(path))}")
    if noise == "none":
        print("It tests the speech as recorded.")
    else:
        print("It adds noise. To test noisy speech as recorded, set `noise: none` in it.")
