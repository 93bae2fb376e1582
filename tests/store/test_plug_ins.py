"""A plug-in's inputs are what it really reads, and its modules are its own."""

import os
import py_compile
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import numpy as np
import pytest
import soundfile

from babblebench.errors import InputError
from babblebench.store import libraries
from babblebench.store.discovered import add_what_was_read, list_that_holds
from babblebench.store.files import FileDigests
from babblebench.support.plug_ins import LOADED, plug_in

pytestmark = pytest.mark.usefixtures("in_scratch")

HEAD = """
import importlib, importlib.util, os, runpy, subprocess, sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
import numpy as np, soundfile
HERE = Path(__file__).parent
def by_location(path):
    spec = importlib.util.spec_from_file_location("x", path)
    module = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(module)
    return module
"""


@pytest.fixture(autouse=True)
def _no_other_plug_ins():
    LOADED.clear()


def write(name, text):
    Path(name).parent.mkdir(parents=True, exist_ok=True)
    if name.endswith(".wav"):
        soundfile.write(name, np.full(8, int(text) / 2), 8000)
    else:
        Path(name).write_text(f"SIGN = {text:>2}" if name.endswith(".py") else text)


def function_of(body, file="code/mine.py"):
    Path(file).parent.mkdir(exist_ok=True)
    Path(file).write_text(f"{HEAD}\ndef f():\n    {body}\n")
    loaded = plug_in(Path(file).absolute())
    return loaded.guarded(loaded.function("f"))


def job(body, meanwhile=lambda: None):
    """The list that a plan would choose, and what the plug-in then returns."""
    LOADED.clear()
    chosen = list_that_holds("settings", FileDigests())
    began = time.time_ns()
    time.sleep(0.02)  # A file's clock is coarser.
    result = function_of(body)()
    meanwhile()
    add_what_was_read(chosen, FileDigests(), began)
    return chosen, result


@pytest.mark.parametrize(
    ("file", "body"),
    [
        ("code/sign.txt", "return np.loadtxt(HERE / 'sign.txt')"),
        ("sign.txt", "return float(open('sign' + '.txt').read())"),
        ("sign.txt", "return ThreadPoolExecutor().submit(np.loadtxt, 'si' + 'gn.txt').result()"),
        ("sign.txt", "return float(subprocess.check_output(['cat', 'sign' + '.txt']))"),
        ("sign.txt", "return float(os.popen('cat <' + 'sign.txt').read())"),
        ("code/w/1.wav", "return soundfile.read(f'{HERE}/w/{1}.wav')[0][0]"),
        ("code/helper.py", "import helper; return helper.SIGN"),
        ("code/helper.py", "return importlib.import_module('hel' + 'per').SIGN"),
        ("code/helper.py", "return runpy.run_path(str(HERE / 'helper.py'))['SIGN']"),
        ("code/helper.py", "exec((HERE / 'helper.py').read_text(), globals()); return SIGN"),
        ("code/pack/inner.py", "from pack.inner import SIGN; return SIGN"),
        ("lib/helper.py", "sys.path.insert(0, 'lib'); import helper; return helper.SIGN"),
        ("lib/helper.py", "return by_location('lib/helper.py').SIGN"),
    ],
)
def test_a_change_of_what_it_read_gives_new_keys_and_undoing_it_the_old(file, body):
    write(file, "1")
    first, result = job(body)
    write("code/unused.py", "1")
    assert job(body)[0] == first

    write(file, "-1")
    second, flipped = job(body)
    assert (second != first, flipped) == (True, -result)
    write(file, "1")
    assert job(body)[0] == first


@pytest.mark.parametrize(
    "body",
    [
        "return (HERE / 'w/new.txt').exists()",
        "return os.path.isfile(f'{HERE}/w/new.txt')",
        "return len(list(HERE.glob('w/*.txt'))) > 1",
        "return 'new.txt' in os.listdir('code/w')",
    ],
)
def test_a_file_that_it_looked_for_counts_when_it_appears(body):
    write("code/w/old.txt", "1")
    first, found = job(body)
    write("code/w/new.txt", "1")

    assert not found
    assert job(body)[0] != first


