"""How each data set of a recipe comes about: which part of the corpus, cut how, in what noise."""

from dataclasses import dataclass
from typing import NamedTuple

from babblebench.noise.settings import Mixing
from babblebench.recipe.settings import Recipe, Training
from babblebench.support.axes import Cell, DataSet

PRIOR = DataSet("prior")
"""All the training speech, and clean if any is: for priors, language models and babble."""
_SPEAKERS_TO_SPARE_ONE = 6


class Cut(NamedTuple):
    sources: list[DataSet]
    """Parts of the corpus."""
    options: list[str]
    """Of `babblebench subset`. None if the one source is used as it is."""


@dataclass(frozen=True)
class DataSets:
    recipe: Recipe

    def mixing(self, data: DataSet) -> Mixing | None:
        """None for speech that is used as it was recorded."""
        noise = self.recipe.noise
        if not self._is_mixed(data):
            return None
        if data.use == "test":
            return noise.test(data.name, on_dev=self.recipe.options.evaluate_on == "dev")
        training = self.training(data).noise
        if training not in noise.trainings:
            return None
        return noise.tuning(training) if data.use == "dev" else noise.training(training)

    def has_reference(self, data: DataSet) -> bool:
        """Whether its unmixed speech counts as clean. A user's does if the recipe adds noise."""
        mixings = filter(None, map(self.mixing, self.recipe.test_sets))
        is_clean = self.recipe.corpus.built_in or any(each.changes_audio for each in mixings)
        return bool(is_clean) and self._is_mixed(data)

    def drawn_for(self, cell: Cell, data: DataSet) -> Cell:
        """The cell whose draw ``cell`` hears. Replicas share a test set, unless it has a bank."""
        return cell if self.is_redrawn(data) else {**cell, "replica": ""}

    def is_redrawn(self, data: DataSet) -> bool:
        test = self.recipe.noise.tests.get(data.name)
        return data.use != "test" or bool(test and test.bank and self._is_mixed(data))

    def part_for(self, data: DataSet) -> DataSet:
        parts = self.recipe.corpus.parts
        if data.use == "test":
            return data if data in parts else DataSet(self.recipe.options.evaluate_on)
        name = self.training(data).noise
        source = DataSet("dev" if data.use == "dev" and self._has_dev else "train", name)
        return DataSet("dev" if data.use == "dev" else "train", name if source in parts else "")

    def training(self, data: DataSet) -> Training:
        trainings = self.recipe.trainings
        if data == PRIOR:
            offered = self.recipe.corpus.recorded("train") or self.recipe.noise.trainings
            has_clean = self.recipe.corpus.premixed or "clean" in offered
            return Training(name="clean", noise="clean") if has_clean else trainings[0]
        return next(training for training in trainings if training.name == data.name)

    def cut(self, fold: str, part: DataSet) -> Cut:
        corpus = self.recipe.corpus.options
        sources, options = self._split(fold, part)
        if limit := {"dev": self._dev_limit, "test": corpus.test_limit}.get(part.use):
            options += ["--limit", str(limit)]
        if corpus.rate:
            options += ["--rate", str(corpus.rate)]
        if corpus.band:
            options += ["--band", *map(str, corpus.band)]
        return Cut(sources, options)

    def _is_mixed(self, data: DataSet) -> bool:
        return not (self.recipe.corpus.premixed or self.part_for(data).name)

    def _split(self, fold: str, part: DataSet) -> Cut:
        corpus = self.recipe.corpus
        dev_share = corpus.options.dev_share if self._needs_dev else 0
        split = ["--part", part.use, "--dev-share", str(dev_share)]
        asked = map(self.recipe.tune_for, self.recipe.values_of("training"))
        if dev_share and part.use != "test" and "auto" in asked:
            split += ["--fewest-speakers", str(_SPEAKERS_TO_SPARE_ONE)]
        if folds := corpus.options.folds:
            which = f"{fold.removeprefix('fold')}/{folds}"
            return Cut(corpus.parts, ["--fold", which, "--by", corpus.options.fold_by, *split])
        if part.use != "test" and self._needs_dev and not self._has_dev:
            return Cut([DataSet("train", part.name)], split)
        return Cut([part], [])

    @property
    def _dev_limit(self) -> int | None:
        """Each enhancer is tuned on its own, which would take far longer than a small test."""
        corpus = self.recipe.corpus.options
        has_enhancers = any(self.recipe.values_of("enhancer"))
        return corpus.dev_limit or (corpus.test_limit if has_enhancers else None)

    @property
    def _needs_dev(self) -> bool:
        """For all recognisers or for none, so that all train on the same speech."""
        recipe = self.recipe
        if any(each.settings.chooses_keep for each in recipe.enhancers.values()):
            return True
        # `tune: true` holds dev out even with nothing to tune, since users' figures rest on that.
        return recipe.options.evaluate_on == "dev" or any(
            recipe.tune_for(training) is True or recipe.tunes(each.settings, training)
            for training in recipe.values_of("training")
            for each in recipe.recognisers_for(training)
        )

    @property
    def _has_dev(self) -> bool:
        return any(part.use == "dev" for part in self.recipe.corpus.parts)
