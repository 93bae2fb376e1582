"""FLAC: read by seeking where its header gives the true length, and else decoded whole."""

import io
import re
from typing import BinaryIO

from babblebench.support.audio_formats import sndfile
from babblebench.support.audio_formats.sound import Sound

START = b"fLaC\0\0\0\x22"
_TAG_SIZE = 128


def open_sound(stream: BinaryIO) -> Sound | None:
    is_one_file = next(sndfile.joined_parts(stream, START)) is stream
    if is_one_file and _ends_as_declared(stream):
        return sndfile.open_sound(stream)
    from babblebench.support.audio_formats import ffmpeg

    return ffmpeg.open_sound(sndfile.joined_parts(stream, START))


def _ends_as_declared(stream: BinaryIO) -> bool:
    """Whether the file's last frames include the one that holds the header's last sample."""
    stream.seek(8)
    header = stream.read(18)
    block_size, largest_frame = int.from_bytes(header[2:4]), int.from_bytes(header[7:10])
    length = int.from_bytes(header[13:18]) % (1 << 36)
    if not length or not block_size or (last := (length - 1) // block_size) > 0x10FFFF:
        return False
    # A writer that could not go back to its header leaves out the size of frames.
    reach = (largest_frame or 32 * block_size) + _TAG_SIZE
    stream.seek(max(stream.seek(0, io.SEEK_END) - reach, 0))
    number = chr(last).encode(errors="surrogatepass")  # Frames are numbered in UTF-8.
    return bool(re.search(rb"\xff\xf8.." + re.escape(number), stream.read(), re.DOTALL))
