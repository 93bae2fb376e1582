"""The recogniser as an axis: how a recipe lists it, and which jobs each kind gets."""

from pathlib import Path

import pytest
import yaml
from helpers.tones import RECIPE, write_study

from babblebench.decoding import kinds
from babblebench.errors import InputError
from babblebench.recipe.grid import Grid
from babblebench.recipe.layers import requested_recipes
from babblebench.recipe.load import parse_recipe, read_recipe
from babblebench.recipe.plan.recipe_plan import Plan
from babblebench.store.files import FileDigests
from babblebench.store.jobs import JobFactory

PITCH = {"name": "pitch", "kind": "toy-pitch", "table": "pitches.json"}
LEARNER = {"name": "learner", "kind": "toy-learner"}
HYBRID = {"name": "hybrid", "kind": "toy-hybrid", "parent": "digits"}
TWO_TRAININGS = ["clean", {"name": "half", "noise": "clean", "share": 0.5}]


@pytest.fixture(autouse=True)
def _study(tmp_path, monkeypatch):
    monkeypatch.chdir(write_study(tmp_path))
    toys = Path(__file__).parents[1] / "helpers/kinds"
    monkeypatch.setattr(kinds, "__path__", [*kinds.__path__, str(toys)])


def recipe(text):
    Path("r.yaml").write_text(text)
    return read_recipe(Path("r.yaml"))


def asked(name, *assignments):
    (document,) = requested_recipes([], {"recipe": name, "assignments": assignments}).values()
    return parse_recipe(document)


def states(recipe):
    return {name: settings.states for name, settings in recipe.recognisers}


def plan(*recognisers, **changes):
    values = yaml.safe_load(RECIPE) | {"recogniser": None, "recognisers": list(recognisers)}
    grid = Grid(recipe(yaml.safe_dump(values | changes, sort_keys=False)))
    return Plan(grid, JobFactory(FileDigests()))


def jobs(plan, stage):
    """By label. Of those that share a key, the first."""
    unique = {job.key: job for job in reversed(plan.jobs) if job.stage.name == stage}
    return {job.label: job for job in unique.values()}


def source(job, argument="data"):
    return job.arguments[argument][0].job


def keys(plan):
    return {job.key for job in plan.jobs if job.stage.name != "report"}


@pytest.mark.parametrize(
    ("assignments", "expected"),
    [
        ((), {"digits": 16}),
        (("recognisers=[digits, isolated]",), {"digits": 16, "isolated": 10}),
        (("recognisers=digits,isolated", "recogniser.states=8"), {"digits": 8, "isolated": 8}),
        (("recogniser.states=8", "recognisers=[isolated]"), {"isolated": 10}),
        (("recognisers=[digits, isolated]", "recogniser=discrete"), {"discrete": 10}),
        (("recognisers=[digits]", "recogniser={kind: isolated}"), {"isolated": 10}),
        (("recogniser={name: isolated}",), {"isolated": 10}),
        (("recognisers=[{name: short, extends: digits, states: 5}]",), {"short": 5}),
        (("recognisers=[{name: digits, states: 5}]",), {"digits": 5}),
    ],
)
def test_a_later_layer_replaces_the_recognisers_or_changes_each(assignments, expected):
    assert states(asked("aurora", *assignments)) == expected


def test_a_list_and_a_single_recogniser_extend_one_another():
    Path("both.yaml").write_text("extends: aurora\nrecognisers: [digits, triphone]")

    assert states(recipe("extends: both.yaml")) == {"digits": 16, "triphone": 3}
    assert states(recipe("extends: both.yaml\nrecogniser: isolated")) == {"isolated": 10}


@pytest.mark.parametrize(
    "line", ["recogniser: short.yaml", "recognisers: [short.yaml, triphone, {kind: isolated}]"]
)
def test_a_preset_keeps_its_name_in_the_resolved_recipe(line):
    Path("short.yaml").write_text("extends: digits\nstates: 5")
    written = recipe(f"extends: aurora\n{line}")
    resolved = recipe(written.as_yaml(Path()))

    assert resolved.as_values() == written.as_values()
    assert states(resolved)["short"] == 5


@pytest.mark.parametrize(
    ("lines", "message"),
    [
        ("recognisers: [digits, digits]", "r.yaml:2: two recognisers are called 'digits'"),
        ("recognisers: [digts]", "r.yaml:2: .*Did you mean 'digits'"),
        ("recognisers: [{name: digits, stats: 3}]", "r.yaml:2: .*Did you mean 'states'"),
        ("recognisers: [{states: 3}]", "r.yaml:2: 'kind' must be set"),
        ("recognisers: [{name: a/b, extends: digits}]", "cannot be a name"),
        ("recognisers: []", "r.yaml:2: recognisers"),
        ("recognisers: [digits]\nrecogniser: triphone", "Move it into the list"),
        ("recognisers: [digits]\ntrainings: [{name: clean, recogniser: isolated}]", "be used"),
        ("recognisers: [digits, triphone]\nlanguages: {words: {units: phones}}", "another name"),
        ("frontends: [{name: mfcc, only: {recognisers: [digit]}}]", "Did you mean 'digits'"),
        ("recogniser: isolated\nanalyses: [{kind: trace, data: test-A}]", "can align speech"),
    ],
)
def test_a_faulty_list_is_refused_with_the_remedy(lines, message):
    with pytest.raises(InputError, match=message):
        recipe(f"extends: demo\n{lines}")


