import fcntl
import json
import os
import stat
import subprocess
import sys
from pathlib import Path

import pytest

from babblebench.errors import InputError
from babblebench.support.outputs import LEDGER, output_file, output_folder, require_whole


def write(folder, inputs=(), **files):
    with output_folder(folder, inputs=inputs) as out:
        for name, text in files.items():
            (out.staging / name).write_text(text)


def contents(folder):
    return {path.name: path.read_text() for path in folder.iterdir() if path.name != LEDGER}


def test_a_rewrite_replaces_our_files_and_keeps_the_users(tmp_path):
    write(tmp_path, old="1", both="1")
    (tmp_path / "notes").write_text("mine")
    write(tmp_path, both="2", new="2")
    assert contents(tmp_path) == {"both": "2", "new": "2", "notes": "mine"}


def test_someone_elses_folder_is_refused_untouched(tmp_path):
    (tmp_path / "thesis.tex").write_text("mine")
    with pytest.raises(InputError, match=r"did not write \(thesis.tex\)"):
        write(tmp_path, text="ours")
    assert contents(tmp_path) == {"thesis.tex": "mine"}


def test_a_users_file_is_not_overwritten_by_a_new_output_of_its_name(tmp_path):
    write(tmp_path, first="1")
    (tmp_path / "second").write_text("mine")
    with pytest.raises(InputError, match="second"):
        write(tmp_path, second="2")
    assert contents(tmp_path) == {"first": "1", "second": "mine"}


@pytest.mark.parametrize("source", [".", "text"])
def test_an_input_is_never_replaced(tmp_path, source):
    write(tmp_path, text="1")
    with pytest.raises(InputError, match="would replace the input"):
        write(tmp_path, inputs=[tmp_path / source], text="2")


def test_a_failed_step_leaves_the_last_whole_output(tmp_path):
    write(tmp_path, text="1")
    with pytest.raises(RuntimeError), output_folder(tmp_path) as out:
        (out.staging / "text").write_text("half")
        raise RuntimeError
    assert contents(tmp_path) == {"text": "1"}
    require_whole(tmp_path)


def test_a_folder_left_half_replaced_is_refused_until_written_again(tmp_path, monkeypatch):
    def interrupt(*_):
        raise KeyboardInterrupt

    with monkeypatch.context() as patch, pytest.raises(KeyboardInterrupt):
        patch.setattr(Path, "rename", interrupt)
        write(tmp_path, text="1")
    with pytest.raises(InputError, match="interrupted"):
        require_whole(tmp_path)
    write(tmp_path, text="2")
    require_whole(tmp_path)


def test_an_edited_ledger_cannot_reach_outside_its_folder(tmp_path):
    (tmp_path / "keep").write_text("mine")
    write(tmp_path / "out", text="1")
    ledger = {"format": 1, "whole": True, "entries": ["../keep", "text"]}
    (tmp_path / "out" / LEDGER).write_text(json.dumps(ledger))
    write(tmp_path / "out", text="2")
    assert (tmp_path / "keep").read_text() == "mine"


def test_a_single_file_appears_only_when_whole(tmp_path):
    with pytest.raises(RuntimeError), output_file(tmp_path / "counts.csv") as path:
        path.write_text("half")
        raise RuntimeError
    assert contents(tmp_path) == {}


def test_the_lock_is_on_a_regular_file_that_is_open_for_writing(tmp_path, monkeypatch):
    """NFS keeps any other to one client."""
    seen = []

    def note(descriptor, _):
        mode = fcntl.fcntl(descriptor, fcntl.F_GETFL) & os.O_ACCMODE
        seen.append((stat.S_ISREG(os.fstat(descriptor).st_mode), mode))

    monkeypatch.setattr(fcntl, "flock", note)
    write(tmp_path, text="1")
    assert seen == [(True, os.O_RDWR)]


def test_two_writers_that_no_lock_keeps_apart_each_publish_all_their_files(tmp_path, monkeypatch):
    monkeypatch.setattr(fcntl, "flock", lambda *_: None)
    with output_folder(tmp_path) as slow:
        (slow.staging / "ark").write_text("slow")
        write(tmp_path, ark="quick", scp="quick")
        (slow.staging / "scp").write_text("slow")

    assert contents(tmp_path) == {"ark": "slow", "scp": "slow"}


def test_a_killed_steps_files_go_unless_it_ran_on_another_machine(tmp_path):
    killed = (
        "import os, pathlib; from babblebench.support.outputs import output_folder\n"
        "with output_folder(pathlib.Path()): os._exit(0)"
    )
    subprocess.run([sys.executable, "-c", killed], cwd=tmp_path, check=True)
    (abandoned,) = tmp_path.glob(".*partial*")
    *start, _, process, mark = abandoned.name.split("-")
    (elsewhere := tmp_path / "-".join([*start, "0" * 8, process, mark])).mkdir()
    write(tmp_path, text="1")

    assert list(tmp_path.glob(".*partial*")) == [elsewhere]
