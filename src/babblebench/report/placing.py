"""A newcomer's place on a board: in a few sentences, as a table, and as a picture."""

from matplotlib.lines import Line2D

from babblebench.report.captions import (
    margin_in_words,
    material,
    measure_in_words,
    measure_name,
    test_notes,
)
from babblebench.report.drawing import COLOURS, Plot, file_name, finish, legend_below, new_axes
from babblebench.report.findings import Answer
from babblebench.report.pairs import TEST_COLUMNS, correction_legend, test_cells
from babblebench.report.sheet import Column, Sheet, SheetRow, cells, number, one_line, span
from babblebench.report.tables import marked, marks_legend
from babblebench.report.verdicts import in_context
from babblebench.scoring.comparison import Outcome
from babblebench.scoring.experiment import Experiment
from babblebench.scoring.placing import NEWCOMER, Placing
from babblebench.scoring.selection import titled

_TITLE = "Its place"
_WORSE, _BETTER = "Significantly worse than", "Significantly better than"
_GROUPS: dict[Outcome, tuple[str, str, str]] = {
    "worse": (_WORSE, _BETTER, COLOURS[2]),
    "equivalent": ("Equivalent to", "Equivalent to", COLOURS[1]),
    "inconclusive": ("Cannot be told from", "Cannot be told from", "#888888"),
    "better": (_BETTER, _WORSE, COLOURS[3]),
}
"""By the newcomer's outcome: what is said of it, what is said of the rival, and a colour."""


def placing_answer(experiment: Experiment, placing: Placing) -> Answer:
    family, order = placing.family, placing.order
    names = [member.title for member in family.members]
    rate, interval = family.paired.rates[NEWCOMER], span(*family.paired.interval(NEWCOMER), 1)
    lead = (
        f"{in_context(placing.context, names[NEWCOMER])} takes place {order.index(NEWCOMER) + 1} "
        f"of {len(order)}, with a {measure_in_words(experiment, 'wer', family.members)} of "
        f"{number(rate, 1)} % (95 % interval {interval})."
    )
    points = [
        f"{words} {len(rivals)}: {', '.join(names[at] for at in rivals)}."
        for outcome, (words, _, _) in _GROUPS.items()
        if (rivals := placing.rivals(outcome))
    ]
    return Answer(lead, points, titled(_TITLE, placing.context))


def placing_sheet(experiment: Experiment, placing: Placing) -> Sheet:
    family, rows = placing.family, []
    members, own = family.members, family.members[NEWCOMER].title
    for place, at in enumerate(placing.order, 1):
        test = (
            cells("", "", "", "", "yours") if at == NEWCOMER else test_cells(placing.against(at), 1)
        )
        label = marked(experiment, f"{place}. {members[at].title}", members[at])
        rows.append(SheetRow(label, cells(number(family.paired.rates[at], 1)) + test))
    margin = margin_in_words(experiment, "wer", "the row's system")
    return Sheet(
        titled(_TITLE, placing.context),
        f"{measure_name(experiment, 'wer', members)}. The difference is that of {own} less the "
        f"row's, and the verdict is on {own}.",
        [Column(experiment.abbreviation("wer", members[NEWCOMER].systems)), *TEST_COLUMNS],
        rows,
        [
            material(experiment, members),
            *test_notes(experiment, family),
            f"The two are equivalent if the 90 % interval of the difference lies within {margin}.",
        ],
        legend=marks_legend(experiment, members) + correction_legend(family.comparisons.values()),
    )


def placing_picture(experiment: Experiment, placing: Placing) -> Plot:
    family, order = placing.family, placing.order
    colours, keys = {NEWCOMER: COLOURS[0]}, {}
    for outcome, (_, words, colour) in _GROUPS.items():
        for at in placing.rivals(outcome):
            colours[at], keys[f"{words} yours"] = colour, Line2D([], [], color=colour, marker="o")
    axes, rows = new_axes(0.3 + 0.19 * len(order), 3.0), range(len(order))
    lows, highs = zip(*map(family.paired.interval, order), strict=True)
    axes.hlines(rows, lows, highs, colors=[colours[at] for at in order])
    axes.scatter(family.paired.rates[order], rows, c=[colours[at] for at in order], clip_on=False)
    axes.axvline(family.paired.rates[NEWCOMER], color=COLOURS[0], linewidth=0.6, zorder=0)
    axes.set_yticks(rows, [one_line(family.members[at].title) for at in order])
    axes.get_yticklabels()[order.index(NEWCOMER)].set_fontweight("bold")
    axes.set(ylim=(len(order) - 0.3, -0.7), xlim=(0, None))
    axes.set_xlabel(f"{measure_name(experiment, 'wer', family.members)}, with its 95 % interval")
    legend_below(axes, list(keys.values()), keys)
    return finish(axes, file_name("place", placing.context), titled(_TITLE, placing.context))
