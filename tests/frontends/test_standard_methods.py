"""mfcc, fbank and plp against Kaldi, and wi007 against the steps of its standard."""

import kaldi_native_fbank as knf
import numpy as np
import pytest
import scipy.signal
from helpers.signals import bursts, emphasised, frames_of, static

from babblebench.frontends.normalisation import moments, normalised, with_deltas
from babblebench.kaldi.archive import read_archive
from babblebench.kaldi.datadir import read_data_dir
from babblebench.support.audio import read_audio, write_wav

pytestmark = pytest.mark.xdist_group("frontends")

WI007_BINS = {
    8000: "2 4 6 8 11 13 16 19 22 26 30 34 38 43 48 54 60 66 73 81 89 97 107 117 128",
    16000: "2 5 8 11 14 18 23 27 33 38 45 52 60 69 79 89 101 115 129 145 163 183 205 229 256",
}


def test_mfcc_means_and_deltas_match_files_that_kaldi_wrote(an4, references):
    audio = {u.id: u.recording.path for u in read_data_dir(an4 / "test").utterances}
    theirs = {
        n: dict(read_archive(references / f"kaldi/feats/{n}.ark"))
        for n in ("mfcc", "cmvn", "final")
    }
    for key, expected in theirs["mfcc"].items():
        speaker, prompt, _, microphone = key.split("-")
        ours = static("mfcc", *read_audio(audio[f"{speaker}-{prompt}-{microphone}"]))
        final = with_deltas(normalised(ours, moments(ours), variance=False))

        np.testing.assert_allclose(ours, expected, atol=2e-3)
        np.testing.assert_allclose(moments(ours), theirs["cmvn"][key], rtol=1e-4, atol=0.02)
        np.testing.assert_allclose(final, theirs["final"][key], atol=2e-3)


@pytest.mark.parametrize("rate", [8000, 16000, 22050])
@pytest.mark.parametrize("name", ["mfcc", "fbank"])
@pytest.mark.parametrize(
    "options",
    [
        {},
        {"use_energy": True, "htk_compat": True},
        {"use_energy": True, "raw_energy": False, "snip_edges": False},
        {"window_type": "blackman", "remove_dc_offset": False, "low_freq": 100, "high_freq": -200},
    ],
)
def test_kaldis_options_match_kaldi_native_fbank(name, rate, options):
    settings = knf.MfccOptions() if name == "mfcc" else knf.FbankOptions()
    settings.frame_opts.dither, settings.frame_opts.samp_freq = 0, rate
    settings.mel_opts.num_bins, settings.use_energy = 23, False
    for key, value in options.items():
        groups = settings, settings.frame_opts, settings.mel_opts
        setattr(next(group for group in groups if hasattr(group, key)), key, value)
    peer = (knf.OnlineMfcc if name == "mfcc" else knf.OnlineFbank)(settings)
    peer.accept_waveform(rate, bursts(rate).tolist())
    peer.input_finished()
    expected = [peer.get_frame(t) for t in range(peer.num_frames_ready)]

    np.testing.assert_allclose(static(name, bursts(rate), rate, **options), expected, atol=5e-3)


def test_plp_matches_kaldis_program(kaldi, speech, tmp_path):
    write_wav(tmp_path / "a.wav", speech, 16000)
    kaldi(
        f"echo a {tmp_path}/a.wav | compute-plp-feats --dither=0 --use-energy=false "
        f"scp:- ark:{tmp_path}/plp.ark"
    )
    ((_, expected),) = read_archive(tmp_path / "plp.ark")

    np.testing.assert_allclose(static("plp", speech, 16000), expected, atol=2e-3)


def wi007_bins(rate, size):
    mels = np.linspace(*(2595 * np.log10(1 + np.array([64, rate / 2]) / 700)), 25)
    return np.floor(700 * (10 ** (mels / 2595) - 1) * size / rate + 0.5).astype(int).tolist()


@pytest.mark.parametrize(
    ("rate", "length", "shift", "size"),
    [(8000, 200, 80, 256), (11000, 256, 110, 256), (11025, 256, 110, 256), (16000, 400, 160, 512)],
)
def test_wi007_follows_the_standard_step_by_step(rate, length, shift, size):
    samples = bursts(rate) + 500
    offset_free = scipy.signal.lfilter([1, -1], [1, -0.999], samples.astype(float))
    energy = np.log((frames_of(offset_free, length, shift) ** 2).sum(axis=1))
    frames = frames_of(emphasised(offset_free), length, shift) * np.hamming(length)
    magnitudes = np.abs(np.fft.rfft(frames, size))
    bins = (
        list(map(int, WI007_BINS[rate].split())) if rate in WI007_BINS else wi007_bins(rate, size)
    )
    bands = [
        sum(magnitudes[:, i] * (i - low + 1) / (mid - low + 1) for i in range(low, mid + 1))
        + sum(magnitudes[:, i] * (1 - (i - mid) / (top - mid + 1)) for i in range(mid + 1, top + 1))
        for low, mid, top in zip(bins, bins[1:], bins[2:], strict=False)
    ]
    cosines = np.cos(np.pi * np.outer(np.arange(1, 13), np.arange(1, 24) - 0.5) / 23)
    expected = np.column_stack([(cosines @ np.log(bands)).T, energy])

    np.testing.assert_allclose(static("wi007", samples, rate), expected, atol=2e-3)


def test_wi007_keeps_another_frame_length_at_11_khz():
    assert len(static("wi007", np.ones(330 + 109, np.float32), 11000, frame_length=30)) == 1
