"""The enhancer as an axis: how a recipe lists it, and which jobs it gets."""

import shutil
from pathlib import Path

import pytest
import yaml
from helpers.tones import RECIPE, edit, write_study

from babblebench.decoding import kinds
from babblebench.errors import InputError
from babblebench.recipe.data import DataSets
from babblebench.recipe.grid import Grid
from babblebench.recipe.load import read_recipe
from babblebench.recipe.plan.recipe_plan import Plan
from babblebench.store.files import FileDigests
from babblebench.store.jobs import JobFactory, with_inputs
from babblebench.support.axes import DataSet

PITCH = {"name": "pitch", "kind": "toy-pitch", "table": "pitches.json"}
MINE = {"name": "mine", "file": "mine.py"}
THEIRS = {"name": "theirs", "command": "denoise --model=weights {in} {out}", "reads": ["more"]}


@pytest.fixture(autouse=True)
def _study(tmp_path, monkeypatch):
    monkeypatch.chdir(write_study(tmp_path / "study"))
    toys = Path(__file__).parents[1] / "helpers/kinds"
    monkeypatch.setattr(kinds, "__path__", [*kinds.__path__, str(toys)])
    Path("mine.py").write_text("def enhance(samples, rate, gain=1.0):\n    return gain * samples\n")
    for name in ("denoise", "weights", "more"):
        Path(name).write_text("#!/bin/sh\n# old\n")
    Path("denoise").chmod(0o755)


def plan(*enhancers, **changes):
    values = yaml.safe_load(RECIPE) | {"recogniser": None, "recognisers": ["digits", PITCH]}
    values |= {"frontends": ["mfcc", "fbank"], "enhancers": list(enhancers) or None}
    Path("r.yaml").write_text(yaml.safe_dump(values | changes, sort_keys=False))
    return Plan(Grid(read_recipe(Path("r.yaml"))), JobFactory(FileDigests()))


def keys(plan, *stages):
    chosen = (job for job in plan.jobs if job.stage.name in stages or not stages)
    return {job.key for job in chosen if job.stage.name != "report"}


def rested_on(job):
    return {each.name for each in with_inputs([job])}


def test_none_is_the_baseline_and_has_the_jobs_of_a_recipe_without_enhancers():
    assert keys(plan("none")) - keys(plan("none"), "measure") == keys(plan())
    assert list(plan("mine.py", "none").grid.recipe.enhancers) == ["none", "mine"]


def test_speech_is_enhanced_once_for_all_systems_and_shares_and_nothing_is_retrained():
    swept = plan("none", MINE | {"sweep": {"keep": [0, 0.25, 0.5]}})

    assert list(swept.grid.recipe.enhancers)[1:] == ["mine-keep0", "mine-keep0.25", "mine-keep0.5"]
    assert [len(keys(swept, stage)) for stage in ("enhance", "blend", "count")] == [1, 2, 12]
    assert keys(swept, "train") == keys(plan(), "train")


def test_each_enhancer_is_tuned_on_dev_speech_that_it_has_enhanced():
    tuned = plan("none", MINE, tune=True, frontends=["mfcc"], recognisers=["digits"])
    rests = {job.label: rested_on(job) for job in tuned.jobs if job.stage.name == "tune"}

    assert "enhance/mine/whole/dev-clean/1of1" in rests["mfcc/digits/mine/clean/whole/words"]
    assert not any("enhance" in name for name in rests["mfcc/digits/none/clean/whole/words"])
    assert len(keys(tuned, "train")) == 1


def test_training_speech_is_enhanced_on_request():
    trained = plan("none", MINE | {"train": True}, frontends=["mfcc"])
    rests = [rested_on(job) for job in trained.jobs if job.stage.name == "train"]

    assert ["enhance/mine/whole/train-clean/1of1" in each for each in rests] == [False, True]


def test_each_system_chooses_keep_without_the_test_speech():
    choosing = plan("none", MINE | {"keep": "auto"})
    choices = [job for job in choosing.jobs if job.stage.name == "choose_keep"]

    assert len({job.key for job in choices}) == 3
    assert not any("test" in name for job in choices for name in rested_on(job))
    assert len(keys(choosing, "enhance")) == 2


