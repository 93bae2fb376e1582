"""What a user's code reads, seen while it runs.

Python's audit hook shows every file that Python opens, modules included. Compiled code opens files
unseen, as libsndfile and ONNX Runtime do, so a traced call also shows each path that the user's
code handles, or that anything asks to exist.
"""

import glob
import os
import re
import sys
import sysconfig
import threading
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field
from functools import cache
from types import CodeType, FrameType
from typing import Any

_PROBES = {"exists", "isfile", "is_file"}
_NO_INPUT = re.compile(r"/(proc|sys|dev)/|.*/__pycache__(/|$)")
_BYTE_CODE = re.compile(rf"\.{sys.implementation.cache_tag}(\.opt-\d)?\.pyc(\.\d+)?$")
_HOUSEKEEPERS = ("babblebench.simd", "importlib.metadata", "linecache", "numba", "tempfile")


@dataclass
class FileUse:
    opened: dict[str, str] = field(default_factory=dict)
    """The status of each file when it was first read. A listed folder's name ends in a slash."""
    named: dict[str, str] = field(default_factory=dict)
    """Likewise, of files that compiled code or another program may have read, or written."""
    written: set[str] = field(default_factory=set)
    variables: set[str] = field(default_factory=set)
    """Of the environment."""
    programs: set[str] = field(default_factory=set)
    traced: set[tuple[str, CodeType]] = field(default_factory=set)
    """The functions whose constants have been looked at."""


class _Thread(threading.local):
    is_inside = False


_thread = _Thread()
_current: list[FileUse] = []


def status_of(path: str) -> str:
    """Size, inode and times. A write changes them, whatever it does to the time of last change."""
    try:
        found = os.stat(path)
    except (OSError, ValueError):
        return ""
    return f"{found.st_size} {found.st_ino} {found.st_mtime_ns} {found.st_ctime_ns}"


@cache
def is_library(path: str) -> bool:
    """Whether a file is Python's, an installed package's, or our own."""
    return path.startswith(_library_folders()) or bool(re.search("/(site|dist)-packages/", path))


def note_in(use: FileUse | None) -> None:
    """From now on, or with None no longer."""
    _add_hook()
    _current[:] = [use] if use else []


@contextmanager
def watched(*, traced: bool) -> Iterator[None]:
    """This thread runs the user's code. Tracing is slow, and gives way to a debugger."""
    was_inside, _thread.is_inside = _thread.is_inside, True
    if traced := traced and not sys.gettrace():
        sys.settrace(_on_call)
    try:
        yield
    finally:
        if traced:
            sys.settrace(None)
        _thread.is_inside = was_inside


@cache
def _library_folders() -> tuple[str, ...]:
    ours = os.path.dirname(os.path.dirname(__file__))
    installs = (each for each in sys.path if each and glob.glob("*.dist-info", root_dir=each))
    folders = [ours, sysconfig.get_path("stdlib"), *installs]
    return "<frozen ", *(f"{form(each)}/" for each in folders for form in (str, os.path.realpath))


@cache
def _add_hook() -> None:
    _library_folders()
    sys.addaudithook(_on_audit)


def _on_audit(event: str, arguments: tuple[Any, ...]) -> None:
    if not (current := list(_current)):
        return
    match event, arguments:
        case "open", (str() | bytes() | os.PathLike() as file, _, flags):
            path = os.path.abspath(os.fsdecode(file))
            if _BYTE_CODE.search(path) and not is_library(path):
                # Python trusts it by the source's size and second. Refused, it reads the source.
                raise PermissionError(path)
            reading = "named" if flags & os.O_RDWR else "opened"
            _note("written" if flags & (os.O_WRONLY | os.O_TRUNC | os.O_EXCL) else reading, [path])
        case ("os.rename", (_, target, *_)) | ("tempfile.mkdtemp", (target,)):
            _note("written", [target])
        case "os.listdir" | "os.scandir", (str() | os.PathLike() | None as folder,):
            if not sys._getframe(1).f_code.co_filename.startswith("<frozen importlib"):
                _note("opened", [folder or "."], "/")
        case "ctypes.dlopen" | "sqlite3.connect", (file,):
            _note("named", _paths([file]))
        case ("subprocess.Popen", (_, words, *_)) | ("os.system", (words,)) if _is_the_users():
            words = [os.fsdecode(word) for word in (words if type(words) is list else [words])]
            _note("named", _paths([*words, *re.split(r"""[\s"'=<>|;]+""", " ".join(words))]))
            current[0].programs.update(" ".join(words).removeprefix("/bin/sh -c ").split()[:1])
        case "os.fork", _ if _is_the_users():
            current[0].programs.add("a copy of itself")


def _on_call(frame: FrameType, event: str, result: Any) -> Any:
    """Also called when a function that it follows returns."""
    code, caller = frame.f_code, frame.f_back
    is_users = not is_library(code.co_filename)
    is_called_by_user = caller is not None and not is_library(caller.f_code.co_filename)
    if not (is_users or is_called_by_user or code.co_name in _PROBES):
        return None
    if code.co_filename.startswith("<frozen importlib") or not _current:
        return None
    local = frame.f_locals
    if code is os.getenv.__code__ or local.get("self") is os.environ:
        _current[0].variables.update([local["key"]] if isinstance(local.get("key"), str) else [])
        return None
    values = [result, *local.values()]
    if is_users and (code.co_filename, code) not in _current[0].traced:
        _current[0].traced.add((code.co_filename, code))
        texts = [each for each in code.co_consts if isinstance(each, str)]
        values += [*texts, *(f"{os.path.dirname(code.co_filename)}/{each}" for each in texts)]
    _note("named", _paths(values, even_absent=code.co_name in _PROBES and is_called_by_user))
    frame.f_trace_lines = False
    return _on_call


def _paths(values: Iterable[Any], *, even_absent: bool = False) -> Iterator[str]:
    for value in values:
        if issubclass(type(value), str | os.PathLike):  # `isinstance` would wake a lazy object.
            with suppress(AttributeError, TypeError):  # A path that is still being built.
                path = os.fsdecode(value)
                if os.path.isfile(path) or (even_absent and not os.path.lexists(path)):
                    yield path


def _note(how: str, files: Iterable[Any], ending: str = "") -> None:
    for file in files:
        path = os.path.abspath(os.fsdecode(file)) + ending
        if is_library(path) or _NO_INPUT.match(path) or not _is_the_users():
            continue
        for use in _current:
            if how == "written":
                use.written.add(path)
            elif path not in (noted := getattr(use, how)):
                noted[path] = status_of(path)


def _is_the_users() -> bool:
    """Not what a library reads as it is imported, nor what our other threads do meanwhile."""
    frame: FrameType | None = sys._getframe()
    is_our_thread = False
    while frame := frame and frame.f_back:
        module = str(frame.f_globals.get("__name__"))
        if not is_library(frame.f_code.co_filename) and module != "__main__":
            return True
        if frame.f_code.co_name == "<module>" and module != "__main__":
            return False
        if module.startswith(_HOUSEKEEPERS):
            return False
        is_our_thread |= module.startswith("babblebench.") and module != __name__
    return _thread.is_inside or not is_our_thread
