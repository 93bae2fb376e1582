"""A prior, a denoiser and a projection hold for what they were fitted to, and for nothing else."""

import json
import shutil
from pathlib import Path

import numpy as np
import pytest
from helpers.signals import at_snr, bursts, tone, white

import babblebench
from babblebench import InputError
from babblebench.frontends.fitted import is_silence, probe
from babblebench.frontends.settings import parse_frontend
from babblebench.kaldi.archive import read_archive
from babblebench.steps.extract.prior import fit_prior
from babblebench.support import catalogue
from babblebench.support.audio import write_wav
from babblebench.support.documents import document_of

pytestmark = pytest.mark.xdist_group("frontends")

RELEASED = Path(__file__).parents[1] / "released/frontends"
SPEECH = np.rint(bursts(8000))
STAGES = {
    "mixture": {"method": "vts", "gaussians": 2},
    "denoiser": {"method": "denoise", "units": 2, "steps": 1},
}
KINDS = {kind: {"between": [stage]} for kind, stage in STAGES.items()}
KINDS["projection"] = {"file": str(RELEASED / "projected.py"), "dimensions": 3}
SILENCES = {
    "zeros": np.zeros(12000),
    "constant": np.full(12000, 900.0),
    "dither": np.rint(white(12000, level=1)),
    "dither between zeros": np.pad(np.rint(white(6000, level=0.6)), 3000),
    "dither on an offset": np.rint(white(12000, level=6)) + 500,
    "tone": tone(440, 8000, 1.5),
    "hum": tone(50, 8000, 1.5) + white(12000, level=1),
}


def data_of(folder, *signals):
    folder.mkdir()
    for number, signal in enumerate(signals):
        write_wav(folder / f"{number}.wav", signal, 8000)
    for name, line in (("wav.scp", f"u{{0}} {folder}/{{0}}.wav\n"), ("utt2spk", "u{0} u\n")):
        (folder / name).write_text("".join(map(line.format, range(len(signals)))))
    return folder


def fit(data, out, **values):
    document = catalogue.resolve("front-end", document_of({"extends": "fbank", **values}, "test"))
    fit_prior(data, out, parse_frontend(document))
    return out


@pytest.fixture(scope="module")
def data(tmp_path_factory):
    return data_of(tmp_path_factory.mktemp("fitted") / "data", SPEECH, at_snr(SPEECH, 20))


@pytest.fixture(scope="module")
def priors(data):
    return {kind: fit(data, data.parent / kind, **values) for kind, values in KINDS.items()}


def features(priors, kind, name="fbank", rate=8000, **changes):
    return babblebench.extract(SPEECH, rate, name, prior=priors[kind], **KINDS[kind] | changes)


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize(
    "change",
    [
        {"num_mel_bins": 20},
        {"low_freq": 64},
        {"high_freq": -200},
        {"use_power": False},
        {"frame_length": 32},
        {"frame_shift": 12.5},
        {"window_type": "hamming"},
        {"preemphasis_coefficient": 0.95},
        {"fft_factor": 2},
        {"before": ["wiener"]},
    ],
    ids=lambda change: next(iter(change)),
)
def test_other_bands_frames_or_earlier_stages_are_refused(priors, kind, change):
    with pytest.raises(InputError, match=rf"fitted with {next(iter(change))} .*fit-prior"):
        features(priors, kind, **change)


@pytest.mark.parametrize("kind", KINDS)
def test_another_rate_is_refused(priors, kind):
    with pytest.raises(InputError, match="at 16000 Hz, and the prior was fitted at 8000"):
        features(priors, kind, rate=16000)


@pytest.mark.parametrize("kind", STAGES)
def test_another_spectrum_or_an_earlier_stage_on_the_bands_is_refused(priors, kind):
    for method in ("lp-mfcc", "lerner", "welch", "wi007"):
        with pytest.raises(InputError, match=f"method fbank, and the front-end has {method}"):
            features(priors, kind, method=method)
    with pytest.raises(InputError, match=r"between \[\], and the front-end has .*floor"):
        features(priors, kind, between=["floor", STAGES[kind]])


@pytest.mark.parametrize("kind", KINDS)
def test_what_does_not_change_the_frames_is_free(priors, kind):
    same = features(priors, kind, high_freq=4000, kaiser_beta=3)
    later = features(priors, kind, normalise="mean-variance", deltas=1, after=["mva"])

    assert np.array_equal(same, features(priors, kind))
    assert len(later) == len(same)