def test_only_a_kind_with_a_language_is_tuned_and_decoded_in_each():
    languages = {"bigram": {"order": 2}, "phones": {"units": "phones"}}
    both = plan("digits", "triphone", languages=languages)

    assert jobs(both, "count").keys() == {
        "mfcc/digits/clean/whole/words/A",
        "mfcc/triphone/clean/whole/bigram/A",
        "mfcc/triphone/clean/whole/phones/A",
    }
    assert all("triphone" in label for label in jobs(both, "tune"))
    assert len({job.arguments["data"][0].job.key for job in jobs(both, "train").values()}) == 1


def test_another_recogniser_reruns_nothing_unless_it_is_the_first_to_need_a_dev_split():
    alone = plan(recognisers=None, recogniser="digits")

    assert keys(alone) == keys(plan("digits")) < keys(plan("isolated", "digits", PITCH, HYBRID))
    assert keys(plan("triphone")) < keys(plan("digits", "triphone"))
    assert not keys(alone) < keys(plan("digits", "triphone"))
    assert keys(alone) < keys(plan("digits", "triphone", tune=False))


def test_trainings_may_mix_kinds_with_and_without_a_language():
    trainings = ["clean", {"name": "tri", "noise": "clean", "recogniser": "triphone"}]
    mixed = plan(recognisers=None, recogniser="digits", trainings=trainings)

    assert jobs(mixed, "train").keys() == {"mfcc/clean/whole", "mfcc/tri/whole"}
    assert jobs(mixed, "tune").keys() == {"mfcc/tri/whole/words"}


def test_a_front_end_can_keep_to_some_recognisers():
    frontends = ["mfcc", {"name": "plp", "only": {"recognisers": ["isolated"]}}]

    assert jobs(plan("digits", "isolated", frontends=frontends), "train").keys() == {
        f"{system}/clean/whole" for system in ("mfcc/digits", "mfcc/isolated", "plp/isolated")
    }


def test_a_kind_that_hears_audio_is_one_system_whatever_the_front_ends():
    planned = plan(LEARNER, frontends=["mfcc", "plp"], keep_features=True)
    (train,), (decode,) = jobs(planned, "train").values(), jobs(planned, "decode").values()

    assert not jobs(planned, "extract")
    assert train.label == "learner/clean/whole"
    assert decode.arguments["data"][0].job.name == "mix/whole/test-A"
    assert len(planned.per_condition) == 1


def test_an_untrained_kind_waits_for_its_download_and_decodes_once():
    planned = plan(PITCH, trainings=TWO_TRAININGS, replicas=3)
    (download,), (decode,) = jobs(planned, "download").values(), jobs(planned, "decode").values()

    assert not jobs(planned, "train")
    assert download.key in [job.key for job in decode.inputs]
    assert (decode.arguments["model"], decode.config.settings["kind"]) == ([], "toy-pitch")


@pytest.mark.parametrize("listed", [[HYBRID], [HYBRID, "digits"]])
def test_the_baseline_aligns_for_all_children_and_a_listed_parent_is_trained_once(listed):
    planned = plan(*listed, frontends=["mfcc", "plp"])
    models, (align,) = jobs(planned, "train"), jobs(planned, "align").values()
    children = [models[f"{frontend}/hybrid/clean/whole"] for frontend in ("mfcc", "plp")]

    assert len({job.key for job in models.values()}) == 2 + len(listed)
    assert source(align).key == source(children[0]).key
    for child in children:
        given = [word.job.key for word in child.arguments["parent"][1::2]]
        assert given == [source(align, "model").key, align.key]


def test_a_network_has_its_own_rule_and_stops_by_dev_speech_that_is_aligned_without_noise(torch):
    planned = plan("triphone", "tdnn", frontends=["mfcc", "plp"], noise=NOISY)
    networks = jobs(planned, "train_network").values()
    given = [dict(batched(job.arguments["parent"])) for job in networks]

    assert len(networks) == 4
    assert len({each["--dev"].job.key for each in given}) == 4
    for flag in ("--parent", "--alignment", "--dev-alignment"):
        assert len({each[flag].job.key for each in given}) == 1
    assert source(source(given[0]["--dev-alignment"].job)).stage.name == "subset"
    assert {job.stage.name for job in planned.jobs if "torch" in job.code.libraries} == {
        "train_network"
    }


def batched(words):
    return zip(words[::2], words[1::2], strict=True)


