"""Running a user's Python file, with modules of its own.

Python knows a module by its name alone, and two plug-ins may each have a `helper`. So a plug-in's
local modules are in `sys.modules`, and its folders on `sys.path`, only while its code runs.
"""

import hashlib
import pkgutil
import sys
import threading
import traceback
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from importlib.machinery import PathFinder
from itertools import takewhile
from pathlib import Path
from types import ModuleType
from typing import Any

from babblebench.errors import InputError, suggest
from babblebench.support.file_use import FileUse, is_library, note_in, status_of, watched
from babblebench.support.trust import require_permission_to_run

LOADED: dict[Path, "PlugIn"] = {}


def plug_in(file: Path) -> "PlugIn":
    """It is loaded again after any change of a file that it has read."""
    require_permission_to_run(f"the plug-in {file}")
    if file not in LOADED or LOADED[file].is_outdated():
        LOADED[file] = PlugIn(file)
    return LOADED[file]


def code_of_plug_ins(files: Iterable[Path]) -> list[Path]:
    """Those of the files that are plug-ins, and the local modules that loading them read."""
    return [each for file in files if file in LOADED for each in LOADED[file].code]


class PlugIn:
    def __init__(self, file: Path) -> None:
        self.file = file
        self.use = FileUse(opened={str(file.absolute()): status_of(str(file))})
        self.modules: dict[str, ModuleType] = {}
        try:
            source = file.read_bytes()
        except OSError as error:
            raise InputError(f"{file}: cannot be read: {error.strerror}.") from None
        neighbours = {each.name for each in pkgutil.iter_modules([str(file.parent)])}
        self.neighbours = neighbours - sys.stdlib_module_names - {file.stem}
        self.path = [*sys.path, str(file.parent)]
        self._module = ModuleType(f"plug_in_{hashlib.sha256(bytes(file)).hexdigest()[:12]}")
        self._module.__file__ = str(file)
        sys.modules[self._module.__name__] = self._module
        with self.running(traced=True):
            exec(compile(source, file, "exec"), vars(self._module))
        self._named_in_loading = {name: status_of(name) for name in self.use.named}
        self.code = [file, *(Path(name) for name in self.use.opened if name.endswith(".py"))]

    def function(self, name: str) -> Callable[..., Any]:
        found: dict[str, Callable[..., Any]] = {
            key: value for key, value in vars(self._module).items() if callable(value)
        }
        if name not in found:
            raise InputError(f"{self.file} has no function '{name}'. {suggest(name, found)}")
        return found[name]

    def guarded(self, function: Callable[..., Any]) -> Callable[..., Any]:
        """One of its functions, ready to call. The first call in each thread is traced."""
        thread = threading.local()

        def call(*arguments: Any) -> Any:
            is_first, thread.has_called = not hasattr(thread, "has_called"), True
            with self.running(traced=is_first):
                return function(*arguments)

        return call

    @contextmanager
    def running(self, *, traced: bool = False) -> Iterator[None]:
        """An exception in the user's code is reported as bad input, at its line."""
        try:
            with _TURNS.of(self), watched(traced=traced):
                yield
        except (Exception, SystemExit) as error:
            frames = traceback.extract_tb(error.__traceback__)
            lines = [frame.lineno for frame in frames if frame.filename == str(self.file)]
            if isinstance(error, SyntaxError):
                lines.append(error.lineno)
            place = f"{self.file}:{lines[-1]}" if lines else self.file
            cause = f"{type(error).__name__}: {error}"
            raise InputError(f"{place}: {cause}. Mend the plug-in.") from error

    def is_outdated(self) -> bool:
        read = self._named_in_loading | self.use.opened
        inputs = (name for name in read.keys() - self.use.written if not name.endswith("/"))
        return any(status_of(name) != read[name] for name in inputs)


class _Turns:
    """Any number of threads may run one plug-in. Another plug-in waits for them to leave."""

    def __init__(self) -> None:
        self._changed = threading.Condition()
        self._thread = threading.local()
        self._running: PlugIn | None = None
        self._threads = 0
        self._path: list[str] = []
        self._modules: dict[str, ModuleType] = {}

    @contextmanager
    def of(self, plug_in: PlugIn) -> Iterator[None]:
        outer = self._switch(plug_in)  # A plug-in may call another, through `extract`.
        try:
            yield
        finally:
            self._switch(outer)

    def find_spec(self, name: str, path: Any = None, target: Any = None) -> Any:
        """A neighbour comes first, unless the plug-in has put a folder ahead on the path."""
        running = getattr(self._thread, "plug_in", None)
        if running is None or name not in running.neighbours:
            return None
        ahead = takewhile(lambda folder: folder not in self._path, sys.path)
        return PathFinder.find_spec(name, [*ahead, str(running.file.parent)])

    def _switch(self, plug_in: PlugIn | None) -> PlugIn | None:
        outer, self._thread.plug_in = getattr(self._thread, "plug_in", None), plug_in
        with self._changed:
            if outer:
                self._threads -= 1
                if not self._threads:
                    self._put_away(outer)
                    self._changed.notify_all()
            if plug_in:
                self._changed.wait_for(lambda: self._running in {None, plug_in})
                if not self._threads:
                    self._bring_out(plug_in)
                self._threads += 1
        return outer

    def _bring_out(self, plug_in: PlugIn) -> None:
        self._running, self._path, self._modules = plug_in, list(sys.path), dict(sys.modules)
        if any(_is_local(sys.modules.get(name)) for name in plug_in.neighbours):  # A notebook's.
            for name in [n for n in self._modules if n.partition(".")[0] in plug_in.neighbours]:
                if _is_local(sys.modules[name]):
                    del sys.modules[name]
        sys.modules.update(plug_in.modules)
        sys.path[:] = plug_in.path
        sys.meta_path.insert(0, self)
        note_in(plug_in.use)

    def _put_away(self, plug_in: PlugIn) -> None:
        note_in(None)
        sys.meta_path.remove(self)
        if sys.modules != self._modules:
            now = dict(sys.modules)
            changed = {name: m for name, m in now.items() if self._modules.get(name) is not m}
            plug_in.modules = {name: m for name, m in changed.items() if _is_local(m)}
            for name in plug_in.modules:
                del sys.modules[name]
            hidden = self._modules.keys() - sys.modules.keys()
            sys.modules.update({n: self._modules[n] for n in hidden if _is_local(self._modules[n])})
        plug_in.path, sys.path[:] = list(sys.path), self._path
        self._running = None


def _is_local(module: object) -> bool:
    """A folder without `__init__.py` is a module with a path and no file."""
    known = vars(module) if isinstance(module, ModuleType) else {}
    if folders := getattr(known.get("__spec__"), "submodule_search_locations", None):
        return not any(is_library(f"{folder}/") for folder in folders)
    file = str(known.get("__file__"))
    return file.startswith("/") and not is_library(file)


_TURNS = _Turns()
