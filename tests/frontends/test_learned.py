"""wav2vec2: tiny models with random weights, and once the real one."""

import json
import os
import shutil
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest
import yaml
from helpers.signals import bursts, white

import babblebench
from babblebench import InputError
from babblebench.frontends.methods import wav2vec2
from babblebench.frontends.pipeline import prior_input
from babblebench.frontends.pretrained import MODEL_TYPES
from babblebench.frontends.projection import fit_projection
from babblebench.frontends.settings import parse_frontend
from babblebench.kaldi.archive import read_archive
from babblebench.steps.extract.features import extract
from babblebench.steps.extract.prior import fit_prior
from babblebench.steps.extract.prior_files import load_prior
from babblebench.support import catalogue
from babblebench.support.audio import Audio, resample, write_wav
from babblebench.support.documents import document_of

pytestmark = pytest.mark.xdist_group("learned")

COMMIT = "22aad52d435eb6dbaf354bdad9b0da84ce7d6156"
SPEECH = bursts(16000)


def settings_of(model=None, **options):
    values = {"extends": "wav2vec2", **({"model": str(model)} if model else {}), **options}
    return parse_frontend(catalogue.resolve("front-end", document_of(values, "test")))


def states(model, samples=SPEECH, rate=16000, **options):
    return prior_input(settings_of(model, **{"layer": 2, **options}))(samples, rate)


def tiny_model(transformers, folder, kind="wav2vec2", seed=0, **config):
    transformers.set_seed(seed)
    sizes = {"hidden_size": 16, "intermediate_size": 16, "conv_dim": [8] * 7}
    sizes |= {"num_hidden_layers": 3, "num_attention_heads": 2, "num_conv_pos_embedding_groups": 2}
    model = transformers.AutoModel.from_config(
        transformers.AutoConfig.for_model(kind, **sizes, **config)
    )
    model.save_pretrained(folder)
    transformers.Wav2Vec2FeatureExtractor().save_pretrained(folder)
    return model.eval()


@pytest.fixture(scope="module")
def tiny(transformers, tmp_path_factory):
    tiny_model(transformers, folder := tmp_path_factory.mktemp("tiny"))
    return folder


@pytest.fixture
def data(tmp_path):
    (folder := tmp_path / "data").mkdir()
    for seed in range(3):
        write_wav(folder / f"{seed}.wav", SPEECH + white(len(SPEECH), seed, 100), 16000)
    (folder / "wav.scp").write_text("".join(f"u{n} {folder}/{n}.wav\n" for n in range(3)))
    return folder


def hidden_states(model, samples):
    import torch

    x = samples / 32768
    with torch.inference_mode():
        heard = torch.from_numpy((x - x.mean()) / np.sqrt(x.var() + 1e-7))[None]
        return [h[0].numpy() for h in model(heard, output_hidden_states=True).hidden_states]


@pytest.mark.parametrize(
    ("kind", "config"),
    [
        *((kind, {}) for kind in MODEL_TYPES),
        ("wav2vec2", {"do_stable_layer_norm": True, "feat_extract_norm": "layer"}),
    ],
)
def test_a_layer_is_the_whole_models_hidden_state(transformers, tmp_path, kind, config):
    expected = hidden_states(tiny_model(transformers, tmp_path, kind, **config), SPEECH)

    for layer in (0, 2):
        found = states(tmp_path, layer=layer, frame_shift=20)
        np.testing.assert_allclose(found, expected[layer], atol=1e-4)


def test_frames_come_as_mfccs_do_at_any_rate_and_length(tiny):
    own, halves = states(tiny, frame_shift=20), states(tiny)
    narrow = resample(Audio(SPEECH, 16000), 8000)

    assert len(halves) == len(states(tiny, *narrow)) == len(babblebench.extract(SPEECH, 16000))
    assert np.array_equal(halves[::2], own)
    np.testing.assert_allclose(halves[1:-1:2], (own[:-1] + own[1:]) / 2, atol=1e-6)
    for samples in (np.zeros(0), np.ones(1), SPEECH[:399]):
        for rate in (8000, 16000):
            assert np.isfinite(found := states(tiny, samples.astype("f"), rate)).all()
            assert len(found)


