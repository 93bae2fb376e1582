"""Building a model's graph, and choosing its search weights on development speech."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from babblebench.decoding.recognisers import Words
from babblebench.decoding.search.tuning import (
    Choice,
    Curve,
    Weights,
    at_weights,
    choose_penalty,
    choose_weights,
    weights_of,
)
from babblebench.decoding.settings import SearchSettings
from babblebench.errors import InputError
from babblebench.kaldi.datadir import DataDir
from babblebench.kaldi.utterance import Utterance
from babblebench.steps.decode.recognise import listener_for, read_speech, recognise_all
from babblebench.steps.decode.setup import DecodingSetup, Grammar, set_up
from babblebench.support.messages import note, warn
from babblebench.support.outputs import output_folder
from babblebench.support.text import write_lines

ENOUGH_WORDS = 1000
"""For a stable choice. A word counts each time that it is heard."""


def tune(
    model: Path,
    dev: Path | None,
    out: Path,
    grammar: Grammar | None = None,
    assignments: Sequence[str] = (),
    *,
    threads: int = 1,
) -> SearchSettings:
    """Write the folder that `decode --tuned` takes. Without ``dev``, the weights stay as given."""
    grammar = grammar or Grammar()
    directory = read_speech(dev, model) if dev else None
    references = read_references(directory, grammar.language) if directory else {}
    with output_folder(out, inputs=[model, *filter(None, [dev]), *grammar.paths]) as output:
        setup, remark = set_up(model, grammar, assignments), ""
        if directory:
            trial = Trial(setup, model, directory, references, threads)
            choice, length = _choose(trial), trial.length
            setup = replace(setup, settings=choice.settings)
            _write_grid(output.staging / "grid.csv", choice, length)
            remark = f"; {100 * choice.errors / length:.2f} % errors on {dev}"
        setup.save(output.staging)
    best = setup.settings
    note(
        f"{out}: lm_weight {best.lm_weight:g}, insertion_penalty {best.insertion_penalty:g}{remark}"
    )
    return best


@dataclass(frozen=True)
class Trial:
    """A model, and transcribed speech to try its weights on."""

    setup: DecodingSetup
    model: Path
    speech: DataDir
    references: Mapping[str, Words]
    threads: int = 1

    @property
    def length(self) -> int:
        """In the words or letters whose errors are counted."""
        return sum(self._errors_and_length(words, words)[1] for words in self.references.values())

    def count_errors(self, search: SearchSettings, grid: Sequence[Weights]) -> Curve:
        rows = (errors for _, errors in self.errors_by_utterance(search, grid))
        return dict(zip(grid, map(sum, zip(*rows, strict=True)), strict=True))

    def errors_by_utterance(
        self, search: SearchSettings, grid: Sequence[Weights]
    ) -> Iterator[tuple[Utterance, list[int]]]:
        """At each point of the grid, from one search."""
        listener = listener_for(replace(self.setup, settings=search), self.model, self.speech)
        weights = [at_weights(search, each) for each in grid]
        for utterance, heard in recognise_all(
            listener, self.speech.utterances, weights, self.threads
        ):
            said = self.references[utterance.id]
            errors = {words: self._errors_and_length(said, words)[0] for words in set(heard)}
            yield utterance, [errors[words] for words in heard]

    def _errors_and_length(self, said: Words, heard: Words) -> tuple[int, int]:
        from babblebench.scoring.edits import letter_edits, word_edits

        edits = (letter_edits if self.setup.settings.tune_on == "ler" else word_edits)(said, heard)
        return edits.errors, edits.length


def read_references(directory: DataDir, language: Path | None) -> dict[str, Words]:
    directory.require_text()
    references = {utterance.id: utterance.words or () for utterance in directory.utterances}
    if not any(references.values()):
        raise InputError(
            f"{directory.path / 'text'}: holds no words to tune on. Add the transcripts."
        )
    if language:
        from babblebench.steps.decode.language import spell_references

        references = spell_references(language, references)
    return references


def _choose(trial: Trial) -> Choice:
    setup, given = trial.setup, trial.setup.settings
    if not setup.model.transitions or given.one_word:  # No weight changes what it hears.
        return Choice(given, trial.count_errors(given, [weights_of(given)]))
    choice = (choose_weights if setup.graph else choose_penalty)(given, trial.count_errors)
    if len(choice.curve) > 1 and sum(map(len, trial.references.values())) < ENOUGH_WORDS:
        warn(
            f"the dev speech has under {ENOUGH_WORDS:,} words, so the weights that are tuned on it "
            "are partly luck. Give more dev speech, or hear it in more noises."
        )
    if choice.is_cut_short:
        weight, penalty = weights_of(choice.settings)
        warn(
            f"tuning went as far as it can, to lm_weight {weight:g} and insertion_penalty "
            f"{penalty:g}, and the errors were still falling. Check that the dev transcripts and "
            "features suit the model, or start from other values with `lm_weight` and "
            "`insertion_penalty`."
        )
    return choice


def _write_grid(path: Path, choice: Choice, length: int) -> None:
    rows = sorted((*weights, 100 * errors / length) for weights, errors in choice.curve.items())
    lines = (f"{weight:g},{penalty:g},{rate:.2f}" for weight, penalty, rate in rows)
    write_lines(path, [f"lm_weight,insertion_penalty,{choice.settings.tune_on}", *lines])
