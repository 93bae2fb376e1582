"""One file over HTTP: tried again where that may help, and resumed where it broke off."""

import hashlib
import json
import re
from contextlib import suppress
from pathlib import Path
from time import sleep
from typing import NamedTuple

import requests
from rich.console import Console
from rich.progress import DownloadColumn, Progress
from urllib3.exceptions import InvalidHeader, ProtocolError, ReadTimeoutError
from urllib3.util import Retry

from babblebench.errors import InputError
from babblebench.support.messages import note

_CHUNK = 1 << 16
_PATIENCE_SECONDS = 60.0
_PAUSES = (1, 2, 4, 8, 16)
"""Seconds before each further try. They start again whenever the file has grown."""
_LONGEST_PAUSE = 120
_PASSING = {408, 429, 500, 502, 503, 504}
_PROXY_WANTS_PASSWORD = (
    "the proxy answered 407, so it wants a user name and password, or refuses those given. Set "
    "http_proxy and https_proxy to http://USER:PASSWORD@HOST:PORT, with signs such as @ in the "
    "password written as %40"
)


class TransferError(Exception):
    """The network or the server failed. The message is the cause, to go inside a sentence."""


class _PassingError(TransferError):
    def __init__(self, cause: str, pause: float = 0) -> None:
        super().__init__(cause)
        self.pause = pause


class _Version(NamedTuple):
    """Which file of a server some bytes are from. It is kept beside them."""

    address: str
    """A digest, since a URL may hold a password."""
    validator: str | None
    size: int | None