def test_long_audio_is_heard_in_pieces_whose_frames_follow_on(tiny, monkeypatch):
    first, second = SPEECH[: 36 * 320 + 400], SPEECH[37 * 320 :]
    expected = np.vstack([states(tiny, piece, frame_shift=20) for piece in (first, second)])
    monkeypatch.setattr(wav2vec2, "_LONGEST_SECONDS", 1)

    assert np.array_equal(states(tiny, frame_shift=20), expected)


def test_the_projection_is_the_whitened_principal_components():
    from sklearn.decomposition import PCA

    frames = (5 + white(3000).reshape(-1, 6) @ white(36, 1, 1).reshape(6, 6)).astype("f")
    projected = fit_projection(np.array_split(frames, 7), 4)(frames)
    expected = PCA(4, whiten=True).fit_transform(frames.astype(float)) * np.sqrt(500 / 499)

    np.testing.assert_allclose(projected, expected, atol=1e-4)
    with pytest.raises(InputError, match="have only 6"):
        fit_projection([frames], 7)
    with pytest.raises(InputError, match="3 frames do not vary in 4"):
        fit_projection([frames[:3]], 4)


def test_a_job_loads_the_model_once_and_records_its_digest(tiny, data, tmp_path, monkeypatch):
    settings, reads, read = settings_of(tiny, layer=1, dimensions=5), [], wav2vec2.read_network
    fit_prior(data, tmp_path / "prior", settings)
    wav2vec2._network.cache_clear()
    monkeypatch.setattr(
        wav2vec2, "read_network", lambda *model: reads.append(model) or read(*model)
    )
    monkeypatch.setattr("babblebench.steps.extract.features._UTTERANCES_A_TASK", 1)
    prior = load_prior(tmp_path / "prior")
    for threads in (2, 1):
        extract(data, tmp_path / str(threads), settings, static=True, prior=prior, threads=threads)
    features = np.vstack([matrix for _, matrix in read_archive(tmp_path / "1/feats.ark")])
    recorded = yaml.safe_load((tmp_path / "1/frontend.yaml").read_text())

    assert len(reads) == 1
    assert (tmp_path / "1/feats.ark").read_bytes() == (tmp_path / "2/feats.ark").read_bytes()
    np.testing.assert_allclose(np.cov(features.T, bias=True), np.eye(5), atol=1e-3)
    assert recorded["model"] == str(tiny) and recorded["revision"].startswith("sha256:")
    assert settings.files() == [tiny] and settings.needs_prior and not settings.downloads


def test_a_projection_follows_its_weights_and_serves_no_others(transformers, tiny, data, tmp_path):
    def features(model, **options):
        options = {"model": str(model), "layer": 1, "dimensions": 5, **options}
        return babblebench.extract(SPEECH, 16000, "wav2vec2", prior=tmp_path / "prior", **options)

    fit_prior(data, tmp_path / "prior", settings_of(tiny, layer=1, dimensions=5))
    copy = shutil.copytree(tiny, tmp_path / "copy")

    assert np.array_equal(features(copy), features(tiny))
    plain = {"normalise": "none", "deltas": 0}
    assert np.array_equal(features(tiny, frame_shift=20, **plain), features(tiny, **plain)[::2])
    with pytest.raises(InputError, match="fitted with layer 1, and the front-end has 2"):
        features(copy, layer=2)
    tiny_model(transformers, copy, seed=1)
    with pytest.raises(InputError, match="fitted with revision sha256:"):
        features(copy)
    with pytest.raises(InputError, match="model of clean speech"):
        babblebench.extract(SPEECH, 16000, between=["vts"], prior=tmp_path / "prior")
    with pytest.raises(InputError, match="needs a projection"):
        babblebench.extract(SPEECH, 16000, "wav2vec2")


def test_a_folder_whose_processor_holds_the_extractors_settings_is_read(tiny, tmp_path):
    copy = shutil.copytree(tiny, tmp_path / "copy")
    extractor = json.loads((copy / "preprocessor_config.json").read_text())
    (copy / "preprocessor_config.json").unlink()
    (copy / "processor_config.json").write_text(json.dumps({"feature_extractor": extractor}))

    assert np.array_equal(states(copy), states(tiny))


