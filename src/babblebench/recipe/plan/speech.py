"""The jobs that no front-end has a say in: the corpus, its parts, mixtures and languages."""

from functools import cached_property
from pathlib import Path

from babblebench.corpora.own import source_files
from babblebench.corpora.registry import CORPORA
from babblebench.decoding.language.settings import LanguageSettings
from babblebench.errors import InputError
from babblebench.noise.settings import Mixing
from babblebench.recipe.data import PRIOR, DataSets
from babblebench.recipe.plan import stages
from babblebench.recipe.plan.planning import Planner, assignments, depends_on
from babblebench.store.jobs import Job, JobOutput, Word, option
from babblebench.support.axes import Cell, DataSet
from babblebench.support.seeds import seeded

REPLICA_SHARE = 0.9
"""Of each speaker's utterances. A new seed alone would change nothing in clean training."""


class SpeechPlanner(Planner):
    @cached_property
    def data_sets(self) -> DataSets:
        return DataSets(self.recipe)

    def seed(self, cell: Cell) -> str:
        """A replica's seed does not depend on how many there are."""
        seed, replica = self.recipe.options.seed, cell["replica"]
        return str(seeded(seed, replica).integers(1 << 31) if replica else seed)

    def audio(self, cell: Cell, data: DataSet) -> JobOutput:
        """As the front-ends hear it."""
        return self._audio(self.data_sets.drawn_for(cell, data), data)

    @depends_on("fold", "replica")
    def _audio(self, cell: Cell, data: DataSet) -> JobOutput:
        mixing = self.data_sets.mixing(data)
        if mixing is None or not mixing.changes_audio:
            return self._drawn(cell, self.unmixed(cell, data))
        return self.mixed(cell, data, mixing)

    def mixed(self, cell: Cell, data: DataSet, mixing: Mixing) -> JobOutput:
        cell = self.data_sets.drawn_for({"fold": cell["fold"], "replica": cell["replica"]}, data)
        # A test set has the same utterances and conditions in every replica. Only a deal differs.
        shared = {**cell, "replica": ""} if data.use == "test" else cell
        config = self.config(mixing)
        talkers = self.unmixed(cell, PRIOR) if mixing.needs_speech else None
        return self.job(
            stages.MIX,
            self.label(cell, data),
            config,
            data=self._drawn(shared, self.unmixed(cell, data)),
            babble=option("--babble-from", talkers),
            seed=self.seed(shared),
            deal=option("--deal", self.seed(cell) if mixing.banks else None),
            after=self.download(str(data), config, "--mixing") if mixing.downloads else None,
        ).output

    def before_mixing(self, cell: Cell, data: DataSet) -> JobOutput:
        """What the ``audio`` of a training is made from: the replica's draw, as recorded."""
        return self._drawn(cell, self.unmixed(cell, data))

    @depends_on("fold")
    def unmixed(self, cell: Cell, data: DataSet) -> JobOutput:
        whole = self._part(cell, self.data_sets.part_for(data))
        if data.use != "train" or (training := self.data_sets.training(data)).share == 1:
            return whole
        share = ["--share", str(training.share)]
        return self._subset(self.label(cell, f"share-{training.name}"), [whole], share)

    @depends_on("fold", "replica")
    def _drawn(self, cell: Cell, speech: JobOutput) -> JobOutput:
        if not cell["replica"]:
            return speech
        part = speech.entry or speech.job.label.rpartition("/")[2]
        share = ["--share", str(REPLICA_SHARE)]
        return self._subset(self.label(cell, part), [speech], share, self.seed(cell))

    @depends_on("fold")
    def _part(self, cell: Cell, part: DataSet) -> JobOutput:
        names, options = self.data_sets.cut(cell["fold"], part)
        sources = [self._source({}, name) for name in names]
        return self._subset(self.label(cell, part), sources, options) if options else sources[0]

    def _subset(
        self, name: str, sources: list[JobOutput], options: list[str], seed: str = ""
    ) -> JobOutput:
        seed = seed or str(self.recipe.options.seed)
        return self.job(stages.SUBSET, name, data=sources, options=options, seed=seed).output

    @depends_on()
    def _source(self, _: Cell, part: DataSet) -> JobOutput:
        if self.recipe.corpus.built_in:
            return JobOutput(self.corpus, str(part))
        if not (source := self.recipe.corpus.own_sources.get(part)):
            raise InputError(
                f"{self.recipe.name}: the corpus has only test speech, and this recipe needs other "
                "speech to choose on or to make babble of. To choose, give the corpus a `dev`. For "
                "babble, give it a `train`, or write `{source: babble, speech: an4}`."
            )
        try:
            files = source_files(source)
        except InputError:  # The import will report it, with every other fault.
            files = []
        config = self.factory.config(files=files)
        options = self.recipe.corpus.options.import_options()
        return self.job(
            stages.IMPORT, str(part), config, source=str(source), options=options
        ).output

    @cached_property
    def corpus(self) -> Job:
        name, settings = self.recipe.corpus.options.name, self.recipe.corpus.built_in
        assert name
        assert settings
        options = assignments(settings.as_values())
        config = self.factory.config(
            None, settings.files(), [f"babblebench.corpora.{CORPORA[name].module}"]
        )
        return self.job(stages.CORPUS, "", config, corpus=name, options=options)

    @depends_on("fold", "language")
    def language(self, cell: Cell) -> JobOutput:
        settings = self.recipe.languages[cell["language"]]
        return self._language(cell, self.label(cell), settings, self._from_corpus(settings)).output

    @depends_on("fold", "language")
    def lexicon(self, cell: Cell) -> JobOutput:
        """A job of its own, so that no change of the language model retrains."""
        settings = self.recipe.languages[cell["language"]]
        offered = self._from_corpus(settings)
        if "lexicon" in offered or isinstance(settings.lexicon, Path):  # No text adds to a file.
            settings = settings.model_copy(update={"lm": None, "text": ()})
            offered = {flag: offered[flag] for flag in offered.keys() & {"lexicon"}}
        job = self._language(cell, self.label(cell) + "~lexicon", settings.for_lexicon(), offered)
        return JobOutput(job, "lexicon.txt")

    def _language(
        self, cell: Cell, name: str, settings: LanguageSettings, offered: dict[str, Word]
    ) -> Job:
        own_files = [Path(word) for word in offered.values() if isinstance(word, str)]
        return self.job(
            stages.LANGUAGE,
            name,
            self.factory.config(settings.as_values(), [*settings.files(), *own_files]),
            data=self.unmixed(cell, PRIOR),
            options=[word for flag, file in offered.items() for word in (f"--{flag}", file)],
        )

    def _from_corpus(self, language: LanguageSettings) -> dict[str, Word]:
        """The corpus's lexicon, language model and text, where the language leaves them open."""
        options, built_in = self.recipe.corpus.options, self.recipe.corpus.built_in
        offered: dict[str, Word] = {}
        if options.name and built_in:
            entry = CORPORA[options.name]
            if entry.has_lexicon:
                offered["lexicon"] = JobOutput(self.corpus, "lexicon.txt")
            # One that is only an n-gram of the transcripts is trained again, on this fold's.
            if entry.has_lm and not entry.lm_is_trained:
                offered["lm"] = JobOutput(self.corpus, "lm.arpa")
            if built_in.has_text():
                offered["text"] = JobOutput(self.corpus, "text.txt")
        offered |= {k: str(v) for k, v in (("lexicon", options.lexicon), ("lm", options.lm)) if v}
        wants_text = not (language.lm or language.text)
        wants_lm = wants_text and language.units == "words" and "lm" in offered
        wanted = {
            "lexicon": language.units != "morphs" and not language.lexicon,
            "lm": wants_lm,
            "text": wants_text and not wants_lm,
        }
        return {flag: file for flag, file in offered.items() if wanted[flag]}
