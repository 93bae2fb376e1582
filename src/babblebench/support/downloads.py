"""Public data, downloaded once into a cache and checked against a pinned digest.

Work happens under a hidden name and is renamed when it has passed its check, so whatever bears
its final name is whole. A download that broke off stays under the hidden name, to be resumed.
"""

import gzip
import hashlib
import json
import os
import re
import shutil
import stat
import tarfile
import zipfile
import zlib
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path, PurePosixPath
from typing import IO, NamedTuple, TypeVar
from urllib.parse import quote, unquote, urlsplit

from babblebench.errors import InputError
from babblebench.support.file_kinds import EMPTY, WEB_PAGE, kind_of_file
from babblebench.support.locks import locked
from babblebench.support.messages import note

T = TypeVar("T")

CACHE = "BABBLEBENCH_CACHE"
MIRROR = "BABBLEBENCH_MIRROR"
MAX_BYTES = 2 << 30
"""Of one download, and of all the files in one archive."""
MAX_MEMBERS = 100_000

_MANIFEST = ".manifest-1.json"
_CHUNK = 1 << 18


class Archive(NamedTuple):
    """A tar or zip file with one top folder, and which of the files below that folder are used."""

    name: str
    url: str
    used: str
    """A regular expression for their paths."""
    digest: str | None = None
    """Their ``combined_digest``. Hosts repack archives, so the archive's own would not last."""


class Unpacked(NamedTuple):
    folder: Path
    digest: str


def cache_folder() -> Path:
    if chosen := os.environ.get(CACHE):
        return Path(chosen).expanduser().absolute()
    import platformdirs

    return Path(platformdirs.user_cache_dir("babblebench"))


def fetch_file(name: str, url: str, sha256: str | None = None) -> Path:
    """A file, with this digest if one is given. ``name`` is its place in a cache or mirror."""
    if path := _at_hand(name):
        _check_digest(path, file_digest(path), sha256)
        return path
    path = cache_folder() / name

    def keep(file: Path, source: str) -> None:
        _check_digest(source, file_digest(file), sha256)
        file.replace(path)

    with _workshop(path) as workshop:
        if not path.exists():
            _download(name, url, workshop, keep, is_pinned=bool(sha256))
    return path


def fetch_archive(archive: Archive) -> Unpacked:
    """A folder that holds the used files of an archive, without its top folder."""
    folder = _folder_of(archive)
    if unpacked := _intact(folder):
        return unpacked

    def unpack(packed: Path, source: object) -> Unpacked:
        note(f"Unpacking {archive.name} into {folder}")
        files = workshop / "files"
        shutil.rmtree(files, ignore_errors=True)  # What a killed job left.
        try:
            digest = _unpack(packed, archive.used, files, source)
            _check_digest(source, digest, archive.digest)
            shutil.rmtree(folder, ignore_errors=True)
            files.rename(folder)
        finally:
            shutil.rmtree(files, ignore_errors=True)
        return Unpacked(folder, digest)

    with _workshop(folder) as workshop:
        if unpacked := _intact(folder):  # Another job got there while we waited.
            return unpacked
        if packed := _at_hand(archive.name):
            return unpack(packed, packed)
        return _download(
            archive.name, archive.url, workshop, unpack, is_pinned=bool(archive.digest)
        )


def is_at_hand(wanted: Archive | str) -> bool:
    """Whether an archive, or the file of this name, can be had without the network."""
    if isinstance(wanted, str):
        return bool(_at_hand(wanted))
    return bool(_at_hand(wanted.name) or _intact(_folder_of(wanted)))


def _folder_of(archive: Archive) -> Path:
    version = hashlib.sha256(repr(archive).encode()).hexdigest()[:12]
    return cache_folder() / f"{archive.name.split('.')[0]}-{version}"


def file_digest(path: Path) -> str:
    with path.open("rb") as stream:
        return hashlib.file_digest(stream, "sha256").hexdigest()


def combined_digest(digests: Mapping[str, str]) -> str:
    """The SHA-256 of what `sha256sum` prints for these files in order of name."""
    listing = "".join(f"{digests[name]}  {name}\n" for name in sorted(digests))
    return hashlib.sha256(listing.encode(errors="surrogateescape")).hexdigest()


def _mirror() -> Path | str | None:
    """The mirror as a folder or as a URL."""
    mirror = os.environ.get(MIRROR, "")
    if mirror.startswith("file://"):
        return Path(unquote(urlsplit(mirror).path))
    return (mirror or None) if "://" in mirror or not mirror else Path(mirror).expanduser()


def _at_hand(name: str) -> Path | None:
    """The file in a mirror folder, which is read in place, or else in the cache."""
    mirror = _mirror()
    if isinstance(mirror, Path) and (mirror / name).is_file():
        return (mirror / name).absolute()
    cached = cache_folder() / name
    return cached if cached.is_file() else None


@contextmanager
def _workshop(target: Path) -> Iterator[Path]:
    """A hidden folder beside ``target``, while other jobs that want the target wait."""
    workshop = target.with_name(f".partial-{target.name}")
    try:
        workshop.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise InputError(
            f"{target.parent}: cannot hold the downloads: {error.strerror}. "
            f"Set {CACHE} to a folder that you can write to."
        ) from None
    with locked(workshop):
        yield workshop