def edit_config(folder, **changes):
    config = json.loads((folder / "config.json").read_text())
    (folder / "config.json").write_text(json.dumps(config | changes))


@pytest.mark.parametrize(
    ("spoil", "message"),
    [
        (lambda f: edit_config(f, num_hidden_layers=1), "only the layers 0 to 1"),
        (lambda f: edit_config(f, num_hidden_layers=4), "weights are missing"),
        (lambda f: edit_config(f, hidden_size=32), "cannot be used"),
        (lambda f: edit_config(f, model_type="whisper"), "its type is 'whisper'"),
        (lambda f: (f / "model.safetensors").write_bytes(b"\0" * 99), "cannot be used"),
        (lambda f: (f / "model.safetensors").unlink(), "has no model.safetensors or"),
        (lambda f: (f / "preprocessor_config.json").unlink(), "has no preprocessor_config"),
        (shutil.rmtree, "is no folder"),
    ],
)
def test_a_model_that_cannot_serve_is_refused_with_the_cause(tiny, tmp_path, spoil, message):
    spoil(copy := shutil.copytree(tiny, tmp_path / "copy"))

    with pytest.raises(InputError, match=message):
        states(copy)


def test_code_that_comes_with_a_model_is_not_run(tiny, tmp_path):
    copy = shutil.copytree(tiny, tmp_path / "copy")
    (copy / "own.py").write_text(f"open({str(tmp_path / 'ran')!r}, 'w')")
    edit_config(copy, auto_map={"AutoConfig": "own.Config", "AutoModel": "own.Model"})

    assert np.array_equal(states(copy), states(tiny))
    assert not (tmp_path / "ran").exists()


def test_a_branch_becomes_the_commit_that_is_in_the_cache(tiny, tmp_path, monkeypatch):
    repository = tmp_path / "models--lab--tiny"
    shutil.copytree(tiny, repository / "snapshots" / ("a" * 40))
    (repository / "refs").mkdir()
    (repository / "refs/main").write_text("a" * 40)
    monkeypatch.setattr("huggingface_hub.constants.HF_HUB_CACHE", str(tmp_path))
    monkeypatch.setattr("huggingface_hub.constants.HF_HUB_OFFLINE", True)
    settings = settings_of("lab/tiny")

    assert settings.options["revision"] == "a" * 40 and settings.downloads
    assert np.array_equal(states("lab/tiny"), states(tiny))
    with pytest.raises(InputError, match="'lab/other' is no folder, and cannot be fetched"):
        settings_of("lab/other")


def test_reading_the_preset_pins_its_revision_and_imports_nothing_heavy():
    program = (
        "import sys; from babblebench.cli.frontends import _settings;"
        "settings = _settings('wav2vec2', []);"
        "print(settings.as_values()['revision'], settings.needs_prior, settings.downloads,"
        "{'torch', 'transformers', 'huggingface_hub'} & set(sys.modules))"
    )
    printed = subprocess.check_output([sys.executable, "-c", program], text=True)

    assert printed == f"{COMMIT} True True set()\n"


def test_without_the_extra_the_message_says_how_to_install_it(monkeypatch):
    monkeypatch.setitem(sys.modules, "torch", None)

    with pytest.raises(InputError, match=r"pip install 'torch>=[0-9.]+' 'transformers>="):
        settings_of().download()


def test_the_real_model_gives_its_own_hidden_state(transformers, speech, cli):
    from huggingface_hub import try_to_load_from_cache

    cached = try_to_load_from_cache("facebook/wav2vec2-base-960h", "config.json", revision=COMMIT)
    if not (cached or os.environ.get("BABBLEBENCH_TEST_NEURAL")):
        pytest.skip("set BABBLEBENCH_TEST_NEURAL=1 to download the model (380 MB)")
    cli("download", "--frontend", "wav2vec2")
    settings, clean = settings_of(frame_shift=20), speech[:48000]
    hear = prior_input(settings)
    ours = hear(clean, 16000)
    folder = Path(settings.groups("methods")[0].source.folder())
    whole = transformers.Wav2Vec2ForCTC.from_pretrained(folder).wav2vec2

    assert folder.name == COMMIT
    expected = hidden_states(whole, clean)[settings.options["layer"]]
    np.testing.assert_allclose(ours, expected, atol=1e-3)
