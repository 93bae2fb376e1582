"""`extract`, `plot`, the Python call, and users' own front-ends."""

from pathlib import Path

import numpy as np
import pytest
from helpers.signals import at_snr, bursts, frontend

import babblebench
from babblebench import InputError
from babblebench.kaldi.archive import read_archive
from babblebench.steps.extract.prior import fit_prior
from babblebench.steps.extract.prior_files import load_prior
from babblebench.support.audio import write_wav

pytestmark = pytest.mark.xdist_group("frontends")

PLUG_IN = """
import numpy as np

def energy(samples, rate, *, bands: int = 4):
    frames = samples[: len(samples) // 80 * 80].reshape(-1, 80)
    return np.log(np.abs(np.fft.rfft(frames))[:, :bands] + 1)

def broken(samples, rate):
    return 1 / 0
"""


@pytest.fixture
def data(tmp_path):
    folder = tmp_path / "my data, 'quoted'"
    folder.mkdir()
    keys = {"a-1": 30, "a-2": 10, "b-1": 0}
    for key, snr in keys.items():
        write_wav(folder / f"{key}.wav", at_snr(bursts(8000), snr), 8000)
    (folder / "wav.scp").write_text("".join(f"{key} {folder}/{key}.wav\n" for key in keys))
    (folder / "utt2spk").write_text("".join(f"{key} {key[0]}\n" for key in keys))
    (folder / "text").write_text("".join(f"{key} word\n" for key in keys))
    return folder


def test_means_are_removed_by_speaker_and_the_folder_is_complete(cli, data, tmp_path):
    cli("extract", data, out := tmp_path / "out, 1", "--frontend", "mfcc")
    features = dict(read_archive(out / "feats.ark"))

    assert np.abs(np.vstack([features["a-1"], features["a-2"]])[:, :13].mean(axis=0)).max() < 1e-3
    assert abs(features["a-1"][:, 0].mean()) > 1
    assert (out / "utt2num_frames").read_text() == "a-1 148\na-2 148\nb-1 148\n"
    assert (out / "utt2dur").read_text() == "a-1 1.5\na-2 1.5\nb-1 1.5\n"
    assert (out / "frame_shift").read_text() == "0.01\n"
    assert len((out / "cmvn.scp").read_text().splitlines()) == 2


def test_no_mean_is_taken_across_conditions(cli, data, tmp_path):
    (data / "utt2condition").write_text("a-1 x a white 30\na-2 x a white 10\nb-1 y b white 0\n")
    cli("extract", data, tmp_path / "out", "--frontend", "mfcc", "--threads", 1)

    for _, features in read_archive(tmp_path / "out/feats.ark"):
        assert np.abs(features[:, :13].mean(axis=0)).max() < 1e-3


def test_a_prior_is_fitted_and_used_and_its_absence_explained(cli, data, tmp_path):
    options = "--frontend", "fbank", "--set", "between=[vts]"
    refusal = cli("extract", data, tmp_path / "out", *options, code=2)
    cli("fit-prior", data, tmp_path / "prior", *options)
    cli("extract", data, tmp_path / "out", *options, "--prior", tmp_path / "prior")
    direct = babblebench.extract(
        np.rint(at_snr(bursts(8000), 0)), 8000, "fbank", between=["vts"], prior=tmp_path / "prior"
    )

    assert "fit-prior" in refusal.stderr
    np.testing.assert_allclose(
        dict(read_archive(tmp_path / "out/feats.ark"))["b-1"], direct, atol=1e-3
    )


def test_settings_and_a_prior_that_the_release_wrote_give_its_features():
    released = Path(__file__).parents[1] / "released/frontends"
    ((_, expected),) = read_archive(released / "feats.ark")
    samples = np.rint(bursts(8000, 0.5))
    found = babblebench.extract(samples, 8000, released / "frontend.yaml", prior=released / "prior")

    np.testing.assert_allclose(found, expected, atol=2e-3)  # Processors round differently.


