"""Arguments that several commands take."""

from pathlib import Path
from typing import Annotated

import typer

from babblebench.support.parallel import available_cores

Data = Annotated[Path, typer.Argument(metavar="DATA", help="A Kaldi data directory.")]
Out = Annotated[Path, typer.Argument(metavar="OUT", help="The folder to write.")]
Seed = Annotated[int, typer.Option(metavar="N", help="Decides every random choice.")]
Assignments = Annotated[
    list[str] | None,
    typer.Option("--set", metavar="KEY=VALUE", help="Change a setting; may be repeated."),
]
Threads = Annotated[
    int, typer.Option(min=1, metavar="N", help="Results do not depend on the number.")
]
ALL_CORES = available_cores()
