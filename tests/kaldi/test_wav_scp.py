from pathlib import Path

import kaldiio
import numpy as np
import pytest
from helpers.encoding import RATE, SWEEP, written

from babblebench import InputError
from babblebench.corpora.own import source_files
from babblebench.kaldi.datadir import read_data_dir
from babblebench.kaldi.wav_scp import may_read_more
from babblebench.steps.audio import open_audio
from babblebench.steps.corpus.import_data import import_data


def heard(folder):
    data = read_data_dir(folder)
    return [open_audio(data)(utterance).samples.tolist() for utterance in data.utterances]


@pytest.mark.parametrize("how", [None, "soundfile"], ids=["wav-copy", "ESPnet's FLAC"])
def test_audio_in_an_archive_is_read_and_survives_import(tmp_path, how):
    (folder := tmp_path / "data").mkdir()
    ark, sounds = tmp_path / "wav.ark", {"a": (RATE, SWEEP[:900]), "b": (RATE, SWEEP[900:])}
    kaldiio.save_ark(
        str(ark),
        sounds,
        str(folder / "wav.scp"),
        write_function=how,
        write_kwargs={"format": "flac"},
    )

    assert heard(folder) == [SWEEP[:900].tolist(), SWEEP[900:].tolist()]
    assert ark in source_files(folder)
    (folder / "segments").write_text("u b 1 -1\n")
    import_data(folder, tmp_path / "out")
    assert heard(tmp_path / "out") == [SWEEP[900 + RATE :].tolist()]


@pytest.mark.parametrize(
    ("entry", "message"),
    [("wav.ark:4", "no audio starts at this offset"), ("wav.ark", "as `id FILE:OFFSET`")],
)
def test_a_wrong_place_in_an_archive_is_named(tmp_path, entry, message):
    (tmp_path / "wav.ark").write_bytes(b"u " + written("WAV"))
    (tmp_path / "wav.scp").write_text(f"u {entry}\n")

    with pytest.raises(InputError, match=message):
        heard(tmp_path)


@pytest.mark.parametrize(
    "entry", ["audio/take:1", "./audio/take:1", "cat audio/take:1 |", "cat 'audio/take:1' | cat |"]
)
def test_paths_may_start_at_the_kaldi_recipes_folder(tmp_path, entry):
    recipe = tmp_path / "egs/my corpus/s5"
    for name in ("audio", "data/train"):
        (recipe / name).mkdir(parents=True)
    (recipe / "audio/take:1").write_bytes(written("WAV"))
    (recipe / "data/train/wav.scp").write_text(f"u {entry}\n")
    import_data(recipe / "data/train", tmp_path / "out")

    assert np.array_equal(heard(tmp_path / "out"), [SWEEP])
    assert recipe / "audio/take:1" in source_files(recipe / "data/train")


@pytest.mark.parametrize(
    ("command", "may"),
    [
        ("cat a.wav", False),
        ("/usr/bin/sox 'a.wav' -t wav -r 8000 - speed 0.9", False),
        ("cd sub && flac -c -d -s b.flac | ffmpeg -i pipe:0 -f wav /dev/stdout", False),
        ("cat $DATA/a.wav", True),
        ("cat a.wav ~/b.wav", True),
        ("sox a.wav sub/*.flac -t wav -", True),
        ("python3 denoise.py a.wav", True),
        ("cat a.wav | denoise", True),
        ("ffmpeg -f concat -i a.wav -f wav -", True),
        ("ffmpeg -i a.wav -i file:sub/b.flac -f wav -", True),
        ("sox -n -t wav - synth 1", True),
    ],
)
def test_a_pipe_may_read_more_unless_plain_converters_read_files_that_it_names(
    command, may, in_scratch
):
    Path("sub").mkdir()
    for name in ("a.wav", "sub/b.flac", "denoise.py"):
        Path(name).touch()

    assert may_read_more(command) == may
