"""A job's key changes with all that it reads, and with nothing else."""

import os
import shutil
import sys
from collections import Counter
from pathlib import Path

import pytest
import yaml
from helpers.tones import RECIPE, edit, write_study

from babblebench.recipe.grid import Grid
from babblebench.recipe.load import read_recipe
from babblebench.recipe.plan.planning import Planner, depends_on
from babblebench.recipe.plan.recipe_plan import Plan
from babblebench.store.files import FileDigests
from babblebench.store.jobs import JobFactory

TRIPHONES = {"recogniser": "triphone", "languages": {"words": {"lexicon": "spelling", "order": 2}}}
MULTI = {"noise": yaml.safe_load(RECIPE)["noise"]}
MULTI["noise"]["trainings"] = {"multi": {"noises": ["white"], "snrs": [10]}}
FROM_FEATURES_ON = {"extract", "train", "decode", "count", "report"}


@pytest.fixture(autouse=True)
def study(tmp_path, monkeypatch):
    monkeypatch.chdir(write_study(tmp_path / "study"))
    monkeypatch.setattr(sys, "path", list(sys.path))


def jobs(**changes):
    Path("t.yaml").write_text(yaml.safe_dump(yaml.safe_load(RECIPE) | changes, sort_keys=False))
    plan = Plan(Grid(read_recipe(Path("t.yaml"))), JobFactory(FileDigests()))
    return list({job.key: job for job in plan.jobs if job.stage.name != "speed"}.values())


def new(before, after):
    known = {job.key for job in before}
    return [job for job in after if job.key not in known]


def stages(some):
    return {job.stage.name for job in some}


def named(some, stage):
    return {job.label: job for job in some if job.stage.name == stage}


@pytest.mark.parametrize(
    "change", [{"order": 3}, {"pruning": 1e-6}, {"units": "morphs"}], ids=lambda c: next(iter(c))
)
def test_a_new_language_model_does_not_retrain(change):
    languages = {"words": TRIPHONES["languages"]["words"] | change}
    changed = new(jobs(**TRIPHONES), jobs(**TRIPHONES | {"languages": languages}))

    assert stages(changed) == {"language", "tune", "decode", "count", "report"}


def test_another_arpa_file_does_not_retrain_but_another_lexicon_does():
    def with_files(lexicon, lm):
        Path("lexicon").write_text(lexicon)
        Path("lm").write_text(lm)
        corpus = yaml.safe_load(RECIPE)["corpus"] | {"lexicon": "lexicon", "lm": "lm"}
        return jobs(recogniser="triphone", corpus=corpus)

    before = with_files("a", "a")
    assert stages(new(before, with_files("a", "b"))) >= {"language", "decode"}
    assert "train" not in stages(new(before, with_files("a", "b")))
    assert "train" in stages(new(before, with_files("b", "a")))


def test_words_and_phones_share_a_model_and_morphs_get_one_of_letters():
    languages = {"words": {}, "phones": {"units": "phones"}, "morphs": {"units": "morphs"}}
    models = named(jobs(recogniser="triphone", languages=languages), "train")

    assert models.keys() == {"mfcc/clean/whole", "mfcc/clean/whole~morphs"}
    lexicon = models["mfcc/clean/whole~morphs"].arguments["lexicon"][1].job
    assert lexicon.config.settings["lexicon"] == "spelling"


def test_a_training_with_its_own_recogniser_shares_the_features_and_nothing_later():
    plain = {"name": "plain", "noise": "clean"}
    adapted = {"name": "adapted", "noise": "clean", "recogniser": "triphone-sat"}
    added = new(*(jobs(**TRIPHONES, trainings=each) for each in ([plain], [plain, adapted])))

    assert stages(added) == {"train", "tune", "decode", "count", "report"}
    assert all("adapted" in label for label in named(added, "train"))


def test_names_and_tables_change_no_work():
    renamed = jobs(name="other", title="Other", frontends=[{"name": "mine", "extends": "mfcc"}])

    assert stages(new(jobs(), renamed)) == {"report"}


