"""A report as its reader meets it: on a screen, in a terminal, and in an article."""

import re
import shutil
import subprocess
from collections import Counter, defaultdict
from pathlib import Path
from types import SimpleNamespace

import pytest
from helpers.browser import in_a_browser
from helpers.results import SMALL, claims_of, reported, rows_of

from babblebench.recipe.load import read_recipe
from babblebench.scoring.selection import frontend_titles
from babblebench.scoring.standings import ties
from babblebench.steps.report.presets import described
from babblebench.support.seeds import seeded

pytestmark = pytest.mark.xdist_group("reading")

RECIPES = {
    "demo": "extends: demo\n",
    "ranking": """{extends: leaderboard, board: false, replicas: 2, trainings: [clean],
        sweep: {normalisation: {own: {}, common: {after: [heq]}}},
        tables: [{title: Ranking in noise, kind: ranking, family: baseline, rows: [base], columns: [
          {label: As defined, normalisation: own},
          {label: Common normalisation, normalisation: common}]}]}""",
    "paper": "extends: swlp\nreplicas: 2\n",
    "odd": SMALL
    + r"""tables:
  - title: 'Größe & $x_1$ 語 \input{a}'
    rows:
      - label: A label of far too many words to stand on one line of any table at all
        frontend: mfcc
    columns: [{each: [set, noise, snr]}]
""",
}
FAULTS = """
const faults = [], range = page.createRange(), width = page.documentElement.clientWidth;
const meet = (a, b) => Math.min(a.right, b.right) - Math.max(a.left, b.left) > 1
  && Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top) > a.height / 3;
const check = (boxes, what) => boxes.forEach(([box, text], at) => {
  for (const [other, its] of boxes.slice(at + 1, at + 80))
    if (meet(box, other)) faults.push(`${what}: '${text}' lies on '${its}'`);
});
for (const each of page.querySelectorAll("html, .scroll"))
  if (each.scrollWidth > each.clientWidth + 1)
    faults.push(`clipped: ${each.textContent.slice(0, 60)}`);
const texts = page.createTreeWalker(page.body, NodeFilter.SHOW_TEXT), boxes = [];
while (texts.nextNode()) {
  range.selectNodeContents(texts.currentNode);
  const text = texts.currentNode.data.trim().slice(0, 30);
  for (const box of text ? range.getClientRects() : []) boxes.push([box, text]);
}
for (const image of page.images) boxes.push([image.getBoundingClientRect(), image.alt]);
for (const [box, text] of boxes)
  if (box.left < 0 || box.right > width) faults.push(`outside: ${text}`);
check(boxes, "page");
for (const image of page.images) {
  const holder = document.body.appendChild(document.createElement("div"));
  holder.innerHTML = (await (await fetch(image.src)).text()).replace(/^[^]*?<svg/, "<svg");
  const whole = holder.querySelector("svg").getBoundingClientRect();
  const words = [...holder.querySelectorAll("text")]
    .map(e => [e.getBoundingClientRect(), e.textContent]);
  check(words, image.alt);
  for (const [box, text] of words)
    if (box.left < whole.left - 1 || box.right > whole.right + 1)
      faults.push(`${image.alt}: '${text}' is cut`);
  const legend = holder.querySelector("[id^=legend]")?.getBoundingClientRect();
  const axes = holder.querySelector("[id^=axes] > [id^=patch]").getBoundingClientRect();
  if (legend && legend.top < axes.bottom) faults.push(`${image.alt}: the legend is on the plot`);
  holder.remove();
}
return {faults: faults.slice(0, 5), rows: page.querySelector("tbody").rows.length};
"""


@pytest.fixture(scope="module")
def results(tmp_path_factory):
    made = {}

    def of(name):
        if name not in made:
            with pytest.MonkeyPatch.context() as patch:
                patch.chdir(tmp_path_factory.mktemp(name))
                made[name] = reported(
                    RECIPES[name], drawn=True, utterances=16, speakers=8
                ).resolve()
        return made[name]

    return of


def tables_of(folder):
    """Of tables.md, by title: the headings, and then the rows."""
    found = defaultdict(list)
    for line in (folder / "tables.md").read_text().replace("\\", "").splitlines():
        if line.startswith("## "):
            title = line[3:]
        elif line.startswith("| ") and not line.startswith("| :"):
            found[title].append([cell.strip() for cell in line.split("|")[1:-1]])
    return found


