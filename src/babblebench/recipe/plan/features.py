"""The jobs of each front-end: what it fits to the training speech, and its features."""

from dataclasses import replace
from functools import cached_property

from babblebench.frontends.settings import FrontendSettings
from babblebench.recipe.data import PRIOR
from babblebench.recipe.plan import stages
from babblebench.recipe.plan.enhancement import EnhancementPlanner
from babblebench.recipe.plan.planning import Planner, depends_on
from babblebench.recipe.plan.speech import SpeechPlanner
from babblebench.store.jobs import Job, JobOutput, option
from babblebench.support.axes import Cell, DataSet


class FeaturePlanner(Planner):
    @cached_property
    def speech(self) -> SpeechPlanner:
        return SpeechPlanner(self.grid, self.factory)

    @cached_property
    def enhancement(self) -> EnhancementPlanner:
        return EnhancementPlanner(self.grid, self.factory)

    def features(
        self, cell: Cell, data: DataSet, audio: JobOutput | None = None, note: str = ""
    ) -> Job:
        """Of a data set, or of other ``audio`` in its place, whose jobs' labels get a ``note``."""
        if data.use != "test":
            cell = self.as_trained(cell)
        if not self._frontend(cell, data).needs_prior:
            cell = self.speech.data_sets.drawn_for(cell, data)
        return self._features(cell, data, audio or self.speech.audio(cell, data), note)

    @depends_on("frontend", "fold", "replica")
    def _features(self, cell: Cell, data: DataSet, audio: JobOutput, note: str) -> Job:
        settings = self._frontend(cell, data)
        shards = [
            self.job(
                stages.EXTRACT,
                self.label(cell, f"{data}{note}", shard),
                self.config(settings),
                data=audio,
                prior=option("--prior", self.prior(cell) if settings.needs_prior else None),
                shard=shard.replace("of", "/"),
                speed=self.speed(cell, data),
                after=self._download(cell, settings),
            )
            for shard in self.grid.shards
        ]
        # One front-end after another, training first, so that few arks wait.
        turn = 2 * self.grid.extraction_order.index(cell["frontend"]) + (data.use == "test")
        shards = [replace(shard, priority=-turn) for shard in shards]
        if len(shards) == 1:
            return shards[0]
        name = self.label(cell, f"{data}{note}", "all")
        return self.job(stages.JOIN, name, shards=[shard.output for shard in shards])

    @depends_on("frontend", "fold")
    def speed(self, cell: Cell, data: DataSet) -> JobOutput:
        config, speech = self.config(self._frontend(cell, data)), self.speech.unmixed(cell, data)
        return self.job(stages.SPEED, self.label(cell, data), config, speech=speech).output

    def prior(self, cell: Cell) -> JobOutput:
        return self._prior(self.as_trained(cell))

    @depends_on("frontend", "fold", "replica")
    def _prior(self, cell: Cell) -> JobOutput:
        settings = self._frontend(cell, PRIOR)
        return self.job(
            stages.PRIOR,
            self.label(cell),
            self.config(settings),
            data=self.speech.audio(cell, PRIOR),
            seed=self.trainer_seed(cell),
            after=self._download(cell, settings),
        ).output

    def _download(self, cell: Cell, settings: FrontendSettings) -> JobOutput | None:
        if not settings.downloads:
            return None
        return self.download(cell["frontend"], self.config(settings), "--frontend")

    def as_trained(self, cell: Cell) -> Cell:
        return {**cell, "frontend": self.grid.trained_as(cell["frontend"])}

    def _frontend(self, cell: Cell, data: DataSet) -> FrontendSettings:
        variant = self.grid.variants[cell["frontend"]]
        return variant.test if data.use == "test" else variant.train

    def trainer_seed(self, cell: Cell) -> str:
        """The recipe's `seed` is of noise cuts and splits. Only replicas vary a trainer's."""
        return self.speech.seed(cell) if cell["replica"] else "0"