NOISY = {
    "noises": {"white": "white"},
    "trainings": {"clean": {}, "multi": {"noises": ["white"], "snrs": [10]}},
    "tests": {"A": {"noises": ["white"], "snrs": [20]}},
}


@pytest.mark.parametrize("recogniser", ["digits", "triphone", "triphone-sat", HYBRID])
@pytest.mark.parametrize("aligner", ["mfcc", "plp", {"name": "own", "extends": "lpc", "order": 8}])
def test_one_parent_a_replica_aligns_for_all_front_ends_and_noises(recogniser, aligner):
    planned = plan(
        recogniser, frontends=["fbank", "mfcc"], noise=NOISY, replicas=2, aligned_by=aligner
    )
    children = [job for job in jobs(planned, "train").values() if job.arguments["parent"]]
    aligned = {(job.label[-8:], job.arguments["parent"][-1].job.key) for job in children}

    assert (len(children), len(jobs(planned, "train"))) == (8, 10)
    assert sorted(replica for replica, _ in aligned) == ["replica1", "replica2"]
    assert len(jobs(planned, "align")) == 2
    assert {cell["frontend"] for cell in planned.grid.cells} == {"fbank", "mfcc"}
    for align in jobs(planned, "align").values():
        features = source(align)
        assert source(source(align, "model")).key == features.key
        assert features.config.settings == planned.grid.recipe.aligner.train.as_values()
        assert source(features).stage.name == "subset"
        assert features.priority == 0


def test_a_share_of_the_speech_has_a_parent_that_hears_no_more():
    planned = plan("digits", trainings=TWO_TRAININGS, aligned_by="plp")
    models = jobs(planned, "train")

    for training in ("clean", "half"):
        child, parent = (
            source(source(models[label]))
            for label in (f"mfcc/digits/{training}/whole", f"plp/digits/{training}/whole~parent")
        )
        assert child.key == parent.key


def test_the_other_front_ends_have_no_say_in_a_shared_alignment():
    few, more = (
        plan("digits", frontends=names, aligned_by="plp") for names in (["mfcc"], ["lpc", "mfcc"])
    )

    assert keys(few) < keys(more)


@pytest.mark.parametrize("aligner", ["mfcc", "plp"])
def test_an_aligner_reads_back_from_the_resolved_recipe(aligner):
    written = recipe(f"{RECIPE}aligned_by: {aligner}")
    read = recipe(written.as_yaml(Path()))

    assert (read.aligner, read.frontends) == (written.aligner, written.frontends)
    assert read.aligner.name == aligner


@pytest.mark.parametrize(
    ("recogniser", "aligner", "fault"),
    [
        ("digits", "mfc", "no front-end 'mfc'"),
        ("digits", ["mfcc", "plp"], "takes one front-end"),
        ("digits", {"name": "lpc", "sweep": {"order": [8, 12]}}, "takes one front-end"),
        ("digits", {"name": "mfcc", "deltas": 1}, "called 'mfcc' too"),
        ("isolated", "mfcc", "takes no alignment"),
    ],
)
def test_an_aligner_that_cannot_serve_is_refused(recogniser, aligner, fault):
    with pytest.raises(InputError, match=fault):
        plan(recogniser, aligned_by=aligner)


def test_a_child_is_searched_with_the_language_of_its_parent_and_trained_without():
    planned = plan(HYBRID | {"parent": "triphone"})
    models, (tune,) = jobs(planned, "train"), jobs(planned, "tune").values()

    assert tune.arguments["language"]
    assert {label: bool(job.arguments["lexicon"]) for label, job in models.items()} == {
        "mfcc/hybrid/clean/whole": False,
        "mfcc/hybrid/clean/whole~parent": True,
    }


def test_each_job_that_loads_a_kind_names_its_code():
    analyses = [{"kind": "search-effort", "data": "test-A"}]
    planned = plan("triphone", HYBRID, PITCH, analyses=analyses)
    named = {
        (job.stage.name, module.removeprefix("babblebench.decoding.kinds."))
        for job in planned.jobs
        for module in job.config.modules
        if ".kinds." in module
    }

    assert named == {
        *(("train", f"{kind}:train") for kind in ("triphone", "digits", "toy_hybrid")),
        *(("decode", f"{kind}:load") for kind in ("triphone", "toy_hybrid", "toy_pitch")),
        ("tune", "triphone:load"),
        ("search_effort", "triphone:load"),
        ("align", "digits:load"),
        ("download", "toy_pitch:download"),
    }


def test_a_pretrained_model_keys_only_its_own_jobs_and_all_are_scored_alike():
    found = plan("digits", "pretrained", replicas=3)
    with_torch = [job for job in found.jobs if "torch" in job.code.libraries]

    assert len({job.key for job in with_torch}) <= 1  # Without the extra there is no version.
    assert all(job.name.startswith("decode/pretrained") for job in with_torch)
    assert len(jobs(found, "decode")) == 3 + 1
    assert {job.arguments["normaliser"][1] for job in jobs(found, "count").values()} == {"auto"}
