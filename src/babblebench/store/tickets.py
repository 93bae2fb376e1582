"""Doing one job of a run, in the job's own process.

A run writes a ticket for each job that it needs. Rules read it, also on a cluster's nodes, so a
recipe that is edited meanwhile changes nothing. $BABBLEBENCH_TICKET names it to the command.
"""

import json
import shutil
from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple, Self

from babblebench.errors import InputError
from babblebench.store.files import FileState, current_state
from babblebench.store.folders import WORK, JobFolder, store_locked
from babblebench.store.tree import add_links, links_to
from babblebench.support.outputs import locked

RUN = f"{WORK}/{{recipe}}/.run"
"""What lasts for one run. Snakemake's outputs are here, so it never deletes in the store."""
TICKET, DONE = RUN + "/{job}.json", RUN + "/{job}.done"
LOG = f"{WORK}/{{recipe}}/logs/{{job}}.log"


class Ticket(NamedTuple):
    arguments: dict[str, list[str]]
    waits_for: list[str]
    """The files that mark other jobs of the run as done."""
    threads: int
    priority: int
    folder: str | None
    """In the store. A report has none."""
    log: str
    links: list[tuple[str, str]]
    """Entries of its output, and where the readable trees show each."""
    watched: list[str]
    """Files that list the states of the code and the user's files that its key stands for."""
    reader: str
    scratch_inputs: list[str]

    @classmethod
    def read(cls, path: Path) -> Self:
        return cls(**json.loads(path.read_bytes()))


def do_job(path: Path, work: Callable[[], None]) -> None:
    """Call ``work``, unless another run has done so meanwhile, and vouch for the result."""
    ticket = Ticket.read(path)
    watched = {name: s for file in ticket.watched for name, s in _read_states(Path(file)).items()}
    if ticket.folder is None:
        _require_unchanged(watched)
        work()
        return
    folder = JobFolder(Path(ticket.folder))
    with locked(folder.path):
        if not folder.is_whole():
            folder.unseal()
            work()
            _require_unchanged(watched)
            shutil.copyfile(ticket.log, folder.log)
            folder.seal()
    with store_locked():
        # A job may outlive a killed run. The next run's tree is not its to change.
        if path.exists() and Ticket.read(path) == ticket:
            for entry, shown_as in ticket.links:
                add_links(links_to(folder, entry, Path(shown_as)))
            _release(ticket)


def _release(ticket: Ticket) -> None:
    for folder in (JobFolder(Path(name)) for name in ticket.scratch_inputs):
        folder.drop_readers(ticket.reader)
        if not folder.readers():
            folder.remove_output()


def _read_states(path: Path) -> dict[str, FileState]:
    return {name: FileState(*state) for name, state in json.loads(path.read_bytes()).items()}


def _require_unchanged(watched: dict[str, FileState]) -> None:
    for name, state in watched.items():
        if current_state(name, state).digest != state.digest:
            raise InputError(f"{name}: changed during the run, whose plan is now stale. Run again.")
