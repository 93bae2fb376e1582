import gzip
import io
import pickle
import struct

import kaldi_native_io
import kaldiio
import numpy as np
import pytest

from babblebench import InputError
from babblebench.kaldi.archive import Location, read_archive, read_matrix, write_archive
from babblebench.support.audio import wav_bytes

MATRIX = np.arange(24, dtype=np.float32).reshape(8, 3)


def test_compressed_and_text_archives_by_kaldi(references):
    def read(suffix):
        return np.vstack([m for _, m in read_archive(references / f"kaldi/feats/mfcc{suffix}.ark")])

    np.testing.assert_allclose(read("-text"), read(""), rtol=1e-5, atol=1e-5)
    np.testing.assert_allclose(read("-compressed"), read(""), atol=0.6)


def test_kaldis_own_reader_takes_what_we_write(tmp_path):
    with write_archive(tmp_path / "a.ark") as archive:
        archive.write("single", MATRIX)
        archive.write("double", MATRIX.astype(float))
        archive.write_scp(tmp_path / "a.scp")

    with kaldi_native_io.RandomAccessFloatMatrixReader(f"scp:{tmp_path}/a.scp") as reader:
        assert reader["single"].tolist() == reader["double"].tolist() == MATRIX.tolist()


def test_a_range_includes_its_end(tmp_path):
    with write_archive(path := tmp_path / "a, b.ark") as archive:
        archive.write("key", MATRIX)

    assert read_matrix(Location.parse(f"{path}:4[3:5]"), "key").tolist() == MATRIX[3:6].tolist()
    assert read_matrix(Location.parse(f"{path}:4[0:0,1:2]"), "key").tolist() == [[1, 2]]


@pytest.mark.parametrize(
    ("entry", "message"),
    [
        (b"PKL" + pickle.dumps(MATRIX), "pickle"),
        (b"\0BFV \4" + struct.pack("<i3f", 3, 1, 2, 3), "a vector"),
        (b" [ 1 2 3 ]\n", "a vector"),
        (b"\0BFM " + struct.pack("<bibi3f", 4, 8, 4, 3, 1, 2, 3), "truncated: its 8 x 3"),
        (b"\0BFM " + struct.pack("<bibi", 4, 2**31 - 1, 4, 2**31 - 1), "the limit is"),
        (b" [\n 1 2\n 3 ]\n", "equally many"),
    ],
)
def test_a_bad_entry_is_refused_by_its_key(tmp_path, entry, message):
    (tmp_path / "a.ark").write_bytes(b"utt " + entry)

    with pytest.raises(InputError, match=f"'utt' .*{message}"):
        list(read_archive(tmp_path / "a.ark"))


def npy(matrix):
    np.save(buffer := io.BytesIO(), matrix)
    return buffer.getvalue()


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (struct.pack(">iihh", 8, 100000, 12, 6) + MATRIX.astype(">f4").tobytes(), "HTK.*--htk-in"),
        (struct.pack("<i", 24) + MATRIX.tobytes(), "a Sphinx feature file"),
        (npy(MATRIX), "a NumPy array"),
        (gzip.compress(b"utt  [\n 1 2\n 3 4 ]\n", mtime=0), "gzip.*Unpack"),
        (wav_bytes(np.zeros(80), 8000), "WAV audio"),
        (b"utt " + wav_bytes(np.zeros(80), 8000), "archive of audio"),
        (b"utt feats.ark:4\nother feats.ark:120\n", "a text file"),
    ],
    ids=["htk", "sphinx", "npy", "gzip", "wav", "wav-ark", "scp"],
)
def test_a_file_that_is_no_ark_is_called_what_it_is(tmp_path, content, message):
    (path := tmp_path / "a.mfc").write_bytes(content)

    for read in (lambda: read_matrix(Location(path), "utt"), lambda: list(read_archive(path))):
        with pytest.raises(InputError, match=message):
            read()


def test_an_empty_file_is_told_from_an_index_that_points_past_the_end(tmp_path):
    with write_archive(path := tmp_path / "a.ark") as archive:
        archive.write("key", MATRIX)
    with pytest.raises(InputError, match="should start at byte 400, but the file ends"):
        read_matrix(Location(path, 400), "key")
    path.write_bytes(b"")
    with pytest.raises(InputError, match="an empty file"):
        read_matrix(Location(path, 4), "key")


def test_we_write_the_bytes_that_kaldiio_writes(tmp_path):
    matrices = {"single": MATRIX, "transposed": MATRIX.T, "double": MATRIX.astype(float)}
    with write_archive(tmp_path / "ours.ark") as archive:
        for key, matrix in (matrices | {"empty": MATRIX[:0]}).items():
            archive.write(key, matrix)
    kaldiio.save_ark(str(tmp_path / "theirs.ark"), matrices | {"empty": MATRIX[:0, :0]})

    assert (tmp_path / "ours.ark").read_bytes() == (tmp_path / "theirs.ark").read_bytes()
