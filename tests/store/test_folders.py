import json
import os
import time
from functools import partial
from pathlib import Path

import pytest

from babblebench.errors import InputError
from babblebench.store import files
from babblebench.store.files import FileDigests, write_json
from babblebench.store.folders import Store
from babblebench.store.moving import follow_study
from babblebench.store.tickets import Ticket, do_job
from babblebench.store.tree import require_links, set_links
from babblebench.support.outputs import output_folder

KEY = "0" * 20


@pytest.fixture
def folder(tmp_path, monkeypatch):
    (tmp_path / "study").mkdir()
    monkeypatch.chdir(tmp_path / "study")
    found = Store().folder(KEY, "train/mfcc")
    found.describe(job="train/mfcc")
    return found


def write(folder, name="model", text="whole"):
    with output_folder(folder.out) as output:
        (output.staging / name).write_text(text)


def ticket(folder, *, watched=(), reader="t~1", reads=(), inputs=(), forced=False):
    write_json(Path("watched.json"), FileDigests().states(watched))
    Path("log").write_text("said")
    issued = Ticket(
        arguments={},
        waits_for=[],
        threads=1,
        priority=0,
        folder=str(folder.path),
        log="log",
        is_forced=forced,
        inputs=[str(each.path) for each in inputs],
        links=[("", "exp/t/model")],
        watched=["watched.json"],
        discovered=[],
        reader=reader,
        scratch_inputs=reads,
    )
    write_json(Path("ticket.json"), issued._asdict())
    return Path("ticket.json")


def overwrite(file, text):
    """As an editor does when told to, and root does unasked."""
    file.chmod(0o644)
    file.write_text(text)
    os.utime(file, ns=(0, file.stat().st_mtime_ns + 1))


def test_a_job_is_done_once_and_shown_by_relative_links(folder):
    do_job(ticket(folder), lambda: write(folder))
    do_job(ticket(folder), lambda: write(folder, text="again"))

    assert Path("exp/t/model/model").read_text() == "whole"
    assert not Path("exp/t/model/model").readlink().is_absolute()
    assert Store().folder(KEY, "another/label") == folder


@pytest.mark.parametrize(
    "harm", [Path.unlink, partial(overwrite, text="cut"), partial(overwrite, text="WHOLE")]
)
def test_a_folder_that_lost_something_or_was_edited_is_not_whole(folder, harm):
    do_job(ticket(folder), lambda: write(folder))
    assert folder.is_whole()
    harm(folder.out / "model")
    assert not folder.is_whole()


def test_a_job_whose_code_changed_under_it_is_not_kept(folder):
    code = Path("mine.py")
    code.write_text("old")

    with pytest.raises(InputError, match=r"mine\.py: changed during the run"):
        do_job(ticket(folder, watched=[code]), lambda: (write(folder), code.write_text("new")))
    assert not folder.is_whole()


def test_sealed_files_are_read_only_and_a_copy_with_other_times_is_whole(folder):
    do_job(ticket(folder), lambda: write(folder))

    assert not Path("exp/t/model/model").stat().st_mode & 0o222
    os.utime(folder.out / "model", (0, 0))
    assert folder.is_whole()


def test_audio_that_is_changed_under_a_job_and_put_back_is_noticed(folder):
    audio = Path("a.wav")
    audio.write_text("old")

    def work():
        time.sleep(0.02)  # A file's clock is coarse.
        audio.write_text("new")
        write(folder, text=audio.read_text())
        audio.write_text("old")

    with pytest.raises(InputError, match=r"a\.wav: changed during the run"):
        do_job(ticket(folder, watched=[audio]), work)
    assert not folder.is_whole()


def test_a_forced_job_outdates_all_that_rests_on_it_when_it_starts(folder):
    decoded, counted, other = (Store().folder(digit * 20, "later") for digit in "123")
    for each, inputs in ((folder, []), (decoded, [folder]), (counted, [decoded]), (other, [])):
        each.describe()
        do_job(ticket(each, inputs=inputs), partial(write, each))

    do_job(ticket(folder, forced=True), lambda: write(folder, text="anew"))
    assert (folder.out / "model").read_text() == "anew"
    assert [each.is_whole() for each in (folder, decoded, counted, other)] == [1, 0, 0, 1]
    assert (counted.out / "model").exists()


