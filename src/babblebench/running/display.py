"""What a run shows in place of Snakemake's account of every job, and what it says at the end."""

import logging
import signal
import sys
from collections.abc import Iterable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path

from babblebench.errors import MACHINE_FAULT
from babblebench.running.progress import Progress, progress_display
from babblebench.running.run import Run
from babblebench.running.snakemake_internals import INTERRUPTED, Host, logging_to
from babblebench.support.messages import note, tolerate_any_text

_WARNINGS_SHOWN = 12
_LOG_LINES_SHOWN = 15


@contextmanager
def displayed(run: Run, host: Host) -> Iterator[None]:
    if host.is_module:  # The output stays that of the other workflow.
        yield
        return
    tolerate_any_text()
    in_its_place = not host.is_verbose
    listener = _Listener(run, repeats=in_its_place and not host.is_quiet)
    try:
        with logging_to(listener, alone=in_its_place), listener.displays:
            yield
    except Exception:
        if listener.interrupted:
            note("Stopped. The same command carries on from here.")
            sys.exit(128 + signal.SIGINT)
        if not listener.failed_logs:
            for message in listener.errors if in_its_place else ():
                note(message)
            raise
        _exit_with_causes(listener.failed_logs, listener.errors)
    _print_warnings(log for plan in run.plans for log in plan.grid.tree.glob("logs/**/*.log"))
    for plan in filter(run.is_reported, run.plans):  # Not so after a run for some other target.
        folder = plan.grid.results
        print("\n" + (folder / "summary.txt").read_text(encoding="utf-8"))
        print(f"Open {folder}/report.html. The tables and scores.csv are beside it.")


class _Listener(logging.Handler):
    def __init__(self, run: Run, *, repeats: bool) -> None:
        """If it ``repeats``, it shows progress and Snakemake's warnings."""
        super().__init__()
        self.failed_logs: list[Path] = []
        self.errors: list[str] = []
        self.interrupted = False
        self.displays = ExitStack()
        self._run, self._repeats = run, repeats
        self._progress: Progress | None = None

    def emit(self, record: logging.LogRecord) -> None:
        said = vars(record)
        self.interrupted |= str(record.msg).startswith(INTERRUPTED)
        match getattr(said.get("event"), "value", said.get("event")):
            case "run_info" if self._repeats and said["stats"].keys() <= {"all", "total"}:
                note("Nothing to be done.")
            case "run_info" if self._repeats and self._run.outlook and not self._progress:
                progress = Progress.of(self._run.outlook, said["stats"])
                self._progress = self.displays.enter_context(progress_display(progress))
            case "job_info" if self._progress:
                names = dict(said["wildcards"].items())
                name = f"{names.get('recipe')}/{names.get('job', said['rule_name'])}"
                self._progress.start(said["jobid"], name)
            case "job_finished" if self._progress:
                self._progress.finish(said["job_id"])
            case "job_error":
                self.failed_logs += [Path(log.partition(" (")[0]) for log in said["log"]]
                self.errors += filter(None, [said.get("rule_msg")])  # A cluster's reason.
            case _ if record.levelno >= logging.ERROR:
                self.errors.append(record.getMessage())
            case None if record.levelno >= logging.WARNING and self._repeats:
                note(record.getMessage())


def _exit_with_causes(logs: list[Path], snakemakes_errors: list[str]) -> None:
    """With 2 if the input is at fault. The jobs' own messages come last, where they are seen."""
    causes: dict[str, bool] = {}
    for log in dict.fromkeys(logs):
        if errors := list(_messages(log, "error: ")):
            causes |= {error: not error.endswith(MACHINE_FAULT) for error in errors}
        elif lines := _text(log).splitlines()[-_LOG_LINES_SHOWN:]:
            causes["\n  ".join([f"error: a job failed. Its log, {log}, ends:", *lines])] = False
        else:  # Killed, perhaps for its memory or its time.
            causes |= dict.fromkeys(snakemakes_errors, False)
            causes[f"error: a job ended without a word in its log, {log}."] = False
    note("\n".join(causes))
    sys.exit(2 if any(causes.values()) else 1)


def _print_warnings(logs: Iterable[Path]) -> None:
    """Those of jobs that an earlier run did hold for these results too."""
    warnings = list(dict.fromkeys(w for log in sorted(logs) for w in _messages(log, "warning: ")))
    for warning in warnings[:_WARNINGS_SHOWN]:
        note(warning)
    if len(warnings) > _WARNINGS_SHOWN:
        note(f"warning: {len(warnings) - _WARNINGS_SHOWN} more are in the logs under exp/.")


def _messages(log: Path, prefix: str) -> Iterator[str]:
    """Each with its indented lines."""
    lines = _text(log).replace("\n ", "\0").splitlines()
    return (line.replace("\0", "\n ") for line in lines if line.startswith(prefix))


def _text(log: Path) -> str:
    with suppress(OSError):
        return log.read_text(encoding="utf-8", errors="replace")
    return ""
