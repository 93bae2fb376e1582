"""A Python file as a key sees it: what it says, less comments and docstrings, and what it uses."""

import ast
import hashlib
import warnings
from collections.abc import Iterable, Iterator
from typing import NamedTuple

ON_IMPORT = ""
"""Stands for the statements that define no name, and so matter to whoever uses the module."""

_WITH_DOCSTRINGS = (ast.Module, ast.ClassDef, ast.FunctionDef, ast.AsyncFunctionDef)
_IMPORTS = (ast.Import, ast.ImportFrom)


class Outline(NamedTuple):
    digest: str
    uses: dict[str, list[str]]
    """For each top-level name, the dotted names that its definition mentions."""
    definitions: dict[str, str]
    """The digest of each top-level function, class and constant."""
    functions: list[str]

    @property
    def imported(self) -> set[str]:
        """Top-level packages."""
        return {used.partition(".")[0] for uses in self.uses.values() for used in uses}


def outline_of(source: bytes, module: str = "") -> Outline:
    try:
        with warnings.catch_warnings(action="ignore"):  # Running the file will give them.
            tree = ast.parse(source)
    except (SyntaxError, ValueError, RecursionError):  # Whoever runs it will name the fault.
        return Outline(hashlib.sha256(source).hexdigest(), {}, {}, [])
    if b"__doc__" not in source:
        _drop_docstrings(tree)
    body = [node for node in tree.body if not _is_for_type_checkers(node)]
    imports = _imports(node for node in body if isinstance(node, _IMPORTS))
    scope = {name: f"{module}.{name}" for node in body for name in _defined(node)} | imports
    uses = {ON_IMPORT: set[str]()} | {name: {origin} for name, origin in imports.items()}
    for node in body:
        for name in () if isinstance(node, _IMPORTS) else _defined(node) or [ON_IMPORT]:
            uses.setdefault(name, set()).update(_mentions(node, scope))
    texts = [ast.unparse(node) for node in body]
    return Outline(
        _digest(texts),
        {name: sorted(used) for name, used in uses.items()},
        {
            name: _digest([text])
            for node, text in zip(body, texts, strict=True)
            for name in _defined(node)
        },
        [node.name for node in body if isinstance(node, ast.FunctionDef)],
    )


def _digest(texts: list[str]) -> str:
    return hashlib.sha256("\n".join(texts).encode(errors="backslashreplace")).hexdigest()


def _drop_docstrings(tree: ast.Module) -> None:
    """Also those that follow a constant or a field."""
    for node in ast.walk(tree):
        if isinstance(node, _WITH_DOCSTRINGS):
            node.body = [
                each
                for each in node.body
                if not (isinstance(each, ast.Expr) and isinstance(each.value, ast.Constant))
                and not isinstance(each, ast.Pass)
            ]


def _is_for_type_checkers(node: ast.stmt) -> bool:
    is_guard = isinstance(node, ast.If) and not node.orelse
    return is_guard and ast.unparse(node).startswith("if TYPE_CHECKING:")


def _defined(node: ast.stmt) -> list[str]:
    match node:
        case ast.FunctionDef(name=name) | ast.ClassDef(name=name):
            return [name]
        case ast.AnnAssign(target=ast.Name(id=name)) | ast.Assign(targets=[ast.Name(id=name)]):
            return [name]
    return []


def _imports(nodes: Iterable[ast.AST]) -> dict[str, str]:
    """The dotted name behind each name that the imports bind. Relative ones are left out."""
    bound: dict[str, str] = {}
    for node in nodes:
        match node:
            case ast.ImportFrom(module=str(origin), level=0):
                bound |= {each.asname or each.name: f"{origin}.{each.name}" for each in node.names}
            case ast.Import():
                for each in node.names:
                    top = each.name.partition(".")[0]
                    bound[each.asname or top] = each.name if each.asname else top
    return bound


def _mentions(statement: ast.stmt, scope: dict[str, str]) -> Iterator[str]:
    """A local variable that hides a global name counts as that name, which is the safe side."""
    nodes = list(ast.walk(statement))
    inner = {id(node.value) for node in nodes if isinstance(node, ast.Attribute)}
    for node in nodes:
        if isinstance(node, ast.Import):
            yield from (each.name for each in node.names)
        elif isinstance(node, ast.ImportFrom):
            yield from _imports([node]).values()
        elif isinstance(node, ast.Name | ast.Attribute) and id(node) not in inner:
            attributes: list[str] = []
            while isinstance(node, ast.Attribute):
                attributes, node = [node.attr, *attributes], node.value
            if isinstance(node, ast.Name) and node.id in scope:
                yield ".".join([scope[node.id], *attributes])
