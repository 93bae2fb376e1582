"""The readable tree under exp/<recipe>/: real folders that hold relative links into the store.

Folders are real so that `find` enters them, and so that what Kaldi adds stays out of the store.
"""

import errno
import os
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import suppress
from itertools import chain, count
from pathlib import Path

from babblebench.errors import InputError
from babblebench.store.folders import STORE, JobFolder


def links_to(folder: JobFolder, entry: str, shown_as: Path) -> Iterator[tuple[Path, Path]]:
    """Each link that shows an entry of a finished job, or its whole output, with its target."""
    target = folder.out / entry
    if not target.is_dir():
        yield shown_as, target
        return
    names = [file.name for file in target.iterdir()] if entry else folder.entries or ()
    for name in (name for name in names if not name.startswith(".")):
        if (target / name / "utt2spk").exists():  # A data directory, which Kaldi may add to.
            yield from links_to(folder, f"{entry}/{name}".lstrip("/"), shown_as / name)
        else:
            yield shown_as / name, target / name


def require_links(folder: Path) -> None:
    trial = folder / f".link-{os.urandom(4).hex()}"
    try:
        trial.symlink_to(STORE.name)
    except OSError as error:
        if error.errno in {errno.ENOSPC, errno.EDQUOT, errno.EROFS}:
            raise
        raise InputError(
            f"{folder.resolve()}: this file system has no symbolic links ({error.strerror}), as on "
            "exFAT and some SMB shares, and a run needs them. Start it in a folder on another "
            "disk. The recipe and the audio may stay where they are."
        ) from None
    trial.unlink()


def add_links(links: Iterable[tuple[Path, Path]]) -> None:
    store = STORE.resolve()
    real_folders: dict[Path, Path] = {}
    for link, target in links:
        if link.parent not in real_folders:
            if _is_ours(link.parent):  # Shown whole by an earlier version.
                link.parent.unlink()
            link.parent.mkdir(parents=True, exist_ok=True)
            real_folders[link.parent] = link.parent.resolve()
        text = os.path.relpath(store / target.relative_to(STORE), real_folders[link.parent])
        if link.is_symlink():
            if str(link.readlink()) == text:
                continue
            link.unlink()
        elif link.exists():  # Edited in place, or copied by a program that follows links.
            (link.parent / ".backup").mkdir(exist_ok=True)
            link.rename(free_name(link.parent / ".backup" / link.name))
        link.symlink_to(text)


def set_links(tree: Path, links: Mapping[Path, Path]) -> None:
    """Make these the only links from the tree into the store."""
    _remove_links(tree, lambda link: link not in links)
    add_links(links.items())


def remove_dead_links(tree: Path) -> None:
    _remove_links(tree, lambda link: not link.exists())


def _remove_links(tree: Path, is_stale: Callable[[Path], bool]) -> None:
    for folder, subfolders, files in os.walk(tree, topdown=False):
        entries = (Path(folder, name) for name in (*subfolders, *files))
        stale = [path for path in entries if is_stale(path) and _is_ours(path)]
        for path in stale:
            path.unlink()
        if stale:
            with suppress(OSError):
                os.removedirs(folder)


def free_name(path: Path) -> Path:
    numbered = (path.with_name(f"{path.name}{number}") for number in count(2))
    return next(name for name in chain([path], numbered) if not os.path.lexists(name))


def _is_ours(path: Path) -> bool:
    return path.is_symlink() and STORE.name in path.readlink().parts
