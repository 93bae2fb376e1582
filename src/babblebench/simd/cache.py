"""Machine code on disk: one file for each compiled kernel, named by all that shaped it.

numba's own cache numbers its files and lists them in an index, so two processes that fill it at
once can pair one's entry with the other's code. Here writers of one name write the same code, and
a file appears whole or not at all. Checkouts and machines can therefore share a folder.
A file that is damaged is compiled again, and one that has been unused for a month is removed.
"""

import hashlib
import importlib.util
import os
import re
import sys
import time
import zlib
from collections.abc import Callable
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import Any

import llvmlite
import numpy as np
from llvmlite import binding as llvm

_SUFFIX = ".kernel"
_IN_INSTALL = Path(__file__).parent / "__pycache__" / "kernels"
_DAY = 24 * 3600
_UNUSED_DAYS = 30
_IMPORTED_LATE = ("compiler.py", "lowering.py")
"""They shape every kernel, but no import statement of a kernel's leads to them."""
# Parsing the files would add to the start of every job.
_FROM_IMPORT = re.compile(rb"^from ([\w.]+) import (\([^)]*\)|.*)", re.MULTILINE)


class KernelFiles:
    """The files of one kernel. One that is damaged or cannot be written counts as missing."""

    def __init__(self, function: Callable[..., Any], options: dict[str, Any]) -> None:
        self._function = function
        self._options = {k: sorted(v) if isinstance(v, set) else v for k, v in options.items()}
        # Now, not at the first call: by then the files may no longer be what was imported.
        self._source = _source_digest(function.__module__)

    def read(self, variant: object) -> bytes | None:
        name = self._name(variant)
        return _read(name) if name else None

    def write(self, variant: object, content: bytes) -> None:
        if name := self._name(variant):
            _write(name, content)

    def _name(self, variant: object) -> str | None:
        """KERNEL-SOURCE-REST.kernel, or None for code that holds only in this process."""
        function, code = self._function, self._function.__code__
        if self._source is None or function.__closure__ or " at 0x" in repr(variant):
            return None
        rest = _toolchain(), self._options, code.co_firstlineno, code.co_code, variant
        kernel = re.sub(r"[^\w.]", "", f"{function.__module__}.{function.__qualname__}")
        return f"{kernel}-{self._source}-{_digest(repr(rest).encode())}{_SUFFIX}"


@cache
def numba_folder() -> Path:
    spec = importlib.util.find_spec("numba")
    if spec is None or spec.origin is None:
        raise ModuleNotFoundError("No module named 'numba'")
    return Path(spec.origin).parent


@cache
def _toolchain() -> object:
    """The compiler, its settings and the processor."""
    files = numba_folder() / "_version.py", Path(".numba_config.yaml")
    variables = {name for name in os.environ if name.startswith("NUMBA_")}
    features = ""
    with suppress(RuntimeError):  # LLVM cannot list them on every system.
        features = llvm.get_host_cpu_features().flatten()
    return (
        (sys.implementation.cache_tag, sys.abiflags, np.__version__, llvmlite.__version__),
        [file.read_bytes() for file in files if os.access(file, os.R_OK)],
        [(n, os.environ[n]) for n in sorted(variables - {"NUMBA_CACHE_DIR", "NUMBA_NUM_THREADS"})],
        (llvm.get_process_triple(), llvm.get_host_cpu_name(), features),
    )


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
    late = [_source(str(Path(__file__).with_name(name)))[0] for name in _IMPORTED_LATE]
    return _digest(repr([late, sorted(sources.items())]).encode()) if sources else None


@cache
def _source(file: str) -> tuple[bytes, list[str]]:
    """A file's digest, and the names in its imports that may be modules."""
    text, imported = Path(file).read_bytes(), []
    for origin, names in _FROM_IMPORT.findall(text):
        imported += [origin, *(b"%s.%s" % (origin, name) for name in re.findall(rb"\w+", names))]
    return hashlib.sha256(text).digest(), [name.decode() for name in imported]


def _folders() -> list[Path]:
    """All are read, and the first that allows it is written."""
    if chosen := os.environ.get("NUMBA_CACHE_DIR"):
        return [Path(chosen, "babblebench")]
    try:
        of_user = Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache")
    except RuntimeError:  # The user has no home.
        return [_IN_INSTALL]
    return [_IN_INSTALL, of_user / "numba" / "babblebench"]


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
        partial = folder / f"{os.urandom(16).hex()}.partial{_SUFFIX}"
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
