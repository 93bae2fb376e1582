"""All that we use of Snakemake for which it has no public way.

tests/workflow/test_snakemake.py tries each part, and pyproject.toml admits only tested versions.
"""

import logging
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import AbstractContextManager, contextmanager
from pathlib import Path
from typing import Any, NamedTuple

INTERRUPTED = "Terminating processes on user request"
"""How Snakemake's log tells a Ctrl-C from a failure."""


class Execution(NamedTuple):
    is_real: bool
    """Not so with --dry-run or --touch."""
    cores: int | None
    """None on a cluster."""


class Host:
    """The Snakemake process that reads our Snakefile, as its own or as a module of another."""

    def __init__(self, workflow: Any) -> None:
        self._workflow = workflow
        self.is_module: bool = not workflow.modifier.is_main_snakefile()
        self.is_submitter: bool = workflow.is_main_process

    def take_command_line(self) -> tuple[Sequence[Path], Mapping[str, Any]]:
        """The files of --configfile, and --config apart from them.

        A cluster's jobs do not need the latter, and Snakemake would misquote an apostrophe in it.
        """
        settings = self._workflow.config_settings
        settings.config_args = None
        return settings.configfiles, settings.config

    def default_to_cores(self, cores: int) -> None:
        """As a key of the default profile, `cores` would override -j and a site's own profile."""
        resources = self._workflow.resource_settings
        if resources.cores is None and resources.nodes is None:
            resources.cores = self._workflow.global_resources["_cores"] = cores

    def around_execution(self, context: Callable[[Execution], AbstractContextManager[Any]]) -> None:
        """`onstart` comes after the jobs are chosen, and not in a module or with nothing to do."""
        workflow, execute = self._workflow, self._workflow.execute

        def wrapped(executor_plugin: Any, **options: Any) -> None:
            kind = executor_plugin.common_settings
            cores = workflow.resource_settings.cores if kind.local_exec else None
            with context(Execution(not (kind.dryrun_exec or kind.touch_exec), cores)):
                execute(executor_plugin, **options)

        workflow.execute = wrapped

    def is_forced(self, output: str) -> bool:
        """By --forceall, or by --forcerun with the name that its rule has been given."""
        asked = self._workflow.dag_settings
        rules = (rule for rule in self._workflow.rules if rule.name in asked.forcerun)
        return bool(asked.forceall) or any(rule.is_producer(output) for rule in rules)

    def remake(self, output: str) -> None:
        """Whatever the files' times say. For input functions."""
        self._workflow.dag.forcefiles.add(output)

    def keep(self, output: str) -> None:
        """Though its inputs differ from those on record. For input functions."""
        from snakemake.io import IOFile

        self._workflow.persistence.cleanup_metadata(IOFile(output))

    def lift_rate_limit(self) -> None:
        """For every job that ends, the limiter starts a timer that wakes the scheduler each second
        for good. After a few hundred jobs that takes a core, and only a cluster needs it.
        """
        if self._workflow.local_exec:
            self._workflow.scheduler.job_rate_limiter = None

    @property
    def is_verbose(self) -> bool:
        """Whether the user has asked for Snakemake's own account."""
        asked = self._workflow.output_settings
        return bool(asked.printshellcmds or asked.verbose or asked.log_handler_settings)

    @property
    def is_quiet(self) -> bool:
        return bool(self._workflow.output_settings.quiet)


@contextmanager
def logging_to(handler: logging.Handler, *, alone: bool) -> Iterator[None]:
    """A logger plug-in would also replace a dry run's output, and no flag could switch it off."""
    from snakemake.logging import logger

    replaced = [each for each in logger.handlers if alone and each.name == "DefaultStreamHandler"]
    for each in replaced:
        logger.removeHandler(each)
    logger.addHandler(handler)
    try:
        yield
    finally:
        logger.removeHandler(handler)
        for each in replaced:
            logger.addHandler(each)