@pytest.mark.parametrize(
    ("kind", "own"), [("mixture", {"iterations": 0}), ("denoiser", {"depth": 9})]
)
def test_what_follows_the_bands_is_free(priors, kind, own):
    between = [STAGES[kind] | own, "floor"]
    for method in ("mfcc", "plp"):
        found = features(priors, kind, method=method, num_ceps=9, static=True, between=between)
        assert found.shape == (148, 9)


def test_a_plug_in_may_move_and_gain_a_comment_but_not_change(priors, tmp_path):
    source, file = (RELEASED / "projected.py").read_text(), tmp_path / "projected.py"
    file.write_text(f"# A comment.\n{source}")
    assert np.array_equal(
        features(priors, "projection", file=str(file)), features(priors, "projection")
    )

    file.write_text(source.replace("projection(bands)", "projection(2 * bands)"))
    with pytest.raises(InputError, match="fitted with file_digests"):
        features(priors, "projection", file=str(file))
    with pytest.raises(InputError, match="dimensions 3, and the front-end has 2"):
        features(priors, "projection", dimensions=2)


def test_the_commands_refuse_too(cli, data, priors, tmp_path):
    file = tmp_path / "other.yaml"
    file.write_text("extends: mfcc\nbetween: [vts]\nlow_freq: 300\n")
    options = "--frontend", file, "--prior", priors["mixture"]

    for command in (
        ("extract", data, tmp_path / "out"),
        ("plot", data / "0.wav", tmp_path / "a.png"),
    ):
        assert (
            "low_freq 20.0, and the front-end has 300.0" in cli(*command, *options, code=2).stderr
        )
    assert list(tmp_path.iterdir()) == [file]


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("silence", SILENCES)
def test_nothing_is_fitted_to_silence(tmp_path, kind, silence):
    data = data_of(tmp_path / "data", SILENCES[silence], SILENCES[silence], SPEECH)

    with pytest.raises(InputError, match=r"67% .* is silence.*u0.*u1"):
        fit(data, tmp_path / "prior", **KINDS[kind])
    assert not (tmp_path / "prior/model.json").exists()


def test_a_little_silence_gets_a_warning(tmp_path, capsys):
    fit(data_of(tmp_path / "data", SPEECH, SPEECH, 0 * SPEECH), tmp_path / "p", **KINDS["mixture"])
    assert "33.3% of what the prior learns from is silence" in capsys.readouterr().err


def test_faint_or_noisy_speech_is_no_silence(speech):
    for signal in (speech, speech / 32768, np.rint(speech / 50), at_snr(speech, -10)):
        assert not is_silence(signal, 16000)


@pytest.mark.parametrize("name", ["denoiser", "projection", "mixture-2"])
def test_a_stored_prior_gives_its_features_and_checks_what_it_recorded(name):
    settings, prior = RELEASED / f"{name}.yaml", RELEASED / name
    expected = dict(read_archive(RELEASED / "fitted.ark"))[name]
    found = babblebench.extract(SPEECH[:2400], 8000, settings, prior=prior)

    np.testing.assert_allclose(found, expected, atol=1e-3)
    with pytest.raises(InputError, match=r"has 4 bands|num_mel_bins 4"):
        babblebench.extract(SPEECH, 8000, settings, prior=prior, num_mel_bins=5)
    if name != "projection":
        with pytest.raises(InputError, match="fitted at 8000 Hz"):
            babblebench.extract(SPEECH, 16000, settings, prior=prior)


def test_a_stored_probe_is_still_the_probe():
    settings, prior = RELEASED / "mixture-2.yaml", RELEASED / "mixture-2"

    assert len(babblebench.extract(probe(8000), 8000, settings, prior=prior, high_freq=4000)) == 98


def test_an_earlier_prior_says_what_it_lacks_and_a_newer_one_is_refused(tmp_path, capsys):
    old, new = (shutil.copytree(RELEASED / n, tmp_path / n) for n in ("prior", "mixture-2"))
    babblebench.extract(SPEECH, 8000, RELEASED / "frontend.yaml", prior=old)
    assert "does not record all that it was fitted to" in capsys.readouterr().err

    record = json.loads((new / "model.json").read_text())
    record["model"]["format"] = 3
    (new / "model.json").write_text(json.dumps(record))
    with pytest.raises(InputError, match="newer babblebench"):
        babblebench.extract(SPEECH, 8000, RELEASED / "mixture-2.yaml", prior=new)
