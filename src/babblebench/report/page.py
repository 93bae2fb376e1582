"""report.html: one page that needs no other file and runs no script."""

from base64 import b64encode
from collections import Counter
from collections.abc import Sequence

import jinja2

from babblebench.report.findings import Findings
from babblebench.report.plots import Plot
from babblebench.report.verdicts import METHOD
from babblebench.scoring.mistakes import Mistakes


def render_page(findings: Findings, plots: Sequence[Plot], mistakes: Sequence[Mistakes]) -> str:
    environment = jinja2.Environment(
        loader=jinja2.PackageLoader("babblebench.report"),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters["base64"] = lambda text: b64encode(text.encode()).decode()
    return environment.get_template("page.html").render(
        findings=findings,
        tally=Counter(verdict.cell for verdict in findings.verdicts).most_common(),
        method=METHOD,
        plots=plots,
        mistakes=mistakes,
    )
