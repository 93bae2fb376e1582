"""Training a newcomer as a board's systems were trained, on the very same speech."""

from collections.abc import Mapping, Sequence
from pathlib import Path
from statistics import fmean
from typing import Any, NamedTuple

from babblebench.errors import InputError, suggest
from babblebench.frontends.settings import parse_frontend
from babblebench.recipe.grid import Grid
from babblebench.recipe.load import read_recipe
from babblebench.recipe.names import as_name
from babblebench.running.process import run_in_a_process
from babblebench.scoring.board import BOARD_FILE, parse_board
from babblebench.steps.rank.results import write_placings
from babblebench.steps.report.board import board_of
from babblebench.steps.report.experiment import read_experiment
from babblebench.store.folders import RESULTS
from babblebench.support import catalogue
from babblebench.support.documents import document_of
from babblebench.support.messages import note

_RECIPE = "config.yaml"


class Newcomer(NamedTuple):
    name: str
    settings: Mapping[str, Any]
    remark: str = "It has its own normalisation, and no other was tried."


def rank(frontend: str, assignments: Sequence[str], board_name: str, *, as_is: bool) -> Path:
    """Returns the folder of its report."""
    folder = _board_folder(board_name)
    board = parse_board((folder / BOARD_FILE).read_bytes(), folder / BOARD_FILE)
    newcomer = _newcomer(frontend, assignments)
    if newcomer.name in board.learned:
        newcomer = newcomer._replace(name=f"my-{newcomer.name}")
    study = f"{newcomer.name}-on-{folder.resolve().name}"
    if not as_is:
        newcomer = _with_better_normalisation(newcomer, folder, f"{study}-dev")
    note(f"Training and testing {newcomer.name}.")
    grid = _run(folder, f"{study}-alone", {newcomer.name: newcomer.settings})
    alone = read_experiment(grid)
    if different := board.what_differs(board_of(grid, alone)):
        raise InputError(
            f"{folder}: {different} are not those of this run, so {newcomer.name} cannot be paired "
            f"with its systems. It was made by babblebench {board.version}. Use that version and "
            f"the same data. The scores of {newcomer.name} alone are in {grid.results}."
        )
    write_placings(out := RESULTS / as_name(study), grid, alone, board, newcomer.remark)
    return out


def _board_folder(name: str) -> Path:
    published = catalogue.workflow_root() / "results/published"
    shipped = {file.parent.name: file.parent for file in published.glob(f"*/{BOARD_FILE}")}
    folder = shipped.get(name, Path(name).expanduser())
    if not folder.is_dir():
        raise InputError(f"There is no board '{name}'. {suggest(name, shipped)}")
    for file in (BOARD_FILE, _RECIPE):
        if not (folder / file).is_file():
            raise InputError(
                f"{folder}: has no {file}. Name the results of a recipe with `board: true`."
            )
    return folder


def _newcomer(frontend: str, assignments: Sequence[str]) -> Newcomer:
    path = Path(frontend).expanduser()
    if path.suffix == ".py":
        document = document_of({"file": str(path.absolute())}, frontend)
    else:
        document = catalogue.load("front-end", frontend)
    settings = parse_frontend(document.with_assignments(assignments))
    return Newcomer(as_name(path.stem), settings.as_values())


def _with_better_normalisation(newcomer: Newcomer, board: Path, study: str) -> Newcomer:
    """Of its own and MVA, as for the leaderboard's rows. Its own `after` stages always stay."""
    name, own, _ = newcomer
    if any(stage.get("method") == "mva" for stage in own["after"]):
        return newcomer
    note(f"Choosing the normalisation of {name} on dev speech.")
    common = {**own, "normalise": "none", "after": [*own["after"], "mva"]}
    rivals = {name: own, f"{name}-mva": common}
    dev = read_experiment(_run(board, study, rivals, replicas=1, evaluate_on="dev"))
    as_given, with_mva = (
        fmean(dev.rate(each, "wer") for each in dev.find_all({"frontend": [rival]}))
        for rival in rivals
    )
    takes_mva = with_mva < as_given
    remark = (
        f"It has {'MVA over each utterance' if takes_mva else 'its own normalisation'}, which did "
        f"better on dev speech: {min(as_given, with_mva):.1f} % of errors, against "
        f"{max(as_given, with_mva):.1f} % with {'its own normalisation' if takes_mva else 'MVA'}."
    )
    return Newcomer(name, common if takes_mva else own, remark)


def _run(board: Path, name: str, frontends: Mapping[str, Mapping[str, Any]], **more: Any) -> Grid:
    """The board's own recipe, with every setting as it was resolved then."""
    recipe = (board / _RECIPE).absolute()
    changes = {
        "name": as_name(name),
        "frontends": [{"name": each, **settings} for each, settings in frontends.items()],
        **{key: [] for key in ("claims", "figures", "analyses")},
    }
    return Grid(read_recipe(run_in_a_process(str(recipe), changes | more) / _RECIPE))