@pytest.mark.parametrize(("name", "rows"), [("demo", 2), ("ranking", 30), ("paper", 8), ("odd", 1)])
def test_in_a_browser_nothing_is_clipped_or_overlaps(results, name, rows):
    for view in in_a_browser(results(name) / "report.html", FAULTS, widths=(1400, 800, 400)):
        assert (view["faults"], view["rows"]) == ([], rows)


@pytest.mark.parametrize(
    ("style", "fault"),
    [("td {min-width: 20rem}", "clipped"), ("h3 {margin-bottom: -2rem}", "lies on")],
)
def test_the_browser_would_see_it(results, style, fault, tmp_path):
    page = (results("odd") / "report.html").read_text().replace("</style>", f"{style}</style>")
    (spoilt := tmp_path / "spoilt.html").write_text(page)

    assert fault in in_a_browser(spoilt, FAULTS, widths=[1400])[0]["faults"][0]


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="pdflatex is not installed")
@pytest.mark.parametrize("name", RECIPES)
def test_each_table_and_figure_fits_a_two_column_article(results, name, tmp_path):
    tables, figures = (sorted(results(name).glob(kind)) for kind in ("tables/*", "plots/*.pdf"))
    labels = [re.search(r"\\label\{(.*)\}", path.read_text())[1] for path in tables]
    body = [
        rf"\input{{{path}}} \ref{{{own}}}\clearpage"
        for path, own in zip(tables, labels, strict=True)
    ]
    body += [rf"\noindent\includegraphics[width=\linewidth]{{{path}}}\par" for path in figures]
    preamble = r"\documentclass[twocolumn]{article}\usepackage{graphicx}\begin{document}"
    (tmp_path / "a.tex").write_text("\n".join([preamble, *body, r"\end{document}"]))
    command = ["pdflatex", "-halt-on-error", "a.tex"]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, stdin=subprocess.DEVNULL)
    log = done.stdout.decode(errors="replace")

    assert done.returncode == 0, log[-2000:]
    assert not re.findall(r"Overfull.*\n.*|Float too large.*", log)
    assert len(set(labels)) == len(tables) > 2
    assert all((tmp_path / "a.aux").read_text().count(f"{{{label}}}") == 1 for label in labels)


def test_each_plot_is_also_a_pdf_with_no_title(results):
    svgs, pdfs = (sorted(results("demo").glob(f"plots/*.{kind}")) for kind in ("svg", "pdf"))
    heights = [
        float(re.search(pattern, path.read_bytes())[1])
        for path, pattern in ((svgs[0], rb'height="(.*?)pt"'), (pdfs[0], rb"MediaBox.* (\S+) ]"))
    ]

    assert [path.stem for path in svgs] == [path.stem for path in pdfs]
    assert heights[0] - heights[1] == pytest.approx(13, abs=4)  # A line of text
    assert b"/Type3" not in pdfs[0].read_bytes()


@pytest.mark.parametrize("name", RECIPES)
def test_the_summary_fits_a_terminal_a_cell_has_one_number_and_a_note_stands_once(results, name):
    folder = results(name)
    cells = (
        cell
        for title, (headings, *rows) in tables_of(folder).items()
        for row in rows
        for heading, cell in zip(headings[1:], row[1:], strict=True)
        if heading not in {"Evidence", "Finding"}
    )
    paragraphs = Counter((folder / "tables.md").read_text().splitlines())

    assert max(map(len, (folder / "summary.txt").read_text().splitlines())) <= 100
    assert not [cell for cell in cells if len(re.findall(r"\d[\d.,]*", cell)) > 1]
    assert not [text for text, n in paragraphs.items() if n > 1 and len(text) > 250]


def test_a_ranking_is_in_the_order_of_its_first_column(results):
    tables = tables_of(results("ranking"))

    for title in ("Ranking in noise", "Ranking in noise: Common normalisation"):
        rates = [float(row[1]) for row in tables[title][1:]]
        assert (len(rates), rates) == (30, sorted(rates))


def test_a_papers_page_starts_with_its_forest_plot_and_plots_what_it_claims(results):
    page = (results("paper") / "report.html").read_text()

    assert re.search(r'<img alt="(.*?)"', page)[1] == "Each claim&#39;s gain"
    assert page.index("SPECOM 2009") < page.index("Channel 0 is a headset") < page.index("<table")
    for path in results("paper").glob("plots/[so]*.svg"):
        assert "Letter error rate" in path.read_text()


