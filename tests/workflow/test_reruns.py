"""A rerun gives what a run from nothing would, and does only what is missing."""

import shutil
import subprocess
from pathlib import Path

import pytest
import yaml
from helpers.tones import RECIPE, edit, write_study
from helpers.workflow import command, planned, rules, run, scores

from babblebench.kaldi.archive import read_matrix
from babblebench.kaldi.datadir import read_data_dir
from babblebench.recipe.grid import Grid
from babblebench.recipe.load import read_recipe
from babblebench.recipe.plan import stages
from babblebench.recipe.plan.recipe_plan import Plan
from babblebench.store.code import PACKAGE
from babblebench.store.files import FileDigests
from babblebench.store.jobs import JobFactory
from babblebench.support.catalogue import workflow_root

pytestmark = pytest.mark.xdist_group("reruns")

RELEASED = Path(__file__).parents[1] / "released/workflow"
NOTE_CALLS = """
import atexit, os, sys, threading
if "BABBLEBENCH_TICKET" in os.environ:
    called, importing = set(), []
    def note(frame, event, _):
        if frame.f_code.co_name == "<module>" and frame.f_globals.get("__name__") != "__main__":
            frame.f_trace_lines = False
            importing.append(1) if event == "call" else event == "return" and importing.pop()
            return note
        if not importing:
            called.add(frame.f_globals.get("__name__"))
    sys.settrace(note)
    threading.settrace(note)
    file = open(os.path.join(os.path.dirname(__file__), sys.argv[1] + ".called"), "a")
    atexit.register(lambda: print(*called, file=file, flush=True))
"""
TEST_FEATURES = "exp/t/features/mfcc/whole/test-A/1of1"


@pytest.fixture(scope="module")
def finished(tmp_path_factory):
    folder = write_study(tmp_path_factory.mktemp("finished") / "study")
    (folder.parent / "sitecustomize.py").write_text(NOTE_CALLS)
    run(folder, "t.yaml", env={"PYTHONPATH": str(folder.parent), "BABBLEBENCH_COLD_START": "1"})
    return folder


@pytest.fixture
def study(finished, tmp_path):
    """As after `cp -r study/* copy/`: in another place, with new times, and no .snakemake."""
    ignored, copy = shutil.ignore_patterns(".snakemake"), tmp_path / "Ann's copy"
    return shutil.copytree(finished, copy, True, ignored, shutil.copy)


def done(folder, name="t"):
    """The jobs that the last run did itself. Logs of the others are links."""
    logs = folder / "exp" / name / "logs"
    own = [log for log in logs.rglob("*.log") if not log.is_symlink()]
    return {str(log.relative_to(logs).with_suffix("")): log.read_text() for log in own}


def test_a_copy_has_nothing_to_do_and_says_the_answer_again(study):
    output = run(study, "t.yaml")

    assert "Nothing to be done" in output
    assert "mfcc" in output
    assert "results/t/report.html" in output


def test_an_edit_counts_without_snakemakes_records_also_for_a_named_target(study):
    edit(study / "t.yaml", "[mfcc]", "[plp]")
    run(study, "t.yaml", "results/t/scores.csv", "-j", 1)

    assert {row["frontend"] for row in scores(study, "t")} == {"plp"}
    assert rules(done(study)) == {"extract", "train", "decode", "count", "report"}
    assert not (study / "exp/t/models/mfcc").exists()


def test_kept_features_come_back_and_follow_the_study_when_it_is_renamed(study):
    run(study, "t.yaml", "keep_features=true")
    assert rules(done(study)) == {"extract", "report"}
    study = study.rename(study.with_name("renamed"))
    run(study, "t.yaml", "keep_features=true")

    lines = (study / TEST_FEATURES / "feats.scp").read_text().splitlines()
    assert all(line.split(" ", 1)[1].startswith(f"{study}/exp/") for line in lines)
    utterance = read_data_dir(study / TEST_FEATURES).utterances[0]
    assert read_matrix(utterance.features, utterance.id).shape[1] == 39
    assert str(study) in utterance.recording.command
    assert next(study.glob("exp/t/features/**/feats.ark"))


