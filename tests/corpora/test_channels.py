"""Speech on the channel that a list or a table names."""

import json
import os
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest
from helpers.encoding import SWEEP, encoded, written

from babblebench import InputError
from babblebench.corpora.own import source_files, survey_source
from babblebench.kaldi.datadir import read_data_dir
from babblebench.steps.audio import AudioReader
from babblebench.steps.corpus.import_data import import_data
from babblebench.support.audio import read_audio

pytestmark = pytest.mark.usefixtures("in_scratch")

SIDES = np.stack([SWEEP, SWEEP[::-1]], axis=1)


@pytest.fixture(autouse=True)
def _call(in_scratch):
    Path("call.wav").write_bytes(written("WAV", samples=SIDES))


def sides_heard(source):
    """Of each utterance of the imported directory, by its word."""
    import_data(Path(source), Path("out"))
    heard = {}
    for utterance in read_data_dir(Path("out")).utterances:
        samples = AudioReader()(utterance).samples[:16000]
        first = round(utterance.start * 16000)
        fits = [np.corrcoef(samples, side[first : first + 16000])[0, 1] for side in SIDES.T]
        (heard[utterance.words[0]],) = np.flatnonzero(np.array(fits) > 0.95)
    return heard


def write(**files):
    for name, text in files.items():
        (path := Path("d") / name.replace("wav_", "wav.")).parent.mkdir(exist_ok=True)
        path.write_text(text)


@pytest.mark.parametrize(
    ("heading", "first", "second"),
    [("channel", 0, 1), ("Chan", 1, 2), ("side", "A", "b"), ("channel_id", "left", "R")],
)
def test_a_lists_names_for_the_sides(heading, first, second, capsys, monkeypatch):
    monkeypatch.setenv("BABBLEBENCH_NO_CODE", "1")
    Path("l.csv").write_text(f"audio,{heading},text\ncall.wav,{first},a\ncall.wav,{second},b\n")

    assert sides_heard("l.csv") == {"a": 0, "b": 1}
    assert "channel" not in capsys.readouterr().err


@pytest.mark.parametrize(
    "content",
    [
        written("FLAC", samples=SIDES),
        written("NIST", "ULAW", samples=SIDES),
        written("OGG", samples=SIDES),
        encoded("mp3", "libmp3lame", SIDES),
        encoded("matroska", "pcm_s16le", SIDES),
    ],
    ids=["flac", "sphere", "ogg", "mp3", "mka"],
)
def test_the_second_channel_in_any_format(content):
    Path("it's a call").write_bytes(content)
    Path("l.csv").write_text("audio,channel,start,end,text\nit's a call,2,1,3,b\n")

    assert sides_heard("l.csv") == {"b": 1}


@pytest.mark.parametrize(
    "row",
    [
        {"audio_filepath": "call.wav", "channel_selector": 1},
        {"audio": {"path": "call.wav", "channel": "B"}},
    ],
)
def test_a_manifests_channel(row):
    Path("l.json").write_text(json.dumps(row | {"text": "b"}))

    assert sides_heard("l.json") == {"b": 1}


@pytest.mark.parametrize(
    ("cells", "message"),
    [
        (["1"], "from 0 or from 1"),
        (["0", "2"], "no '2'"),
        (["agent", "caller"], "not one of the 2"),
    ],
)
def test_a_doubtful_channel_is_refused(cells, message):
    Path("l.csv").write_text("audio,channel,text\n" + "".join(f"call.wav,{c},x\n" for c in cells))

    with pytest.raises(InputError, match=f"{message}.* Write A for"):
        import_data(Path("l.csv"), Path("out"))


@pytest.mark.parametrize(("file", "cell"), [("mono.wav", "B"), ("call.wav", "radio 4")])
def test_a_split_file_or_another_meaning_is_read_as_it_is(file, cell):
    Path("mono.wav").write_bytes(written("WAV"))
    Path("l.csv").write_text(f"audio,channel,text\n{file},{cell},a\n")

    assert survey_source(Path("l.csv")).utterances[0].recording.entry == str(Path(file).absolute())


@pytest.mark.parametrize("entry", ["call.wav", "cat call.wav |"])
@pytest.mark.parametrize("names", ["AB", "12", "01"])
def test_reco2file_and_channel(entry, names):
    write(wav_scp=f"x {entry}\ny {entry}\n", text="x a\ny b\n")
    write(reco2file_and_channel=f"x call {names[0]}\ny call {names[1]}\n")

    assert sides_heard("d") == {"a": 0, "b": 1}
    assert Path("d/reco2file_and_channel").absolute() in source_files(Path("d"))


def test_a_command_that_picks_its_side_is_left_alone():
    write(wav_scp="y sph2pipe -f wav -p -c 2 call.sph |\n", reco2file_and_channel="y call B\n")

    assert read_data_dir(Path("d")).utterances[0].recording.channel is None


def test_kaldis_channel_in_segments_and_what_its_shell_hears():
    write(wav_scp="c cat call.wav |\n", segments="x c 0 2 0\ny c 1 3 1\n", text="x a\ny b\n")
    assert sides_heard("d") == {"a": 0, "b": 1}

    command = Path("out/wav.scp").read_text().splitlines()[1].partition(" ")[2].rstrip("|")
    path = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"
    printed = subprocess.check_output(["bash", "-c", command], env=os.environ | {"PATH": path})
    assert np.array_equal(read_audio(printed).samples, SIDES[:, 1])