def test_more_replicas_are_only_the_new_ones():
    added = new(jobs(replicas=5, **MULTI), jobs(replicas=10, **MULTI))
    replicas = {part for job in added for part in job.label.split("/") if "replica" in part}

    assert replicas == {f"replica{k}" for k in range(6, 11)}
    assert all("replica" in job.label for job in added if job.stage.name != "report")
    assert len(named(added, "train")) == 5


def test_a_replica_is_one_draw_for_every_front_end_and_test_audio_is_extracted_once():
    planned = jobs(replicas=3, frontends=["mfcc", "plp"], tune=True, **MULTI)
    data = Counter(label.split("/")[-2] for label in named(planned, "extract"))
    mixes = named(planned, "mix")
    trainings = [mixes[f"whole/replica{k}/train-multi"] for k in (1, 2, 3)]

    assert data == {"train-multi": 6, "dev-multi": 6, "test-A": 2}
    assert len(mixes) == 3 + 3 + 1
    assert len({mix.arguments["seed"][0] for mix in trainings}) == 3
    assert [mix.inputs[0].arguments["options"] for mix in trainings] == [["--share", "0.9"]] * 3
    assert len(named(planned, "language")) == 0
    assert mixes["whole/test-A"].key == named(jobs(**MULTI), "mix")["whole/test-A"].key


def test_replicas_share_the_language_but_not_a_fitted_front_ends_test_features():
    fitted = {"name": "vts", "extends": "mfcc", "between": ["vts"]}
    planned = jobs(replicas=2, frontends=[fitted], **TRIPHONES)

    assert len(named(planned, "fit_prior")) == 2
    assert sum("test-A" in label for label in named(planned, "extract")) == 2
    assert named(planned, "language").keys() == {"whole/words", "whole/words~lexicon"}


def test_every_axis_multiplies_with_the_others():
    corpus = {"train": "speech/train", "folds": 2}
    swept = [{"name": "lpc", "sweep": {"order": [8, 12]}}]
    planned = jobs(corpus=corpus, frontends=swept, replicas=2, shards=3)

    assert len(named(planned, "train")) == len(named(planned, "count")) == 2 * 2 * 2
    assert len(named(planned, "decode")) == 3 * 8
    assert "lpc-order12/clean/fold2/replica1/words/A" in named(planned, "count")


def test_noise_is_downloaded_by_a_job_of_its_own_before_it_is_mixed():
    planned = jobs(
        noise={"extends": "aurora", "tests": {"A": None, "C": None}}, trainings=["clean"]
    )
    (download,) = named(planned, "download").values()

    assert download.key in [job.key for job in named(planned, "mix")["whole/test-B"].inputs]


def test_a_copy_of_the_study_has_the_same_keys(tmp_path):
    before = jobs()
    os.chdir(shutil.copytree(".", tmp_path / "a copy", copy_function=shutil.copy))

    assert new(before, jobs()) == []


def test_a_recording_counts_by_its_content_and_not_by_its_time():
    before, file = jobs(), Path("speech/test/cy/low0.wav")
    file.touch()
    assert new(before, jobs()) == []

    status = file.stat()
    file.write_bytes(file.read_bytes()[:-2] + b"\1\1")
    os.utime(file, ns=(status.st_atime_ns, status.st_mtime_ns))
    assert stages(new(before, jobs())) == {"import_data", "mix", *FROM_FEATURES_ON} - {"train"}


