import os
import shutil
import subprocess
import sys
import time
from collections import namedtuple

import pytest

from babblebench.simd import cache
from babblebench.simd.kernels import kernel

SOURCES = {
    "sizes": "STEP = 1\n",
    "inner": (
        "from babblebench.simd.kernels import inner_kernel\n"
        "from ladder import sizes\n"
        "@inner_kernel\n"
        "def up(x): return x + sizes.STEP\n"
    ),
    "outer": (
        "from babblebench.simd.kernels import kernel\n"
        "from ladder.inner import (\n    up,\n)\n"
        "@kernel\n"
        "def twice(x): return up(up(x))\n"
    ),
    "unrelated": "STEP = 1\n",
}
PROGRAM = """
import sys, ladder.unrelated
from ladder.outer import twice
values = [twice(eval(argument)) for argument in sys.argv[1:]]
print(*values, "compiled" if "numba" in sys.modules else "loaded")
"""


@pytest.fixture
def checkout(tmp_path):
    (package := tmp_path / "checkout" / "ladder").mkdir(parents=True)
    for name, source in SOURCES.items():
        (package / f"{name}.py").write_text(source)
    return package.parent


def start(checkout, *arguments):
    env = os.environ | {"NUMBA_CACHE_DIR": str(checkout.parent / "cache")}
    command = [sys.executable, "-c", PROGRAM, *arguments]
    return subprocess.Popen(command, cwd=checkout, env=env, text=True, stdout=subprocess.PIPE)


def run(checkout, *arguments):
    return start(checkout, *arguments).communicate()[0].strip()


def test_stored_code_lasts_as_long_as_its_sources_wherever_they_lie(checkout):
    assert run(checkout, "0") == "2 compiled"
    copy = shutil.copytree(checkout, checkout.with_name("copy"), copy_function=shutil.copy)
    (copy / "ladder" / "unrelated.py").write_text("STEP = 10\n")
    assert run(copy, "0") == "2 loaded"
    (copy / "ladder" / "sizes.py").write_text("STEP = 10\n")
    assert run(copy, "0") == "20 compiled"
    assert run(checkout, "0") == "2 loaded"


def test_processes_that_fill_it_at_once_each_leave_the_right_code(checkout):
    writers = [start(checkout, *order) for order in (("1", "0.5"), ("0.5", "1"))]
    assert [writer.communicate()[0].split()[:2] for writer in writers] == [
        ["3", "2.5"],
        ["2.5", "3"],
    ]
    assert run(checkout, "1", "0.5") == "3 2.5 loaded"


def doubled(x):
    return 2 * x


def first(pair):
    return pair.a


def outcome(function=doubled, argument=21):
    """As in a new process, since a new kernel remembers nothing."""
    fresh = kernel(function)
    return fresh(argument), "compiled" if fresh._compilers else "loaded"


@pytest.fixture
def folders(tmp_path, monkeypatch):
    """The install's and the user's."""
    monkeypatch.delenv("NUMBA_CACHE_DIR", raising=False)
    monkeypatch.setattr(cache, "_IN_INSTALL", tmp_path / "install" / "kernels")
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path / "home"))
    return tmp_path / "install" / "kernels", tmp_path / "home" / "numba" / "babblebench"


@pytest.mark.parametrize(
    "damage",
    [lambda b: b"", lambda b: b[:-100], lambda b: b[:999] + bytes([b[999] ^ 1]) + b[1000:]],
)
def test_a_damaged_file_is_replaced(folders, damage):
    outcome()
    for file in folders[0].iterdir():
        file.write_bytes(damage(file.read_bytes()))
    assert [outcome(), outcome()] == [(42, "compiled"), (42, "loaded")]


def test_an_unwritable_install_falls_back_to_the_home_and_then_to_nothing(folders):
    folders[0].parent.touch()  # A file in the way stops even root.
    assert [outcome(), outcome()] == [(42, "compiled"), (42, "loaded")]
    shutil.rmtree(folders[1])
    folders[1].touch()
    assert [outcome(), outcome()] == [(42, "compiled"), (42, "compiled")]


def test_outdated_and_long_unused_files_go_and_used_ones_stay(folders):
    outcome()
    used = min(folders[0].iterdir(), key=lambda file: b"MachineCode" not in file.read_bytes())
    name, source, rest = used.name.split("-")
    unused = shutil.copy(used, used.with_name(f"renamed-{source}-{rest}"))
    outdated = shutil.copy(used, used.with_name(f"{name}-{'0' * len(source)}-{rest}"))
    for file in (used, unused):
        os.utime(file, (time.time() - 40 * 24 * 3600,) * 2)

    assert [outcome(), outcome(argument=0.5)] == [(42, "loaded"), (1, "compiled")]
    assert [file.exists() for file in (used, unused, outdated)] == [True, False, False]


def test_named_tuples_of_one_name_are_told_apart(folders):
    pairs = [namedtuple("Pair", fields)(1, 2) for fields in ("a b", "b a")]
    assert [outcome(first, pair) for pair in pairs] == [(1, "compiled"), (2, "compiled")]


def test_a_closure_is_never_given_the_code_of_another(folders):
    def adding(step):
        return lambda x: x + step

    assert [outcome(adding(step))[0] for step in (1, 2)] == [22, 23]
