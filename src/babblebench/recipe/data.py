"""How each data set of a recipe comes about: which part of the corpus, cut how, in what noise."""

from dataclasses import dataclass
from typing import NamedTuple

from babblebench.noise.settings import Mixing
from babblebench.recipe import layout
from babblebench.recipe.layout import Folder
from babblebench.recipe.settings import Recipe, Training


class Selection(NamedTuple):
    """The arguments of `babblebench subset`."""

    sources: list[Folder]
    options: list[str]


@dataclass(frozen=True)
class DataPlan:
    """A data set is `train-TRAINING`, `dev-TRAINING`, `test-SET`, or `prior`."""

    recipe: Recipe

    def folder(self, fold: str, data: str) -> Folder:
        if self.mixing(data) is None:
            return self.speech(fold, data)
        return Folder.at(layout.MIXED.format(recipe=self.recipe.name, fold=fold, data=data))

    def mixing(self, data: str) -> Mixing | None:
        """None for speech that is used as it was recorded."""
        noise = self.recipe.noise
        role, _, name = data.partition("-")
        if self.recipe.corpus.premixed or "-" in self._part_for(data):
            return None
        if role == "test":
            on_dev = self.recipe.options.evaluate_on == "dev"
            return noise.test(name, stretch="train") if on_dev else noise.test(name)
        training = self._training(data).noise
        if training not in noise.trainings:
            return None
        return noise.dev(training) if role == "dev" else noise.training(training)

    def speech(self, fold: str, data: str) -> Folder:
        """What the data set is mixed from."""
        part = self._part_for(data)
        if data.startswith("train-") and self._training(data).share < 1:
            part = f"share-{self._training(data).name}"
        return self.part(fold, part)

    def training_speech(self, fold: str) -> Folder:
        """All of it, and clean if any is: for language models and babble."""
        return self.part(fold, self._part_for("prior"))

    def part(self, fold: str, part: str) -> Folder:
        selection = self.selection(fold, part)
        if not selection.options:
            return selection.sources[0]
        return Folder.at(layout.PART.format(recipe=self.recipe.name, fold=fold, part=part))

    def selection(self, fold: str, part: str) -> Selection:
        corpus = self.recipe.corpus.options
        role, _, name = part.partition("-")
        if role == "share":
            whole = self.part(fold, self._part_for(f"train-{name}"))
            return Selection([whole], ["--share", str(self._training(part).share)])
        sources, options = self._split(fold, part)
        if limit := {"dev": corpus.dev_limit, "test": corpus.test_limit}.get(role):
            options += ["--limit", str(limit)]
        if corpus.rate:
            options += ["--rate", str(corpus.rate)]
        return Selection([self._origin(source) for source in sources], options)

    def _split(self, fold: str, part: str) -> tuple[list[str], list[str]]:
        """The corpus's parts that ours is drawn from, and the options that draw it."""
        corpus, role = self.recipe.corpus, part.partition("-")[0]
        dev_share = ["--dev-share", str(corpus.options.dev_share if self._needs_dev else 0)]
        if folds := corpus.options.folds:
            which = f"{fold.removeprefix('fold')}/{folds}"
            by = corpus.options.fold_by
            return corpus.parts, ["--fold", which, "--by", by, "--part", role, *dev_share]
        if role != "test" and self._needs_dev and not self._has_dev:
            return ["train" + part.removeprefix(role)], ["--part", role, *dev_share]
        return [part], []

    def _part_for(self, data: str) -> str:
        role, _, name = data.partition("-")
        parts = self.recipe.corpus.parts
        if role == "test" and data in parts:
            return data
        if role == "test":
            return "dev" if self.recipe.options.evaluate_on == "dev" else "test"
        name = self._training(data).noise
        if role == "dev" and self._has_dev:
            return f"dev-{name}" if f"dev-{name}" in parts else "dev"
        role = "dev" if role == "dev" else "train"
        return f"{role}-{name}" if f"train-{name}" in parts else role

    def _training(self, data: str) -> Training:
        trainings = self.recipe.trainings
        if data == "prior":
            offered = self.recipe.corpus.recorded("train") or self.recipe.noise.trainings
            has_clean = self.recipe.corpus.premixed or "clean" in offered
            return Training(name="clean", noise="clean") if has_clean else trainings[0]
        return next(training for training in trainings if training.name == data.partition("-")[2])

    def _origin(self, part: str) -> Folder:
        if not self.recipe.corpus.built_in:
            return Folder.at(layout.IMPORTED.format(recipe=self.recipe.name, part=part))
        corpus = Folder.at(layout.CORPUS.format(recipe=self.recipe.name))
        return Folder(f"{corpus.path}/{part}", corpus.files)

    @property
    def _needs_dev(self) -> bool:
        return self.recipe.tunes or self.recipe.options.evaluate_on == "dev"

    @property
    def _has_dev(self) -> bool:
        return any(part.startswith("dev") for part in self.recipe.corpus.parts)
