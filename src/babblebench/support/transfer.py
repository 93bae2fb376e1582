"""One file over HTTP, with a progress bar and a limit on its size."""

from pathlib import Path

import requests
from rich.console import Console
from rich.progress import DownloadColumn, Progress

from babblebench.errors import InputError

_CHUNK = 1 << 18
_PATIENCE_SECONDS = 60


class TransferError(Exception):
    """The network or the server failed. The message is the cause, to go inside a sentence."""


def transfer(url: str, target: Path, name: str, *, limit: int) -> None:
    console = Console(stderr=True)
    columns = (*Progress.get_default_columns(), DownloadColumn())
    received, answered = 0, False
    try:
        with (
            requests.get(url, stream=True, timeout=_PATIENCE_SECONDS) as response,
            target.open("wb") as file,
            Progress(*columns, console=console, disable=not console.is_terminal) as bar,
        ):
            if not response.ok:
                raise TransferError(f"the server answered {response.status_code}")
            answered, announced = True, response.raw.length_remaining
            _check_size(url, announced or 0, limit)
            task = bar.add_task(name, total=announced)
            for chunk in response.iter_content(_CHUNK):
                _check_size(url, received := received + len(chunk), limit)
                file.write(chunk)
                bar.update(task, completed=received)
    except requests.TooManyRedirects:
        raise TransferError("the server redirects without end") from None
    except requests.exceptions.SSLError:
        raise TransferError("the secure connection failed, perhaps on a certificate") from None
    except requests.RequestException:
        raise TransferError(f"the connection {'was cut' if answered else 'failed'}") from None


def _check_size(url: str, size: int, limit: int) -> None:
    if size > limit:
        raise InputError(f"{url}: over the limit of {limit:,} bytes. Is it the right file?")
