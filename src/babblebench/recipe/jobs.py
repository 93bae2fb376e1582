"""What a job of the workflow reads, and the options it runs with, given its wildcards."""

import json
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from babblebench.corpora.own import source_files
from babblebench.corpora.registry import CORPORA
from babblebench.errors import InputError
from babblebench.recipe import layout
from babblebench.recipe.data import DataPlan, Selection
from babblebench.recipe.fingerprint import fingerprint
from babblebench.recipe.grid import Grid
from babblebench.recipe.layout import Folder
from babblebench.recipe.settings import Analysis, Recipe
from babblebench.support.documents import to_yaml


@dataclass(frozen=True)
class Job:
    """Each rule asks for the properties that its wildcards are enough for."""

    grid: Grid
    wildcards: dict[str, str]

    # Settings

    def settings_file(self, topic: str, name: str) -> str:
        return self._fill(layout.SETTINGS, topic=topic, name=self._fill(name))

    @property
    def settings_text(self) -> str:
        """Resolved settings, so that only a change of meaning, or of a file they name, counts."""
        name = self.wildcards["name"]
        settings: Any
        match self.wildcards["topic"]:
            case "recipe":
                return self.recipe.as_yaml()
            case "recogniser":  # Search settings go to `tune`, so changing one retrains nothing.
                values = self.recipe.recogniser.as_values()
                values.pop("search", None)
                return to_yaml(values) + _files_comment(self.recipe.recogniser.files())
            case "frontend":
                settings = self.grid.variants[name].train
            case "test-frontend":
                settings = self.grid.variants[name].test
            case "mixing":
                settings = self._plan.mixing(name)
            case "language":
                settings = self.recipe.languages[name]
        return str(settings.as_yaml()) + _files_comment(settings.files())

    @property
    def seed(self) -> int:
        return self.recipe.options.seed

    # Speech

    @property
    def corpus_arguments(self) -> list[str]:
        corpus = self.recipe.corpus
        values = corpus.built_in.as_values() if corpus.built_in else {}
        return [str(corpus.options.name), *_assignments(values)]

    @property
    def corpus_fingerprint(self) -> str:
        return fingerprint(
            self.recipe.corpus.built_in.files() if self.recipe.corpus.built_in else []
        )

    @property
    def own_source(self) -> str:
        return str(self.recipe.corpus.own_sources[self.wildcards["part"]])

    @property
    def own_fingerprint(self) -> str:
        source = Path(self.own_source)
        try:
            return fingerprint(source_files(source))
        except InputError:  # The import will report it, with every other fault.
            return "faulty"

    @property
    def selection(self) -> Selection:
        return self._plan.selection(self.wildcards["fold"], self.wildcards["part"])

    @property
    def unmixed(self) -> Folder:
        return self._plan.speech(self.wildcards["fold"], self.wildcards["data"])

    @property
    def babble_speech(self) -> Folder | None:
        mixing = self._plan.mixing(self.wildcards["data"])
        return self.training_speech if mixing and mixing.needs_speech else None

    @property
    def training_speech(self) -> Folder:
        return self._plan.training_speech(self.wildcards["fold"])

    def audio(self, data: str = "{data}") -> Folder:
        return self._plan.folder(self.wildcards["fold"], self._fill(data))

    # Features

    @property
    def frontend_file(self) -> str:
        name = self.wildcards["frontend"]
        return self.settings_file("test-frontend" if self._uses_test_settings else "frontend", name)

    @property
    def prior(self) -> Folder | None:
        variant = self.grid.variants[self.wildcards["frontend"]]
        if not (variant.test if self._uses_test_settings else variant.train).needs_prior:
            return None
        return self._of_model(layout.PRIOR)

    @property
    def extraction_priority(self) -> int:
        """One front-end after another, training first, so that few arks wait on disk."""
        earlier = list(self.grid.variants).index(self.wildcards["frontend"])
        return -2 * earlier - self.wildcards["data"].startswith("test-")

    @property
    def shard(self) -> str:
        return self.wildcards["shard"].replace("of", "/")

    def feature_shards(self, data: str = "{data}") -> list[Folder]:
        data = self._fill(data)
        owner = self.grid.tested_as if data.startswith("test-") else self.grid.trained_as
        names = {"frontend": owner(self.wildcards["frontend"]), "data": data}
        paths = [self._fill(layout.FEATURE_SHARD, **names, shard=s) for s in self.grid.shards]
        return [Folder(path, (path + layout.DONE, path + "/feats.ark")) for path in paths]

    def features(self, data: str = "{data}") -> Folder:
        shards = self.feature_shards(data)
        if len(shards) == 1:
            return shards[0]
        joined = str(Path(shards[0].path).with_name(Path(layout.JOINED).name))
        return Folder(joined, (joined + layout.DONE, *(f for s in shards for f in s.files)))

    # Models and search

    @property
    def model(self) -> Folder:
        return self._of_model(layout.MODEL)

    @property
    def tuned(self) -> Folder | None:
        """None where there is neither a graph to build nor a weight to choose."""
        needed = self.recipe.tunes or self.recipe.recogniser.needs_language_model
        return self._of_model(layout.TUNED) if needed else None

    @property
    def decoding_options(self) -> list[str]:
        return ["--tuned", self.tuned.path] if self.tuned else self.search_options

    @property
    def dev_features(self) -> Folder | None:
        return self.features("dev-{training}") if self.recipe.tunes else None

    @property
    def language(self) -> Folder | None:
        """Training has no language of its own, and takes the lexicon of the first."""
        name = self.wildcards.get("language", next(iter(self.recipe.languages)))
        if self.recipe.languages[name] is None:
            return None
        return Folder.at(self._fill(layout.LANGUAGE, language=name))

    @property
    def lexicon_option(self) -> list[str]:
        return ["--lexicon", f"{self.language.path}/lexicon.txt"] if self.language else []

    @property
    def corpus_language_options(self) -> list[str]:
        """The corpus's own lexicon and language model, where the language leaves them open."""
        language, corpus = self.recipe.languages[self.wildcards["language"]], self.recipe.corpus
        lexicon, lm = corpus.options.lexicon, corpus.options.lm
        if corpus.options.name:
            entry, folder = CORPORA[corpus.options.name], Path(self._fill(layout.CORPUS))
            lexicon = lexicon or (folder / "lexicon.txt" if entry.has_lexicon else None)
            # One that is only an n-gram of the transcripts is trained again, on this fold's.
            lm = lm or (folder / "lm.arpa" if entry.has_lm and not entry.lm_is_trained else None)
        options = []
        if language and language.units != "morphs" and lexicon and not language.lexicon:
            options += ["--lexicon", str(lexicon)]
        if language and language.units == "words" and lm and not (language.lm or language.text):
            options += ["--lm", str(lm)]
        return options

    @property
    def corpus_language_fingerprint(self) -> str:
        corpus = self.recipe.corpus.options
        return fingerprint(path for path in (corpus.lexicon, corpus.lm) if path)

    @property
    def search_options(self) -> list[str]:
        return _assignments(self.recipe.recogniser.as_values().get("search", {}))

    @property
    def hypotheses(self) -> list[Folder]:
        return [Folder.at(self._fill(layout.DECODED, shard=shard)) for shard in self.grid.shards]

    # Analyses and the report

    @property
    def analysis(self) -> Analysis:
        return next(a for a in self.recipe.options.analyses if a.name == self.wildcards["analysis"])

    @property
    def analysed(self) -> list[Folder]:
        """The features of each fold."""
        jobs = [Job(self.grid, self.wildcards | {"fold": fold}) for fold in self.grid.folds]
        return [job.features(self.analysis.data) for job in jobs]

    @property
    def alignments(self) -> list[Folder]:
        names = {
            "frontend": self.analysis.aligned_by or self.recipe.baseline,
            "training": self.analysis.training or self.recipe.trainings[0].name,
            "data": self.analysis.data,
        }
        return [Folder.at(self._fill(layout.ALIGNED, **names, fold=f)) for f in self.grid.folds]

    @property
    def results(self) -> list[str]:
        grid = self.grid
        files = [*map(grid.counts_file, grid.cells), *(m.path for m in grid.measurements)]
        return list(dict.fromkeys(map(str, files)))

    @property
    def recipe(self) -> Recipe:
        return self.grid.recipe

    @property
    def _plan(self) -> DataPlan:
        return DataPlan(self.recipe)

    @property
    def _uses_test_settings(self) -> bool:
        variant = self.grid.variants[self.wildcards["frontend"]]
        return variant.test != variant.train and self.wildcards.get("data", "").startswith("test-")

    def _of_model(self, pattern: str) -> Folder:
        return Folder.at(
            self._fill(pattern, frontend=self.grid.trained_as(self.wildcards["frontend"]))
        )

    def _fill(self, pattern: str, **names: str) -> str:
        return pattern.format(**self.wildcards | names)


def _assignments(values: dict[str, Any]) -> list[str]:
    pairs = (f"{key}={json.dumps(value, ensure_ascii=False)}" for key, value in values.items())
    return [word for pair in pairs for word in ("--set", pair)]


def _files_comment(files: list[Path]) -> str:
    return f"# fingerprint of the files named above: {fingerprint(files)}\n" if files else ""
