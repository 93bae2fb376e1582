"""What a file is, going by its content, so that a reader that fails can say what it was given."""

import os
import re
import struct
from pathlib import Path
from typing import Literal, NamedTuple

HEAD_SIZE = 1024
"""How much of a file's start tells its kind."""

Family = Literal["audio", "features", "text", "other"]


class FileKind(NamedTuple):
    name: str
    """With its article, to follow "it is"."""
    family: Family = "other"
    remedy: str = "Is it the right file?"

    def instead_of(self, wanted: str) -> str:
        is_array = self.remedy == _CONVERT_FEATURES
        remedy = _FOR_ARRAYS.get(wanted, self.remedy) if is_array else self.remedy
        return f"it is {self.name}, not {wanted}. {remedy}"


_UNPACK = "Unpack it first."
_SAVE_AS_TEXT = "Save it as plain text in UTF-8."
_CONVERT_FEATURES = "Features are read from a Kaldi archive that feats.scp lists."
_FOR_ARRAYS = {
    "audio": "If it holds samples, load them and save them as WAV, in Python with "
    "`soundfile.write('a.wav', samples, rate, 'FLOAT')` or in MATLAB with `audiowrite`.",
    "plain text": "Is it the right file?",
}
"""An array may hold anything, so what is wanted of it decides the remedy."""

EMPTY = FileKind("an empty file (0 bytes)", remedy="Write or copy it again.")
WEB_PAGE = FileKind("a web page", remedy="A download may have failed: get the file again.")
TEXT = FileKind("a text file", "text")
HTK_FEATURES = FileKind(
    "an HTK feature file",
    "features",
    "Convert it with Kaldi's `copy-feats --htk-in`, and list the result in feats.scp.",
)
SPHINX_FEATURES = FileKind(
    "a Sphinx feature file",
    "features",
    "Convert it with Kaldi's `copy-feats --sphinx-in`, and list the result in feats.scp.",
)
SOFA = FileKind(
    "a SOFA file of impulse responses",
    remedy="Save each as WAV, and name their folder. In Python: `f = h5py.File(FILE); "
    "[soundfile.write(f'{n}.wav', h.T, int(f['Data.SamplingRate'][0]), 'FLOAT') "
    "for n, h in enumerate(f['Data.IR'])]`.",
)
MPEG = FileKind("MPEG audio (MP3 or AAC)", "audio")
MP4 = FileKind("an MP4 or M4A file", "audio")

