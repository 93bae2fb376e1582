"""python docs/reference/generate.py: write the pages that follow from the code."""

import ast
import dataclasses
import inspect
import json
import pkgutil
import re
import textwrap
from collections.abc import Iterable, Iterator
from functools import cache
from importlib import import_module
from itertools import pairwise, takewhile
from pathlib import Path
from typing import Any

import typer.main
from pydantic import BaseModel

from babblebench.cli import app
from babblebench.corpora.registry import CORPORA
from babblebench.decoding.kinds import kind_names, settings_class
from babblebench.frontends.functions import signature_of
from babblebench.recipe.listing import descriptions
from babblebench.support import catalogue

HERE = Path(__file__).parent
NOTICE = "<!-- Written by generate.py from the code. Edit the docstrings, and run it. -->"
SECTIONS = {
    "A recipe": "recipe.settings:RecipeOptions",
    "A corpus": "recipe.corpus:CorpusOptions",
    "A training": "recipe.settings:Training",
    "A front-end": "recipe.variants:_Entry frontends.settings:FrontendSettings",
    "An enhancer": "recipe.enhancers:_Entry enhancers.settings:EnhancerSettings",
    "A protocol": "noise.protocols:Protocol",
    "A set of a protocol": "noise.protocols:TrainingNoise noise.protocols:EvaluationNoise",
    "A noise": "noise.sources:Noise",
    "A bank": "noise.banks:Bank",
    "A room": "noise.rooms:Room",
    "A language": "decoding.language.settings:LanguageSettings",
    "The search": "decoding.settings:SearchSettings",
    "A stage of training": "decoding.training.settings:TrainingStage",
    "Adaptation": "decoding.adaptation.settings:AdaptationSettings",
    "A table": "scoring.settings:TableSettings",
    "A row or column": "scoring.settings:Heading",
    "A claim": "scoring.settings:Claim",
    "A reading": "scoring.settings:Reading",
    "A paper": "scoring.settings:Paper",
    "An analysis": "recipe.settings:AnalysisSettings",
    "A figure": "recipe.settings:FigureSettings",
}
ROLES = {
    "methods": "Methods",
    "before": "Stages before",
    "between": "Stages between",
    "after": "Stages after",
}
Rows = dict[str, tuple[str, str]]
"""By key: its default and its meaning."""


def commands() -> Iterator[str]:
    yield "# Commands\n\n`babblebench --no-code COMMAND` refuses pipes, plug-ins and commands."
    for name, command in sorted(typer.main.get_command(app).commands.items()):
        arguments = [each for each in command.params if each.param_type_name == "argument"]
        usage = " ".join([name, *(each.metavar or each.name.upper() for each in arguments)])
        yield f"## {name}\n\n`babblebench {usage}`\n\n{one_line(command.help)}"
        if rows := [parameter(each) for each in command.params if each.help]:
            yield table(("argument", "default", "meaning"), rows)


def parameter(each: Any) -> tuple[str, str, str]:
    """From our own words alone, since typer's help changes with its version."""
    flags = [word for word in each.opts if word.startswith("-")]
    words = " ".join(filter(None, [*flags, each.metavar])) or each.name.upper()
    is_shown = each.default is not False and "--threads" not in flags  # That is the machine's.
    return f"`{words}`", shown_as(each.default) if is_shown else "", one_line(each.help)


def keys() -> Iterator[str]:
    yield (
        "# Keys\n\nAny file or entry can say `extends: NAME`. Mappings then merge key by key, "
        "lists are replaced, and `null` removes an inherited noise, room or set. Paths start at "
        "the folder of the file that holds them. A file in the working folder's `recipes/`, "
        "`frontends/`, `noise/` or `decoding/` hides a built-in of its name. A file with only "
        "`recipes:` runs those together."
    )
    for title, names in SECTIONS.items():
        models = [pkgutil.resolve_name(f"babblebench.{name}") for name in names.split()]
        yield f"## {title}"
        yield of_keys({key: row for model in models for key, row in rows_of(model).items()})
    shown: dict[type, tuple[str, Rows]] = {}
    for kind in kind_names():
        model, is_preset = settings_class(kind), kind in catalogue.catalogue("recogniser")
        rows = rows_of(model, catalogue.load("recogniser", kind).values if is_preset else {})
        unused = {"kind"} if model.needs.alignment else {"kind", "parent"}
        rows = {key: row for key, row in rows.items() if key not in unused}
        yield f"## The recogniser {kind}\n\n{descriptions('recognisers').get(kind, '')}".strip()
        yield from beyond_the_like(model, kind, rows, shown)
    for name, corpus in CORPORA.items():
        yield f"## The corpus {name}\n\n{corpus.description} {corpus.limit} {corpus.credit}"
        yield from beyond_the_like(corpus.settings, name, rows_of(corpus.settings), shown)


def beyond_the_like(model: type, name: str, rows: Rows, shown: dict) -> Iterator[str]:
    """Without the rows that stand above already."""
    if like := next((shown[base] for base in model.__mro__ if base in shown), None):
        yield f"It takes the keys of `{like[0]}`."
    shown.setdefault(model, (name, rows))
    if own := {key: row for key, row in rows.items() if not like or like[1].get(key) != row}:
        yield of_keys(own)


