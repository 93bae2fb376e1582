"""Compiling a kernel with numba. Only a process that meets a new kernel imports this."""

import pickle
from collections.abc import Callable
from contextlib import suppress
from functools import cache
from typing import Any

import numba
from llvmlite import binding as llvm
from numba import types
from numba.core import config, intrinsics
from numba.core.caching import NullCache
from numba.core.compiler import CompileResult
from numba.core.runtime import rtsys
from numba.core.serialize import dumps

from babblebench.simd.cache import KernelFiles
from babblebench.simd.loader import UNPICKLER, MachineCode, target_machine
from babblebench.simd.lowering import define_new_widths


class Compiler:
    def __init__(self, function: Callable[..., Any], options: dict[str, Any], files: KernelFiles):
        self._dispatcher = numba.njit(**options)(function)
        self._dispatcher._cache = self._results = _Results(files)
        self.numba_type = types.Dispatcher(self._dispatcher)

    def compile(self, arguments: tuple[Any, ...]) -> tuple[Callable[..., Any], MachineCode | None]:
        """The function for arguments like these, and what runs it in another process."""
        define_new_widths()
        signature = tuple(map(numba.typeof, arguments))
        if any(map(_is_too_large, arguments)):
            raise OverflowError("a kernel takes a Python int as an int64")
        ready = self._dispatcher.compile(signature)
        if ready is None:
            raise TypeError(f"only a kernel can call {self._dispatcher.__name__}")
        stored = self._results.pickled.get(signature)
        return ready, _machine_code(*pickle.loads(stored)) if stored else None


class _Results(NullCache):  # type: ignore[misc]
    """In place of a dispatcher's cache: it spares compiling a kernel again for each caller."""

    def __init__(self, files: KernelFiles) -> None:
        self._files = files
        self.pickled: dict[Any, bytes] = {}

    def load_overload(self, signature: Any, context: Any) -> Any:
        if stored := self._files.read(_variant(signature)):
            context.refresh()
            with suppress(Exception):  # Such as a named tuple that has since moved.
                result = CompileResult._rebuild(context, *pickle.loads(stored))
                self.pickled[tuple(signature)] = stored
                return result
        return None

    def save_overload(self, signature: Any, result: Any) -> None:
        if not result.library.has_dynamic_globals:
            self.pickled[tuple(signature)] = stored = dumps(result._reduce())
            self._files.write(_variant(signature), stored)


def _is_too_large(value: Any) -> bool:
    """numba would compile for uint64, and that code would then be given every int."""
    if isinstance(value, tuple):
        return any(map(_is_too_large, value))
    return type(value) is int and value >= 1 << 63


def _variant(signature: Any) -> object:
    return config.USING_SVML, [_described(kind) for kind in signature]


def _described(kind: Any) -> object:
    """numba's name for a named tuple leaves out its module and the order of its fields."""
    if not isinstance(kind, types.BaseTuple):
        return str(kind)
    named = getattr(kind, "instance_class", None)
    return named, named and named._fields, [_described(member) for member in kind]


def _machine_code(library: Any, description: Any, own: Any, *rest: Any) -> MachineCode | None:
    """From the parts of ``CompileResult._reduce``."""
    _, _, (content, bitcode) = library
    *_, set_up, environments = rest
    shared = _shared_modules()
    modules = [llvm.parse_bitcode(bitcode), *(module for module, _ in shared)]
    symbols = [s for module in modules for s in (*module.functions, *module.global_variables)]
    if set_up or any(symbol.name.startswith(".numba.unresolved") for symbol in symbols):
        return None  # numba must prepare it, or patch in the calls of a mutual recursion.
    defined = {symbol.name for symbol in symbols if not symbol.is_declaration}
    constants = {each.env_name: each.consts for each in environments if each is not own}
    return MachineCode(
        objects=[content, *(content for _, content in shared)],
        entry=description.llvm_cpython_wrapper_name,
        constants=constants | {own.env_name: own.consts},
        needs=sorted({s.name for s in symbols if not s.name.startswith("llvm.")} - defined),
        math=list(intrinsics.INTR_MATH),
    )


@cache
def _shared_modules() -> list[tuple[Any, bytes]]:
    """numba's reference counting and our unpickler, each with its object file."""
    modules = [rtsys.library._final_module.clone(), llvm.parse_assembly(UNPICKLER)]
    return [(module, target_machine().emit_object(module)) for module in modules]
