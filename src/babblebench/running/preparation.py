"""Making the store and the readable trees ready for a run. The store is locked meanwhile."""

import shutil
from collections.abc import Iterator
from pathlib import Path

from babblebench.recipe.plan import stages
from babblebench.recipe.plan.recipe_plan import Plan
from babblebench.running.dispatch import Tickets
from babblebench.running.schedule import Pending, Schedule, scratch_inputs
from babblebench.store.files import write_json
from babblebench.store.folders import KEPT
from babblebench.store.tickets import LOG, RUN
from babblebench.store.tree import free_name, links_to, set_links
from babblebench.support.documents import to_yaml
from babblebench.support.messages import warn
from babblebench.support.outputs import output_file
from babblebench.support.settings import SETTINGS_FORMAT


def prepare(schedule: Schedule, tickets: Tickets) -> None:
    for plan in schedule.plans:
        _forget_last_run(schedule, plan)
    for pending in schedule.pending.values():
        if pending.job.stage is not stages.REPORT:
            _prepare_folder(schedule, pending)
    for plan in schedule.plans:
        for job in plan.kept:
            schedule.folder(job).add_reader(KEPT)
        set_links(plan.grid.tree, dict(_finished_links(schedule, plan)))
        resolved = plan.grid.resolved_recipe
        _write(resolved, plan.grid.recipe.as_yaml(resolved.parent))
    for path, states in tickets.watched.items():
        write_json(Path(path), states)
    for path, ticket in tickets.by_path.items():
        write_json(Path(path), ticket._asdict())


def _forget_last_run(schedule: Schedule, plan: Plan) -> None:
    name, logs = plan.grid.recipe.name, plan.grid.tree / "logs"
    shutil.rmtree(RUN.format(recipe=name), ignore_errors=True)
    for folder in schedule.store:
        folder.drop_readers(f"{name}~")
    # The store has the log of each job that finished. A report's stays as long as the report.
    for stage in set(stages.STAGES) - {stages.REPORT}:
        for log in (*logs.glob(f"{stage.name}/**/*.log"), logs / f"{stage.name}.log"):
            if not log.is_symlink():
                log.unlink(missing_ok=True)


def _prepare_folder(schedule: Schedule, pending: Pending) -> None:
    job, plan = pending
    folder, per_condition = schedule.folder(job), plan.per_condition.get(job.key)
    folder.describe(
        job=job.name,
        file=job.stage.file,
        arguments=schedule.arguments(job),
        files={name: state.digest for name, state in job.config.files.items()},
        code=job.code.digest,
        conditions=per_condition.condition_keys if per_condition else {},
    )
    folder.note_cost(None)
    if job.config.settings is not None:
        _write(folder.settings, to_yaml({"format": SETTINGS_FORMAT, **job.config.settings}))
    for file in folder.edited_files():
        (folder.path / "edited").mkdir(exist_ok=True)
        copy = shutil.copyfile(file, free_name(folder.path / "edited" / file.name))
        warn(f"{job.name} runs again, since its {file.name} was edited. The edit is kept: {copy}")
    for each in scratch_inputs(job):
        schedule.folder(each).add_reader(pending.reader)
    for speed in (each for each in job.inputs if each.stage is stages.SPEED):
        schedule.folder(speed).describe(job=speed.name, file=speed.stage.file)


def _finished_links(schedule: Schedule, plan: Plan) -> Iterator[tuple[Path, Path]]:
    """What is still to be made is not shown, so the tree never holds anything stale."""
    for path, (job, entry) in plan.shown.items():
        folder = schedule.folder(job)
        if job.stage is stages.SPEED:
            yield path, folder.out / entry
            continue
        stays = not job.stage.scratch or KEPT in folder.readers()
        if stays and folder.is_whole():
            yield from links_to(folder, entry, path)
    for job in plan.jobs:
        if job.key not in schedule.pending and (log := schedule.folder(job).log).exists():
            yield Path(Pending(job, plan).path(LOG)), log


def _write(path: Path, text: str) -> None:
    with output_file(path) as partial:
        partial.write_text(text, encoding="utf-8")