def test_ties_are_the_longest_runs_in_which_no_two_differ():
    def between(a, b):
        return SimpleNamespace(winner=a if b - a > 2 or b == 6 else None)

    assert ties(SimpleNamespace(between=between), range(7)) == [range(n, n + 3) for n in range(4)]


def test_a_swept_front_end_is_named_in_words_unless_two_would_read_alike():
    labels = {
        "lpc-order12-slope": {"base": "lpc", "order": "12", "lifter": "slope"},
        "mfcc": {"base": "mfcc"},
        "a-m8": {"base": "swlp", "m": "8"},
        "b-m8": {"base": "swlp", "m": "8"},
    }

    assert [*frontend_titles(labels).values()] == ["lpc (order 12, slope lifter)", *[*labels][1:]]


@pytest.mark.usefixtures("in_scratch")
class TestVerdicts:
    RECIPE = SMALL.replace("fbank", "fbank, plp, lpc") + "sets: [C]\nreplicas: 5\n"

    @pytest.fixture(autouse=True)
    def _without_plots(self, monkeypatch):
        monkeypatch.setattr("babblebench.steps.report.results.make_plots", lambda *_: [])

    @staticmethod
    def errors(cell, condition, number):
        """mfcc is best. fbank is a little worse, and lpc is far worse in some replicas."""
        luck = 0.6 * (cell["replica"] in {"replica1", "replica2"})
        rate = {"wi007": 0.3, "mfcc": 0.1, "fbank": 0.145, "plp": 0.2, "lpc": 0.11 + luck}
        random = seeded(0, *cell.values(), condition.tag, number)
        return random.binomial(10, rate[cell["frontend"]])

    def test_the_answer_has_three_sentences_and_says_why_a_large_lead_decides_nothing(self):
        folder = reported(self.RECIPE, self.errors, utterances=16, speakers=8)
        answer = " ".join((folder / "summary.txt").read_text().split("\n\n")[1].split())

        assert len(re.findall(r"\.(?: |$)", answer)) == 3
        assert answer.startswith("mfcc has the lowest word error rate")
        assert "fewer errors than the baseline, wi007" in answer
        assert re.search(r"over lpc varies too much from replica to replica; to show", answer)

    def test_a_pair_has_one_p_which_fits_its_interval_and_two_verdicts_are_explained(self):
        claims = claims_of(("mfcc", "fbank", "better"))
        folder = reported(self.RECIPE + claims, self.errors, utterances=16, speakers=8)
        tables, page = tables_of(folder), (folder / "report.html").read_text()
        (claim,), pairs = tables["Claims"][1:], tables["Is the difference real?"][1:]
        (pair,) = (row for row in pairs if row[0] == "mfcc against fbank")

        assert claim[3:7] == pair[1:5]
        assert (claim[-1], pair[-1]) == ("holds", "inconclusive §")
        assert "The verdict on fbank against mfcc is not the same everywhere" in page
        for _, _, low, high, p, _ in pairs:
            assert (float(low) * float(high) > 0) == (float(p.lstrip("< ")) < 0.05)
        assert float(rows_of(folder / "claims.csv")[0]["p_crossed"]) == pytest.approx(
            float(pair[4]), abs=1e-3
        )

    def test_two_p_values_of_one_pair_are_explained(self):
        claims = claims_of(("mfcc", "plp", "better"), pairing="utterance")
        page = Path(reported(self.RECIPE + claims, self.errors), "report.html").read_text()

        assert "There are two p-values for mfcc against plp" in page


def test_a_presets_description_says_what_the_recipe_changes_in_it(tmp_path):
    (tmp_path / "r.yaml").write_text(
        """{extends: demo, frontends: [plp, {name: mine, extends: mfcc},
        {name: mfcc, frame_length: 20, after: [mva], sweep: {num_ceps: [10, 11]}}]}"""
    )
    lines = described(read_recipe(tmp_path / "r.yaml").frontends)

    assert list(lines) == ["plp", "mfcc"] and "Changed" not in lines["plp"]
    assert lines["mfcc"].endswith(". Changed here: frame_length 20, after [mva]")