@pytest.mark.parametrize("more", ["keep_features=true", "shards=2"])
def test_a_new_condition_costs_only_itself_and_gives_what_a_fresh_run_gives(study, tmp_path, more):
    grown = ("t.yaml", more, "noise.tests.A={noises: [white, pink], snrs: [20, -5]}")
    run(study, "t.yaml", more)
    run(study, *grown)
    decoded = [log for job, log in done(study).items() if job.startswith("decode")]
    fresh = write_study(tmp_path / "fresh")
    run(fresh, *grown)

    assert sum(int(log.split(": ")[1].split()[0]) for log in decoded) == 3 * 12
    assert "train" not in rules(done(study))
    assert scores(study, "t") == scores(fresh, "t")
    assert len({row["wer"] for row in scores(fresh, "t")}) > 1
    for name in ("feats.ark", "cmvn.ark", "utt2dur") if "keep" in more else ():
        ours, theirs = (folder / TEST_FEATURES / name for folder in (study, fresh))
        assert ours.read_bytes() == theirs.read_bytes()
    assert planned(study, *grown) == set()
    fewer = planned(study, "t.yaml", more, "noise.tests.A={noises: [pink], snrs: [-5]}")
    assert rules(fewer) == {"mix", "gather", "count", "report"}


def test_another_noise_under_the_same_name_is_decoded_anew(study):
    jobs = planned(study, "t.yaml", "noise.noises.white=pink")

    assert {"subset/whole/test-A~white_20dB"} == {job for job in jobs if "subset" in job}
    assert "decode" in rules(jobs)


def test_an_upgrade_reruns_what_it_could_change(study, tmp_path):
    newer = tmp_path / "newer"
    package = shutil.copytree(PACKAGE, newer / "src/babblebench")
    for name in ("recipes", "frontends", "enhancers", "noise", "decoding", "profiles"):
        shutil.copytree(workflow_root() / name, newer / name)
    shutil.copy(workflow_root() / "Snakefile", newer)

    def after_adding(text, *files):
        for file in files:
            with (package / file).open("a") as stream:
                stream.write(text)
        return planned(study, "t.yaml", env={"PYTHONPATH": str(package.parent)})

    edit(package / "__init__.py", '__version__ = "', '__version__ = "1')
    edit(package / "steps/audio.py", '"""How every', '"""Just how every')
    edit(newer / "decoding/rules.smk", "command(\n", "command(  # A remark.\n")
    shutil.copy(package / "decoding/kinds/digits.py", package / "decoding/kinds/unused.py")
    after_adding("{# A remark. #}\n", "report/templates/page.html")
    files = (each for kind in ("py", "smk", "yaml") for each in newer.rglob(f"*.{kind}"))
    assert after_adding("# A remark.\n", *files) == set()
    assert after_adding("CHANGED = True\n", "frontends/methods/swlp.py") == set()
    jobs = after_adding("CHANGED = True\n", *package.glob("decoding/search/*.py"))
    # The test features have the same key, but were deleted once they had been read.
    assert rules(jobs - {"extract/mfcc/whole/test-A/1of1"}) == {"decode", "count", "report"}
    assert "train" in rules(after_adding("CHANGED = True\n", "frontends/methods/mfcc.py"))


def test_every_module_whose_functions_a_job_called_is_part_of_its_key(finished, monkeypatch):
    monkeypatch.chdir(finished)
    plan = Plan(Grid(read_recipe(Path("t.yaml"))), JobFactory(FileDigests()))
    # What a command passes through on its way to the work computes nothing.
    around = ("cli", "errors", "store", "support.collector", "support.file_use", "support.locks")
    around += ("support.messages", "support.outputs", "support.warm_start", "__main__")
    for job in plan.jobs:
        called = (finished.parent / f"{job.stage.command}.called").read_text().split()
        ours = {name for name in called if name.startswith("babblebench.")}
        # A report reads the recipe, and with it the front-ends and kinds that key its counts.
        keying = plan.jobs if job.stage is stages.REPORT else [job]
        unkeyed = ours - {name for each in keying for name in each.code.modules}
        if job.stage is not stages.SPEED:
            assert {n for n in unkeyed if not n.partition(".")[2].startswith(around)} == set()
            assert ours & job.code.modules.keys()


