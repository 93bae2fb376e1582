"""How each data set of a recipe comes about: which part of the corpus, cut how, in what noise."""

from dataclasses import dataclass
from typing import NamedTuple

from babblebench.noise.settings import Mixing
from babblebench.recipe.settings import Recipe, Training

PRIOR = "prior"
"""All the training speech, and clean if any is: for priors, language models and babble."""


class Cut(NamedTuple):
    sources: list[str]
    """Parts of the corpus."""
    options: list[str]
    """Of `babblebench subset`. None if the one source is used as it is."""


@dataclass(frozen=True)
class DataSets:
    """A data set is `train-TRAINING`, `dev-TRAINING`, `test-SET`, or `prior`."""

    recipe: Recipe

    def mixing(self, data: str) -> Mixing | None:
        """None for speech that is used as it was recorded."""
        noise = self.recipe.noise
        role, _, name = data.partition("-")
        if self.recipe.corpus.premixed or "-" in self.part_for(data):
            return None
        if role == "test":
            on_dev = self.recipe.options.evaluate_on == "dev"
            return noise.test(name, stretch="train") if on_dev else noise.test(name)
        training = self.training(data).noise
        if training not in noise.trainings:
            return None
        return noise.dev(training) if role == "dev" else noise.training(training)

    def part_for(self, data: str) -> str:
        role, _, name = data.partition("-")
        parts = self.recipe.corpus.parts
        if role == "test" and data in parts:
            return data
        if role == "test":
            return "dev" if self.recipe.options.evaluate_on == "dev" else "test"
        name = self.training(data).noise
        if role == "dev" and self._has_dev:
            return f"dev-{name}" if f"dev-{name}" in parts else "dev"
        role = "dev" if role == "dev" else "train"
        return f"{role}-{name}" if f"train-{name}" in parts else role

    def training(self, data: str) -> Training:
        trainings = self.recipe.trainings
        if data == PRIOR:
            offered = self.recipe.corpus.recorded("train") or self.recipe.noise.trainings
            has_clean = self.recipe.corpus.premixed or "clean" in offered
            return Training(name="clean", noise="clean") if has_clean else trainings[0]
        return next(training for training in trainings if training.name == data.partition("-")[2])

    def cut(self, fold: str, part: str) -> Cut:
        corpus = self.recipe.corpus.options
        sources, options = self._split(fold, part)
        limits = {"dev": corpus.dev_limit, "test": corpus.test_limit}
        if limit := limits.get(part.partition("-")[0]):
            options += ["--limit", str(limit)]
        if corpus.rate:
            options += ["--rate", str(corpus.rate)]
        if corpus.band:
            options += ["--band", *map(str, corpus.band)]
        return Cut(sources, options)

    def _split(self, fold: str, part: str) -> Cut:
        corpus, role = self.recipe.corpus, part.partition("-")[0]
        dev_share = ["--dev-share", str(corpus.options.dev_share if self._needs_dev else 0)]
        if folds := corpus.options.folds:
            which = f"{fold.removeprefix('fold')}/{folds}"
            by = corpus.options.fold_by
            return Cut(corpus.parts, ["--fold", which, "--by", by, "--part", role, *dev_share])
        if role != "test" and self._needs_dev and not self._has_dev:
            return Cut(["train" + part.removeprefix(role)], ["--part", role, *dev_share])
        return Cut([part], [])

    @property
    def _needs_dev(self) -> bool:
        return self.recipe.tunes or self.recipe.options.evaluate_on == "dev"

    @property
    def _has_dev(self) -> bool:
        return any(part.startswith("dev") for part in self.recipe.corpus.parts)
