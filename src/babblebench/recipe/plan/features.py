"""The jobs of each front-end: what it fits to the training speech, and its features."""

from collections import defaultdict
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
        # One front-end after another, training first, so that few arks wait.
        turn = 2 * self.grid.extraction_order.index(cell["frontend"]) + (data.use == "test")

        def job(own: FrontendSettings, note: str, shard: str, static: Job | None = None) -> Job:
            made = self.job(
                stages.EXTRACT,
                self.label(cell, f"{data}{note}", shard),
                self.config(own),
                data=audio,
                shortcut=option("--from-static", static.output if static else None),
                prior=option("--prior", self.prior(cell) if own.needs_prior else None),
                shard=shard.replace("of", "/"),
                speed=self._speed(cell, data, own),
                after=self._download(cell, own),
            )
            return replace(made, priority=-turn)

        static = None
        if self._shares_static(settings, data):
            static = job(settings.static, f"{note}~static", self.grid.shards[0])
            static = self.answers.setdefault(static.key, static)
        shards = [job(settings, note, shard, static) for shard in self.grid.shards]
        if len(shards) == 1:
            return shards[0]
        name = self.label(cell, f"{data}{note}", "all")
        return self.job(stages.JOIN, name, shards=[shard.output for shard in shards])

    def _shares_static(self, settings: FrontendSettings, data: DataSet) -> bool:
        """Whether another front-end differs from it only from the normalisation on."""
        if len(self.grid.shards) > 1 or self.recipe.options.keep_features:
            return False
        return self.config(settings).digest in self._sharing[data.use == "test"]

    @cached_property
    def _sharing(self) -> list[set[str]]:
        """In training, and in testing. Each job of a plug-in must see for itself what it reads."""
        found = []
        for use in ("train", "test"):
            alike = defaultdict[str, set[str]](set)
            for settings in (getattr(variant, use) for variant in self.grid.variants.values()):
                if _is_built_in(settings):
                    alike[self.config(settings.static).digest].add(self.config(settings).digest)
            groups = (group - {static} for static, group in alike.items() if len(group) > 1)
            found.append(set[str]().union(*groups))
        return found

    def speed(self, cell: Cell, data: DataSet) -> JobOutput:
        return self._speed(cell, data, self._frontend(cell, data))

    def _speed(self, cell: Cell, data: DataSet, settings: FrontendSettings) -> JobOutput:
        label = self.label({axis: cell[axis] for axis in ("frontend", "fold")}, data)
        speech = self.speech.unmixed(cell, data)
        return self.job(stages.SPEED, label, self.config(settings), speech=speech).output

    def prior(self, cell: Cell) -> JobOutput:
        return self._prior(self.as_trained(cell))

    @depends_on("frontend", "fold", "replica")
    def _prior(self, cell: Cell) -> JobOutput:
        settings = self._frontend(cell, PRIOR)
        settings = settings.static if _is_built_in(settings) else settings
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


def _is_built_in(settings: FrontendSettings) -> bool:
    """Up to the normalisation."""
    steps = (settings, *settings.before, *settings.between)
    return not settings.is_external and not any(step.file for step in steps)
