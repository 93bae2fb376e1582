"""Audio whose header gives no true length, or that cannot be sought in."""

import io
import struct
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress

import numpy as np
import pytest
import soundfile
from helpers.encoding import RATE, SWEEP, encoded, written
from hypothesis import given
from hypothesis import strategies as st
from hypothesis.extra.numpy import arrays

from babblebench import InputError
from babblebench.support.audio import audio_info, read_audio, resample, wav_bytes
from babblebench.support.audio_formats import sound

VARIABLE_RATE = {"flags": "+qscale", "global_quality": "472"}
LOSSLESS = {
    "piped FLAC": lambda: encoded("flac", "flac", piped=True),
    "piped AIFF": lambda: encoded("aiff", "pcm_s16be", piped=True),
    "piped CAF": lambda: encoded("caf", "pcm_s16le", piped=True),
    "piped 24-bit WAV": lambda: encoded("wav", "pcm_s24le", piped=True),
    "FLAC in Ogg": lambda: encoded("ogg", "flac"),
    "FLAC behind a tag": lambda: b"ID3\3\0\0\0\0\0\x10" + bytes(16) + written("FLAC"),
    "ALAC": lambda: encoded("ipod", "alac"),
    "stereo WavPack": lambda: encoded("wv", "wavpack", np.column_stack([SWEEP, -SWEEP])),
    "RF64": lambda: written("RF64"),
    "big-endian WAV": lambda: written("WAV", endian="BIG"),
    "HTK": lambda: written("HTK"),
    "joined FLAC": lambda: b"".join(written("FLAC", None, half) for half in np.split(SWEEP, 2)),
}
LOSSY = {
    "MP3": lambda: encoded("mp3", "libmp3lame", options=VARIABLE_RATE),
    "M4A": lambda: encoded("ipod", "aac"),
    "WebM": lambda: encoded("webm", "libopus"),
    "Vorbis": lambda: written("OGG", "VORBIS"),
    "Opus": lambda: written("OGG", "OPUS"),
    "joined Ogg": lambda: b"".join(written("OGG", None, half) for half in np.split(SWEEP, 2)),
    "GSM": lambda: written("WAV", "GSM610"),
    "G.721": lambda: written("WAV", "G721_32"),
}
DELAYED = {
    "piped MP3": lambda: encoded("mp3", "libmp3lame", piped=True, options=VARIABLE_RATE),
    "MP3 in WAV": lambda: encoded("wav", "libmp3lame"),
    "G.722 in WAV": lambda: encoded("wav", "g722"),
    "AAC": lambda: encoded("adts", "aac"),
}
EVERY = LOSSLESS | LOSSY | DELAYED


@pytest.fixture
def save(tmp_path):
    def write(content):
        (path := tmp_path / "audio").write_bytes(content)
        return path

    return write


@pytest.mark.parametrize("name", EVERY)
def test_all_of_a_stream_is_read_and_a_segment_is_that_stretch_of_it(name, save, capfd):
    path = save(EVERY[name]())
    segment, whole = read_audio(path, start=3.3, end=3.9), read_audio(path)
    samples = resample(whole, RATE).samples

    assert audio_info(path).length == len(whole.samples)
    assert len(samples) == pytest.approx(len(SWEEP), abs=0.12 * RATE)
    first, last = round(3.3 * whole.rate), round(3.9 * whole.rate)
    assert np.array_equal(segment.samples, whole.samples[first:last])
    if name in LOSSLESS:
        assert np.array_equal(samples, SWEEP)
    elif name in LOSSY:
        assert np.std(samples[: len(SWEEP)] - SWEEP) < 0.2 * np.std(SWEEP)
    else:
        assert np.std(samples) == pytest.approx(np.std(SWEEP), rel=0.1)
    assert str(path) not in capfd.readouterr().err


