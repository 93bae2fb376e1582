"""A recipe's claims: their verdicts in a few sentences, as a table, and each one's evidence."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence

from babblebench.report.captions import counted, fixed_noise_note, margin_in_words
from babblebench.report.findings import Answer
from babblebench.report.pairs import TEST_COLUMNS, correction_legend, test_cells
from babblebench.report.sheet import (
    EMPTY,
    Column,
    Sheet,
    SheetCell,
    SheetRow,
    Tone,
    cells,
    number,
    span,
)
from babblebench.scoring.claims import FAILS, HOLDS, NOT_REPRODUCED, UNDECIDED, JudgedClaim
from babblebench.scoring.comparison import Comparison, listed
from babblebench.scoring.experiment import Experiment
from babblebench.scoring.replication import (
    BORNE_OUT,
    CONTRADICTED,
    LARGER,
    REVERSED,
    RULED_OUT,
    SMALLER,
    UNINFORMATIVE,
)
from babblebench.scoring.scales import SIGNAL_MEASURES, decimals_of
from babblebench.scoring.significance import LEVEL, format_p

PICTURE = "Each claim's gain"
_TONES: dict[str, Tone] = {
    **dict.fromkeys((HOLDS, *BORNE_OUT), "good"),
    **dict.fromkeys((REVERSED, FAILS, NOT_REPRODUCED, RULED_OUT, CONTRADICTED), "bad"),
}
_READING = "+"
_OF_REPLICATION = (
    "A paper's claim was stated beforehand, so it is judged on our own 95 % interval, with no "
    "correction. It is replicated if that leaves out zero in the claim's favour; and smaller or "
    "larger if it leaves out the paper's gain too. It is reversed if the interval lies on the "
    "other side. If the interval holds zero, the paper's gain is ruled out when it lies outside, "
    "and otherwise the test is uninformative. A claim with no figure is judged on its direction. A "
    "claim of no difference is replicated by equivalence, and contradicted by a difference."
)


def shown_verdict(judged: JudgedClaim) -> SheetCell:
    is_undecided = judged.comparison and judged.verdict == UNDECIDED
    verdict = judged.replication or (
        judged.comparison.outcome() if judged.comparison and is_undecided else judged.verdict
    )
    return SheetCell(verdict, _TONES.get(verdict, ""))


def claim_answer(claims: Sequence[JudgedClaim]) -> Answer:
    printed = [each for each in claims if each.replication]
    own = [each for each in claims if not each.replication]
    sentences = list(_of_the_paper(printed)) if printed else []
    tally = Counter(shown_verdict(each).text for each in own)
    whose = "our own" if printed else "the"
    if len(own) == 1:
        sentences.append(f"{whose.capitalize()} claim {_predicate(*tally.popitem())}.")
    elif own:
        counts = listed(*(f"{count} {_predicate(text, count)}" for text, count in tally.items()))
        sentences.append(f"Of {whose} {len(own)} claims, {counts}.")
    return Answer(" ".join(sentences), picture=PICTURE)


def _predicate(verdict: str, count: int) -> str:
    if verdict in {HOLDS, FAILS}:
        return verdict if count == 1 else {HOLDS: "hold", FAILS: "do not hold"}[verdict]
    if verdict == "equivalent":
        return f"find{'s' * (count == 1)} no difference that matters"
    return f"{'is' if count == 1 else 'are'} {verdict}"


def _of_the_paper(claims: Sequence[JudgedClaim]) -> Iterator[str]:
    tally = Counter(each.replication for each in claims)

    def told(wordings: Mapping[str, str]) -> str:
        return listed(*(f"{tally[key]} {words}" for key, words in wordings.items() if tally[key]))

    borne_out = sum(tally[verdict] for verdict in BORNE_OUT)
    sizes = told({SMALLER: "with a smaller gain", LARGER: "with a larger gain"})
    yield (
        f"Of the paper's {counted(len(claims), 'claim')}, {borne_out or 'none'} "
        f"replicate{'s' * (borne_out < 2)} on this speech{f', {sizes}' * bool(sizes)}."
    )
    against = {
        REVERSED: "reversed",
        CONTRADICTED: "contradicted",
        RULED_OUT: "where the paper's effect is ruled out",
    }
    if found := told(against):
        yield f"There {'is' if found.startswith('1 ') else 'are'} {found}."
    if unknown := tally[UNINFORMATIVE]:
        yield f"For {unknown}, our test is too small to tell."


def claim_sheets(experiment: Experiment, claims: Sequence[JudgedClaim]) -> Iterator[Sheet]:
    if printed := [each for each in claims if each.replication]:
        yield _replication_sheet(printed)
    if own := [each for each in claims if not each.replication]:
        yield _verdict_sheet(experiment, own)
    if claims:
        rows = [
            SheetRow(c.text, [shown_verdict(c), *cells(_evidence(experiment, c))]) for c in claims
        ]
        columns = [Column("Verdict"), Column("Evidence")]
        yield Sheet("Each claim in full", "", columns, rows, is_detail=True, is_prose=True)


def _replication_sheet(claims: Sequence[JudgedClaim]) -> Sheet:
    def turns(judged: JudgedClaim) -> bool:
        return any(each.replication != judged.replication for each in judged.readings.values())

    def row(judged: JudgedClaim) -> SheetRow:
        assert judged.comparison
        figures, digits = judged.claim.printed_figures, _decimals(judged)
        rival = [number(figures[1], digits) if figures else EMPTY]
        rival.append(number(judged.comparison.rate_b, digits))
        gains = judged.printed_gain, *judged.gain
        texts = (EMPTY if each is None else number(each, 1, sign=True) for each in gains)
        text, tone = shown_verdict(judged)
        verdict = SheetCell(f"{text} {_READING}" if turns(judged) else text, tone)
        return SheetRow(judged.text, [*cells(*rival, *texts), verdict])

    columns = [Column(label, "Rival's errors, %") for label in ("paper", "ours")]
    columns += [Column(label, "Gain, %") for label in ("paper", "ours", "from", "to")]
    caption = (
        "The gain is the share of the rival's errors that is removed, and ours has its 95 % "
        "interval. Where the rival's errors differ much from the paper's, so does the task."
    )
    if any(each.claim.is_of_an_analysis for each in claims):
        caption += " A claim about an analysis has its value in place of errors."
    legend = (
        f"{_READING} Another reading of the paper gives another verdict: see each claim in full."
    )
    return Sheet(
        "The paper's claims",
        caption,
        [*columns, Column("Verdict")],
        list(map(row, claims)),
        [_OF_REPLICATION],
        legend=[legend] * any(map(turns, claims)),
        is_headline=True,
    )


def _verdict_sheet(experiment: Experiment, claims: Sequence[JudgedClaim]) -> Sheet:
    def row(judged: JudgedClaim) -> SheetRow:
        verdict, digits = shown_verdict(judged), _decimals(judged)
        if not (pair := judged.comparison):
            return SheetRow(judged.text, [*cells(EMPTY) * 6, verdict])
        *figures, outcome = test_cells(pair, digits)
        mark = outcome.text.removeprefix(pair.outcome())
        rates = cells(number(pair.rate_a, digits), number(pair.rate_b, digits))
        return SheetRow(
            judged.text, [*rates, *figures, SheetCell(verdict.text + mark, verdict.tone)]
        )

    return Sheet(
        "Claims",
        "Error rates in percent, unless a claim is about another measure.",
        [Column("System"), Column("Rival"), *TEST_COLUMNS],
        list(map(row, claims)),
        [_method(experiment, claims)],
        legend=correction_legend(filter(None, (each.comparison for each in claims))),
        is_headline=True,
    )


def _decimals(judged: JudgedClaim) -> int:
    pair = judged.comparison
    return decimals_of(pair.measure) if pair and (judged.sides or abs(pair.rate_b) >= 100) else 3


def _evidence(experiment: Experiment, judged: JudgedClaim) -> str:
    if (pair := judged.comparison) is None:
        return f"In this run {judged.obstacle}."
    test, measure, decimals = pair.test, judged.claim.measure, _decimals(judged)
    system, against = [side.title for side in judged.sides] or judged.names
    if judged.sides:
        measure = experiment.abbreviation(measure, [s for e in judged.sides for s in e.systems])
    replicas = f"{pair.replicas} replicas by " if pair.replicas > 1 else ""
    noises = f" by {counted(pair.noises, 'noise recording')}" if pair.noises else ""
    sentences = [
        f"{measure} of {number(pair.rate_a, decimals)} for {system} against "
        f"{number(pair.rate_b, decimals)} for {against}; difference {_effect(pair, decimals)}, "
        f"{format_p(test.p)}, n = {replicas}{counted(test.n, test.unit)}{noises}.",
        "" if judged.sides else "By the jackknife over speakers.",
        pair.explanation if judged.sides and not judged.replication else "",
        *(
            f"With {label}: {other.replication or other.comparison.outcome()}, "
            f"{_effect(other.comparison, decimals)}."
            for label, other in judged.readings.items()
            if other.comparison
        ),
    ]
    if experiment.noises:  # Otherwise the scope says it of all.
        sentences.append(fixed_noise_note(experiment, judged.sides))
    return " ".join(filter(None, sentences))


def _effect(pair: Comparison, decimals: int) -> str:
    interval = span(pair.test.low, pair.test.high, decimals, sign=True)
    return f"{number(pair.difference, decimals, sign=True)} ({interval})"


def _method(experiment: Experiment, claims: Sequence[JudgedClaim]) -> str:
    pairs = [each.comparison for each in claims if each.comparison]
    gains = max((pair.family_size for pair in pairs), default=0)
    test = "Wilcoxon signed-rank test, which covers the choice of test speech only,"
    if experiment.replicas > 1:
        test = "Test crossed over replicas and test speech"
    if any(pair.noises for pair in pairs):
        factors = "replicas, test speech" if experiment.replicas > 1 else "test speech"
        crossed = f"Test crossed over {factors} and noises"
        is_mixed = not all(pair.noises for pair in pairs)
        test = f"{crossed} in a bank, and otherwise: {test.rstrip(',')}," if is_mixed else crossed
    of_signals = "".join(
        f" For {name} higher is better, the difference is in {'dB' if key == 'si_sdr' else name}, "
        f"and the margin is {margin_in_words(experiment, key, 'the rival')}."
        for key, name in SIGNAL_MEASURES.items()
        if any(pair.measure == key for pair in pairs)
    )
    return (
        f"{test} at the {100 * LEVEL:g} % level, with Holm's correction for "
        f"{counted(gains, 'claim')} of a gain. "
        "A claim of no difference holds only if the two are equivalent: the uncorrected "
        f"test finds none, and the 90 % interval lies within {100 * experiment.margin:g} % of the "
        f"rival's errors.{of_signals}"
    )
