import os
import subprocess
import sys

import numpy as np
import pytest

from babblebench.simd.kernels import exact_kernel
from babblebench.simd.tiles import empty_aligned, exp, log
from babblebench.simd.vectors import maximum, sqrt, vectors_of

narrow, splat = vectors_of(4)
wide, _ = vectors_of(32)


@exact_kernel
def arithmetic(a, b, out):
    x, y, z = narrow(a), narrow(b), narrow(out)
    for n in range(len(a) // 4):
        total = splat(a[0])
        total += 2 * x[n] - y[n] / 3
        z[n] = maximum(total, -y[n]) * sqrt(abs(x[n]))


@exact_kernel
def exp_and_log(a, b):
    x, y = wide(a), wide(b)
    for n in range(len(a) // 32):
        x[n], y[n] = exp(x[n]), log(y[n])


@pytest.mark.parametrize("dtype", [np.float32, np.float64])
def test_operators_work_lane_by_lane(dtype):
    a, b, out = np.random.default_rng(0).normal(size=(3, 24)).astype(dtype)
    arithmetic(a, b, out)
    expected = np.maximum(a[0] + 2 * a - b / 3, -b) * np.sqrt(np.abs(a))
    np.testing.assert_allclose(out, expected, atol=20 * np.finfo(dtype).eps)


def test_exp_and_log_are_as_good_as_they_say():
    powers = np.linspace(-70, 0, 3200, dtype=np.float32)
    numbers = np.geomspace(1e-30, 1e30, 3200).astype(np.float32)
    exps, logs = powers.copy(), numbers.copy()
    exp_and_log(exps, logs)
    np.testing.assert_allclose(exps, np.exp(np.maximum(powers, -60.0)), rtol=6e-6)
    np.testing.assert_allclose(logs, np.log(numbers.astype(float)), rtol=3e-7, atol=3e-7)


def test_arrays_start_on_a_cache_line():
    arrays = [empty_aligned(size, np.float32) for size in range(1, 20)]
    assert [(len(a), a.ctypes.data % 64) for a in arrays] == [(n, 0) for n in range(1, 20)]


def test_a_processor_without_wide_registers_gives_the_same(tmp_path):
    generic = {"NUMBA_CPU_NAME": "generic", "NUMBA_CACHE_DIR": str(tmp_path)}
    check = "import runpy, sys; runpy.run_path(sys.argv[1])[sys.argv[2]]()"
    name = test_exp_and_log_are_as_good_as_they_say.__name__
    done = subprocess.run([sys.executable, "-c", check, __file__, name], env=os.environ | generic)
    assert done.returncode == 0
