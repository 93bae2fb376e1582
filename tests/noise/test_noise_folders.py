"""Folders of noise as people have them."""

import av
import numpy as np
import pytest
import soundfile
from helpers.mixing import RATE, share, tone

from babblebench.errors import InputError
from babblebench.noise.sources import Noise
from babblebench.noise.tracks import Track, noise_samples


def samples_of(folder, stretch="whole"):
    return noise_samples(Noise(source=str(folder)), RATE, stretch, 0)


def write_m4a(path, samples):
    with av.open(str(path), "w", "ipod") as container:
        stream = container.add_stream("aac", RATE, layout="mono")
        frame = av.AudioFrame.from_ndarray(samples[None].astype(np.float32), "fltp", "mono")
        frame.sample_rate = RATE
        container.mux([*stream.encode(frame), *stream.encode(None)])


DITHER = np.random.default_rng(0).integers(-1, 2, 2 * RATE) / 32768
UNUSABLE = {
    "padded.wav": lambda path: soundfile.write(path, np.r_[tone(2000), np.zeros(RATE)], RATE),
    "dithered.wav": lambda path: soundfile.write(path, np.r_[tone(2000), DITHER], RATE),
    "zeros.flac": lambda path: soundfile.write(path, np.zeros(RATE), RATE),
    "nan.wav": lambda path: soundfile.write(path, np.full(RATE, np.nan), RATE, "FLOAT"),
    "empty.wav": lambda path: path.touch(),
    "pointer.wav": lambda path: path.write_text("version https://git-lfs.github.com/spec/v1\n"),
    "gone.wav": lambda path: path.symlink_to("nowhere.wav"),
    "headerless.raw": lambda path: path.write_bytes(bytes(range(256))),
}


@pytest.mark.parametrize("name", UNUSABLE)
def test_a_file_that_cannot_be_used_is_named_and_the_rest_is_used(tmp_path, capsys, name):
    soundfile.write(tmp_path / "good.wav", tone(500, 2), RATE)
    UNUSABLE[name](tmp_path / name)
    assert samples_of(tmp_path, "test") == pytest.approx(samples_of(tmp_path / "good.wav", "test"))
    said = capsys.readouterr().err
    assert f"warning: {tmp_path}: uses good.wav, and leaves out 1:\n  {tmp_path / name}: " in said


def test_a_folder_with_nothing_usable_is_refused_with_every_cause(tmp_path):
    for name in ("zeros.flac", "empty.wav"):
        UNUSABLE[name](tmp_path / name)
    with pytest.raises(InputError, match="none of its files") as refusal:
        samples_of(tmp_path)
    assert "zeros.flac: the noise is silent" in str(refusal.value)
    assert "empty.wav" in str(refusal.value)


def test_a_phones_recording_is_used_and_named(tmp_path, capsys):
    soundfile.write(tmp_path / "a.wav", tone(500, 2), RATE)
    write_m4a(tmp_path / "phone.m4a", tone(2000, 2))
    assert share(samples_of(tmp_path), 1900, 2100) == pytest.approx(0.5, abs=0.05)
    assert capsys.readouterr().err == f"{tmp_path}: uses phone.m4a, a.wav.\n"


def test_linked_folders_are_followed_and_notes_pass_in_silence(tmp_path, capsys):
    for folder in ("elsewhere", "n/__MACOSX"):
        (tmp_path / folder).mkdir(parents=True)
    soundfile.write(tmp_path / "elsewhere/a.wav", tone(500), RATE)
    (tmp_path / "n/linked").symlink_to(tmp_path / "elsewhere")
    (tmp_path / "n/circle").symlink_to(tmp_path / "n")
    for name in ("LICENSE", "ANNOTATIONS", "meta.csv", "__MACOSX/a.wav"):
        (tmp_path / "n" / name).write_text("no audio")
    assert len(samples_of(tmp_path / "n")) == RATE
    assert not capsys.readouterr().err


def test_no_cut_falls_in_the_padding_of_a_clip_that_has_an_offset(tmp_path):
    soundfile.write(tmp_path / "n.wav", np.r_[tone(500) + 0.05, np.zeros(4 * RATE)], RATE)
    track = Track.of("n", samples_of(tmp_path), RATE, "none", "none")
    assert max(track.draw_offset(800, np.random.default_rng(n)) for n in range(50)) < RATE
