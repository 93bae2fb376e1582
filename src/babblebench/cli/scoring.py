"""Commands that score, compare and report."""

import json
from pathlib import Path
from typing import Annotated

import typer

from babblebench.cli.options import Out, Seed

commands = typer.Typer()

Reference = Annotated[
    Path, typer.Argument(metavar="REF", help="A Kaldi `text` file, or a folder that holds one.")
]
AsJson = Annotated[bool, typer.Option("--json", help="Print JSON.")]


@commands.command()
def score(
    reference: Reference,
    hypothesis: Annotated[Path, typer.Argument(metavar="HYP", help="What was recognised.")],
    as_json: AsJson = False,
) -> None:
    """Print word and letter error rates."""
    from babblebench.steps.score.score import score as run
    from babblebench.steps.score.score import score_lines, score_record

    result = run(reference, hypothesis)
    print(json.dumps(score_record(result), indent=2) if as_json else "\n".join(score_lines(result)))


@commands.command()
def compare(
    reference: Reference,
    hypotheses: Annotated[
        list[Path], typer.Argument(metavar="HYP HYP...", help="What each system recognised.")
    ],
    utt2spk: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Pair by speaker, not by utterance.")
    ] = None,
    letters: Annotated[
        bool, typer.Option("--letters", help="Compare letter errors, not word errors.")
    ] = False,
    seed: Seed = 0,
    as_json: AsJson = False,
) -> None:
    """Test whether systems differ: Wilcoxon's test of every pair, with Holm's correction."""
    from babblebench.steps.score.compare import compare as run
    from babblebench.steps.score.compare import comparison_lines, comparison_records

    found = run(reference, hypotheses, utt2spk=utt2spk, letters=letters, seed=seed)
    names = list(map(str, hypotheses))
    measure, unit = "ler" if letters else "wer", "speaker" if utt2spk else "utterance"
    if as_json:
        print(json.dumps(comparison_records(found, names, measure, unit), indent=2))
    else:
        print("\n".join(comparison_lines(found, names, measure, unit)))


@commands.command()
def count(
    out: Annotated[Path, typer.Argument(metavar="OUT.csv", help="The file to write.")],
    ref: Annotated[Path, typer.Option(metavar="DATA", help="The data directory decoded.")],
    hyp: Annotated[
        list[Path], typer.Option(metavar="TEXT", help="What was recognised; once a shard.")
    ],
    language: Annotated[
        Path | None,
        typer.Option(metavar="DIR", help="If its units are phones, score against phones."),
    ] = None,
) -> None:
    """Write each utterance's error counts, with its speaker, noise and SNR."""
    from babblebench.steps.score.count import count as run

    run(out, ref, hyp, language=language)


@commands.command()
def report(
    recipe: Annotated[
        Path, typer.Argument(metavar="RECIPE.yaml", help="A recipe that has run in this folder.")
    ],
    out: Out,
) -> None:
    """Write a recipe's scores, tables, verdicts, plots and report.html."""
    from babblebench.steps.report.results import report as run

    run(recipe, out)
