"""Commands that make a language, tune the search, decode, and export to Kaldi."""

from pathlib import Path
from typing import Annotated

import typer

from babblebench.cli.options import ALL_CORES, Assignments, Data, Out, Threads

commands = typer.Typer()

Lm = Annotated[Path | None, typer.Option(metavar="ARPA", help="An n-gram language model.")]
Model = Annotated[
    Path,
    typer.Argument(
        metavar="MODEL",
        help="Written by `train`, or a folder with a final.mdl. For `decode`, also a Hugging Face "
        "model's name or folder, a Python file, or an untrained kind's YAML file.",
    ),
]
Language = Annotated[Path | None, typer.Option(metavar="DIR", help="Written by `language`.")]
Graph = Annotated[
    Path | None, typer.Option(metavar="DIR", help="A Kaldi model's graph. [default: MODEL/graph]")
]
Tuned = Annotated[Path | None, typer.Option(metavar="DIR", help="Written by `tune`.")]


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
    text: Annotated[
        list[Path] | None, typer.Option(metavar="FILE", help="More text: a sentence a line.")
    ] = None,
    assignments: Assignments = None,
) -> None:
    """Make a lexicon and a language model from training transcripts."""
    from babblebench.decoding.language.settings import LanguageSettings
    from babblebench.steps.decode.language import make_language
    from babblebench.support import catalogue
    from babblebench.support.documents import Document, Place, document_of, read_document
    from babblebench.support.settings import parse_settings

    document = catalogue.resolve("recipe", read_document(settings)) if settings else Document({})
    for key, value in {"lexicon": lexicon, "lm": lm}.items():
        if value:
            document = document.with_value(key, str(value), Place(f"--{key}"))
    chosen = parse_settings(LanguageSettings, document.with_assignments(assignments or []))
    if text:
        values = chosen.as_values() | {"text": [*map(str, (*chosen.text, *text))]}
        chosen = parse_settings(LanguageSettings, document_of(values, "--text"))
    make_language(data, out, chosen)


@commands.command()
def spell(
    language: Annotated[Path, typer.Argument(metavar="LANGUAGE", help="Written by `language`.")],
    text: Annotated[Path, typer.Argument(metavar="TEXT", help="Reference transcripts.")],
    out: Annotated[Path, typer.Argument(metavar="OUT", help="The file to write.")],
) -> None:
    """Spell references as phones, to score the hypotheses of a phone language."""
    from babblebench.steps.decode.language import spell_text

    spell_text(language, text, out)


@commands.command()
def tune(
    model: Model,
    out: Out,
    dev: Annotated[
        Path | None, typer.Option(metavar="DATA", help="Held-out speech to choose the weights on.")
    ] = None,
    lm: Lm = None,
    language: Language = None,
    graph: Graph = None,
    assignments: Assignments = None,
    threads: Threads = ALL_CORES,
) -> None:
    """Build a model's graph, and choose its LM weight and insertion penalty."""
    from babblebench.steps.decode.setup import Grammar
    from babblebench.steps.decode.tune import tune

    tune(model, dev, out, Grammar(lm, language, graph), assignments or [], threads=threads)


@commands.command()
def decode(
    model: Model,
    data: Data,
    out: Out,
    lm: Lm = None,
    language: Language = None,
    graph: Graph = None,
    tuned: Tuned = None,
    assignments: Assignments = None,
    shard: Annotated[
        str | None, typer.Option(metavar="K/N", help="Decode only the Kth of N parts.")
    ] = None,
    threads: Threads = ALL_CORES,
) -> None:
    """Recognise a data directory, and write OUT/text."""
    from babblebench.steps.decode.recognise import decode
    from babblebench.steps.decode.setup import Grammar
    from babblebench.support.parallel import Shard

    grammar, part = Grammar(lm, language, graph, tuned), Shard.parse(shard) if shard else None
    decode(model, data, out, grammar, assignments or [], shard=part, threads=threads)


@commands.command()
def likelihoods(
    model: Annotated[Path, typer.Argument(metavar="MODEL", help="Written by `train`.")],
    data: Data,
    out: Out,
    threads: Threads = ALL_CORES,
) -> None:
    """Write each frame's log-likelihoods as an ark, for Kaldi's latgen-faster-mapped."""
    from babblebench.steps.decode.likelihoods import write_likelihoods

    write_likelihoods(model, data, out, threads=threads)


@commands.command()
def export_kaldi(
    model: Annotated[Path, typer.Argument(metavar="MODEL", help="Written by `train`.")],
    out: Out,
    lm: Lm = None,
    language: Language = None,
    assignments: Assignments = None,
) -> None:
    """Write a model and its graph for Kaldi, and print the options to decode with."""
    from babblebench.steps.decode.export import export_kaldi
    from babblebench.steps.decode.setup import Grammar

    search = export_kaldi(model, out, Grammar(lm, language), assignments or [])
    scale = 1 / search.lm_weight
    print(f"--acoustic-scale={scale:g} --beam={search.beam:g} --max-active={search.max_active}")