def test_two_recipes_at_once_share_their_work(tmp_path):
    folder = write_study(tmp_path)
    (folder / "u.yaml").write_text(RECIPE.replace("[mfcc]", "[{name: same, extends: mfcc}, plp]"))
    quiet = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
    both = [subprocess.Popen(command(f"{name}.yaml"), cwd=folder, **quiet) for name in "tu"]

    assert [process.wait() for process in both] == [0, 0]
    assert len(list(folder.glob("exp/.store/train.*"))) == 2
    same = [row["wer"] for row in scores(folder, "u") if row["frontend"] == "same"]
    assert same == [row["wer"] for row in scores(folder, "t")]
    assert not list(folder.glob("exp/.store/*/out/feats.ark"))


def test_another_file_of_the_same_name_may_not_replace_the_results(study):
    (study / "other").mkdir()
    (study / "other/t.yaml").write_text(RECIPE.replace("speech/", "../speech/") + "seed: 1\n")

    assert "holds the results of t.yaml" in run(study, "other/t.yaml", code=2)
    assert planned(study, "results/t/config.yaml") == {"report"}
    (study / "t.yaml").unlink()
    assert "mix" in rules(planned(study, "other/t.yaml"))


def test_a_report_by_hand_takes_new_tables_but_not_stale_counts(study, cli):
    (study / "t.yaml").write_text(RECIPE + "title: Anew\n")
    cli("report", "t.yaml", "by-hand", cwd=study)
    provenance = yaml.safe_load((study / "by-hand/provenance.yaml").read_text())
    assert len(provenance["versions"]["source"]) == 20
    assert provenance["key"] is None

    edit(study / "t.yaml", "states: 4", "states: 5")
    assert "other settings" in cli("report", "t.yaml", "by-hand", cwd=study, code=2).stderr


def test_clean_removes_only_unneeded_work_of_ours(study, cli):
    assert "Nothing" in cli("clean", cwd=study).stdout
    (model,) = study.glob("exp/.store/train.*")
    mine = [model / "out/notes", study / "exp/.store/mine", study / "exp/tri1/final.mdl"]
    for file in mine:
        file.parent.mkdir(exist_ok=True)
        file.write_text("mine")
    run(study, "t.yaml", "recogniser.states=3")

    assert model.name in cli("clean", cwd=study).stdout
    assert (model / "out/model.json").exists()
    assert "Removed 3 folders" in cli("clean", "--remove", cwd=study).stdout
    assert [path.name for path in model.rglob("*")] == ["out", "notes"]
    assert all(file.exists() for file in mine)
    assert planned(study, "t.yaml", "recogniser.states=3") == set()


def test_a_tree_of_the_release_is_reported_on_and_set_aside_whole_but_never_reused(tmp_path, cli):
    folder = write_study(tmp_path)
    shutil.copytree(RELEASED / "tree", folder / "exp/t")
    cli("report", "exp/t/settings/recipe/resolved.yaml", "results/t", cwd=folder)
    assert "reported by" in (folder / "results/t/provenance.yaml").read_text()
    released = (RELEASED / "scores.csv").read_text().splitlines()
    written = (folder / "results/t/scores.csv").read_text().splitlines()
    assert all(new.startswith(old) for old, new in zip(released, written, strict=True))

    (folder / "exp/t/feats.scp").write_text(f"a {folder}/exp/t/feats.ark:2\n")
    before = {
        f.relative_to(folder / "exp/t"): f.read_bytes() for f in folder.glob("exp/t/**/*.csv")
    }
    assert "exp/t~old" in run(folder, "t.yaml")
    assert "train" in rules(done(folder))
    cli("clean", "--remove", cwd=folder)
    assert before
    assert all((folder / "exp/t~old" / name).read_bytes() == was for name, was in before.items())
    assert (folder / "exp/t~old/feats.scp").read_text() == f"a {folder}/exp/t~old/feats.ark:2\n"


def test_a_store_of_the_second_release_is_reported_on_with_its_own_digests(tmp_path, cli):
    folder = write_study(shutil.copytree(RELEASED / "store-v1", tmp_path / "study", symlinks=True))
    shutil.copyfile(folder / "speech/test/cy/low0.wav", folder / "speech/test/cy/high0.wav")
    cli("report", "exp/t/settings/recipe/resolved.yaml", "again", cwd=folder)
    old, new = (folder / name for name in ("results/t", "again"))

    lines = [(each / "scores.csv").read_text().splitlines() for each in (old, new)]
    assert all(now.startswith(was) for was, now in zip(*lines, strict=True))
    was, now = (yaml.safe_load((each / "provenance.yaml").read_text()) for each in (old, new))
    assert now["digests"] == was["digests"]
    assert "Nothing" in cli("clean", cwd=folder).stdout


