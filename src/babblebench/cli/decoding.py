"""Commands that make a language, tune the search, decode, and export to Kaldi."""

from pathlib import Path
from typing import Annotated

import typer

from babblebench.cli.options import Assignments, Data, Out

commands = typer.Typer()

Lm = Annotated[Path | None, typer.Option(metavar="ARPA", help="An n-gram language model.")]


@commands.command()
def language(
    data: Data,
    out: Out,
    settings: Annotated[
        Path | None, typer.Option(metavar="FILE", help="A YAML file of language settings.")
    ] = None,
    lexicon: Annotated[
        str | None, typer.Option(metavar="FILE|cmudict|spelling", help="The pronunciations.")
    ] = None,
    lm: Lm = None,
    assignments: Assignments = None,
) -> None:
    """Make a lexicon and a language model from training transcripts."""
    from babblebench.decoding.language.settings import LanguageSettings
    from babblebench.steps.language import make_language
    from babblebench.support import catalogue
    from babblebench.support.documents import Document, Place, read_document
    from babblebench.support.settings import parse_settings

    document = catalogue.resolve("recipe", read_document(settings)) if settings else Document({})
    for key, value in {"lexicon": lexicon, "lm": lm}.items():
        if value:
            document = document.with_value(key, str(value), Place(f"--{key}"))
    document = document.with_assignments(assignments or [])
    make_language(data, out, parse_settings(LanguageSettings, document))


@commands.command()
def spell(
    language: Annotated[Path, typer.Argument(metavar="LANGUAGE", help="Written by `language`.")],
    text: Annotated[Path, typer.Argument(metavar="TEXT", help="Reference transcripts.")],
    out: Annotated[Path, typer.Argument(metavar="OUT", help="The file to write.")],
) -> None:
    """Spell references as phones, to score the hypotheses of a phone language."""
    from babblebench.steps.language import spell_text

    spell_text(language, text, out)
