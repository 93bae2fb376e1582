"""Stored machine code behaves as numba's own call of it does."""

import os
import pickle
import subprocess
import sys

import numpy as np

from babblebench.simd import loader
from babblebench.simd.kernels import Kernel, _kinds

KERNELS = """
import math
from typing import NamedTuple
import numpy as np
from babblebench.simd.kernels import kernel

class Pair(NamedTuple):
    values: np.ndarray
    scale: float

@kernel
def scaled(pair, dtype, offset=1):
    if not pair.scale:
        raise ValueError("no scale")
    return Pair((pair.values * pair.scale + offset).astype(dtype), math.exp(pair.scale))

@kernel
def same(x):
    return x

@kernel
def factorial(n):
    return n * factorial(n - 1) if n else 1
"""
PROGRAM = """
import gc, sys, tracemalloc
from kernels import *

x = np.arange(4.0)
print(scaled(Pair(x, 2.0), np.int32), scaled(Pair(x, 1.0), offset=0, dtype=np.int32))
try:
    scaled(Pair(x, 0.0), np.int32)
except ValueError as error:
    print(error)
print(same(x) is x, same(x[::2]), factorial(5))
gc.collect()
tracemalloc.start()
references = sys.getrefcount(x), sys.getrefcount(Pair)
for _ in range(5000):
    scaled(Pair(x, 2.0), np.int32, 1)
gc.collect()
leaked = tracemalloc.get_traced_memory()[0] > 100_000
print(references == (sys.getrefcount(x), sys.getrefcount(Pair)), leaked)
kept = scaled(Pair(x, 2.0), np.int32)
print("numba" in sys.modules)
print(same(eval(sys.argv[1])), kept.values, scaled(Pair(x, 1.0), np.int32).values)
"""


def test_results_errors_and_memory_are_the_same_without_numba_and_after_it_joins(tmp_path):
    def run(new_kind):
        env = os.environ | {"NUMBA_CACHE_DIR": str(tmp_path)}
        command = [sys.executable, "-c", PROGRAM, new_kind]
        return subprocess.check_output(command, cwd=tmp_path, env=env, text=True).splitlines()

    (tmp_path / "kernels.py").write_text(KERNELS)
    compiled, loaded = run("1"), run("np.ones(1, np.int8)")

    assert compiled[0].startswith("Pair(values=array([1, 3, 5, 7], dtype=int32), scale=7.389")
    assert compiled[1:] == [
        "no scale",
        "True [0. 2.] 120",
        "True False",
        "True",
        "1 [1 3 5 7] [1 2 3 4]",
    ]
    assert loaded == [*compiled[:4], "False", "[1] [1 3 5 7] [1 2 3 4]"]


def test_values_that_numba_tells_apart_are_of_different_kinds():
    from numba import typeof

    square = np.zeros((2, 2))
    arrays = [square, square.T, square[:, :1], square[0], square.astype("f"), square.view("i8")]
    arrays += [np.broadcast_to(square, (2, 2)), square.view("f8,f8"), square.view("i8,f8")]
    scalars = [1, 1.0, True, None, "a", 1j, np.int32(1), np.float32(1), np.float32, np.dtype("f")]
    values = [*arrays, *scalars, np.float64, (1, 2), (1, 2.0), (1,), (), ((1,),)]

    assert len(set(map(typeof, values))) == len(set(_kinds(values))) == len(values)
    assert len(set(map(repr, _kinds(values)))) == len(values)


def halved(x):
    return x / 2


def test_code_that_needs_an_unknown_symbol_is_left_to_numba(tmp_path, monkeypatch):
    monkeypatch.setenv("NUMBA_CACHE_DIR", str(tmp_path))
    _, code = Kernel(halved)._compiled_by().compile((3,))
    code = pickle.loads(pickle.dumps(code))

    assert loader.load(code, halved)(3) == 1.5
    assert loader.load(code._replace(needs=["no_such_symbol"]), halved) is None


def test_the_run_that_compiles_gives_the_bits_of_later_runs(tmp_path):
    """oywe calls a kernel that rounds differently when it is optimised again inside its caller."""
    program = (
        "import babblebench, numpy, zlib;"
        "x = numpy.random.default_rng(0).normal(size=16000).cumsum();"
        "print(zlib.crc32(babblebench.extract(x, 16000, 'oywe')))"
    )
    env = os.environ | {"NUMBA_CACHE_DIR": str(tmp_path)}
    first, later = (subprocess.check_output([sys.executable, "-c", program], env=env) for _ in "12")

    assert first == later
