"""Doing one job of a run, in the job's own process.

A run writes a ticket for each job that it needs. Rules read it, also on a cluster's nodes, so a
recipe that is edited meanwhile changes nothing. $BABBLEBENCH_TICKET names it to the command.
"""

import json
import shutil
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import NamedTuple, Self

from babblebench.store.cost import cost_of_this_process
from babblebench.store.files import FileDigests, FileState, changed_during_run, current_state
from babblebench.store.folders import DIGESTS, WORK, JobFolder, store_locked
from babblebench.store.tree import add_links, links_to
from babblebench.support.locks import held
from babblebench.support.outputs import JOURNAL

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
    is_forced: bool
    inputs: list[str]
    """The folders of the jobs that it reads."""
    links: list[tuple[str, str]]
    """Entries of its output, and where the readable trees show each."""
    watched: list[str]
    """Files that list the states of the code and the user's files that its key stands for."""
    discovered: list[str]
    """Files that list what plug-ins were seen to read. A job with a folder adds to its own."""
    reader: str
    scratch_inputs: list[str]

    @classmethod
    def read(cls, path: Path) -> Self:
        return cls(**json.loads(path.read_bytes()))


def do_job(path: Path, work: Callable[[], None]) -> None:
    """Call ``work``, unless another run has done so meanwhile, and vouch for the result."""
    ticket = Ticket.read(path)
    if ticket.folder is None:
        with _unchanging_inputs(ticket):
            work()
        return
    folder = JobFolder(Path(ticket.folder))
    with held(folder.lock):
        if ticket.is_forced:
            folder.outdate()
            (folder.out / JOURNAL).unlink(missing_ok=True)
        if not folder.is_whole():
            lineage = folder.lineage(JobFolder(Path(name)) for name in ticket.inputs)
            with _unchanging_inputs(ticket):
                folder.unseal()
                work()
            shutil.copyfile(ticket.log, folder.log)
            folder.seal(lineage)
            folder.note_cost(cost_of_this_process(folder.path))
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


@contextmanager
def _unchanging_inputs(ticket: Ticket) -> Iterator[None]:
    """They are as planned before the block, and nothing writes to them during it."""
    began_ns, states = time.time_ns(), {}
    for file in ticket.watched:
        for name, planned in json.loads(Path(file).read_bytes()).items():
            states[name] = _as_planned(name, FileState(*planned))
    yield
    for name, state in states.items():
        # Content alone would not show a change that was undone. Code is read just once.
        if _as_planned(name, state).status != state.status and not name.endswith(".py"):
            raise changed_during_run(name)
    if ticket.discovered:
        from babblebench.store.discovered import add_what_was_read, require_unchanged

        digests = FileDigests(DIGESTS)
        for path in ticket.discovered:
            require_unchanged(path, digests)
            if ticket.folder:
                add_what_was_read(path, digests, began_ns)


def _as_planned(name: str, planned: FileState) -> FileState:
    if (state := current_state(name, planned)).digest != planned.digest:
        raise changed_during_run(name)
    return state
