"""A recording inside a Kaldi archive, as `wav-copy` and ESPnet write them."""

import io
from pathlib import Path

from babblebench.errors import InputError
from babblebench.support.audio_formats.sound import truncated


def archived_file(path: Path, offset: int, name: str) -> bytes:
    """The audio file that starts ``offset`` bytes into the archive."""
    try:
        with path.open("rb") as stream:
            total = stream.seek(0, io.SEEK_END)
            stream.seek(min(offset, total))
            skipped, size = _extent(stream.read(16))
            if offset + skipped + size > total:
                raise truncated()
            stream.seek(offset + skipped)
            return stream.read(size)
    except InputError as error:
        raise InputError(f"{name}: {error}") from None
    except OSError as error:
        raise InputError(f"{name}: cannot be read: {error.strerror}.") from None


def _extent(head: bytes) -> tuple[int, int]:
    """How many bytes come before the file, and how many it has."""
    if head.startswith(b"RIFF"):
        return 0, 8 + int.from_bytes(head[4:8], "little")
    if head.startswith(b"AUDIO") and len(head) > 5:  # kaldiio's tag for FLAC and the like.
        start = 6 + head[5]
        return start, int.from_bytes(head[6:start], "little")
    if head.startswith(b"\0B"):
        raise InputError("at this offset there are features, not audio. List them in feats.scp.")
    raise InputError("no audio starts at this offset. Is wav.scp older than the archive?")
