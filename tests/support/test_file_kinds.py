import gzip
import io
import pickle
import struct
import tarfile
import zipfile

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from babblebench import InputError
from babblebench.steps.corpus.validate import validate
from babblebench.support.audio import read_audio
from babblebench.support.file_kinds import kind_of


def saved(save):
    save(buffer := io.BytesIO())
    return buffer.getvalue()


def zipped(buffer, name):
    with zipfile.ZipFile(buffer, "w") as archive:
        archive.writestr(name, "x")


FILES = {
    "empty file": b"",
    "HTK feature file": struct.pack(">iihh", 50, 100_000, 52, 6) + bytes(2600),
    "an HTK feature": struct.pack("<iihh", 5, 100_000, 26, 0o12006) + bytes(132),
    "Sphinx feature file": struct.pack(">i", 26) + bytes(104),
    "Kaldi archive of features": b"u1 \0BFM \4\1\0\0\0\4\1\0\0\0\0\0\0\0",
    "NumPy array": saved(lambda buffer: np.save(buffer, np.eye(2))),
    "pickle": pickle.dumps({"a": 1}),
    "gzip file": gzip.compress(b"RIFF"),
    "zip archive": saved(lambda buffer: zipped(buffer, "a.wav")),
    "Word, Excel": saved(lambda buffer: zipped(buffer, "[Content_Types].xml")),
    "git lfs pull": b"version https://git-lfs.github.com/spec/v1\noid sha256:4d7a\nsize 12\n",
    "web page": b"\n<!DOCTYPE html>\n<title>404</title>",
    "text file": "hyvää yötä\n".encode(),
    "a text file": "one two\n".encode("utf-16"),
}


@pytest.mark.parametrize("said", FILES)
def test_what_is_given_as_audio_is_named_for_what_it_is(tmp_path, said):
    (tmp_path / "a.wav").write_bytes(FILES[said])

    with pytest.raises(InputError, match=said):
        read_audio(tmp_path / "a.wav")


@given(st.text(st.characters(categories=["L", "N", "Zs"]), max_size=30))
def test_words_are_text(words):
    content = f"u1 {words}\n".encode()

    assert kind_of(content, len(content)).family == "text"


def test_what_is_given_as_a_corpus_is_named_for_what_it_is(tmp_path):
    (tmp_path / "wav.scp").write_text("a a.wav\n")
    (tmp_path / "a.wav").symlink_to("not-fetched.wav")
    with tarfile.open(tmp_path / "corpus.tgz", "w:gz") as archive:
        archive.add(tmp_path / "wav.scp")

    for name, said in {
        "corpus.tgz": "it is a tar archive, not plain text. Unpack it",
        "wav.scp": "one table of a data directory",
        ".": "a link to not-fetched.wav, which does not exist",
    }.items():
        with pytest.raises(InputError, match=said):
            validate(tmp_path / name)