def _download(
    name: str, url: str, workshop: Path, accept: Callable[[Path, str], T], *, is_pinned: bool
) -> T:
    """Get the file from the mirror if there is one, else from its home.

    ``accept`` is given the file and its source. It checks the file, and takes what it wants.
    """
    mirror = _mirror()
    if isinstance(mirror, Path):
        raise InputError(
            f"{mirror.absolute() / name}: no such file in the mirror that {MIRROR} names. "
            f"Save {url} under that name, or unset {MIRROR}."
        )
    from babblebench.support.transfer import Transfer, TransferError

    address, file = f"{mirror.rstrip('/')}/{quote(name)}" if mirror else url, workshop / "download"
    source = re.sub(r"(?<=://).*@", "", address)  # Without a mirror's user name and password.
    transfer = Transfer(address, file, limit=MAX_BYTES, is_pinned=is_pinned)
    has_started_afresh = False
    while True:
        note(f"Downloading {source}")
        try:
            transfer.run(name)
        except TransferError as error:
            raise InputError(
                f"Could not download {source}: {error}. On a machine with a network, get {url} and "
                f"save it here as {cache_folder() / name}; or set {MIRROR} to a folder or URL that "
                f"holds {name}."
            ) from None
        try:
            accepted = accept(file, source)
        except InputError:
            transfer.discard()
            if not transfer.was_resumed or has_started_afresh:
                raise
            note(f"{name}: its parts do not fit together, so it is downloaded anew.")
            has_started_afresh = True
        else:
            transfer.discard()
            return accepted


def _unpack(packed: Path, used: str, folder: Path, source: object) -> str:
    """Write out the used files and a manifest of them. Returns their combined digest."""
    digests, sizes = {}, {}
    try:
        for name, content in _members(packed, source):
            if re.fullmatch(used, name):
                path = folder / name
                path.parent.mkdir(parents=True, exist_ok=True)
                with path.open("wb") as stream:
                    shutil.copyfileobj(content, stream, _CHUNK)
                digests[name], sizes[name] = file_digest(path), path.stat().st_size
    except (tarfile.TarError, zipfile.BadZipFile, EOFError, zlib.error, gzip.BadGzipFile) as error:
        if (kind := kind_of_file(packed)) and (kind.family != "other" or kind in {EMPTY, WEB_PAGE}):
            raise InputError(f"{source}: {kind.instead_of('an archive')}") from None
        cause = str(error).partition(":\n")[0]
        raise InputError(f"{source}: not a whole archive ({cause}). Get it again.") from None
    if not digests:
        raise InputError(f"{source}: holds none of the expected files. Is it the right archive?")
    manifest = {"digest": combined_digest(digests), "sizes": sizes}
    (folder / _MANIFEST).write_text(json.dumps(manifest), encoding="utf-8")
    return combined_digest(digests)


def _members(packed: Path, source: object) -> Iterator[tuple[str, IO[bytes]]]:
    """Each plain file and its path below the top folder. Links and devices are passed over."""
    with packed.open("rb") as stream:
        entries = _zip_entries if stream.read(4) == b"PK\3\4" else _tar_entries
    total = 0
    for count, (name, size, content) in enumerate(entries(packed)):
        path, total = PurePosixPath(name), total + size
        if total > MAX_BYTES or count >= MAX_MEMBERS:
            raise InputError(
                f"{source}: over the limit of {MAX_BYTES:,} bytes or {MAX_MEMBERS:,} files. "
                "Is it the right file?"
            )
        if path.is_absolute() or ".." in path.parts:
            raise InputError(f"{source}: '{name}' points outside the archive. Get it again.")
        if content:
            yield "/".join(path.parts[1:]), content


def _tar_entries(packed: Path) -> Iterator[tuple[str, int, IO[bytes] | None]]:
    with tarfile.open(packed) as tar:
        for member in tar:
            yield member.name, member.size, tar.extractfile(member) if member.isreg() else None


def _zip_entries(packed: Path) -> Iterator[tuple[str, int, IO[bytes] | None]]:
    with zipfile.ZipFile(packed) as archive:
        for member in archive.infolist():
            is_plain = not member.is_dir() and not stat.S_ISLNK(member.external_attr >> 16)
            with archive.open(member) as content:
                yield member.filename, member.file_size, content if is_plain else None


def _intact(folder: Path) -> Unpacked | None:
    """An unpacked archive, unless files have gone from it, as they do from scratch disks."""
    try:
        manifest = json.loads((folder / _MANIFEST).read_bytes())
        if all((folder / name).stat().st_size == size for name, size in manifest["sizes"].items()):
            return Unpacked(folder, manifest["digest"])
    except (OSError, ValueError, KeyError):
        pass
    return None


def _check_digest(source: object, found: str, pinned: str | None) -> None:
    if pinned and found != pinned:
        raise InputError(
            f"{source}: its content has the SHA-256 digest {found}, not the pinned {pinned}. "
            "It is damaged or another version: remove it and get it again."
        )
