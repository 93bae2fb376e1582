"""Choosing the reader for anything but a 16-bit WAV file, and doing its work once a recording."""

import io
import os
import threading
import weakref
from typing import BinaryIO

from babblebench.errors import InputError
from babblebench.support import file_kinds
from babblebench.support.arrays import Float32
from babblebench.support.audio_formats import flac, sndfile, wav
from babblebench.support.audio_formats.sound import Sound, truncated


class _Opening:
    """A recording that one thread opens while others that want it wait."""

    def __init__(self) -> None:
        self.lock = threading.Lock()
        self.sound: Sound | None = None


_openings: weakref.WeakValueDictionary[object, _Opening] = weakref.WeakValueDictionary()
_openings_lock = threading.Lock()
_of_this_thread = threading.local()


def shared_sound(stream: BinaryIO, layout: wav.WavLayout | None) -> Sound:
    """Each thread keeps the last recording that it read, so its segments cost one decoding."""
    if isinstance(stream, io.BytesIO):
        key: object = stream.getvalue()
    else:
        status = os.fstat(stream.fileno())
        key = stream.name, status.st_ino, status.st_size, status.st_mtime_ns, status.st_ctime_ns
    with _openings_lock:
        opening = _of_this_thread.last = _openings.setdefault(key, _Opening())
    with opening.lock:
        if opening.sound is None:
            opening.sound = _open_wav(stream, layout) if layout else _open(stream)
        return opening.sound


def _open_wav(stream: BinaryIO, layout: wav.WavLayout) -> Sound:
    size, doubt = wav.true_size(layout, stream)
    if size == layout.declared:
        sound = _open(stream, is_mpeg=layout.encoding in {wav.MPEG_LAYER_2, wav.MPEG_LAYER_3})
    else:
        stream.seek(0)
        sound = _Mended(wav.with_size(stream.read(), layout, size))
    sound.doubt = doubt or sound.doubt
    return sound


class _Mended:
    """A recording read from a copy that has the right header."""

    def __init__(self, content: bytes) -> None:
        self._content = content
        self._sound = _open(io.BytesIO(content))
        self.info, self.doubt = self._sound.info, self._sound.doubt

    def read(self, stream: BinaryIO, first: int, last: int, channel: int) -> Float32:
        return self._sound.read(io.BytesIO(self._content), first, last, channel)


def _open(stream: BinaryIO, *, is_mpeg: bool = False) -> Sound:
    size = stream.seek(0, io.SEEK_END)
    stream.seek(0)
    head = stream.read(file_kinds.HEAD_SIZE)
    kind = file_kinds.kind_of(head, size, str(getattr(stream, "name", "")))
    if kind and kind.family != "audio":
        raise InputError(kind.instead_of("audio"))
    if head.startswith(b"caff"):
        _require_whole_chunks(stream, size)
    if head.startswith(b"fLaC"):
        sound = flac.open_sound(stream)
    # libsndfile takes anything that starts with eleven ones for MPEG, and prints complaints.
    elif is_mpeg or kind == file_kinds.MPEG or head.startswith(b"\xff"):
        sound = None
    else:
        sound = sndfile.open_sound(stream)
    if not sound:
        from babblebench.support.audio_formats import ffmpeg

        sound = ffmpeg.open_sound([stream])
    if not sound:
        raise InputError(_why_unreadable(kind, head))
    return sound


def _require_whole_chunks(stream: BinaryIO, size: int) -> None:
    """FFmpeg reads what there is of a cut CAF file, and says nothing."""
    offset = 8
    for _ in range(wav.MAX_CHUNKS):
        stream.seek(offset + 4)
        if (length := int.from_bytes(stream.read(8), signed=True)) <= 0:
            return
        if (offset := offset + 12 + length) > size:
            raise truncated()


def _why_unreadable(kind: file_kinds.FileKind | None, head: bytes) -> str:
    if kind is None or (kind == file_kinds.MPEG and not head.startswith(b"ID3")):
        return (
            "damaged, or not audio in a known format. If it is headerless PCM, give its sampling "
            "rate: `--raw-rate`, or `raw_rate` under a recipe's `corpus`."
        )
    if b"shorten" in head:
        return "it is shortened SPHERE, and mu-law or damaged. Convert it with sph2pipe."
    if kind == file_kinds.MP4:
        return f"it is {kind.name} with no readable index, so it may be truncated. Copy it again."
    return (
        f"it begins as {kind.name}, but is damaged, truncated or of a rare codec. Export it again."
    )
