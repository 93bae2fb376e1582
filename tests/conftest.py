import importlib
import os
import subprocess
import sys
from pathlib import Path

import pytest

os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")

from hypothesis import settings

settings.register_profile("seeded", derandomize=True, deadline=None, max_examples=60, database=None)
settings.load_profile("seeded")

if mirror := os.environ.get("BABBLEBENCH_MIRROR"):
    os.environ["BABBLEBENCH_MIRROR"] = mirror if "://" in mirror else str(Path(mirror).resolve())


@pytest.fixture(scope="session", autouse=True)
def _private_download_cache(tmp_path_factory):
    """Tests never touch the user's cache. Parallel workers share one."""
    base = tmp_path_factory.getbasetemp()
    base = base.parent if "PYTEST_XDIST_WORKER" in os.environ else base
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("BABBLEBENCH_CACHE", str(base / "downloads"))
        yield


@pytest.fixture(scope="session")
def mirror():
    """The folder of real speech and noise."""
    folder = Path(os.environ.get("BABBLEBENCH_MIRROR", "missing"))
    if not (folder / "fsdd.tar.gz").exists():
        pytest.skip("BABBLEBENCH_MIRROR does not name a folder with the real speech and noise")
    return folder


@pytest.fixture(scope="session")
def references(mirror):
    """The folder above the mirror, whose kaldi/ and itu/ hold other programs' right answers."""
    if not (mirror.parent / "kaldi").is_dir() or not (mirror.parent / "itu").is_dir():
        pytest.skip("there are no kaldi/ and itu/ reference files beside BABBLEBENCH_MIRROR")
    return mirror.parent


@pytest.fixture(scope="session")
def kaldi(tmp_path_factory):
    """Runs a shell command with Kaldi's programs, steps/ and utils/ at hand; returns stdout."""
    if "KALDI_ROOT" not in os.environ:
        pytest.skip("KALDI_ROOT is not set")
    root, folder = Path(os.environ["KALDI_ROOT"]), tmp_path_factory.mktemp("kaldi")
    for name in ("steps", "utils"):
        (folder / name).symlink_to(root / "egs/wsj/s5" / name)
    (folder / "path.sh").touch()
    programs = [*root.glob("src/*bin"), root / "tools/openfst/bin", folder / "utils"]
    path = os.pathsep.join([*map(str, programs), os.environ["PATH"]])

    def run(command):
        done = subprocess.run(
            ["bash", "-e", "-o", "pipefail", "-c", command],
            cwd=folder,
            env=os.environ | {"PATH": path, "LC_ALL": "C"},
            capture_output=True,
            text=True,
        )
        assert done.returncode == 0, done.stdout + done.stderr
        return done.stdout

    return run


@pytest.fixture(scope="session")
def cli():
    """Runs `babblebench ARGS` as a user would, and checks its exit code."""

    def run(*arguments, code=0, cwd=None, env=None):
        done = subprocess.run(
            [sys.executable, "-m", "babblebench", *map(str, arguments)],
            cwd=cwd,
            env=os.environ | (env or {}),
            capture_output=True,
            encoding="utf-8",
        )
        assert done.returncode == code, done.stdout + done.stderr
        assert "Traceback" not in done.stderr
        return done

    return run


@pytest.fixture(scope="session")
def an4(mirror, tmp_path_factory):
    """The folder that `babblebench corpus an4` writes."""
    from babblebench.steps.corpus.prepare import prepare_corpus

    folder = tmp_path_factory.mktemp("an4")
    prepare_corpus("an4", folder)
    return folder


@pytest.fixture(scope="session")
def speech(an4):
    """A woman's and a man's utterance end to end, at 16 kHz."""
    import numpy as np

    from babblebench.kaldi.datadir import read_data_dir
    from babblebench.support.audio import read_audio

    first, *_, last = read_data_dir(an4 / "test").utterances
    return np.concatenate([read_audio(u.recording.path).samples for u in (first, last)])


@pytest.fixture(scope="session")
def torch():
    return _of_the_extra("torch")


@pytest.fixture(scope="session")
def transformers(torch):
    return _of_the_extra("transformers")


def _of_the_extra(library):
    if os.environ.get("BABBLEBENCH_TEST_NEURAL"):  # Then a missing extra is a failure.
        return importlib.import_module(library)
    return pytest.importorskip(library, reason="the extra `neural` is not installed")


@pytest.fixture(scope="session")
def hub(transformers):
    """The folder of a real model. Only BABBLEBENCH_TEST_NEURAL downloads one."""
    from huggingface_hub import try_to_load_from_cache

    from babblebench.decoding.kinds.pretrained import PretrainedSettings

    def folder(model):
        settings = PretrainedSettings(model=model)
        cached = try_to_load_from_cache(model, "model.safetensors", revision=settings.revision)
        if not (cached or os.environ.get("BABBLEBENCH_TEST_NEURAL")):
            pytest.skip(f"set BABBLEBENCH_TEST_NEURAL=1 to download {model}")
        return settings.source.folder()

    return folder


@pytest.fixture
def in_scratch(tmp_path, monkeypatch):
    """An empty working folder."""
    monkeypatch.chdir(tmp_path)
