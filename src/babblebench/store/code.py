"""Which of our code a command runs, found from its import lines without running it."""

import ast
import re
import sys
from collections.abc import Iterable, Iterator
from functools import cache
from importlib import metadata
from pathlib import Path
from typing import NamedTuple

from babblebench.store.files import FileDigests, digest_of
from babblebench.support.catalogue import workflow_root

PACKAGE = Path(__file__).resolve().parents[1]

_IMPORT = re.compile(r"^ *(?:from ([\w.]+) import (\([^)]*\)|.*)|import ([\w.]+))", re.MULTILINE)
_IMPORT_BY_NAME = re.compile(r"\bimport_module\(")
_QUOTED_PACKAGE = re.compile(r'"(babblebench\.\w+)')
_LOADS_WHAT_JOBS_NAME = "babblebench.frontends.functions"
"""A job names its front-end's modules, so that editing one front-end reruns no other."""
_ENTRANCES = ("babblebench", "babblebench.cli")
"""Every command passes through them. They lead to all the others, so that is not followed."""
_DECIDE_NO_NUMBER = {
    *sys.stdlib_module_names,
    *"babblebench pooch pydantic requests rich snakemake typer yaml".split(),
}


class Code(NamedTuple):
    files: tuple[Path, ...]
    libraries: dict[str, str]
    """The version of each."""
    text: str = ""
    """The command's own function, and its rule's shell line."""

    def digest(self, digests: FileDigests) -> str:
        contents = [state.digest for state in digests.states(self.files).values()]
        return digest_of([contents, self.libraries, self.text])


@cache
def code_of(rule: str, command: str, modules: tuple[str, ...] = ()) -> Code:
    """``modules`` are those that the command will load by name."""
    source = _command_source(command)
    found = _with_imports([*modules, *_imports(source)])
    files = [file for name, file in _modules().items() if name in found]
    if "babblebench.report" in found:
        files += sorted(PACKAGE.glob("report/templates/*"))
    libraries = versions({name.partition(".")[0] for name in found} - _DECIDE_NO_NUMBER)
    return Code(tuple(files), libraries, source + _shell_lines().get(rule, ""))


def package_digest(digests: FileDigests) -> str:
    """Of all our source: it tells two states of one version apart."""
    return Code(tuple(_modules().values()), {}).digest(digests)


def modules_under(package: str) -> list[str]:
    return [name for name in _modules() if f"{name}.".startswith(f"{package}.")]


def versions(libraries: Iterable[str]) -> dict[str, str]:
    """Of those that are installed under the name that they are imported by."""
    return {name: found for name in sorted(libraries) if (found := _version(name))}


@cache
def _version(library: str) -> str | None:
    try:
        return metadata.version(library)
    except metadata.PackageNotFoundError:
        return None


def _with_imports(modules: Iterable[str]) -> set[str]:
    found, waiting = set(_ENTRANCES), list(modules)
    while waiting:
        if (name := waiting.pop()) not in found:
            found.add(name)
            waiting += _needed_by(name)
    return found


@cache
def _needed_by(module: str) -> list[str]:
    if not (file := _modules().get(module)):
        return []
    source = file.read_text(encoding="utf-8")
    needed = [module.rpartition(".")[0], *_imports(source)]
    if _IMPORT_BY_NAME.search(source) and module != _LOADS_WHAT_JOBS_NAME:
        own = ".".join(module.split(".")[:2])
        for package in _QUOTED_PACKAGE.findall(source) or [own]:
            needed += modules_under(package)
    return needed


def _imports(source: str) -> Iterator[str]:
    for origin, names, module in _IMPORT.findall(source):
        yield origin or module
        if origin.startswith("babblebench"):
            yield from (f"{origin}.{name}" for name in re.findall(r"\b[a-z]\w*", names))


@cache
def _modules() -> dict[str, Path]:
    """All of ours, by name."""
    start = len(str(PACKAGE.parent)) + 1
    named = {str(file)[start:-3].replace("/", "."): file for file in PACKAGE.rglob("*.py")}
    return {name.removesuffix(".__init__"): named[name] for name in sorted(named)}


@cache
def _command_source(command: str) -> str:
    """Its module under cli/, less the other commands."""
    defined = re.compile(rf"^def ({command.replace('-', '_')}_?)\(", re.MULTILINE)
    sources = (file.read_text(encoding="utf-8") for file in sorted(PACKAGE.glob("cli/*.py")))
    found = next(filter(None, map(defined.search, sources)))
    return "\n".join(
        ast.unparse(node)
        for node in ast.parse(found.string).body
        if not isinstance(node, ast.FunctionDef) or not node.decorator_list or node.name == found[1]
    )


@cache
def _shell_lines() -> dict[str, str]:
    """By rule. Its threads and memory may change without making its work stale."""
    rules = re.compile(r"^rule (\w+):.*?^    shell:(.*?)(?=^\S|\Z)", re.MULTILINE | re.DOTALL)
    files = sorted(workflow_root().glob("*/*.smk"))
    return {
        name: line.strip()
        for file in files
        for name, line in rules.findall(file.read_text(encoding="utf-8"))
    }
