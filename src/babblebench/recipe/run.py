"""One run of the workflow: its recipes, its lock, and what it says at the end."""

import fcntl
import os
import sys
import time
from collections.abc import Iterator, Mapping, Sequence
from contextlib import ExitStack, suppress
from pathlib import Path
from typing import Any, NoReturn

from babblebench.errors import MACHINE_FAULT, InputError
from babblebench.recipe import layout
from babblebench.recipe.grid import Grid
from babblebench.recipe.layers import requested_recipes
from babblebench.recipe.load import parse_recipe
from babblebench.recipe.presentation import check_presentation
from babblebench.support.collector import collect_rarely
from babblebench.support.messages import note, tolerate_any_text
from babblebench.support.outputs import require_writable

_WARNINGS_SHOWN = 12


class Run:
    def __init__(self, files: Sequence[Path], config: Mapping[str, Any]) -> None:
        """Load the recipes of Snakemake's command line. Bad ones end the process, with code 2."""
        collect_rarely()
        try:
            documents = requested_recipes(files, config)
            recipes = list(map(parse_recipe, documents))
            for recipe, document in zip(recipes, documents, strict=True):
                check_presentation(
                    recipe, document, changed=bool(files or config.keys() - {"recipe"})
                )
                require_writable(Path(layout.RESULTS.format(recipe=recipe.name)))
        except InputError as error:
            _refuse(f"error: {error}")
        self.grids = {recipe.name: Grid(recipe) for recipe in recipes}
        self._started = time.time()
        self._locks = ExitStack()
        # So that rules find `babblebench` in an environment that was not activated.
        os.environ["PATH"] = os.pathsep.join([str(Path(sys.executable).parent), os.environ["PATH"]])

    @property
    def keeps_features(self) -> bool:
        return any(grid.recipe.options.keep_features for grid in self.grids.values())

    def lock(self) -> None:
        """Keep a second run of a recipe out, for as long as this process lives."""
        for name in self.grids:
            folder = Path(layout.WORK.format(recipe=name))
            folder.mkdir(parents=True, exist_ok=True)
            lock = self._locks.enter_context((folder / ".lock").open("w"))
            with suppress(OSError):  # Some network file systems have no locks.
                try:
                    fcntl.flock(lock, fcntl.LOCK_EX | fcntl.LOCK_NB)
                except BlockingIOError:
                    _refuse(f"error: {folder}: another run is working here. Wait for it to end.")

    def print_summary(self) -> None:
        tolerate_any_text()
        warnings = list(dict.fromkeys(self._messages("warning: ")))
        for warning in warnings[:_WARNINGS_SHOWN]:
            note(warning)
        if len(warnings) > _WARNINGS_SHOWN:
            note(f"warning: {len(warnings) - _WARNINGS_SHOWN} more are in the logs under exp/.")
        for name in self.grids:
            folder = Path(layout.RESULTS.format(recipe=name))
            if (folder / "summary.txt").exists():  # Not so after a run for some other target.
                print("\n" + (folder / "summary.txt").read_text(encoding="utf-8"))
                print(f"Open {folder}/report.html. The tables and scores.csv are beside it.")

    def exit_with_errors(self) -> None:
        """Repeat the failed jobs' messages last, where they are seen."""
        if errors := list(dict.fromkeys(self._messages("error: "))):
            _refuse("\n".join(errors), 1 if all(e.endswith(MACHINE_FAULT) for e in errors) else 2)

    def _messages(self, prefix: str) -> Iterator[str]:
        """The messages that this run's jobs logged, each with its indented lines."""
        for name in self.grids:
            for log in sorted(Path(layout.LOGS.format(recipe=name)).rglob("*.log")):
                if log.stat().st_mtime >= self._started:
                    text = log.read_text(encoding="utf-8", errors="replace").replace("\n ", "\0")
                    found = (line for line in text.splitlines() if line.startswith(prefix))
                    yield from (line.replace("\0", "\n ") for line in found)


def _refuse(message: str, code: int = 2) -> NoReturn:
    note(message)
    sys.exit(code)
