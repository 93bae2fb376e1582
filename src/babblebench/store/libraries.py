"""The versions of installed libraries, as keys hold them."""

import hashlib
from collections.abc import Iterable
from functools import cache
from importlib import metadata


def versions(imported: Iterable[str]) -> dict[str, str]:
    """By the name that each is installed under, which for `sklearn` is `scikit-learn`."""
    owners = ([name] if version_of(name) else _owners().get(name, []) for name in imported)
    return {owner: version_of(owner) for owner in sorted(set().union(*owners))}


@cache
def version_of(library: str) -> str:
    """Empty if it is not installed. One's own package is often installed anew under one number."""
    try:
        found = metadata.distribution(library)
    except (metadata.PackageNotFoundError, ValueError):
        return ""
    if not found.read_text("direct_url.json"):
        return found.version
    # Its scripts and its records name the machine.
    own = (f for f in found.files or () if not f.parts[0].endswith(("..", ".dist-info")))
    files = sorted(f"{file} {file.hash.value}" for file in own if file.hash)
    return f"{found.version} ({hashlib.sha256(''.join(files).encode()).hexdigest()[:8]})"


@cache
def _owners() -> dict[str, list[str]]:
    return dict(metadata.packages_distributions())
