"""Finding the function behind a method, a stage or a plug-in, and reading its options."""

import dataclasses
import hashlib
import importlib
import inspect
import pkgutil
import sys
import traceback
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from functools import cache
from pathlib import Path
from types import ModuleType
from typing import Any, Literal, NamedTuple, get_type_hints

from babblebench.errors import InputError, suggest
from babblebench.frontends.denoising.denoiser import Denoiser
from babblebench.frontends.options import OptionGroup
from babblebench.frontends.prior import Prior
from babblebench.frontends.projection import Projection
from babblebench.support.trust import require_permission_to_run

Role = Literal["methods", "before", "between", "after"]
"""The package that holds the built-in functions of a kind."""
Function = Callable[..., Any]
Fitted = Prior | Denoiser | Projection
"""What `fit-prior` writes."""

REQUIRED = inspect.Parameter.empty
_INPUTS: dict[Role, tuple[str, ...]] = {
    "methods": ("samples", "rate"),
    "before": ("samples", "rate"),
    "between": ("log_mel",),
    "after": ("features",),
}
_FITTED: dict[Role, tuple[type[Fitted], ...]] = {
    "methods": (Projection,),
    "between": (Prior, Denoiser),
}


class Option(NamedTuple):
    annotation: Any
    default: Any


class Signature(NamedTuple):
    options: dict[str, Option]
    """With the fields of each group in the group's place."""
    groups: dict[str, type[OptionGroup]]
    takes_any: bool
    """It has ``**kwargs``."""
    prior: str | None
    """The name of its argument that `fit-prior` supplies."""
    prior_type: type[Fitted] | None

    @property
    def takes_stages(self) -> bool:
        return any(hasattr(group, "between") for group in self.groups.values())

    def arguments(
        self, options: Mapping[str, Any], between: tuple[Function, ...]
    ) -> dict[str, Any]:
        """Keyword arguments from flat options."""
        arguments = {k: v for k, v in options.items() if k in self.options or self.takes_any}
        for name, group in self.groups.items():
            values = {key: arguments.pop(key) for key in _group_options(group) if key in arguments}
            if hasattr(group, "between"):
                values["between"] = between
            arguments[name] = group(**values)
        return arguments


@cache
def built_in_names(role: Role) -> list[str]:
    package = importlib.import_module(f"{__package__}.{role}")
    return [module.name.replace("_", "-") for module in pkgutil.iter_modules(package.__path__)]


def module_of(role: Role, name: str) -> str:
    return f"{__package__}.{role}.{name.replace('-', '_')}"


def built_in(role: Role, name: str) -> Function:
    known, module = built_in_names(role), module_of(role, name)
    if name.replace("_", "-") not in known:
        kind = "method" if role == "methods" else f"`{role}` stage"
        raise InputError(f"there is no {kind} '{name}'. {suggest(name, known)}")
    function: Function = getattr(importlib.import_module(module), module.rpartition(".")[2])
    return function


def plug_in(file: Path, name: str) -> Function:
    require_permission_to_run(f"the plug-in {file}")
    try:
        source = file.read_bytes()
    except OSError as error:
        raise InputError(f"{file}: cannot be read: {error.strerror}.") from None
    found: dict[str, Function] = {
        key: value for key, value in vars(_run(file, source)).items() if callable(value)
    }
    if name not in found:
        raise InputError(f"{file} has no function '{name}'. {suggest(name, found)}")
    return found[name]


@contextmanager
def blamed_on(file: Path) -> Iterator[None]:
    """Report an exception in a user's code as bad input, at its line."""
    try:
        yield
    except (Exception, SystemExit) as error:
        frames = traceback.extract_tb(error.__traceback__)
        lines = [frame.lineno for frame in frames if frame.filename == str(file)]
        if isinstance(error, SyntaxError):
            lines.append(error.lineno)
        place = f"{file}:{lines[-1]}" if lines else file
        raise InputError(f"{place}: {type(error).__name__}: {error}. Mend the plug-in.") from error


@cache
def signature_of(function: Function, role: Role) -> Signature:
    inputs = _INPUTS[role]
    try:
        declared = inspect.signature(function)
        given = declared.bind_partial(*inputs).arguments
    except (TypeError, ValueError):
        raise InputError(f"the function must take ({', '.join(inputs)}, *, options).") from None
    try:
        hints = get_type_hints(function, include_extras=True)
    except (NameError, TypeError):  # Such as names imported only for a type checker.
        hints = {}
    options: dict[str, Option] = {}
    groups: dict[str, type[OptionGroup]] = {}
    prior = prior_type = None
    for name, parameter in declared.parameters.items():
        hint = hints.get(name, Any)
        if name in given or parameter.kind in {parameter.VAR_POSITIONAL, parameter.VAR_KEYWORD}:
            continue
        if any(hint is kind for kind in _FITTED.get(role, ())):
            prior, prior_type = name, hint
        elif isinstance(hint, type) and issubclass(hint, OptionGroup):
            groups[name] = hint
            options |= _group_options(hint)
        else:
            options[name] = Option(hint, parameter.default)
    takes_any = any(p.kind is p.VAR_KEYWORD for p in declared.parameters.values())
    return Signature(options, groups, takes_any, prior, prior_type)


def _group_options(group: type[OptionGroup]) -> dict[str, Option]:
    hints = get_type_hints(group, include_extras=True)
    fields = [field for field in dataclasses.fields(group) if field.name != "between"]
    return {field.name: Option(hints[field.name], field.default) for field in fields}


@cache
def _run(file: Path, source: bytes) -> ModuleType:
    """Keyed by the source, so that an edited file is never stale. It may import its neighbours."""
    module = ModuleType(f"plug_in_{hashlib.sha256(bytes(file)).hexdigest()[:12]}")
    module.__file__ = str(file)
    sys.modules[module.__name__] = module
    if str(file.parent) not in sys.path:
        sys.path.append(str(file.parent))
    with blamed_on(file):
        exec(compile(source, file, "exec"), vars(module))
    return module