def frontends() -> Iterator[str]:
    yield (
        "# Front-ends\n\nEach name is a file in `frontends/`, which sets the options of a method. "
        "An extracted folder's `frontend.yaml` has every value. Times are in milliseconds. Methods "
        "from beyond the five papers are checked against their equations, not against their "
        "authors' programs."
    )
    rows = []
    for name, path in sorted(catalogue.catalogue("front-end").items()):
        lines = takewhile(lambda line: line.startswith("#"), path.read_text("utf-8").splitlines())
        first, *notes = (line.lstrip("# ") for line in lines)
        method = catalogue.load("front-end", name).values["method"]
        rows.append((f"`{name}`", f"`{method}`", " ".join([f"{first}.", *notes])))
    yield table(("name", "method", "what it is, and how we read its source"), rows)
    groups: dict[str, type] = {}
    packages = [(f"frontends.{role}", role, title) for role, title in ROLES.items()]
    for package, role, title in [*packages, ("enhancers.methods", "methods", "Enhancers")]:
        yield f"## {title}"
        for _, name, _ in pkgutil.iter_modules(import_module(f"babblebench.{package}").__path__):
            module = import_module(f"babblebench.{package}.{name}")
            signature = signature_of(function := getattr(module, name), role)
            groups |= {group.__name__: group for group in signature.groups.values()}
            own = inspect.signature(function).parameters.keys() & signature.options.keys()
            options = [
                f"`{key}` {shown_as(option.default)}".strip()
                for key, option in signature.options.items()
                if key in own
            ]
            options += [f"[{g.__name__}](#{g.__name__.lower()})" for g in signature.groups.values()]
            yield f"### {name.replace('_', '-')}"
            yield from filter(None, map(as_markdown, (module.__doc__, function.__doc__)))
            if options:
                yield f"Options: {', '.join(options)}."
    yield "## Groups of options\n\nThose without a word on their meaning have Kaldi's."
    for name, group in sorted(groups.items()):
        fields = (field for field in dataclasses.fields(group) if field.name != "between")
        yield f"### {name}"
        yield of_keys({f.name: (shown_as(f.default), meaning(group, f.name)) for f in fields})


def rows_of(model: type[BaseModel], preset: dict[str, Any] | None = None) -> Rows:
    rows = {}
    for key, field in model.model_fields.items():
        default = (preset or {}).get(key, field.default)
        if isinstance(default, BaseModel):
            default = default.model_dump(exclude_defaults=True) | (preset or {}).get(key, {})
        choices = re.findall(r"Literal\[(.*?)\]", str(field.annotation))
        listed = f" Takes {', '.join(choices).replace(chr(39), '`')}." if choices else ""
        if key != "options":
            text = meaning(model, key)
            is_told = all(f"`{word}`" in text for word in re.findall(r"'(.*?)'", "".join(choices)))
            rows[key] = shown_as(default), text + ("" if is_told or "auto" in listed else listed)
    return rows


def meaning(model: type, key: str) -> str:
    return next(filter(None, (docstrings(base).get(key) for base in model.__mro__)), "")


@cache
def docstrings(model: type) -> dict[str, str]:
    """Of its fields: Python keeps none."""
    if not model.__module__.startswith("babblebench."):
        return {}
    (definition,) = ast.parse(textwrap.dedent(inspect.getsource(model))).body
    return {
        field.target.id: one_line(after.value.value)
        for field, after in pairwise(definition.body)
        if isinstance(field, ast.AnnAssign) and isinstance(after, ast.Expr)
    }


def shown_as(value: Any) -> str:
    """Nothing for a default that is empty, or too long for a cell."""
    try:
        text = json.dumps(round(value, 6) if isinstance(value, float) else value)
    except TypeError:
        return ""
    is_empty = text in {"null", "[]", "{}", '""'} or len(text) > 60
    return "" if is_empty else re.sub(r'\.0\b|"', "", text)


def one_line(text: str | None) -> str:
    return " ".join((text or "").replace("``", "`").split())


def as_markdown(docstring: str | None) -> str:
    """Its equations are indented, as code is."""
    return inspect.cleandoc(docstring or "").replace("``", "`")


def of_keys(rows: Rows) -> str:
    return table(("key", "default", "meaning"), ((f"`{key}`", *row) for key, row in rows.items()))


def table(headings: tuple[str, ...], rows: Iterable[tuple[str, ...]]) -> str:
    lines = [headings, ("---",) * len(headings), *rows]
    return "\n".join(
        "| " + " | ".join(c.replace("|", r"\|") for c in each) + " |" for each in lines
    )


def pages() -> dict[Path, str]:
    return {
        HERE / f"{page.__name__}.md": "\n\n".join([NOTICE, *page()]) + "\n"
        for page in (commands, keys, frontends)
    }


if __name__ == "__main__":
    for path, text in pages().items():
        path.write_text(text, encoding="utf-8")
