"""Commands in wav.scp: whatever Kaldi takes, and a word about any that failed."""

import sys

import numpy as np
import pytest

from babblebench import InputError
from babblebench.support.audio import read_audio, wav_bytes, write_wav
from babblebench.support.pipes import run_pipe

SAMPLES = np.random.default_rng(0).integers(-9999, 9999, 400_000).astype(np.float32)

pytestmark = pytest.mark.usefixtures("in_scratch")


@pytest.fixture(autouse=True)
def _files(tmp_path):
    write_wav(tmp_path / "a.wav", SAMPLES, 8000)
    (tmp_path / "header").write_bytes(wav_bytes(SAMPLES, 8000)[:44])


@pytest.mark.parametrize(
    "command",
    [
        "cat a.wav | head -c 2044",
        "cat a.wav | head -c 2045",
        "cd . && cat a.wav | cat | head -c 2044 | cat",
        "(cat a.wav | head -c 2044)",
        "(cat a.wav; exit 224) | head -c 2044",  # As a quiet ffmpeg does.
        "cat a.wav | head -c 44 && tail -c +45 a.wav | head -c 2000",
        "(trap '' PIPE; LC_ALL=C cat a.wav) | head -c 2044",
        f"{sys.executable} -c 'import sys; sys.stdout.buffer.write(open(0, \"rb\").read())' < a.wav"
        " | head -c 2044",
    ],
)
def test_a_reader_may_stop_early(command, capsys):
    assert read_audio(run_pipe(command, "u")).samples.tolist() == SAMPLES[:1000].tolist()
    assert not capsys.readouterr().err


@pytest.mark.parametrize(
    "command",
    [
        "cat gone.wav",
        "cat gone.wav | head -c 2044",
        "cat gone.wav | cat header -",
        "(cat gone.wav | cat)",
        "echo | cat a.wav gone.wav",
    ],
)
def test_a_failure_that_leaves_no_audio_or_is_the_last_is_an_error(command):
    with pytest.raises(InputError, match=r"u: .* exit code 1 and said: cat: gone.wav"):
        run_pipe(command, "u")


@pytest.mark.parametrize(
    "command",
    [
        "(head -c 2044 a.wav; cat gone.wav) | cat",
        "LC_ALL=C cat gone.wav a.wav | head -c 2044",
    ],
)
def test_an_earlier_failure_that_leaves_audio_is_a_warning(command, capsys):
    assert len(read_audio(run_pipe(command, "u")).samples) == 1000
    said = capsys.readouterr().err
    assert said.startswith("warning: u:") and "cat: gone.wav" in said