def test_a_report_by_hand_keeps_the_digests_of_the_audio_that_was_counted(study, cli):
    before = yaml.safe_load((study / "results/t/provenance.yaml").read_text())
    shutil.copyfile(study / "speech/test/cy/low0.wav", study / "speech/test/cy/high0.wav")

    assert "a change of corpus test" in cli("report", "t.yaml", "again", cwd=study).stderr
    after = yaml.safe_load((study / "again/provenance.yaml").read_text())
    assert (after["digests"], after["key"]) == (before["digests"], None)
    assert "corpus test" in after["digests"]


def test_counts_that_were_edited_through_the_tree_are_kept_aside_and_made_again(study, cli):
    before, (counts,) = scores(study, "t"), study.glob("exp/t/counts/**/*.csv")
    counts.chmod(0o644)
    edit(counts, "low", "LOW")

    assert "was edited" in cli("report", "t.yaml", "again", cwd=study, code=2).stderr
    assert "counts.csv was edited" in run(study, "t.yaml")
    assert "LOW" not in counts.read_text()
    assert "LOW" in next(study.glob("exp/.store/count*/edited/counts.csv")).read_text()
    assert scores(study, "t") == before


@pytest.mark.parametrize(
    ("again", "written", "named"),
    [("seed=1", "high0.wav", "high0.wav"), ("corpus.normalise_text=true", "new.wav", "test/cy")],
    ids=["changed before a mixture", "added before an import"],
)
def test_audio_is_checked_by_the_job_that_reads_it(study, again, written, named):
    # Each job begins by copying a recording, as a user might after the plan is made.
    (study / "sitecustomize.py").write_text(
        "import os, shutil\nif 'BABBLEBENCH_TICKET' in os.environ:\n"
        f"    shutil.copyfile('speech/test/cy/low0.wav', 'speech/test/cy/{written}')"
    )
    output = run(study, "t.yaml", again, "-j", 1, code=2, env={"PYTHONPATH": str(study)})

    assert f"{named}: changed during the run" in output


def test_the_remedy_for_a_pipe_that_we_cannot_see_into_reaches_other_recipes_too(study):
    files = {f"{f.parent.name}-{f.stem}": f for f in sorted(study.glob("speech/test/*/*.wav"))}
    columns = {
        "wav.scp": lambda f: f"cat $PART/{f.parent.name}/{f.name} |",
        "text": lambda f: f.stem[:-1],
        "utt2spk": lambda f: f.parent.name,
    }
    for name, value in columns.items():
        lines = (f"{key} {value(file)}\n" for key, file in files.items())
        (study / "speech/test" / name).write_text("".join(lines))
    env = {"PART": "speech/test"}
    assert "--forcerun import_data" in run(study, "t.yaml", "name=other", env=env)
    for file in study.glob("speech/test/*/high*.wav"):
        shutil.copyfile(file.with_name("low0.wav"), file)

    run(study, "t.yaml", "--forcerun", "import_data", env=env)
    assert float(scores(study, "t")[0]["wer"]) > 30
    run(study, "t.yaml", "name=other", env=env)
    assert scores(study, "other") == scores(study, "t")


def test_a_plug_ins_weights_rerun_its_training_and_going_back_costs_nothing(study):
    (study / "mine.py").write_text(
        "import numpy as np, babblebench\ndef mine(samples, rate):\n"
        "    return np.loadtxt('sign.txt') * babblebench.extract(samples, rate, static=True)"
    )
    recipe, digests = ("t.yaml", "frontends=[{file: mine.py}]"), []
    for sign in ("1", "-1"):
        (study / "sign.txt").write_text(sign)
        run(study, *recipe)
        assert "train" in rules(done(study))
        digests.append(yaml.safe_load((study / "results/t/provenance.yaml").read_text())["digests"])
    (study / "sign.txt").write_text("1")
    edit(study / "mine.py", "rate):", "rate):  # A remark.")

    assert planned(study, *recipe) == {"report"}
    assert digests[0]["front-end mine"] != digests[1]["front-end mine"]


def test_without_a_home_to_write_in_it_still_starts(study):
    homeless = {"HOME": str(study / "t.yaml"), "XDG_CACHE_HOME": ""}

    assert ".snakemake/cache" in run(study, "t.yaml", "-n", env=homeless)
