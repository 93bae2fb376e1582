"""Commands that score, compare and report."""

import json
from pathlib import Path
from typing import Annotated, Literal

import typer

from babblebench.cli.options import Out, Seed

commands = typer.Typer()

Reference = Annotated[
    Path,
    typer.Argument(
        metavar="REF", help="What was said: a file or folder of transcripts, or TABLE:COLUMN."
    ),
]
AsJson = Annotated[bool, typer.Option("--json", help="Print JSON.")]
Normalise = Annotated[
    bool, typer.Option("--normalise", "--normalize", help="Ignore case and punctuation.")
]
NormaliserName = Annotated[
    str | None,
    typer.Option(
        "--normaliser",
        "--normalizer",
        metavar="NAME",
        help="For both sides: plain, lenient, english (Whisper's), digits, or FILE.py:FUNCTION.",
    ),
]
FileFormat = Annotated[
    Literal["kaldi", "trn", "stm", "ctm", "txt", "lines"] | None,
    typer.Option(metavar="FORMAT", help="kaldi, lines, txt, trn, stm or ctm, if it is misread."),
]


@commands.command()
def score(
    reference: Reference,
    hypothesis: Annotated[Path, typer.Argument(metavar="HYP", help="What was recognised.")],
    normalise: Normalise = False,
    normaliser: NormaliserName = None,
    ref_format: FileFormat = None,
    hyp_format: FileFormat = None,
    as_json: AsJson = False,
) -> None:
    """Print word, letter and character error rates."""
    from babblebench.scoring.normalisers import chosen_normaliser
    from babblebench.steps.score.score import score as run
    from babblebench.steps.score.score import score_lines, score_record

    normaliser = chosen_normaliser(normalise, normaliser)
    result = run(reference, hypothesis, normaliser=normaliser, formats=(ref_format, hyp_format))
    print(json.dumps(score_record(result), indent=2) if as_json else "\n".join(score_lines(result)))


@commands.command()
def compare(
    reference: Reference,
    hypotheses: Annotated[
        list[str],
        typer.Argument(
            metavar="HYP HYP...",
            help="What each system recognised. For several runs: NAME=HYP,HYP or NAME='run*/text'.",
        ),
    ],
    utt2spk: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Pair by speaker, not by utterance.")
    ] = None,
    utt2noise: Annotated[
        list[Path] | None,
        typer.Option(
            metavar="FILE", help="Test over these recordings of noise too. Once, or once a run."
        ),
    ] = None,
    pairing: Annotated[
        Literal["utterance", "speaker"] | None,
        typer.Option(
            metavar="UNIT", help="utterance or speaker; speaker if there are several runs."
        ),
    ] = None,
    letters: Annotated[
        bool, typer.Option("--letters", help="Compare letter errors, not word errors.")
    ] = False,
    characters: Annotated[
        bool, typer.Option("--characters", help="Compare character errors, in Chinese or the like.")
    ] = False,
    noise: Annotated[
        list[str] | None, typer.Option(metavar="NAME", help="Only this noise of a mixed directory.")
    ] = None,
    snr: Annotated[
        list[str] | None, typer.Option(metavar="DB", help="Only this SNR, or `clean`.")
    ] = None,
    by: Annotated[
        list[str] | None, typer.Option(metavar="KEY", help="Test each `noise` or `snr` apart.")
    ] = None,
    margin: Annotated[
        float,
        typer.Option(metavar="SHARE", help="Of the errors: systems this close are equivalent."),
    ] = 0.1,
    gain_to_show: Annotated[
        float,
        typer.Option(metavar="SHARE", help="If inconclusive, say what it takes to show this gain."),
    ] = 0.05,
    normalise: Normalise = False,
    normaliser: NormaliserName = None,
    ref_format: FileFormat = None,
    hyp_format: FileFormat = None,
    seed: Seed = 0,
    as_json: AsJson = False,
) -> None:
    """Test whether systems differ: over speakers and trainings, given several runs of each."""
    from babblebench.scoring.normalisers import chosen_normaliser
    from babblebench.scoring.texts import chosen_token
    from babblebench.steps.score.compare import compare as run
    from babblebench.steps.score.compare import comparison_lines, comparison_records
    from babblebench.steps.score.conditions import Conditions

    found = run(
        reference,
        hypotheses,
        utt2spk=utt2spk,
        utt2noise=utt2noise or (),
        pairing=pairing,
        conditions=Conditions(noise or (), snr or (), by or ()),
        token=chosen_token(letters, characters),
        normaliser=chosen_normaliser(normalise, normaliser),
        margin=margin,
        gain_to_show=gain_to_show,
        formats=(ref_format, hyp_format),
        seed=seed,
    )
    if as_json:
        print(json.dumps(list(comparison_records(found)), indent=2))
    else:
        print("\n".join(comparison_lines(found)))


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
    normaliser: NormaliserName = None,
) -> None:
    """Write each utterance's error counts, with its speaker, noise and SNR."""
    from babblebench.steps.score.count import count as run

    run(out, ref, hyp, language=language, normaliser=normaliser)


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
