"""The code that a user's Python file draws on."""

import ast
import importlib.util
import sys
from collections.abc import Iterable, Iterator
from importlib import metadata
from pathlib import Path

from babblebench.store.code import Code, versions

_INSTALLED = {"site-packages", "dist-packages"}


def plug_in_code(files: Iterable[Path]) -> Code:
    """The files, the local modules that they import, however indirectly, and the libraries.

    Call it once the plug-ins are loaded, so that the folders they import from are on the path.
    """
    found: set[Path] = set()
    libraries: set[str] = set()
    waiting = [file for file in files if file.suffix == ".py"]
    while waiting:
        if (file := waiting.pop()) in found:
            continue
        found.add(file)
        for name in set(_imported_names(file)) - sys.stdlib_module_names:
            if local := [*_beside(file, name), *_local_files(name)]:
                waiting += local
            else:
                libraries.add(name)
    known = versions(libraries)
    if others := libraries - known.keys():  # Such as sklearn, which is installed as scikit-learn.
        owners = metadata.packages_distributions()
        known |= versions(owner for name in others for owner in owners.get(name, ()))
    return Code(tuple(sorted(found)), known)


def _imported_names(file: Path) -> Iterator[str]:
    """Top-level names. A relative import stays within its package, all of which is taken."""
    try:
        nodes = ast.walk(ast.parse(file.read_bytes()))
    except (OSError, SyntaxError, ValueError):  # A compiled module, or a fault that its job names.
        return
    for node in nodes:
        match node:
            case ast.Import(names=aliases):
                yield from (alias.name.partition(".")[0] for alias in aliases)
            case ast.ImportFrom(module=str(name), level=0):
                yield name.partition(".")[0]
            case ast.Call(func=function, args=[ast.Constant(value=str(name)), *_]):
                if name[:1].isidentifier() and ast.unparse(function).endswith(
                    ("import_module", "__import__")
                ):
                    yield name.partition(".")[0]


def _beside(file: Path, name: str) -> list[Path]:
    """Another plug-in's module of that name may be the one that this process has loaded."""
    return [*file.parent.glob(f"{name}.py"), *file.parent.glob(f"{name}/**/*.py")]


def _local_files(name: str) -> list[Path]:
    """None for an installed library. One installed for editing counts as local."""
    try:
        spec = importlib.util.find_spec(name)
    except (ImportError, ValueError):
        return []
    if spec is None or name == "babblebench":
        return []
    folders = map(Path, spec.submodule_search_locations or ())
    files = [Path(spec.origin)] if spec.has_location and spec.origin else []
    if any(_INSTALLED & set(file.parts) for file in files):
        return []
    inside = (file for folder in folders for file in folder.rglob("*.py"))
    return [file.resolve() for file in (*files, *inside) if not _INSTALLED & set(file.parts)]
