"""A rerun gives what a run from nothing would, and does only what is missing."""

import shutil
import subprocess
import sys
from pathlib import Path

import pytest
import yaml
from helpers.tones import RECIPE, edit, write_study
from helpers.workflow import command, planned, rules, run, scores

from babblebench.kaldi.archive import read_matrix
from babblebench.kaldi.datadir import read_data_dir
from babblebench.recipe.plan.stages import STAGES
from babblebench.store.code import PACKAGE, code_of
from babblebench.support.catalogue import workflow_root

pytestmark = pytest.mark.xdist_group("reruns")

RELEASED = Path(__file__).parents[1] / "released/workflow"
NOTE_MODULES = """
import atexit, os, sys
if "BABBLEBENCH_TICKET" in os.environ:
    note = open(os.path.join(os.path.dirname(__file__), sys.argv[1] + ".modules"), "a")
    atexit.register(lambda: print(*sys.modules, file=note, flush=True))
"""
TEST_FEATURES = "exp/t/features/mfcc/whole/test-A/1of1"


@pytest.fixture(scope="module")
def finished(tmp_path_factory):
    folder = write_study(tmp_path_factory.mktemp("finished") / "study")
    (folder.parent / "sitecustomize.py").write_text(NOTE_MODULES)
    run(folder, "t.yaml", env={"PYTHONPATH": str(folder.parent)})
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
    for name in ("recipes", "frontends", "noise", "decoding", "profiles"):
        shutil.copytree(workflow_root() / name, newer / name)
    shutil.copy(workflow_root() / "Snakefile", newer)

    def after_editing(file):
        with (package / file).open("a") as stream:
            stream.write("CHANGED = True\n")
        return rules(planned(study, "t.yaml", env={"PYTHONPATH": str(package.parent)}))

    assert after_editing("frontends/methods/swlp.py") == {"report"}
    assert after_editing("frontends/methods/mfcc.py") >= {"extract", "train", "decode"}
    assert after_editing("__init__.py") >= {"import_data", "mix"}


def test_every_module_that_a_job_loaded_is_part_of_its_key(finished):
    for stage in STAGES:
        if (noted := finished.parent / f"{stage.command}.modules").exists():
            keyed = code_of(stage.name, stage.command, ("babblebench.frontends.methods.mfcc",))
            names = {str(f.relative_to(PACKAGE.parent))[:-3].replace("/", ".") for f in keyed.files}
            names |= {name.removesuffix(".__init__") for name in names}
            loaded = {name for name in noted.read_text().split() if name.startswith("babblebench.")}
            # What every command loads before it starts computes nothing.
            around = ("babblebench.cli", "babblebench.store", "babblebench.support")
            assert {name for name in loaded - names if not name.startswith(around)} == set()
    assert (finished.parent / "train.modules").exists()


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


def snakemake(folder, *arguments):
    line = [sys.executable, "-m", "snakemake", *map(str, arguments)]
    result = subprocess.run(line, cwd=folder, capture_output=True, text=True)
    assert result.returncode == 0, result.stderr
    return result.stdout + result.stderr


def test_as_a_module_it_takes_the_config_that_it_is_given(study):
    (study / "Snakefile").write_text(
        f"module bench:\n    snakefile: {str(workflow_root() / 'Snakefile')!r}\n"
        "    config: {'recipe': 't.yaml', 'name': 'inner', 'frontends': ['mfcc']}\n"
        "use rule * from bench as bench_*\n"
        "rule mine:\n    default_target: True\n    input: 'results/inner/scores.csv'\n"
        "    output: 'copy.csv'\n    shell: 'cp {input} {output}'\n"
    )
    snakemake(study, "--cores", 1, "--config", "unrelated=1")

    assert (study / "copy.csv").read_text() == (study / "results/t/scores.csv").read_text()
    assert "Nothing to be done" in snakemake(study, "--cores", 1)


@pytest.mark.parametrize("how", [("-j", 1), ("--profile", "site")])
def test_the_users_number_of_cores_is_kept(study, how):
    (study / "site").mkdir()
    (study / "site/config.yaml").write_text("cores: 1")
    output = run(study, "t.yaml", *how, "-p", "--forcerun", "decode", "--until", "decode")

    assert "Provided cores: 1 " in output
    assert "--threads 1 " in output


def test_without_a_home_to_write_in_it_still_starts(study):
    homeless = {"HOME": str(study / "t.yaml"), "XDG_CACHE_HOME": ""}

    assert ".snakemake/cache" in run(study, "t.yaml", "-n", env=homeless)
