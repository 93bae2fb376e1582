"""Running a kernel's stored machine code without importing numba.

The code needs a linker, which llvmlite has, and the helpers in three C extensions of numba's,
which load on their own. Where it needs anything more, it is left to numba.
"""

import atexit
import builtins
import ctypes
import functools
import importlib.util
import pickle
import sys
from collections.abc import Callable
from importlib.machinery import PathFinder
from types import ModuleType
from typing import Any, NamedTuple

from llvmlite import binding as llvm

from babblebench.simd.cache import numba_folder

# A kernel unpickles the class of each array or named tuple that it returns. numba's function for
# that would import numba, so this one is linked in its place.
UNPICKLER = """
@babblebench_loads = external global i8
declare i8* @PyBytes_FromStringAndSize(i8*, i64)
declare i8* @PyObject_CallOneArg(i8*, i8*)
declare void @Py_DecRef(i8*)

define i8* @numba_unpickle(i8* %data, i32 %size, i8* %hash) {
  %length = sext i32 %size to i64
  %bytes = call i8* @PyBytes_FromStringAndSize(i8* %data, i64 %length)
  %object = call i8* @PyObject_CallOneArg(i8* @babblebench_loads, i8* %bytes)
  call void @Py_DecRef(i8* %bytes)
  ret i8* %object
}
"""
_loads = functools.cache(pickle.loads)


class MachineCode(NamedTuple):
    objects: list[bytes]
    """Object files, to be linked together."""
    entry: str
    """The symbol that takes and returns Python objects."""
    constants: dict[str, list[Any]]
    """By the symbol of the environment through which the code reaches them. The entry's is last."""
    needs: list[str]
    """The symbols that it leaves undefined."""
    math: list[str]
    """The functions of the C library that numba binds to its own choice."""


def load(code: MachineCode, function: Callable[..., Any]) -> Callable[..., Any] | None:
    """The compiled ``function``, or None if only numba can link it."""
    try:
        dynamic, helpers = _extension("_dynfunc"), _extension("_helperlib").c_helpers
        symbols = _symbols() | {name: helpers[name] for name in code.math}
    except (ImportError, AttributeError, KeyError):
        return None
    engine = llvm.create_mcjit_compiler(llvm.parse_assembly(""), target_machine())
    for name in symbols.keys() & {*code.needs, *code.math}:
        llvm.add_symbol(name, symbols[name])
    if not all(map(llvm.address_of_symbol, code.needs)):  # LLVM would abort the process.
        return None
    for content in code.objects:
        engine.add_object_file(llvm.ObjectFileRef.from_data(content))
    engine.finalize_object()
    environments = []
    for name, constants in code.constants.items():
        environments.append(environment := dynamic.Environment(function.__globals__))
        environment.consts[:] = constants
        if address := engine.get_global_value_address(name):
            ctypes.c_void_p.from_address(address).value = id(environment)
    module, entry = sys.modules[__name__], engine.get_function_address(code.entry)
    engine.detach()  # Never freed: the arrays that a kernel makes may point to a destructor in it.
    ready: Callable[..., Any] = dynamic.make_function(
        module, function.__name__, "", entry, environments[-1], environments
    )
    return ready


def target_machine() -> Any:
    llvm.initialize_native_target()
    llvm.initialize_native_asmprinter()
    return llvm.Target.from_triple(llvm.get_process_triple()).create_target_machine(jit=True)


@functools.cache
def _symbols() -> dict[str, int]:
    """What numba tells LLVM of as it starts."""
    memory = _extension("core.runtime._nrt_python")
    memory.memsys_use_cpython_allocator()
    atexit.register(memory.memsys_shutdown)
    helpers = _extension("_helperlib").c_helpers | _extension("_dynfunc").c_helpers
    return {
        **{f"PyExc_{name}": id(value) for name, value in vars(builtins).items()},
        **{f"numba_{name}": address for name, address in helpers.items()},
        **{n if n.startswith("_") else f"NRT_{n}": at for n, at in memory.c_helpers.items()},
        "_Py_NoneStruct": id(None),
        "babblebench_loads": id(_loads),
    }


@functools.cache
def _extension(name: str) -> ModuleType:
    full_name, folder = f"numba.{name}", numba_folder().joinpath(*name.split(".")[:-1])
    if full_name in sys.modules:
        return sys.modules[full_name]
    spec = PathFinder.find_spec(full_name, [str(folder)])
    if spec is None or spec.loader is None:
        raise ImportError(full_name)
    module = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(module)
    sys.modules.pop(full_name, None)  # A later `import numba` must attach it to its package.
    return module
