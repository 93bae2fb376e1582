"""Whether each enhancer helps, what STOI and SI-SDR say of it, and where they mislead."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence

from babblebench.report.captions import (
    counted,
    measure_in_words,
)
from babblebench.report.findings import Answer
from babblebench.report.pairs import baseline_sheet, is_lost_to_correction
from babblebench.report.sheet import EMPTY, TONES, Column, Sheet, SheetCell, SheetRow, number, span
from babblebench.scoring.comparison import Comparison, listed
from babblebench.scoring.effects import Effect, Listener
from babblebench.scoring.experiment import Experiment, Family
from babblebench.scoring.scales import SIGNAL_MEASURES, decimals_of, unit_of
from babblebench.scoring.selection import distinct

PICTURE = "Does STOI predict the errors? They disagree in the shaded parts"
_TO_ERRORS = {
    "better": "helps",
    "worse": "hurts",
    "equivalent": "makes no difference that matters",
    "inconclusive": "has no clear effect",
}
_TO_A_SIGNAL = {
    "better": "raises {}",
    "worse": "lowers {}",
    "equivalent": "hardly changes {}",
    "inconclusive": "has no clear effect on {}",
}


def word_answers(experiment: Experiment, listeners: Sequence[Listener]) -> list[Answer]:
    answers = [_of_errors(experiment, listener) for listener in listeners]
    return [*answers, *_of_signals(experiment, listeners), *_of_disagreement(listeners)]


def _baseline(experiment: Experiment, listener: Listener) -> str:
    name = listener.enhancers[0]
    return "Without an enhancer" if name in experiment.unenhanced else f"Behind {name}"


def _of_errors(experiment: Experiment, listener: Listener) -> Answer:
    def point(effect: Effect) -> str:
        pair = effect.changes["wer"]
        outcome, interval = pair.outcome(), span(pair.test.low, pair.test.high, 1, sign=True)
        return (
            f"{effect.enhancer} {_TO_ERRORS[outcome]}: {number(pair.rate_a, 1)} %, a change of "
            f"{_change(pair)} points (95 % interval {interval}).{_doubt(pair)}"
        )

    family = listener.families["wer"]
    return Answer(
        f"{_baseline(experiment, listener)}, {listener.name} has a "
        f"{measure_in_words(experiment, 'wer', family.members)} of "
        f"{number(family.paired.rates[0], 1)} %.",
        list(map(point, listener.effects)),
    )


def _doubt(pair: Comparison) -> str:
    """An interval is not corrected as the test is, so it may leave out 0 and yet decide nothing."""
    if pair.outcome() != "inconclusive":
        return ""
    luck = f" Among {pair.family_size} enhancers, that could be luck."
    return f"{luck * is_lost_to_correction(pair)} {pair.advice}"


def _of_signals(experiment: Experiment, listeners: Sequence[Listener]) -> Iterator[Answer]:
    """What all listeners hear alike is said once."""

    def figure(measure: str, value: float) -> str:
        return f"{number(value, decimals_of(measure))}{unit_of(measure)}"

    def clause(pair: Comparison) -> str:
        verb = _TO_A_SIGNAL[pair.outcome()].format(SIGNAL_MEASURES[pair.measure])
        value = figure(pair.measure, pair.rate_a)
        return f"{verb} ({value})" if pair.winner is None else f"{verb} to {value}"

    points = defaultdict[str, list[str]](list)
    for listener in listeners:
        tested = {k: listener.families[k] for k in SIGNAL_MEASURES if k in listener.families}
        if not tested:
            continue
        levels = (
            f"{SIGNAL_MEASURES[k]} is {figure(k, f.paired.rates[0])}" for k, f in tested.items()
        )
        lead = f"{_baseline(experiment, listener)}, {listed(*levels)}. Higher is better."
        _, *members = listener.families["wer"].members
        for member, effect in zip(members, listener.effects, strict=True):
            clauses = (clause(effect.changes[measure]) for measure in tested)
            points[lead].append(f"{experiment.enhancer(member.systems[0])} {listed(*clauses)}.")
    yield from (Answer(lead, distinct(own)) for lead, own in points.items())
    lacking = defaultdict(list)
    for listener in listeners:
        for measure, obstacle in listener.obstacles.items():
            lacking[obstacle].append(SIGNAL_MEASURES[measure])
    for obstacle, names in lacking.items():
        yield Answer(f"There is no verdict on {' or '.join(distinct(names))}: {obstacle}.", [])


def _of_disagreement(listeners: Sequence[Listener]) -> Iterator[Answer]:
    effects = [effect for listener in listeners for effect in listener.effects]
    sentences, points = [], []
    for measure, name in SIGNAL_MEASURES.items():
        found = Counter(each.agreement(measure) for each in effects if measure in each.changes)
        if found.keys() == {"unclear"}:
            sentences.append(f"The tests are too noisy to tell if {name} predicts the error rate.")
        elif found:
            unclear = f"; in {found['unclear']} a test is too noisy to tell" * ("unclear" in found)
            sentences.append(
                f"{name} agrees with the error rate in {found['agree']} of "
                f"{counted(found.total(), 'case')} and disagrees in {found['disagree']}{unclear}."
            )
    for effect in effects:
        if said := [
            _TO_A_SIGNAL[effect.changes[measure].outcome()].format(name)
            for measure, name in SIGNAL_MEASURES.items()
            if measure in effect.changes and effect.agreement(measure) == "disagree"
        ]:
            outcome = effect.changes["wer"].outcome()
            verb = _TO_ERRORS[outcome] + " to" * (outcome == "equivalent")
            points.append(f"{effect.enhancer} {listed(*said)}, but {verb} {effect.listener}.")
    if sentences:
        yield Answer(" ".join(sentences), points, PICTURE)


def agreement_sheet(experiment: Experiment, listeners: Sequence[Listener]) -> Sheet | None:
    """None where no measure of the signal could be tested."""
    effects = [effect for listener in listeners for effect in listener.effects]
    if not (measures := [k for k in SIGNAL_MEASURES if any(k in e.changes for e in effects)]):
        return None

    def change(pair: Comparison | None) -> SheetCell:
        if pair is None:
            return SheetCell(EMPTY)
        mark = {"inconclusive": " ?", "equivalent": " ="}.get(pair.outcome(), "")
        return SheetCell(_change(pair) + mark, TONES[pair.outcome()])

    def agreement(effect: Effect, measure: str) -> SheetCell:
        found = effect.agreement(measure) if measure in effect.changes else EMPTY
        return SheetCell(found, "bad" if found == "disagree" else "")

    rows = [
        SheetRow(
            f"{effect.listener} + {effect.enhancer}",
            [
                *(change(effect.changes.get(measure)) for measure in ("wer", *measures)),
                *(agreement(effect, measure) for measure in measures),
            ],
        )
        for effect in effects
    ]
    members = [member for each in listeners for member in each.families["wer"].members]
    wer = experiment.abbreviation("wer", [member.systems[0] for member in members])
    names = [SIGNAL_MEASURES[measure] for measure in measures]
    columns = [
        f"{wer}, points",
        *(SIGNAL_MEASURES[measure] + unit_of(measure).replace(" ", ", ") for measure in measures),
        *(f"{name} and {wer}" for name in names),
    ]
    baselines = " or ".join(distinct(listener.enhancers[0] for listener in listeners))
    caption = (
        f"Each enhancer's change from {baselines}. Lower is better for {wer}, and higher for "
        f"{listed(*names)}. A change is significant, unless it is marked = (too small to matter) "
        "or ? (too noisy to tell). Two measures disagree if both have a verdict, and not the same."
    )
    return Sheet(
        f"Do measures of the signal predict {wer}?",
        caption,
        list(map(Column, columns)),
        rows,
        is_headline=True,
    )


def change_sheets(experiment: Experiment, listeners: Sequence[Listener]) -> Iterator[Sheet]:
    """The tests behind the answers."""
    for listener in listeners:
        yield _change_sheet(experiment, listener.families["wer"], listener)
    for measure in SIGNAL_MEASURES:
        heard = {tuple(e.families[measure].members): e for e in listeners if measure in e.families}
        for listener in heard.values():
            family = listener.families[measure]
            yield _change_sheet(experiment, family, listener, is_shared=len(heard) == 1)


def _change_sheet(
    experiment: Experiment, family: Family, listener: Listener, *, is_shared: bool = False
) -> Sheet:
    name = experiment.abbreviation(family.measure, family.members[0].systems)
    title = f"{name} with each enhancer{'' if is_shared else f', for {listener.name}'}"
    return baseline_sheet(experiment, title, family, 0, listener.enhancers)


def _change(pair: Comparison) -> str:
    return number(pair.difference, decimals_of(pair.measure), sign=True)