def test_what_kaldi_adds_to_a_corpuss_part_stays_out_of_the_store(folder):
    def work():
        with output_folder(folder.out) as output:
            (output.staging / "train").mkdir()
            (output.staging / "train/utt2spk").write_text("a a")

    do_job(ticket(folder), work)
    Path("exp/t/model/train/feats.scp").write_text("Kaldi's")

    assert Path("exp/t/model/train/utt2spk").read_text() == "a a"
    assert [path.name for path in (folder.out / "train").iterdir()] == ["utt2spk"]


def test_a_disk_without_symbolic_links_is_named_as_the_cause(folder, monkeypatch):
    def refuse(*_):
        raise PermissionError(1, "Operation not permitted")

    require_links(Path("exp"))
    assert [path.name for path in Path("exp").iterdir()] == [".store"]
    monkeypatch.setattr(os, "symlink", refuse)
    with pytest.raises(InputError, match=r"no symbolic links.*another disk"):
        require_links(Path("exp"))


def test_features_go_when_the_last_reader_of_any_recipe_is_done(folder):
    features = Store().folder("1" * 20, "extract/mfcc")
    write(features, "feats.ark")
    features.seal()
    for reader in ("t~1", "other~2"):
        features.add_reader(reader)

    do_job(ticket(folder, reader="t~1", reads=[str(features.path)]), lambda: write(folder))
    assert features.is_whole()
    do_job(ticket(folder, reader="other~2", reads=[str(features.path)]), lambda: write(folder))
    assert not features.out.exists()


def test_links_replace_no_file_of_the_users(folder):
    do_job(ticket(folder), lambda: write(folder))
    Path("exp/t/model/model").unlink()
    Path("exp/t/model/model").write_text("edited")
    Path("exp/t/own").symlink_to("../../log")

    set_links(Path("exp/t"), {Path("exp/t/model/model"): folder.out / "model"})
    assert Path("exp/t/model/model").read_text() == "whole"
    set_links(Path("exp/t"), {})
    assert not Path("exp/t/model/model").exists()
    assert Path("exp/t/model/.backup/model").read_text() == "edited"
    assert Path("exp/t/own").read_text() == "said"


def test_tables_follow_the_study_but_a_users_pipes_and_outside_files_stay(folder):
    old = Path.cwd()
    lines = (
        "a {}/a.wav\nb babblebench mixed-audio {} b |\n"
        f"c sox {old}/c.wav -t wav - |\nd {old}2/d.wav\n"
        "e cd {} && cat e.wav |\n"
    )
    write(folder, "wav.scp", lines.format(old, old / "exp/.store/mix", old / "data"))
    folder.seal()
    follow_study(Store())
    os.chdir(new := old.rename(old.with_name("new place")))
    follow_study(Store())

    mended = lines.format(new, f"'{new}/exp/.store/mix'", f"'{new}/data'")
    assert (folder.out / "wav.scp").read_text() == mended
    assert folder.is_whole()


def test_a_settled_file_is_read_once_and_again_after_any_write(folder, monkeypatch):
    monkeypatch.setattr(files, "_SETTLED_NS", 0)
    cache, file = Path("digests.json"), Path("a.wav")
    file.write_text("one")
    first = FileDigests(cache)
    (state,) = first.states([file]).values()
    first.save()
    cache.write_text(cache.read_text().replace(state.digest, "remembered"))
    assert FileDigests(cache).states([file])["a.wav"].digest == "remembered"

    status = file.stat()
    while file.stat().st_ctime_ns == status.st_ctime_ns:
        file.write_text("two")
        os.utime(file, ns=(status.st_atime_ns, status.st_mtime_ns))
    assert FileDigests(cache).states([file])["a.wav"].digest not in {"remembered", state.digest}


def test_a_newer_store_is_refused(folder):
    (folder.path / "done.json").write_text(json.dumps({"format": 2}))
    with pytest.raises(InputError, match="newer babblebench"):
        folder.is_whole()