_SIGNATURES = {
    rb"(RIFF|RIFX|RF64|BW64)....WAVE|riff\x2e\x91": FileKind("WAV audio", "audio"),
    rb"fLaC": FileKind("FLAC audio", "audio"),
    rb"OggS": FileKind("Ogg audio", "audio"),
    rb"NIST_1A": FileKind("SPHERE audio", "audio"),
    rb"FORM....AIF[FC]": FileKind("AIFF audio", "audio"),
    rb"\.snd\0|caff\0|wvpk|#!AMR": FileKind("AU, CAF, WavPack or AMR audio", "audio"),
    rb"....(ftyp|moov)": MP4,
    rb"\x1a\x45\xdf\xa3": FileKind("a WebM or Matroska file", "audio"),
    rb"\x30\x26\xb2\x75": FileKind("Windows Media audio", "audio"),
    rb"ID3[\x02-\x04]|\xff[\xe2\xe3\xf0-\xfd]": MPEG,
    rb"\x02?#!SILK": FileKind("SILK audio", remedy="Convert it to WAV with a SILK decoder."),
    rb"MThd\0": FileKind("a MIDI score"),
    rb"[!-~]{1,255} (RIFF....WAVE|AUDIO[\x01-\x05])": FileKind(
        "a Kaldi archive of audio", remedy="List its entries in wav.scp, as `id FILE:OFFSET`."
    ),
    rb"([!-~]{1,255} )?\0B(FM|DM|CM[23]?) ": FileKind(
        "a Kaldi archive of features", "features", "List its entries in feats.scp."
    ),
    rb"\0B(<|ContextDependency)": FileKind("a binary Kaldi model or tree"),
    rb"\xd6\xfd\xb2\x7e": FileKind("a binary OpenFst graph"),
    rb"mmap lm http|Trie Language Model|....Darpa Trigram LM": FileKind(
        "a binary language model of KenLM or Sphinx", remedy="Give the ARPA file it was built from."
    ),
    rb"\x93NUMPY": FileKind("a NumPy array", "features", _CONVERT_FEATURES),
    rb"\x89HDF.*SOFA": SOFA,
    rb"MATLAB \d\.\d MAT|\x89HDF": FileKind("a MATLAB or HDF5 file", "features", _CONVERT_FEATURES),
    rb"\x80[\x02-\x05][\x95}\]c\x8a(]": FileKind("a Python pickle"),
    rb"PAR1\x15|ARROW1\0": FileKind(
        "a Parquet or Arrow table", remedy="Export it as CSV, and any audio in it as files."
    ),
    rb"ooBinaryFile": FileKind("a binary Praat file", remedy="Use Praat's `Save as text file`."),
    rb"\{\\rtf": FileKind("a Rich Text (RTF) document", remedy=_SAVE_AS_TEXT),
    rb"%PDF-\d": FileKind("a PDF document", remedy=_SAVE_AS_TEXT),
    rb"\xd0\xcf\x11\xe0|PK\x03\x04.{26}(\[Content_Types\]|_rels/|docProps/|word/|xl/|mimetype)": (
        FileKind("a Word, Excel or OpenDocument file", remedy="Save it as plain text or CSV UTF-8.")
    ),
    rb"PK\x03\x04.{26}[^/]*/data\.pkl": FileKind("a PyTorch file", "features", _CONVERT_FEATURES),
    rb"PK\x03\x04.{26}[\w.-]+\.npy": FileKind("a NumPy archive", "features", _CONVERT_FEATURES),
    rb"PK\x03\x04": FileKind("a zip archive", remedy=_UNPACK),
    rb"\x1f\x8b\x08": FileKind("a gzip file", remedy=_UNPACK),
    rb"BZh\d1AY|\xfd7zXZ|\x28\xb5\x2f\xfd|7z\xbc\xaf|Rar!\x1a": FileKind(
        "a bzip2, xz, zstd, 7z or RAR file", remedy=_UNPACK
    ),
    rb".{257}ustar[\0 ][0 ]": FileKind("a tar archive", remedy=_UNPACK),
    rb"\x89PNG|\xff\xd8\xff|GIF8[79]a": FileKind("an image"),
    rb"\0\x05\x16\x07": FileKind(
        "macOS's metadata for another file", remedy="Leave `._` files out."
    ),
    rb"version https://git-lfs": FileKind(
        "a Git LFS pointer", remedy="Run `git lfs pull` to get the file that it stands for."
    ),
    rb"(?i)(\xef\xbb\xbf)?\s*<(!doctype html|html[\s>])": WEB_PAGE,
}


def kind_of_file(path: Path) -> FileKind | None:
    """None for a file that cannot be read, or is of no kind that we know."""
    try:
        with path.open("rb") as stream:
            return kind_of(stream.read(HEAD_SIZE), os.fstat(stream.fileno()).st_size, path.name)
    except OSError:
        return None


def kind_of(head: bytes, size: int, name: str = "") -> FileKind | None:
    """The kind of a file of ``size`` bytes that begins with ``head``."""
    if not head:
        return EMPTY
    if head.startswith(b"\x89HDF") and name.lower().endswith(".sofa"):  # Its mark may come late.
        return SOFA
    for signature, kind in _SIGNATURES.items():
        if re.match(signature, head, re.DOTALL):
            return kind
    return _kind_by_size(head, size) or (TEXT if _is_text(head) else None)


def _kind_by_size(head: bytes, size: int) -> FileKind | None:
    """HTK's and Sphinx's files have no signature, but their headers must add up to their size."""
    for order in "><" if len(head) > 12 else "":
        frames, period, frame_size, code = struct.unpack_from(f"{order}iihH", head)
        has_checksum, is_waveform = bool(code & 0o10000), code & 0o77 == 0
        if min(frames, period) > 0 and 12 + frames * frame_size + 2 * has_checksum == size:
            return FileKind("HTK audio", "audio") if is_waveform else HTK_FEATURES
        if 4 + 4 * frames == size:
            return SPHINX_FEATURES
    return None


def _is_text(head: bytes) -> bool:
    encoding = "utf-16" if re.match(rb"\xff\xfe[ -~]\0|\xfe\xff\0[ -~]", head) else "utf-8"
    text = head.decode(encoding, "replace")[:-1]  # The last character may be cut in two.
    return not re.search("[\0-\x08\x0e-\x19\ufffd]", text)
