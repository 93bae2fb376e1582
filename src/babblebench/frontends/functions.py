"""Finding the function behind a method or a stage, and reading any function's options."""

import dataclasses
import importlib
import inspect
import pkgutil
from collections.abc import Callable, Mapping
from functools import cache
from pathlib import Path
from types import SimpleNamespace
from typing import Any, Literal, NamedTuple, get_type_hints

from babblebench.errors import InputError, suggest
from babblebench.frontends.denoising.denoiser import Denoiser
from babblebench.frontends.options import OptionGroup
from babblebench.frontends.prior import Prior
from babblebench.frontends.projection import Projection

Role = Literal["methods", "before", "between", "after", "set-up"]
"""The package that holds the built-in functions of a kind. A user's class is a `set-up`."""
Function = Callable[..., Any]
Fitted = Prior | Denoiser | Projection
"""What `fit-prior` writes."""

REQUIRED = inspect.Parameter.empty
_INPUTS: dict[Role, tuple[str, ...]] = {
    "methods": ("samples", "rate"),
    "before": ("samples", "rate"),
    "between": ("log_mel",),
    "after": ("features",),
    "set-up": (),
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


@cache
def signature_of(function: Function, role: Role) -> Signature:
    inputs = _INPUTS[role]
    try:
        declared = inspect.signature(function)
        given = declared.bind_partial(*inputs).arguments
    except (TypeError, ValueError):
        raise InputError(f"the function must take ({', '.join(inputs)}, *, options).") from None
    options: dict[str, Option] = {}
    groups: dict[str, type[OptionGroup]] = {}
    prior = prior_type = None
    for name, parameter in declared.parameters.items():
        hint = _hint(function, parameter)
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


def _hint(function: Function, parameter: inspect.Parameter) -> Any:
    """Each on its own, since one may use a name that is imported only for a type checker."""
    if parameter.annotation is parameter.empty:
        return Any
    holder = SimpleNamespace(__annotations__={"hint": parameter.annotation})
    names = getattr(inspect.unwrap(function), "__globals__", {})
    try:
        return get_type_hints(holder, {"Path": Path} | names, include_extras=True)["hint"]
    except (AttributeError, NameError, SyntaxError, TypeError):
        return Any


def _group_options(group: type[OptionGroup]) -> dict[str, Option]:
    hints = get_type_hints(group, include_extras=True)
    fields = [field for field in dataclasses.fields(group) if field.name != "between"]
    return {field.name: Option(hints[field.name], field.default) for field in fields}
