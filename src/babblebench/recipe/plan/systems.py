"""The jobs of each system: features, a model, hypotheses and their counts."""

from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property

from babblebench.frontends.settings import FrontendSettings
from babblebench.recipe.data import PRIOR
from babblebench.recipe.plan import stages
from babblebench.recipe.plan.planning import Planner, assignments, depends_on, label, without
from babblebench.recipe.plan.speech import SpeechPlanner
from babblebench.recipe.settings import AnalysisSettings
from babblebench.store.jobs import Job, JobConfig, JobOutput, option
from babblebench.support.axes import Cell, DataSet


class SystemPlanner(Planner):
    @cached_property
    def speech(self) -> SpeechPlanner:
        return SpeechPlanner(self.grid, self.factory)

    def features(
        self, cell: Cell, data: DataSet, audio: JobOutput | None = None, note: str = ""
    ) -> Job:
        """Of a data set, or of other ``audio`` in its place, whose jobs' labels get a ``note``."""
        if data.use != "test":
            cell = self._as_trained(cell)
        if not self._frontend(cell, data).needs_prior:
            cell = data.drawn_for(cell)
        return self._features(cell, data, audio or self.speech.audio(cell, data), note)

    @depends_on("frontend", "fold", "replica")
    def _features(self, cell: Cell, data: DataSet, audio: JobOutput, note: str) -> Job:
        settings = self._frontend(cell, data)
        shards = [
            self.job(
                stages.EXTRACT,
                label(cell, f"{data}{note}", shard),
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
        turn = 2 * list(self.grid.variants).index(cell["frontend"]) + (data.use == "test")
        shards = [replace(shard, priority=-turn) for shard in shards]
        if len(shards) == 1:
            return shards[0]
        name = label(cell, f"{data}{note}", "all")
        return self.job(stages.JOIN, name, shards=[shard.output for shard in shards])

    @depends_on("frontend", "fold")
    def speed(self, cell: Cell, data: DataSet) -> JobOutput:
        config, speech = self.config(self._frontend(cell, data)), self.speech.unmixed(cell, data)
        return self.job(stages.SPEED, label(cell, data), config, speech=speech).output

    def prior(self, cell: Cell) -> JobOutput:
        return self._prior(self._as_trained(cell))

    @depends_on("frontend", "fold", "replica")
    def _prior(self, cell: Cell) -> JobOutput:
        settings = self._frontend(cell, PRIOR)
        return self.job(
            stages.PRIOR,
            label(cell),
            self.config(settings),
            data=self.speech.audio(cell, PRIOR),
            seed=self._seed(cell),
            after=self._download(cell, settings),
        ).output

    def _download(self, cell: Cell, settings: FrontendSettings) -> JobOutput | None:
        if not settings.downloads:
            return None
        return self.download(cell["frontend"], self.config(settings), "--frontend")

    def model(self, cell: Cell) -> JobOutput:
        """Languages share the model of the first that is pronounced in the same units."""
        spelt = {name: bool(each and each.is_spelt) for name, each in self.recipe.languages.items()}
        first = next(name for name in spelt if spelt[name] == spelt[cell["language"]])
        return self._model({**self._as_trained(cell), "language": first})

    @depends_on("frontend", "training", "fold", "replica", "language")
    def _model(self, cell: Cell) -> JobOutput:
        is_first = cell["language"] == next(iter(self.recipe.languages))
        return self.job(
            stages.TRAIN,
            label(without(cell, "language")) + ("" if is_first else f"~{cell['language']}"),
            self._training_settings(cell),
            data=self.features(cell, DataSet.of("train", cell)).output,
            lexicon=option("--lexicon", self.speech.lexicon(cell)),
            seed=self._seed(cell),
        ).output

    @depends_on("frontend", "training", "fold", "replica", "language")
    def _tuned(self, cell: Cell) -> JobOutput:
        dev = self.features(cell, DataSet.of("dev", cell)) if self.recipe.tunes else None
        return self._graph(cell, label(cell), dev)

    def _graph(self, cell: Cell, name: str, dev: Job | None) -> JobOutput:
        return self.job(
            stages.TUNE,
            name,
            model=self.model(cell),
            dev=option("--dev", dev.output if dev else None),
            language=option("--language", self.speech.language(cell)),
            search=self._search_options(cell),
        ).output

    def hypotheses(self, cell: Cell, audio: JobOutput | None = None, note: str = "") -> list[Job]:
        # Without a graph to build or a weight to choose, there is nothing to tune.
        tunes = self.recipe.tunes or self.recipe.recogniser.needs.language
        tuned = self._tuned(self._as_trained(cell)) if tunes else None
        return [
            self.job(
                stages.DECODE,
                label(cell, shard + note),
                model=self.model(cell),
                data=self.features(cell, DataSet.of("test", cell), audio, note).output,
                search=option("--tuned", tuned) or self._search_options(cell),
                shard=shard.replace("of", "/"),
            )
            for shard in self.grid.shards
        ]

    def counts(self, cell: Cell, audio: JobOutput | None = None) -> Job:
        return self.job(
            stages.COUNT,
            label(cell),
            reference=audio or self.speech.audio(cell, DataSet.of("test", cell)),
            hypotheses=option("--hyp", *(job.output for job in self.hypotheses(cell, audio))),
            language=option("--language", self.speech.language(cell)),
        )

    def analysis(self, analysis: AnalysisSettings, frontend: str) -> Job:
        """Of every fold, and of the first replica."""
        aligner = {
            **self.grid.cells[0],
            "frontend": self.grid.tested_as(analysis.aligned_by or self.recipe.baseline),
            "training": analysis.training or self.recipe.trainings[0].name,
            "language": next(iter(self.recipe.languages)),
        }
        cells = [{**aligner, "fold": fold} for fold in self.grid.folds]
        measured = [{**cell, "frontend": self.grid.tested_as(frontend)} for cell in cells]
        if analysis.kind == "search-effort":
            return self._search_effort(analysis, frontend, measured)
        first, *others = (self.features(cell, analysis.data_set).output for cell in measured)
        return self.job(
            stages.ANALYSE,
            f"{analysis.name}/{frontend}",
            kind=analysis.kind,
            data=first,
            other_folds=option("--data", *others),
            alignments=option("--alignment", *(self._aligned(c, analysis.data_set) for c in cells)),
            control=["--random-columns", str(analysis.random_columns)],
        )

    def _search_effort(
        self, analysis: AnalysisSettings, frontend: str, folds: Sequence[Cell]
    ) -> Job:
        """Of every replica. Untuned, since a lower LM weight alone would narrow the beam."""
        cells = [{**cell, "replica": name} for name in self.grid.replicas for cell in folds]
        trained = [without(self._as_trained(cell), "set") for cell in cells]
        return self.job(
            stages.EFFORT,
            f"{analysis.name}/{frontend}",
            data=option("--data", *(self.features(c, analysis.data_set).output for c in cells)),
            models=option("--model", *map(self.model, cells)),
            tuned=option(
                "--tuned", *(self._graph(c, f"{label(c)}~untuned", None) for c in trained)
            ),
        )

    @depends_on("frontend", "training", "fold", "replica", "language")
    def _aligned(self, cell: Cell, data: DataSet) -> JobOutput:
        name, features = label(without(cell, "language"), data), self.features(cell, data)
        return self.job(stages.ALIGN, name, model=self.model(cell), data=features.output).output

    def _as_trained(self, cell: Cell) -> Cell:
        return {**cell, "frontend": self.grid.trained_as(cell["frontend"])}

    def _frontend(self, cell: Cell, data: DataSet) -> FrontendSettings:
        variant = self.grid.variants[cell["frontend"]]
        return variant.test if data.use == "test" else variant.train

    def _seed(self, cell: Cell) -> str:
        """The recipe's `seed` is of noise cuts and splits. Only replicas vary a trainer's."""
        return self.speech.seed(cell) if cell["replica"] else "0"

    @depends_on("training")
    def _training_settings(self, cell: Cell) -> JobConfig:
        """Without the search's, so that changing one of those retrains nothing."""
        recogniser = self.recipe.recogniser_of(cell["training"])
        values = recogniser.as_values()
        values.pop("search", None)
        return self.factory.config(values, recogniser.files())

    @depends_on("training")
    def _search_options(self, cell: Cell) -> list[str]:
        values = self.recipe.recogniser_of(cell["training"]).as_values()
        return assignments(values.get("search", {}))
