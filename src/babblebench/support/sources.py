"""Telling whether a module's source, or the source that it draws on, has changed."""

import hashlib
import re
import sys
from functools import cache
from pathlib import Path

# Parsing the files would add to the start of every job.
_FROM_IMPORT = re.compile(rb"^from ([\w.]+) import (\([^)]*\)|.*)", re.MULTILINE)


@cache
def source_digest(module: str) -> str:
    """Of a loaded module, and of all in its package that it imports from, however indirectly."""
    package = module.partition(".")[0]
    sources: dict[str, bytes] = {}
    waiting = [module]
    while waiting:
        name = waiting.pop()
        file = getattr(sys.modules.get(name), "__file__", None)
        if file and name not in sources and name.partition(".")[0] == package:
            sources[name] = Path(file).read_bytes()
            for origin, names in _FROM_IMPORT.findall(sources[name]):
                submodules = (b"%s.%s" % (origin, n) for n in re.findall(rb"\w+", names))
                waiting += map(bytes.decode, (origin, *submodules))
    return hashlib.sha256(b"".join(sources[name] for name in sorted(sources))).hexdigest()
