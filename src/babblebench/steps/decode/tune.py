"""Building a model's graph, and choosing its search weights on development speech."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from pathlib import Path

from babblebench.decoding.recognisers import Words
from babblebench.decoding.settings import SearchSettings
from babblebench.errors import InputError
from babblebench.kaldi.datadir import DataDir
from babblebench.kaldi.utterance import Utterance
from babblebench.steps.decode.recognise import Listener, listener_for, read_speech, recognise_all
from babblebench.steps.decode.setup import Grammar, set_up
from babblebench.support.messages import note
from babblebench.support.outputs import output_folder
from babblebench.support.text import write_lines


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
    references = _references(directory, grammar.language) if directory else {}
    with output_folder(out, inputs=[model, *filter(None, [dev]), *grammar.paths]) as output:
        setup, remark = set_up(model, grammar, assignments), ""
        if directory:
            listener, measure = listener_for(setup, model, directory), setup.settings.tune_on
            rates = _error_rates(listener, directory.utterances, references, measure, threads)
            setup = replace(setup, settings=min(rates, key=rates.__getitem__))
            _write_grid(output.staging / "grid.csv", rates, measure)
            remark = f"; {rates[setup.settings]:.2f} % errors on {dev}"
        setup.save(output.staging)
    best = setup.settings
    note(
        f"{out}: lm_weight {best.lm_weight:g}, insertion_penalty {best.insertion_penalty:g}{remark}"
    )
    return best


def _references(directory: DataDir, language: Path | None) -> dict[str, Words]:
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


def _error_rates(
    listener: Listener,
    utterances: Sequence[Utterance],
    references: Mapping[str, Words],
    measure: str,
    threads: int,
) -> dict[SearchSettings, float]:
    from babblebench.scoring.edits import letter_edits, word_edits

    candidates = listener.recogniser.candidates
    edits = letter_edits if measure == "ler" else word_edits
    errors = [0] * len(candidates)
    for utterance, hypotheses in recognise_all(listener, utterances, candidates, threads):
        counts = {words: edits(references[utterance.id], words) for words in set(hypotheses)}
        errors = [n + counts[words].errors for n, words in zip(errors, hypotheses, strict=True)]
    length = sum(edits(words, words).length for words in references.values())
    return {each: 100 * n / length for each, n in zip(candidates, errors, strict=True)}


def _write_grid(path: Path, rates: Mapping[SearchSettings, float], measure: str) -> None:
    rows = sorted((each.lm_weight, each.insertion_penalty, rate) for each, rate in rates.items())
    lines = (f"{weight:g},{penalty:g},{rate:.2f}" for weight, penalty, rate in rows)
    write_lines(path, [f"lm_weight,insertion_penalty,{measure}", *lines])
