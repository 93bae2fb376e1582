"""A recipe's plan as data, and in words."""

import io
import textwrap
from collections import defaultdict
from collections.abc import Iterator, Sequence
from contextlib import redirect_stderr
from typing import Any

from babblebench.errors import raise_faults, some
from babblebench.recipe.plan import stages
from babblebench.recipe.plan.recipe_plan import Plan
from babblebench.report.captions import counted
from babblebench.report.text import WIDTH
from babblebench.running.launch import planned_run
from babblebench.running.outlook import Outlook
from babblebench.running.progress import duration
from babblebench.scoring.comparison import listed
from babblebench.scoring.selection import distinct
from babblebench.steps.plan.design import Design
from babblebench.steps.plan.downloads import missing_downloads

FORMAT = 1
_AXES = {
    "frontend": "front-end",
    "enhancer": "enhancer",
    "recogniser": "recogniser",
    "training": "training",
    "set": "test set",
}


def plan_recipe(arguments: Sequence[str], cores: int) -> dict[str, Any]:
    """Of a recipe and any `KEY=VALUE`. It writes nothing, and runs no job."""
    outlook = planned_run(arguments).tickets(lambda plan, stage: False, cores).outlook
    total, pending = outlook.total, outlook.schedule.pending
    seconds = defaultdict[str, float](float)
    for key, task in outlook.tasks.items():
        seconds[pending[key].job.stage.name] += task.cost.seconds
    recipes = [_of_recipe(plan, outlook) for plan in outlook.schedule.plans]
    downloads = [name for each in recipes for name in each.pop("downloads")]
    jobs = {j.key for p in outlook.schedule.plans for j in p.jobs if j.stage is not stages.SPEED}
    return {
        "format": FORMAT,
        "jobs": len(jobs | pending.keys()),
        "jobs_to_do": len(pending),
        "downloads": distinct(downloads),
        "cores": cores,
        "minutes": round(total.seconds / 60, 2),
        "cpu_minutes_by_stage": {stage: round(own / 60, 2) for stage, own in seconds.items()},
        "disk_mb": round(total.disk_mb),
        "memory_mb": round(total.memory_mb),
        "jobs_learned_from": outlook.history.jobs,
        "recipes": recipes,
    }


def _of_recipe(plan: Plan, outlook: Outlook) -> dict[str, Any]:
    recipe, design = plan.grid.recipe, Design(plan, outlook.census[plan])
    with redirect_stderr(io.StringIO()):  # The jobs will give these warnings.
        checks = [check._asdict() for check in design.checks()]
    raise_faults(recipe.name, design.census.faults)
    pending = [job for job, owner in outlook.schedule.pending.values() if owner is plan]
    unknown, gain = design.unknown, design.smallest_gain
    cells = plan.grid.cells
    return {
        "name": recipe.name,
        **{f"{axis}s": distinct(c[axis] for c in cells if c[axis]) for axis in _AXES},
        "replicas": recipe.options.replicas,
        "folds": len(plan.grid.folds),
        "test_speakers": design.speakers,
        "test_words": design.words,
        "test_noises": design.noises,
        "unknown_words_percent": unknown and round(100 * unknown.share, 2),
        "comparisons": design.comparisons,
        "smallest_gain_percent": gain and round(100 * gain, 1),
        "checks": checks,
        "downloads": missing_downloads(recipe, pending),
    }


def plan_in_words(plan: dict[str, Any]) -> Iterator[str]:
    for recipe in plan["recipes"]:
        yield from _wrapped(f"{recipe['name']} has")
        for axis, noun in _AXES.items():
            if names := recipe[f"{axis}s"]:
                yield from _wrapped(f"{counted(len(names), noun)}: {', '.join(names)}", "  ")
        yield from ("", *_wrapped(_reach(recipe)), "")
        for check in recipe["checks"]:
            yield from _wrapped(f"{check['subject']}: {check['status']}. {check['finding']}", "- ")
        yield ""
    for sentence in _work(plan):
        yield from _wrapped(sentence)


def _reach(recipe: dict[str, Any]) -> str:
    evidence = listed(
        counted(recipe["replicas"], "replica"),
        f"{counted(recipe['test_speakers'], 'test speaker')} of about "
        f"{recipe['test_words']:,} words in all",
        counted(recipe["test_noises"], "noise recording") if recipe["test_noises"] else "",
    )
    if not (gain := recipe["smallest_gain_percent"]):
        return f"With {evidence}, hardly any gain could be shown. Add test speakers."
    count = recipe["comparisons"]
    among = f", among {counted(count, 'comparison')}," if count > 1 else ""
    return (
        f"With {evidence}, the smallest gain that it could show{among} is roughly {gain:.0f} % of "
        "the errors. Systems that are much alike can be told apart more finely."
    )


def _work(plan: dict[str, Any]) -> Iterator[str]:
    if not (to_do := plan["jobs_to_do"]):
        yield f"All {plan['jobs']:,} jobs are done."
        return
    done = plan["jobs"] - to_do
    yield f"To do: {counted(to_do, 'job')}" + (f"; {done:,} more are done." if done else ".")
    if names := plan["downloads"]:
        yield f"To download first, which the time and disk leave out: {some(names, shown=4)}."
    whole, by_stage = sum(plan["cpu_minutes_by_stage"].values()), plan["cpu_minutes_by_stage"]
    most = [
        f"{stage} {100 * own / whole:.0f} %" for stage, own in by_stage.items() if own > whole / 10
    ]
    yield (
        f"About {duration(60 * plan['minutes'])} on {counted(plan['cores'], 'core')}"
        f"{f' ({listed(*most)})' if most else ''}, with up to "
        f"{_size(plan['disk_mb'])} more of disk and {_size(plan['memory_mb'])} of memory."
    )
    if learned := plan["jobs_learned_from"]:
        yield f"That is corrected by {counted(learned, 'job')} that this machine has run."
    else:
        yield "This machine has run no job yet, so that is a guess from another."


def _size(mb: float) -> str:
    return f"{mb / 1000:.1f} GB" if mb >= 1000 else f"{float(f'{mb:.2g}'):.0f} MB"


def _wrapped(text: str, lead: str = "") -> list[str]:
    return textwrap.wrap(text, WIDTH, initial_indent=lead, subsequent_indent="  " * bool(lead))
