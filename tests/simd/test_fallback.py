"""Without numba's internals, or without its compiler, results differ only by rounding."""

import os
import pickle
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest

STUDY = """
import pickle, sys
from pathlib import Path
import numpy as np
import babblebench
from babblebench.decoding.storage import save_model
from babblebench.decoding.training.digits import train_digits
from babblebench.decoding.training.settings import DigitsSettings
from babblebench.kaldi.ngram_model import Ngram, NgramModel, write_arpa
from babblebench.simd.kernels import Kernel
from babblebench.steps.decode.setup import Grammar, set_up
from helpers.models import LEXICON, spoken

signal = 100 * np.random.default_rng(0).normal(size=1200).cumsum()
features = {name: babblebench.extract(signal, 8000, name) for name in ("mfcc", "lpc", "robust")}
settings = DigitsSettings(states=4, gaussians=2, silence_gaussians=1, passes=1, final_passes=1)
model = train_digits(settings, LEXICON, spoken(8))
save_model(model, folder := Path(sys.argv[1]))
unigrams = {(word,): Ngram(-0.6) for word in ("<s>", "</s>", *LEXICON)}
write_arpa(lm := folder / "lm.arpa", NgramModel([unigrams]))
words = []
for grammar, graph in ((Grammar(), "auto"), (Grammar(lm), "static"), (Grammar(lm), "tree")):
    setup = set_up(folder, grammar, [f"graph={graph}", "lm_weight=4"])
    words += setup.recogniser().recognise([e.features for e in spoken(2)], [setup.settings])
(folder / "found").write_bytes(pickle.dumps((Kernel.way, features, model.gmms.means, words)))
"""
KERNEL = """
import numpy as np
from babblebench.simd.kernels import Kernel
from babblebench.simd.spectra import squared_magnitude
print(squared_magnitude(np.full((1, 2, 16), 3.0)).sum(), Kernel.way)
"""
NO_MODULE = "import sys, numba; numba.njit(lambda: 0)(); sys.modules['numba.core.caching'] = None"


def python(code, *arguments, **variables):
    env = os.environ | {"PYTHONPATH": str(Path(__file__).parents[1])} | variables
    command = [sys.executable, "-c", code, *arguments]
    done = subprocess.run(command, env=env, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    return done


def study(folder, first="", **variables):
    messages = python(first + STUDY, folder, **variables).stderr
    return *pickle.loads((folder / "found").read_bytes()), messages


@pytest.fixture(scope="module")
def usual(tmp_path_factory):
    return study(tmp_path_factory.mktemp("usual"))


@pytest.mark.xdist_group("fallback")
@pytest.mark.parametrize(
    ("way", "first", "variables"),
    [("plain", NO_MODULE, {}), ("interpreted", "", {"NUMBA_DISABLE_JIT": "1"})],
    ids=["plain", "interpreted"],
)
def test_extraction_training_and_decoding_give_the_same(usual, tmp_path, way, first, variables):
    usual_way, features, means, words, _ = usual
    found = study(tmp_path, first, NUMBA_CACHE_DIR=str(tmp_path), **variables)

    assert (usual_way, found[0]) == ("stored", way)
    for name, expected in features.items():
        np.testing.assert_allclose(found[1][name], expected, atol=2e-3)
    np.testing.assert_allclose(found[2], means, atol=2e-3)
    assert found[3] == words and all(heard for (heard,) in words)
    assert found[4].count("this numba lacks") == (way == "plain")


@pytest.mark.parametrize(
    ("removal", "way"),
    [
        ("del numba.core.compiler.CompileResult._reduce", "plain"),
        ("del numba.extending.lower_builtin", "interpreted"),
    ],
)
def test_a_missing_attribute_costs_speed_and_a_warning(tmp_path, removal, way):
    first = f"import numba.extending; numba.njit(lambda: 0)(); {removal}"
    done = python(first + KERNEL, NUMBA_CACHE_DIR=str(tmp_path))

    assert done.stdout.split() == ["288.0", way]
    assert "this numba lacks" in done.stderr
