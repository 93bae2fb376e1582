"""Each private part of Snakemake that running/snakemake_internals.py uses, at work."""

import re
import shutil
import subprocess
import sys
import tomllib
from importlib import metadata
from pathlib import Path

import pytest
from helpers.tones import write_study
from helpers.workflow import planned, rules, run

from babblebench.running.snakemake_internals import INTERRUPTED
from babblebench.store.code import PACKAGE
from babblebench.support.catalogue import workflow_root
from babblebench.support.parallel import available_cores

pytestmark = pytest.mark.xdist_group("snakemake")

MODULE = f"""
module bench:
    snakefile: {str(workflow_root() / "Snakefile")!r}
    config: {{"recipe": "t.yaml", "name": "inner", "frontends": ["mfcc"]}}
use rule * from bench as bench_*
use rule train from bench as bench_train with:
    resources: mem_mb=123
rule mine:
    default_target: True
    input: "results/inner/scores.csv"
    output: "copy.csv"
    shell: "cp {{input}} {{output}}"
rule train:
    output: touch("unrelated")
"""


@pytest.fixture(scope="module")
def finished(tmp_path_factory):
    folder = write_study(tmp_path_factory.mktemp("finished") / "study")
    run(folder, "t.yaml")
    return folder


@pytest.fixture
def study(finished, tmp_path):
    return shutil.copytree(finished, tmp_path / "study", symlinks=True)


def snakemake(folder, *arguments):
    line = [sys.executable, "-m", "snakemake", *map(str, arguments)]
    result = subprocess.run(line, cwd=folder, capture_output=True, text=True)
    assert result.returncode == 0, result.stderr
    return result.stdout + result.stderr


def trained_at(study):
    return (study / "exp/inner/models/mfcc/clean/whole/model.json").stat().st_mtime_ns


def test_no_version_newer_than_the_tested_one_is_admitted():
    project = tomllib.loads((Path(__file__).parents[2] / "pyproject.toml").read_text())["project"]
    major, minor, _ = metadata.version("snakemake").split(".")

    assert any(
        re.match(rf"snakemake>.*,<{major}\.{int(minor) + 1}$", d) for d in project["dependencies"]
    )


def test_no_other_module_reaches_into_the_workflow():
    reaching = re.compile(r"workflow\.(?!$|\s|\W)|from snakemake\.(?!cli)")
    files = [*PACKAGE.glob("running/*.py"), *workflow_root().glob("*/*.smk")]

    assert [f.name for f in files if reaching.search(f.read_text())] == ["snakemake_internals.py"]


def test_as_a_module_it_takes_its_own_config_and_renamed_rules(study):
    (study / "Snakefile").write_text(MODULE)
    snakemake(study, "--cores", 1, "--config", "unrelated=1")
    assert (study / "copy.csv").read_text() == (study / "results/t/scores.csv").read_text()
    before = trained_at(study)

    snakemake(study, "--cores", 1, "--forceall", "unrelated")
    snakemake(study, "--cores", 1, "--forcerun", "train")
    assert "Nothing to be done" in snakemake(study, "--cores", 1)
    assert trained_at(study) == before
    assert "mem_mb=123" in snakemake(study, "--cores", 1, "--forcerun", "bench_train")
    assert trained_at(study) != before


def test_forcing_discards_nothing_until_the_job_starts(study):
    assert rules(planned(study, "t.yaml", "-R", "decode")) == {
        "extract",
        "decode",
        "count",
        "report",
    }
    run(study, "t.yaml", "--forcerun", "train", "decod", code=1)
    run(study, "t.yaml", "--forcerun", "train", "--until", "import_data")

    assert (study / "exp/t/models/mfcc/clean/whole/model.json").exists()
    assert planned(study, "t.yaml") == set()
    run(study, "t.yaml", "--forcerun", "train", "--until", "train")
    assert rules(planned(study, "t.yaml")) == {"extract", "decode", "count", "report"}


@pytest.mark.parametrize(
    ("how", "cores"), [(("-j", 1), 1), (("--profile", "site"), 1), ((), available_cores())]
)
def test_all_cores_are_taken_unless_the_user_names_a_number(study, how, cores):
    (study / "site").mkdir()
    (study / "site/config.yaml").write_text("cores: 1")
    output = run(study, "t.yaml", *how, "-p", "--forcerun", "count", "--until", "count")

    assert re.search(rf"Provided cores: {cores}\b", output)


@pytest.mark.parametrize("start", [("babblebench", "run", "t.yaml"), ("snakemake", "--config")])
def test_an_apostrophe_does_not_break_a_clusters_jobs(study, start):
    (submit := study / "submit").write_text('#!/bin/sh\nsh "$1" > "$1.out" 2>&1\necho 1\n')
    submit.chmod(0o755)
    line = [sys.executable, "-m", *start, 'title=Ann\'s "own" $x']
    line += ["recipe=t.yaml", "-s", workflow_root() / "Snakefile"] * (start[0] == "snakemake")
    line += ["--executor", "cluster-generic", "--cluster-generic-submit-cmd", submit, "--jobs", "1"]
    line += ["--seconds-between-status-checks", "1"]
    subprocess.run(line, cwd=study, check=True, timeout=300)

    assert 'Ann\'s "own" $x' in (study / "results/t/summary.txt").read_text()


def test_only_our_account_of_the_jobs_is_shown_and_the_rate_is_not_limited(tmp_path):
    (tmp_path / "Snakefile").write_text(
        "import logging\nfrom babblebench.running.snakemake_internals import Host, logging_to\n"
        "host = Host(workflow)\n"
        "host.around_execution(lambda _: logging_to(logging.NullHandler(), alone=True))\n"
        "rule mine:\n    output: touch('done')\n"
        "onstart:\n    limiter = workflow.scheduler.job_rate_limiter\n    host.lift_rate_limit()\n"
        "    print(bool(limiter), workflow.scheduler.job_rate_limiter, host.is_quiet)\n"
    )
    output = snakemake(tmp_path, "--cores", 1)

    assert "True None False" in output
    assert "rule mine" not in output


def test_snakemake_still_words_an_interruption_so():
    files = (f for f in metadata.files("snakemake") if f.suffix == ".py")

    assert any(INTERRUPTED in file.read_text() for file in files)