class Transfer:
    """Fills ``target``, which may hold the start of the file from an earlier process."""

    def __init__(self, url: str, target: Path, *, limit: int, is_pinned: bool) -> None:
        """``is_pinned``: the caller's digest would show a file spliced from two versions."""
        self._url, self._target, self._limit, self._is_pinned = url, target, limit, is_pinned
        self._address = hashlib.sha256(url.encode(errors="replace")).hexdigest()
        self._record = target.with_name(f"{target.name}.version-1.json")
        self._was_answered = False
        self.was_resumed = False

    def run(self, name: str) -> None:
        pauses, furthest = iter(_PAUSES), self._size()
        while True:
            try:
                return self._try(name)
            except _PassingError as error:
                if self._size() > furthest:
                    pauses, furthest = iter(_PAUSES), self._size()
                if (usual := next(pauses, None)) is None:
                    raise TransferError(f"{error}, {len(_PAUSES) + 1} times") from None
                pause = min(max(usual, error.pause), _LONGEST_PAUSE)
                note(f"{name}: {error}. Trying again in {pause:.0f} s.")
                sleep(pause)

    def discard(self) -> None:
        self._record.unlink(missing_ok=True)
        self._target.unlink(missing_ok=True)

    def _try(self, name: str) -> None:
        kept, start = self._kept(), self._size()
        headers = {"Accept-Encoding": "identity"}  # A range counts the bytes as they are sent.
        if kept:
            headers["Range"] = f"bytes={start}-"
            headers |= {"If-Range": kept.validator} if kept.validator else {}
        try:
            with requests.get(
                self._url, headers=headers, stream=True, timeout=_PATIENCE_SECONDS
            ) as response:
                self._was_answered = True
                if kept and response.status_code in {206, 416}:
                    if self._continues(response, kept, start):
                        self.was_resumed = True
                        return self._receive(response, kept, name)
                    self.discard()
                    response.close()
                    return self._try(name)
                if response.status_code != 200:
                    raise _refusal("server", response.status_code, _pause_asked(response))
                return self._receive(response, self._begin(response), name)
        except requests.RequestException as error:
            raise self._failure(error) from None

    def _kept(self) -> _Version | None:
        """The version of the bytes at hand, if it is safe to add to them."""
        with suppress(OSError, ValueError, TypeError):
            kept = _Version(**json.loads(self._record.read_bytes()))
            if kept.address == self._address and self._size():
                return kept if kept.validator or self._is_pinned else None
        return None

    def _begin(self, response: requests.Response) -> _Version:
        self.discard()
        self.was_resumed = False
        if _is_encoded(response):  # Its length is not the file's, and it cannot be resumed.
            return _Version(self._address, None, None)
        version = _Version(self._address, _validator(response), response.raw.length_remaining)
        self._record.write_text(json.dumps(version._asdict()), encoding="utf-8")
        return version

    @staticmethod
    def _continues(response: requests.Response, kept: _Version, start: int) -> bool:
        """Not every server heeds If-Range."""
        span = re.fullmatch(
            r"bytes (\d{1,18})-\d+/(\d{1,18})", response.headers.get("Content-Range", "")
        )
        if response.status_code != 206 or not span or _is_encoded(response):
            return False
        is_same = _validator(response) in {None, kept.validator} and kept.size in {
            None,
            int(span[2]),
        }
        return is_same and int(span[1]) == start

    def _receive(self, response: requests.Response, version: _Version, name: str) -> None:
        received, console = self._size(), Console(stderr=True)
        size = version.size or received + (response.raw.length_remaining or 0)
        self._check_size(size, name)
        response.raw.enforce_content_length = False  # It would drop the last bytes before a cut.
        columns = (*Progress.get_default_columns(), DownloadColumn())
        with (
            self._target.open("ab") as file,
            Progress(*columns, console=console, disable=not console.is_terminal) as bar,
        ):
            task = bar.add_task(name, total=version.size)
            for chunk in response.iter_content(_CHUNK):
                self._check_size(received := received + len(chunk), name)
                file.write(chunk)
                bar.update(task, completed=received)
        if response.raw.length_remaining or received < (version.size or 0):
            raise _PassingError("the connection was cut")

    def _failure(self, error: requests.RequestException) -> TransferError:
        """In our own words: the library's may hold a password."""
        if tunnel := re.search(r"Tunnel connection failed: (\d{3})", str(error)):
            return _refusal("proxy", int(tunnel[1]))
        cause = error.args[0] if error.args else None
        if isinstance(error, requests.TooManyRedirects):
            return TransferError("the server redirects without end")
        if isinstance(error, requests.Timeout) or isinstance(cause, ReadTimeoutError):
            return _PassingError(f"nothing came for {_PATIENCE_SECONDS:g} s")
        if isinstance(cause, ProtocolError) or self._was_answered:
            return _PassingError("the connection was cut")
        # A machine with no network should say so at once.
        if isinstance(error, requests.exceptions.SSLError):
            return TransferError("the secure connection failed, perhaps on a certificate")
        if isinstance(error, requests.exceptions.ProxyError):
            return TransferError("the proxy that http_proxy or https_proxy names does not answer")
        return TransferError("the connection failed")

    def _size(self) -> int:
        return self._target.stat().st_size if self._target.exists() else 0

    def _check_size(self, size: int, name: str) -> None:
        if size > self._limit:
            self.discard()
            raise InputError(
                f"{name}: over the limit of {self._limit:,} bytes. Is it the right file?"
            )


def _refusal(who: str, status: int, pause: float = 0) -> TransferError:
    if status == 407:
        return TransferError(_PROXY_WANTS_PASSWORD)
    cause = f"the {who} answered {status}"
    return _PassingError(cause, pause) if status in _PASSING else TransferError(cause)


def _pause_asked(response: requests.Response) -> float:
    try:
        return Retry().parse_retry_after(response.headers.get("Retry-After", "0"))
    except (InvalidHeader, ValueError, OverflowError):
        return 0


def _validator(response: requests.Response) -> str | None:
    """If-Range takes a strong tag or a date."""
    tag = response.headers.get("ETag")
    return tag if tag and not tag.startswith("W/") else response.headers.get("Last-Modified")


def _is_encoded(response: requests.Response) -> bool:
    return response.headers.get("Content-Encoding", "identity") != "identity"