@pytest.mark.parametrize("more", [{}, {"shards": 2}, {"replicas": 2, "tune": True}])
def test_no_two_jobs_share_a_name(more):
    enhancers = MINE | {"sweep": {"keep": [0.5, "auto"]}}, THEIRS | {"train": True, "keep": 0.5}
    jobs = plan("none", *enhancers, **more).jobs

    assert len({job.name for job in jobs}) == len({(job.name, job.key) for job in jobs})


def test_only_restricts_enhancers_and_front_ends():
    frontends = ["mfcc", {"name": "fbank", "only": {"enhancers": ["none"]}}]
    cells = plan(
        "none", MINE | {"only": {"recognisers": ["digits"]}}, frontends=frontends
    ).grid.cells

    assert [(c["frontend"], c["recogniser"]) for c in cells if c["enhancer"] == "mine"] == [
        ("mfcc", "digits")
    ]


@pytest.mark.parametrize("file", ["denoise", "weights", "more"])
def test_a_commands_files_are_in_its_key(file):
    before = keys(plan(THEIRS), "enhance")
    edit(Path(file), "old", "new")

    assert keys(plan(THEIRS), "enhance").isdisjoint(before)


def test_a_study_that_moves_keeps_its_keys(monkeypatch):
    before = keys(plan(MINE, THEIRS))
    monkeypatch.chdir(shutil.copytree(Path.cwd(), Path.cwd().with_name("moved")))

    assert keys(plan(MINE, THEIRS)) == before


def test_the_resolved_recipe_reads_back_from_another_folder():
    recipe = plan("none", "wpe", MINE | {"keep": "auto", "gain": 2}, THEIRS).grid.recipe
    Path("results").mkdir()
    Path("results/r.yaml").write_text(recipe.as_yaml(Path("results")))

    assert read_recipe(Path("results/r.yaml")).as_values() == recipe.as_values()


def test_enhanced_audio_stays_only_on_request():
    def kept(**changes):
        return {job.stage.name for job in plan(MINE | {"keep": 0.5}, **changes).kept}

    assert kept(keep_enhanced=True) == {"enhance", "blend"}
    assert kept(keep_features=True) == {"extract"}


@pytest.mark.parametrize(
    ("entry", "message"),
    [
        ("log-mse", "Did you mean 'log-mmse'"),
        ("none", "two enhancers are called 'none'"),
        (MINE | {"gian": 2}, "Did you mean 'gain'"),
        (MINE | {"keep": 1.5}, "a share from 0 to 1"),
        (MINE | {"keep": "auto", "train": True}, "sweep it"),
        (MINE | {"function": "denoise"}, "has no function 'denoise'"),
        (MINE | {"command": "cp {in} {out}"}, "not both"),
        (MINE | {"only": {"frontends": ["plp"]}}, "no front-end 'plp'"),
        (THEIRS | {"strength": 2}, "unknown key 'strength'"),
        (THEIRS | {"reads": ["lost"]}, "lost: no such file"),
        ({"command": "cp {in} {out}"}, "'name' must be set"),
    ],
)
def test_a_faulty_entry_is_refused_at_its_line(entry, message):
    with pytest.raises(InputError, match=rf"r.yaml:\d+: .*{message}"):
        plan("none", entry)


def test_a_recogniser_that_is_not_trained_needs_dev_speech_only_to_choose_keep():
    untrained = {"recognisers": [PITCH], "corpus": {"test": "speech/test"}}

    assert len(keys(plan("none", MINE | {"keep": 0.5}, **untrained), "decode")) == 2
    with pytest.raises(InputError, match="only test speech"):
        plan(MINE | {"keep": "auto"}, **untrained)
    untrained["corpus"]["dev"] = "speech/train"
    assert len(keys(plan(MINE | {"keep": "auto"}, **untrained), "choose_keep")) == 1


@pytest.mark.parametrize(
    ("enhancers", "limits", "expected"),
    [
        ("[none, wpe]", "test_limit: 20", ["--limit", "20"]),
        ("[none, wpe]", "test_limit: 20, dev_limit: 50", ["--limit", "50"]),
        ("null", "test_limit: 20", []),
    ],
)
def test_a_small_test_of_enhancers_is_tuned_on_as_little(enhancers, limits, expected):
    corpus = f"corpus: {{name: mini-librispeech, {limits}}}"
    Path("r.yaml").write_text(f"{corpus}\nfrontends: [mfcc]\nenhancers: {enhancers}\n")

    assert DataSets(read_recipe(Path("r.yaml"))).cut("whole", DataSet("dev")).options == expected
