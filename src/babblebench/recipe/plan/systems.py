"""The jobs of each system: a model, hypotheses and their counts, as far as its kind needs them."""

from collections.abc import Sequence
from typing import Any

from babblebench.decoding.settings import RecogniserSettings
from babblebench.recipe.plan import stages
from babblebench.recipe.plan.features import FeaturePlanner
from babblebench.recipe.plan.planning import assignments, depends_on, without
from babblebench.recipe.settings import WORDS, AnalysisSettings
from babblebench.store.jobs import Job, JobConfig, JobOutput, Word, option
from babblebench.support.axes import Cell, DataSet

_OF_A_MODEL = ("frontend", "recogniser", "enhancer", "training", "fold", "replica", "language")
_CHOOSING = ("recogniser", "training", "replica", "language")
"""With the front-end, those along which each system chooses its own `keep`."""


class SystemPlanner(FeaturePlanner):
    def counts(self, cell: Cell, audio: JobOutput | None = None) -> Job:
        reference = audio or self.speech.audio(cell, DataSet.of("test", cell))
        return self._count(cell, self.label(cell), reference, self.hypotheses(cell, audio))

    def _count(self, cell: Cell, name: str, reference: JobOutput, decoded: list[Job]) -> Job:
        counts_phones = cell["language"] in self.recipe.phone_languages
        normaliser = None if counts_phones else self.recipe.options.normaliser
        return self.job(
            stages.COUNT,
            name,
            self.factory.config(files=normaliser.files()) if normaliser else None,
            normaliser=option("--normaliser", normaliser.argument if normaliser else None),
            reference=reference,
            hypotheses=option("--hyp", *(job.output for job in decoded)),
            language=option("--language", self._language(cell)),
        )

    def hypotheses(self, cell: Cell, audio: JobOutput | None = None, note: str = "") -> list[Job]:
        speech = self._input(cell, DataSet.of("test", cell), audio, note)
        return self._decode(cell, speech, self._search(cell), note)

    def _search(self, cell: Cell) -> Sequence[Word]:
        # Without a graph to build or a weight to choose, there is nothing to tune.
        has_tuning = self._language(cell) or self.grid.dev_set(cell)
        tuned = self._tuned(self.as_trained(cell)) if has_tuning else None
        return option("--tuned", tuned) or self._search_options(cell)

    def _decode(self, cell: Cell, data: JobOutput, search: Sequence[Word], note: str) -> list[Job]:
        return [
            self.job(
                stages.DECODE,
                self.label(cell, shard + note),
                self._loading(cell),
                model=self.model(cell),
                data=data,
                search=search,
                shard=shard.replace("of", "/"),
                after=self._pretrained(cell),
            )
            for shard in self.grid.shards
        ]

    def enhanced(self, cell: Cell, data: DataSet) -> JobOutput:
        """What the cell's front-end or recogniser hears: the mixture, through any enhancer."""
        noisy, enhancer = self.speech.audio(cell, data), self.recipe.enhancer_of(cell)
        if not enhancer or (data.use == "train" and not enhancer.train):
            return noisy
        drawn = self.speech.data_sets.drawn_for(cell, data)
        if not enhancer.settings.chooses_keep:
            return self.enhancement.blended(drawn, data, noisy, enhancer.settings.keep[0])
        note = self._note(cell, "frontend", *_CHOOSING)
        return self.enhancement.blended(drawn, data, noisy, self.chosen_keep(cell), note)

    def measured(self, cell: Cell) -> Job:
        """Speech with no clean reference has the job too, for the report's clips."""
        data, sets = DataSet.of("test", cell), self.speech.data_sets
        reference: list[Word] = []
        if sets.has_reference(data) and (mixing := sets.mixing(data)):
            reference = ["--clean", self.speech.unmixed(cell, data), "--channel", mixing.channel]
        name = self.grid.measured_label(cell)
        return self.job(stages.MEASURE, name, data=self.enhanced(cell, data), reference=reference)

    def chosen_keep(self, cell: Cell) -> JobOutput:
        return self._chosen_keep(self.as_trained(cell))

    @depends_on(*_OF_A_MODEL)
    def _chosen_keep(self, cell: Cell) -> JobOutput:
        """Each share is tried with the search weights of no enhancer, which saves a tuning each."""
        shares = self.recipe.enhancers[cell["enhancer"]].settings.keep
        dev = self.grid.held_out(cell)
        noisy, search = self.speech.audio(cell, dev), self._search({**cell, "enhancer": ""})
        counts = []
        for share in shares:
            note = f"~keep{share:g}"
            audio = self.enhancement.blended(cell, dev, noisy, share, note)
            heard = self._input(cell, dev, audio, f"~{cell['enhancer']}{note}")
            decoded = self._decode(cell, heard, search, f"~dev{note}")
            counts.append(self._count(cell, self.label(cell, f"dev{note}"), noisy, decoded).output)
        return self.job(
            stages.CHOOSE_KEEP,
            self.label(cell),
            shares=option("--keep", *map(str, shares)),
            counts=option("--counts", *counts),
        ).output

    def _note(self, cell: Cell, *axes: str) -> str:
        """For a label that would not show these axes."""
        return "".join(f"~{cell[axis]}" for axis in axes if cell[axis])

    def model(self, cell: Cell) -> JobOutput | None:
        """None for a kind that is not trained: its settings stand in for a model."""
        settings = self.recipe.recogniser_of(cell)
        if not settings.needs.training:
            return None
        return self._model(self._sharing_a_model(cell, settings))

    @depends_on(*_OF_A_MODEL)
    def _model(self, cell: Cell) -> JobOutput:
        settings = self.recipe.recogniser_of(cell)
        speech = self._input(cell, DataSet.of("train", cell))
        if not (parent := self.recipe.parent_of(settings)):
            return self._train(cell, settings, speech)
        as_parent, train = self._as_parent(cell, parent), DataSet.of("train", cell)
        model = self._train(as_parent, parent, self._unmixed(as_parent, train), "~parent")

        def aligned(data: DataSet) -> JobOutput:
            return self._aligned(as_parent, data, model, parent, self._unmixed(as_parent, data))

        given = option("--alignment", aligned(train))
        if settings.needs.alignment:
            given = ["--parent", model, *given]
            if dev := self.grid.dev_set(cell):
                given += ["--dev", self._input(cell, dev), "--dev-alignment", aligned(dev)]
        return self._train(cell, settings, speech, parent=given)

    def _train(
        self,
        cell: Cell,
        settings: RecogniserSettings,
        speech: JobOutput,
        note: str = "",
        parent: Sequence[Word] = (),
    ) -> JobOutput:
        settings.require_libraries()
        if settings.takes_language and cell["language"] != self.recipe.values_of("language")[0]:
            note += f"~{cell['language']}"
        return self.job(
            stages.NETWORK if settings.needs.torch else stages.TRAIN,
            self.label(without(cell, "language")) + note,
            self.kind_config(settings, "train"),
            data=speech,
            lexicon=self._lexicon(cell, settings),
            parent=list(parent),
            seed=self.trainer_seed(cell),
            after=self._download_for(cell["recogniser"], settings),
        ).output

    def _lexicon(self, cell: Cell, settings: RecogniserSettings) -> list[Word]:
        return option("--lexicon", self.speech.lexicon(cell) if settings.needs.language else None)

    def _sharing_a_model(self, cell: Cell, settings: RecogniserSettings) -> Cell:
        """Languages share the model of the first that is pronounced in the same units."""
        language = WORDS
        if settings.takes_language:
            spelt = {name: each.is_spelt for name, each in self.recipe.languages.items()}
            language = next(name for name in spelt if spelt[name] == spelt[cell["language"]])
        enhancer = self.recipe.enhancer_of(cell)
        trained_through = enhancer.name if enhancer and enhancer.train else ""
        return {**self.as_trained(cell), "language": language, "enhancer": trained_through}

    def _as_parent(self, cell: Cell, parent: RecogniserSettings) -> Cell:
        """One front-end aligns for all, so that their children differ in the features alone."""
        frontend = self.recipe.aligner.name if self.recipe.aligner else self.recipe.baseline
        return self._sharing_a_model({**cell, "frontend": frontend, "enhancer": ""}, parent)

    def _unmixed(self, cell: Cell, data: DataSet) -> JobOutput:
        """A parent hears the speech before any noise, and its alignment serves the noisy copies."""
        return self._input(cell, data, self.speech.before_mixing(cell, data), "~unmixed")

    def _aligned(
        self,
        cell: Cell,
        data: DataSet,
        model: JobOutput,
        settings: RecogniserSettings,
        heard: JobOutput | None = None,
    ) -> JobOutput:
        name = f"{model.job.label}/{data}"
        if data.use == "test":  # Front-ends that share a model may differ in testing.
            name = self.label(without(cell, "language", "set"), data)
        return self.job(
            stages.ALIGN,
            name,
            self.kind_config(settings, "load"),
            model=model,
            data=heard or self._input(cell, data),
            lexicon=self._lexicon(cell, settings) if data.use == "dev" else None,
            after=self._download_for(cell["recogniser"], settings),
        ).output

    @depends_on(*_OF_A_MODEL)
    def _tuned(self, cell: Cell) -> JobOutput:
        """On dev speech that is enhanced as the test speech is."""
        dev = self.grid.dev_set(cell)
        return self._graph(cell, self.label(cell), self._input(cell, dev) if dev else None)

    def _graph(self, cell: Cell, name: str, dev: JobOutput | None) -> JobOutput:
        return self.job(
            stages.TUNE,
            name,
            self._loading(cell),
            model=self.model(cell),
            dev=option("--dev", dev),
            language=option("--language", self._language(cell)),
            search=self._search_options(cell),
            after=self._pretrained(cell),
        ).output

    def analysis(self, analysis: AnalysisSettings, frontend: str) -> Job:
        """Of every fold, and of the first replica."""
        recogniser, data = self.recipe.recogniser_for(analysis), analysis.data_set
        assert recogniser
        aligner = {
            "frontend": self.grid.tested_as(analysis.aligned_by or self.recipe.baseline),
            "recogniser": recogniser.name,
            "enhancer": "",
            "training": analysis.training or self.recipe.trainings[0].name,
            "replica": self.grid.replicas[0],
            "language": self.recipe.values_of("language")[0],
        }
        cells = [{**aligner, "fold": fold} for fold in self.grid.folds]
        measured = [{**cell, "frontend": self.grid.tested_as(frontend)} for cell in cells]
        if analysis.kind == "search-effort":
            return self._search_effort(f"{analysis.name}/{frontend}", data, measured)
        first, *others = (self.features(cell, data).output for cell in measured)
        settings = recogniser.settings
        alignments = [
            self._aligned(cell, data, self._model(self._sharing_a_model(cell, settings)), settings)
            for cell in cells
        ]
        return self.job(
            stages.ANALYSE,
            f"{analysis.name}/{frontend}",
            kind=analysis.kind,
            data=first,
            other_folds=option("--data", *others),
            alignments=option("--alignment", *alignments),
            control=["--random-columns", str(analysis.random_columns)],
        )

    def _search_effort(self, name: str, data: DataSet, folds: Sequence[Cell]) -> Job:
        """Of every replica. Untuned, since a lower LM weight alone would narrow the beam."""
        cells = [{**cell, "replica": replica} for replica in self.grid.replicas for cell in folds]
        trained = map(self.as_trained, cells)
        graphs = [self._graph(cell, f"{self.label(cell)}~untuned", None) for cell in trained]
        return self.job(
            stages.EFFORT,
            name,
            self._loading(cells[0]),
            data=option("--data", *(self._input(cell, data) for cell in cells)),
            models=option("--model", *map(self.model, cells)),
            tuned=option("--tuned", *graphs),
            after=self._pretrained(cells[0]),
        )

    def _input(
        self, cell: Cell, data: DataSet, audio: JobOutput | None = None, note: str = ""
    ) -> JobOutput:
        """What the recogniser is given of a data set: features, or the audio itself."""
        heard = audio or self.enhanced(cell, data)
        if not audio and heard != self.speech.audio(cell, data):
            own = _CHOOSING if self.recipe.chooses_keep(cell) else ()
            note += self._note(cell, "enhancer", *own)
        return self.features(cell, data, heard, note).output if cell["frontend"] else heard

    def _language(self, cell: Cell) -> JobOutput | None:
        takes_one = self.recipe.recogniser_of(cell).takes_language
        return self.speech.language(cell) if takes_one else None

    @depends_on("recogniser", "training")
    def _loading(self, cell: Cell) -> JobConfig:
        settings = self.recipe.recogniser_of(cell)
        settings.warn_of_unseen_inputs()
        return self.kind_config(settings, "load")

    @depends_on("recogniser", "training")
    def _pretrained(self, cell: Cell) -> JobOutput | None:
        return self._download_for(cell["recogniser"], self.recipe.recogniser_of(cell))

    def _download_for(self, name: str, settings: RecogniserSettings) -> JobOutput | None:
        if not settings.needs.download:
            return None
        return self.download(name, self.kind_config(settings, "download"), "--recogniser")

    def kind_config(self, settings: RecogniserSettings, function: str) -> JobConfig:
        """Of a job that calls this function of the kind. A trained model holds its own settings."""
        modules = [f"{settings.module}:{function}"]
        if function == "load" and settings.needs.training:
            return self.factory.config(modules=modules)
        return self.factory.config(_without_search(settings), settings.files(), modules)

    @depends_on("recogniser", "training")
    def _search_options(self, cell: Cell) -> list[str]:
        return assignments(self.recipe.recogniser_of(cell).as_values().get("search", {}))


def _without_search(settings: RecogniserSettings) -> dict[str, Any]:
    """So that a change of the search retrains nothing."""
    values = {key: value for key, value in settings.as_values().items() if key != "search"}
    return values | ({"parent": _without_search(settings.parent)} if settings.parent else {})
