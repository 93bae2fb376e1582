import os
import subprocess
import sys

import pytest

SOURCES = {
    "sizes": "STEP = 1\n",
    "inner": (
        "from babblebench.support.kernels import inner_kernel\n"
        "from ladder import sizes\n"
        "@inner_kernel\n"
        "def up(x): return x + sizes.STEP\n"
    ),
    "outer": (
        "from babblebench.support.kernels import kernel\n"
        "from ladder.inner import (\n    up,\n)\n"
        "@kernel\n"
        "def twice(x): return up(up(x))\n"
    ),
    "unrelated": "STEP = 1\n",
}
PROGRAM = """
import ladder.unrelated
from ladder.outer import twice
print(twice(0), "loaded" if twice.stats.cache_hits else "compiled")
"""


@pytest.mark.parametrize(
    ("changed", "expected"), [("sizes", "20 compiled"), ("unrelated", "2 loaded")]
)
def test_stored_machine_code_lasts_as_long_as_its_sources(tmp_path, changed, expected):
    def run():
        env = os.environ | {"NUMBA_CACHE_DIR": str(tmp_path / "cache")}
        command = [sys.executable, "-c", PROGRAM]
        return subprocess.check_output(command, cwd=tmp_path, env=env, text=True).strip()

    (package := tmp_path / "ladder").mkdir()
    for name, source in SOURCES.items():
        (package / f"{name}.py").write_text(source)
    assert run() == "2 compiled"
    (package / f"{changed}.py").write_text("STEP = 10\n")
    assert run() == expected
