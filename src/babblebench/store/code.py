"""Which of our code a command uses, found from the names that it mentions, without running it.

A module counts, whole, if the command can reach one of its definitions. Importing it is not enough.
"""

import ast
import hashlib
import json
import re
import sys
from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass
from functools import cache, cached_property
from pathlib import Path

import platformdirs

from babblebench.store.files import FileState, digest_of, write_json
from babblebench.store.libraries import versions
from babblebench.store.outlines import ON_IMPORT, Outline, outline_of
from babblebench.support.catalogue import workflow_root
from babblebench.support.file_use import status_of

PACKAGE = Path(__file__).resolve().parents[1]

_COMMANDS = "babblebench.cli."
"""These modules count definition by definition, since each holds the commands of several stages."""
_DECIDE_NO_NUMBER = {
    *sys.stdlib_module_names,
    *"annotated_types charset_normalizer huggingface_hub platformdirs pydantic".split(),
    *"pydantic_core requests rich snakemake typer urllib3 yaml".split(),
}
_TEMPLATE_COMMENT = re.compile(r"\{#.*?#\}|/\*.*?\*/|<!--.*?-->", re.DOTALL)


@dataclass(frozen=True)
class Code:
    modules: dict[str, str]
    """The digest of each module, template and command function."""
    libraries: dict[str, str]
    """The version of each."""
    shell: str

    @cached_property
    def digest(self) -> str:
        return digest_of([self.modules, self.libraries, self.shell])

    def states(self) -> dict[str, FileState]:
        """Of the modules' files, when they were read."""
        read = ((_files()[name], *_outlines()[name]) for name in self.modules if name in _files())
        return {str(file): FileState(status, outline.digest) for file, status, outline in read}


@cache
def code_of(rule: str, command: str, named: tuple[str, ...] = ()) -> Code:
    """``named`` is what the command will load by name: each is `MODULE` or `MODULE:FUNCTION`."""
    digests, libraries = {}, set()
    for module, name in _reached([_function_of(command), *_entrances(named)]):
        if module not in _files():
            libraries.add(module)
        elif not module.startswith(_COMMANDS):
            digests[module] = _outline(module).digest
        elif name in (definitions := _outline(module).definitions):
            digests[f"{module}:{name}"] = definitions[name]
    for folder in {_files()[name].parent for name in digests if name in _files()}:
        for file in folder.glob("templates/*"):
            text = _TEMPLATE_COMMENT.sub("", file.read_text(encoding="utf-8"))
            digests[file.name] = digest_of(text.split())
    shell = _shell_lines().get(rule, "")
    return Code(dict(sorted(digests.items())), versions(libraries - _DECIDE_NO_NUMBER), shell)


def module_digest(module: str) -> str:
    return _outline(module).digest if module in _files() else "absent"


@cache
def source_digest() -> str:
    """Of all our source to the letter: it tells two states of one version apart."""
    digests = [hashlib.sha256(file.read_bytes()).hexdigest() for file in _files().values()]
    return digest_of(digests)


def _reached(entrances: Iterable[str]) -> set[tuple[str, str]]:
    """Each definition as its module and name, and each library as its name."""
    found: set[tuple[str, str]] = set()
    seen, waiting = {"babblebench.__version__"}, list(entrances)
    while waiting:
        if (dotted := waiting.pop()) in seen:
            continue
        seen.add(dotted)
        module, name = _split(dotted)
        if module not in _files():
            found.add((module, ""))
            continue
        uses = _outline(module).uses
        # A module that is handed on, or a name that is bound in some unusual way, may use anything.
        for each in [name, ON_IMPORT] if name and name in uses else uses:
            found.add((module, each))
            waiting += uses[each]
    return found


def _split(dotted: str) -> tuple[str, str]:
    module, *rest = dotted.split(".")
    while rest and f"{module}.{rest[0]}" in _files():
        module += "." + rest.pop(0)
    return module, rest[0] if rest else ""


def _entrances(named: Iterable[str]) -> Iterator[str]:
    """With a function go its module's classes and constants, which its loader may look at."""
    for module, _, function in (each.partition(":") for each in named):
        if not function or module not in _files():
            yield module
            continue
        outline = _outline(module)
        others = outline.definitions.keys() - set(outline.functions)
        yield from (f"{module}.{name}" for name in (function, *others))


def _function_of(command: str) -> str:
    name = command.replace("-", "_")
    modules = (module for module in _files() if module.startswith(_COMMANDS))
    functions = ((module, each) for module in modules for each in _outline(module).functions)
    return next(f"{module}.{each}" for module, each in functions if each.rstrip("_") == name)


@cache
def _files() -> dict[str, Path]:
    """All our modules, by name."""
    start = len(str(PACKAGE.parent)) + 1
    named = {str(file)[start:-3].replace("/", "."): file for file in PACKAGE.rglob("*.py")}
    return {name.removesuffix(".__init__"): named[name] for name in sorted(named)}


def _outline(module: str) -> Outline:
    return _outlines()[module][1]


@cache
def _outlines() -> dict[str, tuple[str, Outline]]:
    """With the status of each file. Parsing them all takes seconds, so the outlines are kept."""
    parser = Path(__file__).with_name("outlines.py").read_bytes() + sys.version.encode()
    kept_in = Path(platformdirs.user_cache_dir("babblebench"), f"outlines-{sys.hexversion:x}.json")
    kept: dict[str, Outline] = {}
    with suppress(OSError, ValueError, TypeError, AttributeError):
        kept = {key: Outline(*each) for key, each in json.loads(kept_in.read_bytes()).items()}
    found, used = {}, {}
    for module, file in _files().items():
        status, source = status_of(str(file)), file.read_bytes()
        key = hashlib.sha256(b"\0".join([parser, module.encode(), source])).hexdigest()[:20]
        used[key] = kept.get(key) or outline_of(source, module)
        found[module] = status, used[key]
    if used.keys() - kept.keys():
        with suppress(OSError):  # Room for a second install beside this one.
            write_json(kept_in, dict(list((used | kept).items())[: 2 * len(used)]))
    return found


@cache
def _shell_lines() -> dict[str, str]:
    """By rule. Its threads and memory may change without making its work stale."""
    rules = re.compile(r"^rule (\w+):.*?^    shell:(.*?)(?=^[^\s#]|\Z)", re.MULTILINE | re.DOTALL)
    found = {}
    for file in sorted(workflow_root().glob("*/*.smk")):
        for name, line in rules.findall(file.read_text(encoding="utf-8")):
            found[name] = ast.unparse(ast.parse(f"({line}\n)"))
    return found