@pytest.mark.parametrize(
    ("line", "helper"),
    [
        ("import near_a", "near_a.py"),
        ("import near_c.inner", "near_c/inner.py"),
        ("import importlib; importlib.import_module('near_d')", "near_d.py"),
        ("import between", "near_e.py"),
        ("import sys; sys.path.append(__file__[:-7] + 'lib'); import near_f", "lib/near_f.py"),
    ],
)
def test_a_module_that_a_plug_in_imports_is_part_of_its_code(line, helper):
    Path(helper).parent.mkdir(exist_ok=True)
    Path(helper).write_text("SIGN = 1")
    Path("between.py").write_text("import near_e")
    Path("unused.py").write_text("SIGN = 1")
    Path("mine.py").write_text(f"{line}\ndef mine(samples, rate): ...")
    entry = [{"file": "mine.py"}]
    before = jobs(frontends=entry)

    edit(Path("unused.py"), "1", "-1")
    assert new(before, jobs(frontends=entry)) == []
    edit(Path(helper), "1", "-1")
    assert stages(new(before, jobs(frontends=entry))) == FROM_FEATURES_ON


def test_two_plug_ins_each_rest_on_their_own_module_of_one_name():
    for name in ("one", "two"):
        Path(name).mkdir()
        Path(name, "near_g.py").write_text("SIGN = 1")
        Path(name, f"{name}.py").write_text(f"import near_g\ndef {name}(samples, rate): ...")
    entries = [{"file": "one/one.py"}, {"file": "two/two.py"}]
    before = jobs(frontends=entries)
    edit(Path("two/near_g.py"), "1", "-1")

    assert named(new(before, jobs(frontends=entries)), "train").keys() == {"two/clean/whole"}


def test_a_plug_in_is_keyed_by_the_versions_of_its_libraries():
    Path("mine.py").write_text("import numpy, yaml, json\ndef mine(samples, rate): ...")
    extraction, *_ = named(jobs(frontends=[{"file": "mine.py"}]), "extract").values()

    assert extraction.config.libraries.keys() == {"numpy", "PyYAML"}


def test_a_job_cannot_read_an_axis_that_it_does_not_list():
    class Forgetful(Planner):
        @depends_on("fold")
        def seed(self, cell):
            return cell["replica"]

    grid = Grid(read_recipe(Path("t.yaml")))
    with pytest.raises(KeyError, match="replica"):
        Forgetful(grid, JobFactory(FileDigests())).seed(grid.cells[0])


def test_front_ends_are_extracted_one_after_another_and_training_speech_first():
    extractions = named(jobs(frontends=["mfcc", "plp"]), "extract").values()
    turns = [job.label for job in sorted(extractions, key=lambda job: -job.priority)]

    assert turns == [
        f"{name}/whole/{data}/1of1"
        for name in ("mfcc", "plp")
        for data in ("train-clean", "test-A")
    ]


def test_each_replica_deals_a_bank_afresh_and_each_of_its_files_is_keyed():
    Path("bank/deep").mkdir(parents=True)
    Path("bank/deep/a.wav").write_text("one")
    tests = {"A": {"bank": "bank", "snrs": [5]}, "B": {"noises": ["white"], "snrs": [5]}}
    recipe = {"noise": yaml.safe_load(RECIPE)["noise"] | {"tests": tests}, "replicas": 2}
    before = jobs(**recipe)
    mixes = named(before, "mix")
    assert set(mixes) == {"whole/replica1/test-A", "whole/replica2/test-A", "whole/test-B"}
    first, second = (mixes[f"whole/replica{n}/test-A"].arguments for n in (1, 2))
    assert {name for name in first if first[name] != second[name]} == {"deal"}

    for name in ("a.wav", "b.wav"):
        Path("bank/deep", name).write_text("another")
        changed, before = new(before, after := jobs(**recipe)), after
        assert set(named(changed, "mix")) == set(mixes) - {"whole/test-B"}
        assert "train" not in stages(changed)


def test_a_normaliser_only_counts_again_and_leaves_phones_alone():
    languages = TRIPHONES["languages"] | {"phones": {"lexicon": "spelling", "units": "phones"}}
    recipe = TRIPHONES | {"languages": languages}
    changed = new(jobs(**recipe), jobs(**recipe, normaliser="english"))

    assert stages(changed) == {"count", "report"}
    assert not any("phones" in label for label in named(changed, "count"))