def test_a_variable_rate_mp3_that_starts_loud_is_read_past_its_estimated_length(save):
    hiss = np.random.default_rng(0).integers(-9000, 9000, RATE // 2, np.int16)
    samples = np.r_[hiss, SWEEP // 10]
    path = save(encoded("mp3", "libmp3lame", samples, piped=True, options=VARIABLE_RATE))

    assert (
        soundfile.info(path).frames < 0.9 * len(samples) < len(samples) <= audio_info(path).length
    )


@pytest.mark.parametrize("container", ["WAV", "NIST", "AIFF", "AU", "W64", "RF64", "CAF", "FLAC"])
def test_cut_lossless_audio_is_refused(container, save):
    content = written(container)

    with pytest.raises(InputError, match="truncated"):
        read_audio(save(content[: len(content) * 3 // 4]), end=0.5)


@pytest.mark.parametrize("name", ["MP3", "WebM", "Opus"])
def test_cut_lossy_audio_is_read_with_a_warning(name, save, capsys):
    content = LOSSY[name]()

    assert 1.5 < audio_info(save(content[: len(content) * 3 // 4])).seconds < 3.5
    assert "may be truncated" in capsys.readouterr().err


def understated(content, offset, layout, value):
    struct.pack_into(layout, content := bytearray(content), offset, value)
    return bytes(content)


@pytest.mark.parametrize(
    "content",
    [
        understated(written("WAV"), 40, "<I", 2 * RATE),
        understated(written("WAV", "PCM_32"), 40, "<I", 4 * RATE),
        understated(written("FLAC"), 22, ">I", RATE),
        written("NIST").replace(b"sample_count -i 64000", b"sample_count -i 16000"),
    ],
    ids=["WAV", "32-bit WAV", "FLAC", "SPHERE"],
)
def test_audio_beyond_the_length_in_the_header_is_read_with_a_warning(content, save, capsys):
    assert np.array_equal(read_audio(save(content)).samples, SWEEP)
    assert "header says 1 s, but it holds 4 s" in capsys.readouterr().err


def test_joined_mp3_files_are_read_to_the_end(save, capsys):
    assert audio_info(save(2 * LOSSY["MP3"]())).seconds == pytest.approx(8, abs=0.2)
    assert "header says 4" in capsys.readouterr().err


@pytest.mark.parametrize(
    "tail", [b"LIST\xe8\3\0\0" + bytes(range(250)) * 4, b"TAG" + b"x" * 125, bytes(900)]
)
def test_tags_and_padding_after_the_samples_are_not_audio(tail, save, capsys):
    assert np.array_equal(read_audio(save(written("WAV") + tail)).samples, SWEEP)
    assert not capsys.readouterr().err


def test_a_change_of_rate_within_a_file_is_refused(save):
    with pytest.raises(InputError, match="changes from 16000 to 8000 Hz after 4 s"):
        read_audio(save(written("OGG") + written("OGG", rate=8000)))


def test_a_playlist_opens_no_other_file(save, tmp_path):
    (tmp_path / "other.mp3").write_bytes(LOSSY["MP3"]())

    with pytest.raises(InputError, match="not audio"):
        read_audio(save(b"ffconcat version 1.0\nfile other.mp3\n#\xff\xff"))


def test_a_recording_is_decoded_once_for_all_its_segments_and_again_when_it_changes(
    save, monkeypatch
):
    path, decodings, decode = save(LOSSY["M4A"]()), [], sound.DecodedSound.__init__
    monkeypatch.setattr(
        sound.DecodedSound, "__init__", lambda *given: decodings.append(decode(*given))
    )
    with ThreadPoolExecutor(3) as pool:
        parts = pool.map(lambda n: read_audio(path, start=n / 4, end=(n + 1) / 4), range(16))
        joined = np.concatenate([part.samples for part in parts])

    assert len(decodings) == 1
    assert np.array_equal(joined, read_audio(path).samples[: 4 * RATE])
    assert audio_info(save(encoded("ipod", "aac", SWEEP[:RATE]))).seconds < 1.1


@pytest.mark.parametrize("name", ["piped FLAC", "M4A", "Vorbis"])
def test_an_endless_stream_is_refused(name, save, monkeypatch):
    monkeypatch.setattr(sound, "MAX_DECODED_SAMPLES", 1000)

    with pytest.raises(InputError, match="over the limit of 1,000 samples"):
        audio_info(save(EVERY[name]()))


@given(
    arrays(np.int16, st.tuples(st.integers(1, 50), st.integers(1, 4))),
    st.sampled_from(["WAV", "WAVEX", "RF64"]),
    st.integers(0, 49),
    st.binary(max_size=300),
)
def test_our_wav_reader_and_writer_agree_with_libsndfile(samples, container, first, comment):
    content, first = written(container, "PCM_16", samples), first % len(samples)
    at, padding = content.index(b"fmt "), bytes(len(comment) % 2)
    chunk = b"JUNK" + struct.pack("<I", len(comment)) + comment + padding
    audio = read_audio(content[:at] + chunk + content[at:], start=first / RATE)

    assert (
        audio.samples.tolist()
        == soundfile.read(io.BytesIO(content), dtype="int16", always_2d=True)[0][first:, 0].tolist()
    )
    assert wav_bytes(samples[:, 0].astype(float), RATE) == written("WAV", "PCM_16", samples[:, 0])


@pytest.mark.parametrize("name", ["piped FLAC", "piped 24-bit WAV", "RF64", "MP3", "M4A", "Vorbis"])
def test_damage_gives_finite_audio_or_a_clear_error(name):
    whole, random, read = EVERY[name]()[:12_000], np.random.default_rng(0), []
    for _ in range(40):
        at = min(int(random.exponential(100)), len(whole))
        with suppress(InputError):
            read.append(read_audio(whole[:at] + random.bytes(3) + whole[at + 3 :]))

    assert len(read) < 40
    assert all(np.isfinite(audio.samples).all() for audio in read)


def test_a_plain_wav_loads_no_decoder(save):
    code = (
        "import sys, pathlib; from babblebench.steps.audio import read_audio; "
        "read_audio(pathlib.Path(sys.argv[1])); print(*sys.modules)"
    )
    loaded = subprocess.check_output([sys.executable, "-c", code, save(written("WAV"))], text=True)

    assert {"av", "soundfile", "soxr", "numba"}.isdisjoint(loaded.split())


def test_the_recorded_noises_are_what_libsndfile_reads_by_seeking(mirror):
    path = mirror / "noise/wind.ogg"
    expected, rate = soundfile.read(path, dtype="float32", start=7 * 44100, always_2d=True)
    audio = read_audio(path, start=7, channel=0)

    assert audio.rate == rate
    assert np.array_equal(audio.samples, 32768 * expected[:, 0])
