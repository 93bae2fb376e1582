"""Machine code on disk: one file for each compiled kernel, named by all that shaped it.

numba's own cache numbers its files and lists them in an index, so two processes that fill it at
once can pair one's entry with the other's code. Here writers of one name write the same code, and
a file appears whole or not at all. Checkouts and machines can therefore share a folder.
"""

import hashlib
import os
import pickle
import re
import sys
import time
import uuid
import zlib
from collections.abc import Callable
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import Any

import llvmlite
import numba
import numpy as np
from numba import types
from numba.core import config
from numba.core.caching import NullCache
from numba.core.compiler import CompileResult
from numba.core.runtime import rtsys
from numba.core.serialize import dumps
from numba.misc.appdirs import AppDirs

_FORMAT = 1
_SUFFIX = ".kernel"
_IN_INSTALL = Path(__file__).parent / "__pycache__" / "kernels"
_DAY = 24 * 3600
_UNUSED_DAYS = 30
_COMPILER_OPTIONS = ("BOUNDSCHECK", "DEBUGINFO_DEFAULT", "LOOP_VECTORIZE", "OPT", "SLP_VECTORIZE")
# Parsing the files would add to the start of every job.
_FROM_IMPORT = re.compile(rb"^from ([\w.]+) import (\([^)]*\)|.*)", re.MULTILINE)


class KernelCache(NullCache):  # type: ignore[misc]
    """Stands in for a dispatcher's cache. Whatever goes wrong, the kernel is just compiled."""

    def __init__(self, function: Callable[..., Any], options: dict[str, Any]) -> None:
        self._function, self._options = function, options
        # Now, not at the first call: by then the files may no longer be what was imported.
        self._source = _source_digest(function.__module__)

    def load_overload(self, signature: Any, context: Any) -> Any:
        name = self._file_name(signature, context.codegen())
        if name is None or (stored := _read(name)) is None:
            return None
        # Machine code needs only the memory runtime. `refresh` imports all of numba's compiler,
        # which would double the start of every job; but another numba may need it.
        for prepare in (lambda: rtsys.initialize(context), context.refresh):
            with suppress(Exception):
                prepare()
                return CompileResult._rebuild(context, *pickle.loads(stored))
        return None

    def save_overload(self, signature: Any, compiled: Any) -> None:
        name = self._file_name(signature, compiled.codegen)
        if name and not compiled.library.has_dynamic_globals:
            _write(name, dumps(compiled._reduce()))

    def _file_name(self, signature: Any, codegen: Any) -> str | None:
        """KERNEL-SOURCE-REST.kernel, or None for code that holds only in this process."""
        function, arguments = self._function, [_described(kind) for kind in signature]
        if self._source is None or function.__closure__ or " at 0x" in str(arguments):
            return None
        shaped_by = (
            (_FORMAT, sys.implementation.cache_tag, np.__version__),
            (numba.__version__, llvmlite.__version__, codegen.magic_tuple()),
            [getattr(config, name, None) for name in _COMPILER_OPTIONS],
            {k: sorted(v) if isinstance(v, set) else v for k, v in self._options.items()},
            (function.__code__.co_firstlineno, function.__code__.co_code, arguments),
        )
        kernel = re.sub(r"[^\w.]", "", f"{function.__module__}.{function.__qualname__}")
        return f"{kernel}-{self._source}-{_digest(repr(shaped_by).encode())}{_SUFFIX}"


def _described(kind: Any) -> object:
    """numba's name for a named tuple leaves out its module and the order of its fields."""
    if not isinstance(kind, types.BaseTuple):
        return str(kind)
    named = getattr(kind, "instance_class", None)
    return named and (named.__module__, named.__name__, named._fields), [*map(_described, kind)]


def _digest(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()[:20]


@cache
def _source_digest(module: str) -> str | None:
    """Of a module and all that it imports from, since their kernels and constants are compiled in.

    Only its own package and ours are followed. None if it has no file, as in a notebook.
    """
    packages = {module.partition(".")[0], __name__.partition(".")[0]}
    sources: dict[str, bytes] = {}
    waiting = [module]
    while waiting:
        name = waiting.pop()
        wanted = name not in sources and name != __name__ and name.partition(".")[0] in packages
        if wanted and (file := getattr(sys.modules.get(name), "__file__", None)):
            try:
                sources[name], imported = _source(file)
            except OSError:
                return None
            waiting += imported
    return _digest(b"".join(sources[name] for name in sorted(sources))) if sources else None


@cache
def _source(file: str) -> tuple[bytes, list[str]]:
    """A file's digest, and the names in its imports that may be modules."""
    text, imported = Path(file).read_bytes(), []
    for origin, names in _FROM_IMPORT.findall(text):
        imported += [origin, *(b"%s.%s" % (origin, name) for name in re.findall(rb"\w+", names))]
    return hashlib.sha256(text).digest(), [name.decode() for name in imported]


def _folders() -> list[Path]:
    """All are read, and the first that allows it is written."""
    if config.CACHE_DIR:
        return [Path(config.CACHE_DIR, "babblebench")]
    of_user = Path(AppDirs("numba", appauthor=False).user_cache_dir, "babblebench")
    return [_IN_INSTALL, of_user] if of_user.is_absolute() else [_IN_INSTALL]  # No home: "~/".


def _checksum(name: str, code: bytes) -> bytes:
    return zlib.crc32(code, zlib.crc32(name.encode())).to_bytes(4)


def _read(name: str) -> bytes | None:
    for file in (folder / name for folder in _folders()):
        with suppress(OSError):
            content = file.read_bytes()
            if content[:4] == _checksum(name, code := content[4:]):
                with suppress(OSError):
                    if file.stat().st_mtime < time.time() - _DAY:
                        os.utime(file)  # Still in use.
                return code
    return None


def _write(name: str, code: bytes) -> None:
    for folder in _folders():
        partial = folder / f"{uuid.uuid4().hex}.partial{_SUFFIX}"
        try:
            folder.mkdir(parents=True, exist_ok=True)
            partial.write_bytes(_checksum(name, code) + code)
            partial.replace(folder / name)
        except OSError:
            with suppress(OSError):
                partial.unlink()
        else:
            _prune(folder, name)
            return


def _prune(folder: Path, newest: str) -> None:
    """Remove what is long unused; and in the install, which has one source, what is outdated."""
    kernel, source, _ = newest.split("-")
    for file in folder.glob(f"*{_SUFFIX}"):
        outdated = file.name.startswith(f"{kernel}-") and source not in file.name
        with suppress(OSError):
            unused = file.stat().st_mtime < time.time() - _UNUSED_DAYS * _DAY
            if unused or (outdated and folder == _IN_INSTALL):
                file.unlink()
