import struct

import numpy as np
import pytest
import soundfile

from babblebench import InputError
from babblebench.kaldi.datadir import read_data_dir
from babblebench.steps.audio import open_audio
from babblebench.support.audio import read_audio, wav_bytes, write_wav
from babblebench.support.pipes import run_pipe

STEPS = 256 * np.random.default_rng(0).integers(-127, 127, 800).astype(np.float32)


@pytest.mark.parametrize(
    ("container", "subtype"),
    [
        *(("WAV", subtype) for subtype in ("PCM_U8", "PCM_16", "PCM_24", "PCM_32", "FLOAT")),
        ("WAVEX", "PCM_24"),
        ("FLAC", "PCM_16"),
        ("NIST", "PCM_16"),
    ],
)
def test_every_format_arrives_on_kaldis_scale(tmp_path, container, subtype):
    soundfile.write(tmp_path / "a", STEPS / 32768, 8000, subtype, format=container)

    assert read_audio(tmp_path / "a").samples.tolist() == STEPS.tolist()


@pytest.mark.parametrize("length", [0, 0xFFFFFFFF])
def test_a_streamed_wav_is_read_to_its_end(tmp_path, length):
    content = bytearray(wav_bytes(STEPS, 8000))
    struct.pack_into("<I", content, 40, length)
    (tmp_path / "a.wav").write_bytes(content)

    for source in (tmp_path / "a.wav", run_pipe(f"cat {tmp_path}/a.wav", "a")):
        assert read_audio(source).samples.tolist() == STEPS.tolist()


def test_stereo_gives_the_first_channel(tmp_path):
    soundfile.write(tmp_path / "a.wav", np.column_stack([STEPS, -STEPS]).astype(np.int16), 8000)

    assert read_audio(tmp_path / "a.wav").samples.tolist() == STEPS.tolist()


def test_a_truncated_file_an_endless_utterance_and_mixed_rates_are_refused(tmp_path):
    (tmp_path / "cut.wav").write_bytes(wav_bytes(STEPS, 8000)[:-100])
    for name, length, rate in (("a", 800, 8000), ("b", 800, 16000), ("long", 301_000, 1000)):
        write_wav(tmp_path / f"{name}.wav", np.ones(length), rate)
    (tmp_path / "wav.scp").write_text("".join(f"{n} {n}.wav\n" for n in ("a", "b", "cut", "long")))
    data = read_data_dir(tmp_path)
    read, (first, *others) = open_audio(data), data.utterances
    read(first)

    for utterance, message in zip(others, ("16000 Hz", "truncated", "limit of 300"), strict=True):
        with pytest.raises(InputError, match=message):
            read(utterance)
