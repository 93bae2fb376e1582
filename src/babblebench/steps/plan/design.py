"""What can be said of a design before it has results: its faults, and the gain it could show."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import product

from babblebench.forecast.speech import Census, Speech
from babblebench.recipe.data import PRIOR
from babblebench.recipe.plan.recipe_plan import Plan
from babblebench.scoring import design
from babblebench.scoring.design import Check
from babblebench.scoring.sample_size import Variance
from babblebench.scoring.significance import LEVEL, Factor, Spread
from babblebench.steps.plan.vocabulary import UnknownWords, unknown_words
from babblebench.steps.report.design import check_noises_apart

_SPREADS: dict[Factor, float] = {"unit": 0.05, "replica": 0.03, "noise": 0.15}
"""How much a relative gain varies from one speaker, training or noise to the next."""
_VARIANCE_OF_A_WORD = 1.3
"""All four are typical of the published recipes."""


@dataclass
class Design:
    plan: Plan
    census: Census

    @cached_property
    def tested(self) -> list[Speech]:
        """Each fold's, and each part's that the corpus brings."""
        grid = self.plan.grid
        parts = {self.plan.unmixed(*each) for each in product(grid.recipe.test_sets, grid.folds)}
        return [self.census.written(each) for each in parts]

    @cached_property
    def speakers(self) -> int:
        return len({speaker for speech in self.tested for speaker in _speakers(speech)})

    @cached_property
    def words(self) -> int:
        return round(sum(speech.count * speech.words_each for speech in self.tested))

    @cached_property
    def noises(self) -> int:
        """The recordings that are dealt from banks."""
        grid = self.plan.grid
        mixings = filter(None, map(grid.mixing, grid.recipe.test_sets))
        banks = (bank for mixing in mixings for bank in mixing.heard_banks.values())
        return len({each.noise for bank in banks for each in bank.recordings()})

    @cached_property
    def comparisons(self) -> int:
        """Those of the report's answer, for which its verdicts allow."""
        grid = self.plan.grid
        if len(grid.recipe.enhancers) > 1:
            return len(grid.recipe.enhancers) - 1
        systems = len({(cell["frontend"], cell["recogniser"]) for cell in grid.cells})
        return systems * (systems - 1) // 2

    @property
    def smallest_gain(self) -> float | None:
        """As a share of the errors. None if no gain at all could be shown."""
        options = self.plan.grid.recipe.options
        is_crossed = options.replicas > 1 or self.noises > 1
        by_speaker = options.pairing == "speaker" or (is_crossed and not options.pairing)
        units = self.speakers if by_speaker else round(sum(each.count for each in self.tested))
        if units < 2 or not self.words:
            return None
        sizes: dict[Factor, int] = {"replica": options.replicas, "noise": self.noises}
        factors = {f: Spread(n, n, _SPREADS[f] ** 2 / n) for f, n in sizes.items() if n > 1}
        own = by_speaker * _SPREADS["unit"] ** 2 / units + _VARIANCE_OF_A_WORD / self.words
        variance = Variance({**factors, "unit": Spread(units, units, own)}, 0)
        gain = variance.detectable(LEVEL / max(self.comparisons, 1))
        return gain if gain < 1 else None

    @cached_property
    def unknown(self) -> UnknownWords | None:
        return unknown_words(self.plan, self.census)

    def checks(self) -> Iterator[Check]:
        grid = self.plan.grid
        if grid.recipe.trains:
            yield self._check_unseen_speakers()
            if self.unknown:
                yield design.check_unknown_words(*self.unknown)
            else:
                yield Check(design.VOCABULARY, "not checked", "The report will say.")
            yield design.check_number_of_replicas(grid.recipe.options.replicas)
        yield design.check_number_of_speakers(self.speakers)
        if self.noises:
            yield design.check_number_of_noises(self.noises)
        yield from check_noises_apart(grid)

    def _check_unseen_speakers(self) -> Check:
        grid, shared = self.plan.grid, set()
        for data, fold in product(grid.recipe.test_sets, grid.folds):
            sides = (self.census.written(self.plan.unmixed(each, fold)) for each in (data, PRIOR))
            shared |= set.intersection(*map(_speakers, sides))
        return design.check_unseen_speakers(shared, self.speakers, named=not self.census.built_in)


def _speakers(speech: Speech) -> set[str]:
    return {each.origin.speaker for each in speech.utterances if each.words != ()}
