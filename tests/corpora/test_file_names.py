"""Ids that a disk may take for the same name."""

import unicodedata

import numpy as np
import pytest
from helpers.signals import bursts

from babblebench.kaldi.datadir import read_data_dir
from babblebench.support.audio import read_audio, write_wav
from babblebench.support.paths import FileNames

IDS = ["s-A", "s-a", "s-plain", "s-xdB", "s-xdb", "s-É", "s-é"]


def test_only_a_clash_changes_a_name_whatever_the_order():
    keys = ["b", "a", "A", "\u00e9", "e\u0301"]
    names, backwards = FileNames(str, keys), FileNames(str, keys[::-1])

    assert [names.of(key) for key in keys] == [backwards.of(key) for key in keys]
    assert [key for key in keys if names.of(key) == key] == ["b", "A", "e\u0301"]


@pytest.mark.parametrize(
    "command",
    [
        ("subset", "--rate", 16000, "--threads", 2),
        ("mix", "--noise", "white", "--snr", 30),
        ("import", "--raw-rate", 8000),
    ],
    ids=lambda command: command[0],
)
def test_each_id_keeps_its_own_audio(cli, tmp_path, command):
    (data := tmp_path / "data").mkdir()
    for number in range(len(IDS)):
        samples = np.rint(bursts(8000, 1 + number))
        if command[0] == "import":
            (data / f"{number}.raw").write_bytes(samples.astype("<i2").tobytes())
        else:
            write_wav(data / f"{number}.raw", samples, 8000)
    tables = {"wav.scp": f"{data}/{{}}.raw", "utt2spk": "s", "text": "word"}
    for name, value in tables.items():
        lines = (f"{key} {value.format(number)}\n" for number, key in enumerate(IDS))
        (data / name).write_text("".join(lines), "utf-8")
    cli(command[0], data, tmp_path / "out", *command[1:])
    files = [u.recording.path for u in read_data_dir(tmp_path / "out").utterances]

    assert len({unicodedata.normalize("NFD", f.name).casefold() for f in files}) == len(IDS)
    assert [len(s) / rate for s, rate in map(read_audio, files)] == [1, 2, 3, 4, 5, 6, 7]
    assert files[2].name == "s-plain.wav"