def test_the_seed_decides_which_utterances_a_prior_hears(data, tmp_path, monkeypatch):
    monkeypatch.setattr("babblebench.steps.extract.prior._FRAMES", 100)  # One utterance.
    settings = frontend("fbank", between=["vts"]).settings

    def means(**seed):
        fit_prior(data, tmp_path / "prior", settings, **seed)
        return load_prior(tmp_path / "prior").means.tobytes()

    assert means() == means(seed=0)
    assert len({means(seed=seed) for seed in range(6)}) > 1


def test_settings_name_the_built_in_modules_that_they_load():
    settings = frontend("lp-mfcc", before=["log-mmse"], after=["mva", "mva"]).settings
    names = ["after.mva", "before.log_mmse", "methods.lp_mfcc"]

    assert settings.modules() == [f"babblebench.frontends.{name}" for name in names]
    assert frontend("external").settings.modules() == []


def test_the_python_call_takes_integers_or_unit_floats():
    whole = bursts(8000).astype(np.int16)
    features = babblebench.extract(whole, 8000, "swlp", m=12)

    assert features.shape == (186, 39)
    assert np.array_equal(features, babblebench.extract(whole / 32768, 8000.0, "swlp", m=12))
    assert babblebench.extract(whole, 8000, static=True).shape == (148, 13)


@pytest.mark.parametrize(
    ("arguments", "options", "message"),
    [
        ((np.zeros((800, 2)), 8000), {}, "shape"),
        ((np.full(800, np.nan), 8000), {}, "NaN"),
        ((np.zeros(800), 16), {}, "rate must be"),
        ((np.zeros(800), 8000, "swpl"), {}, "Did you mean 'swlp'"),
        ((np.zeros(800), 8000, "swlp"), {"oder": 3}, "Did you mean 'order'"),
        ((np.zeros(800), 8000, "mfcc"), {"high_freq": 7000}, "spans 0 to 4000"),
        ((np.zeros(800), 8000, "lpc"), {"between": "floor"}, "log mel"),
    ],
)
def test_the_python_call_names_what_is_wrong(arguments, options, message):
    with pytest.raises(InputError, match=message):
        babblebench.extract(*arguments, **options)


def test_a_plug_in_gets_checked_options_and_the_blame_for_its_faults(tmp_path, monkeypatch):
    (tmp_path / "mine.py").write_text(PLUG_IN)
    (settings := tmp_path / "mine.yaml").write_text("file: mine.py\nfunction: energy\n")

    assert babblebench.extract(bursts(8000), 8000, settings, bands=6).shape == (150, 18)
    with pytest.raises(InputError, match="Did you mean 'bands'"):
        babblebench.extract(bursts(8000), 8000, settings, band=6)
    with pytest.raises(InputError, match=r"mine\.py:9: ZeroDivisionError"):
        babblebench.extract(bursts(8000), 8000, settings, function="broken")
    monkeypatch.setenv("BABBLEBENCH_NO_CODE", "1")
    with pytest.raises(InputError, match="--no-code"):
        babblebench.extract(bursts(8000), 8000, settings)


def test_plot_draws_each_front_end_clean_and_noisy(cli, data, tmp_path):
    names = ["mfcc", "swlp", "osalpc", "pmvdr", "lpmf"]
    options = [word for name in names for word in ("--frontend", name)]
    cli("plot", data / "a-1.wav", tmp_path / "figure.svg", *options, "--time", 0.8, "--snr", 0)
    figure = (tmp_path / "figure.svg").read_text()

    assert all(f"{name}: envelope at 0.80 s" in figure for name in names)
    assert figure.count("Static features, white at 0 dB") == len(names)
    assert (
        "outside" in cli("plot", data / "a-1.wav", tmp_path / "x.png", "--time", 9, code=2).stderr
    )
