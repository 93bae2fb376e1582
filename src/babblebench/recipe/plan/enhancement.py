"""The jobs of each enhancer: the speech, enhanced once, and its blend for each share kept."""

from dataclasses import replace

from babblebench.enhancers.settings import EnhancerSettings
from babblebench.recipe.plan import stages
from babblebench.recipe.plan.planning import Planner, depends_on
from babblebench.store.jobs import JobConfig, JobOutput, Word
from babblebench.support.axes import Cell, DataSet

_LAST = -10_000
"""As a priority: what reads enhanced audio goes first, so that little of it waits on disk."""


class EnhancementPlanner(Planner):
    def blended(
        self, cell: Cell, data: DataSet, noisy: JobOutput, keep: float | JobOutput, note: str = ""
    ) -> JobOutput:
        """``keep`` is a share, or the file in which one is chosen."""
        return self._blended(cell, data, noisy, keep, note)

    @depends_on("enhancer", "fold", "replica")
    def _blended(
        self, cell: Cell, data: DataSet, noisy: JobOutput, keep: float | JobOutput, note: str
    ) -> JobOutput:
        enhanced = self._enhanced({**cell, "enhancer": self._first_like(cell)}, data, noisy)
        if not keep:
            return enhanced
        share: list[Word] = ["--keep", str(keep)] if isinstance(keep, float) else ["--chosen", keep]
        name = self.label(cell, f"{data}{note}")
        job = self.job(stages.BLEND, name, enhanced=enhanced, noisy=noisy, keep=share)
        return replace(job, priority=_LAST + 1).output

    @depends_on("enhancer", "fold", "replica")
    def _enhanced(self, cell: Cell, data: DataSet, noisy: JobOutput) -> JobOutput:
        shards = [
            self.job(
                stages.ENHANCE,
                self.label(cell, data, shard),
                self.config_of(cell),
                data=noisy,
                shard=shard.replace("of", "/"),
            )
            for shard in self.grid.shards
        ]
        first, *others = (replace(shard, priority=_LAST).output for shard in shards)
        if not others:
            return first
        name = self.label(cell, data, "all")
        return self.job(stages.JOIN_ENHANCED, name, shards=[first, *others]).output

    @depends_on("enhancer")
    def config_of(self, cell: Cell) -> JobConfig:
        settings = self._before_keep(cell["enhancer"])
        if settings.program and settings.reads is None:
            settings.program.warn_of_unseen_inputs("enhance")
        return self.config(settings)

    def _first_like(self, cell: Cell) -> str:
        """Enhancers that differ only in `keep` share their jobs, under the name of the first."""
        wanted = self._before_keep(cell["enhancer"])
        return next(name for name in self.recipe.enhancers if self._before_keep(name) == wanted)

    def _before_keep(self, name: str) -> EnhancerSettings:
        return self.recipe.enhancers[name].settings.model_copy(update={"keep": (0.0,)})