@pytest.mark.parametrize("read", ["os.environ['W']", "os.environ.get('W')", "os.getenv('W')"])
def test_a_variable_that_it_reads_counts(read, monkeypatch):
    monkeypatch.setenv("W", "1")
    first, _ = job(f"return {read}, os.getenv('TMPDIR')")
    monkeypatch.setenv("TMPDIR", "another/jobs")
    assert list_that_holds("settings", FileDigests()) == first
    monkeypatch.setenv("W", "2")
    assert list_that_holds("settings", FileDigests()) != first


def test_a_library_that_it_imports_late_counts_by_its_version(monkeypatch):
    first, _ = job("import yaml")
    installed = libraries.version_of
    monkeypatch.setattr(
        "babblebench.store.discovered.version_of", lambda n: installed(n) + "1" * (n == "PyYAML")
    )

    assert list_that_holds("settings", FileDigests()) != first


@pytest.mark.parametrize(
    "body",
    [
        "open('log.txt', 'a').write('called')",
        "soundfile.write('heard.wav', np.random.rand(8), 8000)",
        "np.save('cache.npy', np.random.rand(8)); np.load('cache.npy')",
        "subprocess.run('date +%N > out.txt', shell=True); open('out.txt').read()",
    ],
)
def test_what_it_writes_is_no_input(body):
    assert job(body)[0] == job(body)[0] == job(body)[0]


def test_a_comment_in_its_helper_is_no_change():
    write("code/helper.py", "1")
    first, _ = job("import helper")
    write("code/helper.py", "1  # Positive.")

    assert job("import helper")[0] == first


def test_a_program_that_it_starts_gets_a_warning(capsys):
    job("subprocess.run(['true'])")

    assert "mine.py starts true" in capsys.readouterr().err


def test_a_file_that_changes_under_a_job_or_between_two_is_refused():
    body = "return np.loadtxt('sign.txt')"
    write("sign.txt", "1")
    with pytest.raises(InputError, match=r"sign\.txt: changed during the run"):
        job(body, meanwhile=lambda: write("sign.txt", "1"))

    chosen, _ = job(body)
    write("sign.txt", "-1")
    function_of(body)()
    with pytest.raises(InputError, match=r"sign\.txt: changed during the run"):
        add_what_was_read(chosen, FileDigests(), time.time_ns())


@pytest.mark.parametrize(
    ("file", "body"),
    [
        ("helper.py", "import helper; return helper.SIGN"),
        ("helper.py", "return importlib.import_module('helper').SIGN"),
        ("pack/inner.py", "import pack.inner; return pack.inner.SIGN"),
        ("lib/helper.py", "sys.path.append(f'{HERE}/lib'); import helper; return helper.SIGN"),
    ],
)
def test_two_plug_ins_each_keep_their_module_of_one_name_in_any_thread(file, body):
    for name, sign in (("one", "1"), ("two", "-1")):
        write(f"{name}/{file}", sign)
    path, functions = list(sys.path), [function_of(body, f"{n}/mine.py") for n in ("one", "two")]

    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(lambda f: f(), functions * 20)) == [1, -1] * 20
    assert sys.path == path
    assert not sys.modules.keys() & {"helper", "pack", "pack.inner"}


def test_its_neighbour_comes_before_the_callers_module_which_stays(monkeypatch):
    write("own_helper.py", "1")
    write("code/own_helper.py", "-1")
    monkeypatch.syspath_prepend(Path.cwd())
    import own_helper

    assert function_of("import own_helper; return own_helper.SIGN")() == -1
    assert sys.modules.pop("own_helper") is own_helper


@pytest.mark.parametrize("how", ["__import__('helper')", "by_location(HERE / 'helper.py')"])
def test_stale_byte_code_is_not_run(how):
    write("code/helper.py", "1")
    py_compile.compile("code/helper.py")
    assert function_of(f"return {how}.SIGN")() == 1

    before = Path("code/helper.py").stat()
    write("code/helper.py", "-1")
    os.utime("code/helper.py", ns=(before.st_atime_ns, before.st_mtime_ns))
    loaded = plug_in(Path("code/mine.py").absolute())
    assert loaded.guarded(loaded.function("f"))() == -1
