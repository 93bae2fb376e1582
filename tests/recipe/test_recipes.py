from itertools import takewhile

import pytest

from babblebench.errors import InputError
from babblebench.recipe.data import DataSets
from babblebench.recipe.grid import Grid
from babblebench.recipe.layers import requested_recipes
from babblebench.recipe.load import parse_recipe, read_recipe
from babblebench.recipe.starter import write_starter
from babblebench.running.launch import snakemake_arguments
from babblebench.support.axes import DataSet
from babblebench.support.catalogue import catalogue


@pytest.fixture
def recipe(tmp_path):
    def read(text):
        (tmp_path / "mine.yaml").write_text(text)
        return read_recipe(tmp_path / "mine.yaml")

    return read


def requested(files=(), **config):
    return [parse_recipe(document) for document in requested_recipes(files, config).values()]


def names(recipe):
    return [variant.name for variant in recipe.frontends]


@pytest.mark.parametrize("name", sorted(catalogue("recipe").keys() - {"papers", "calibration"}))
def test_a_shipped_recipe_reads_back_from_its_resolved_form(name, recipe, tmp_path):
    (shipped,) = requested(recipe=name)
    assert recipe(shipped.as_yaml(tmp_path)).as_values() == shipped.as_values()


def test_papers_is_the_five_recipes():
    recipes = requested(recipe="papers")
    assert {r.name for r in recipes} == {"osalpc", "lpmf", "pmvdr", "swlp", "filterbank"}


def test_a_configfile_with_a_shorter_list_replaces_the_demos(tmp_path):
    (tmp_path / "less.yaml").write_text("frontends: [fbank]")
    (recipe,) = requested([tmp_path / "less.yaml"])
    assert (recipe.name, names(recipe), recipe.baseline) == ("demo", ["fbank"], "fbank")


def test_a_configfile_that_is_a_recipe_takes_nothing_from_the_demo(tmp_path):
    (tmp_path / "mine.yaml").write_text("corpus: fsdd\nfrontends: [mfcc]")
    (recipe,) = requested([tmp_path / "mine.yaml"])
    assert (recipe.name, recipe.options.title) == ("mine", "")
    assert "rain" in recipe.noise.noises


def test_nested_config_values_arrive_as_strings_and_are_coerced():
    (recipe,) = requested(
        recogniser={"states": "8"},
        noise={"tests": {"A": {"snrs": ["-5", "2.5", "10"]}, "B": "null"}},
        frontends="wi007, mfcc",
    )
    assert recipe.recognisers[0].settings.states == 8
    assert list(recipe.noise.tests["A"].snrs) == [-5, 2.5, 10]
    assert (recipe.sets, names(recipe)) == (["A", "C"], ["wi007", "mfcc"])


def test_naming_another_corpus_drops_the_settings_of_the_first(recipe):
    changed = recipe("extends: pmvdr\ncorpus: fsdd")
    assert (changed.corpus.options.folds, changed.corpus.options.note) == (None, "")


def test_a_sweep_names_and_labels_each_variant(recipe):
    swept = recipe(
        "extends: demo\nfrontends: [{name: lpc, sweep: {order: [8, 12], lifter: [slope]}}]"
    )
    assert names(swept) == ["lpc-order8-slope", "lpc-order12-slope"]
    assert swept.frontends[0].labels == {"order": 8, "lifter": "slope"}
    assert swept.frontends[0].train.as_values()["order"] == 8


def test_variants_share_the_jobs_whose_settings_they_share(recipe):
    grid = Grid(
        recipe(
            "extends: demo\n"
            "frontends: [swlp, {name: same, extends: swlp}, "
            "{name: wide, extends: swlp, test: {m: 24}}]"
        )
    )
    assert (grid.trained_as("same"), grid.tested_as("same")) == ("swlp", "swlp")
    assert (grid.trained_as("wide"), grid.tested_as("wide")) == ("swlp", "wide")


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("frontends: [mffc]", "mine.yaml:2: .*Did you mean 'mfcc'"),
        ("frontends: [{name: lpc, ordr: 3}]", "mine.yaml:2: .*Did you mean 'order'"),
        ("frontends: [mfcc, mfcc]", "two front-ends are called 'mfcc'"),
        ("frontends: []", "mine.yaml:2: frontends"),
        ("frontends: [{name: 'a; rm x', extends: mfcc}]", "cannot be a name"),
        ("baseline: wi07", "mine.yaml:2: .*Did you mean 'wi007'"),
        ("trainings: [mutli]", "Did you mean 'multi'"),
        ("analyses: [{kind: search-effort, data: test-A}]", "for the recogniser `triphone`"),
        ("sets: [D]", "no test set 'D'"),
        ("corpus: {rat: 8000}", "Did you mean 'rate'"),
        ("corpus: {train: here}", "your own `train` and `test`"),
        ("recogniser: {stats: 3}", "Did you mean 'states'"),
        ("languages: {words: {}}", "no language model"),
        ("name: published", "committed results"),
        ("name: ../elsewhere", "cannot be a name"),
    ],
)
def test_a_faulty_recipe_is_refused_with_the_remedy(recipe, line, message):
    with pytest.raises(InputError, match=message):
        recipe(f"extends: demo\n{line}")


def test_a_dev_set_is_split_off_only_when_one_is_needed(recipe):
    own = "corpus: {train: a, test: b}\nfrontends: [mfcc]\nrecogniser: "
    assert DataSets(recipe(own + "digits")).cut("whole", DataSet("train")).options == []
    data = DataSets(recipe(own + "triphone"))
    train, dev = (data.cut("whole", DataSet(part)) for part in ("train", "dev"))
    assert train.sources == dev.sources
    assert dev.options == ["--part", "dev", "--dev-share", "0.1"]


def test_a_premixed_corpus_is_never_mixed_again(recipe):
    data = DataSets(recipe("extends: aurora\ncorpus: {name: aurora2, root: discs}"))
    sets = {"train-clean": "train", "train-multi": "train-multi", "test-C": "test-C"}
    for name, part in sets.items():
        assert str(data.part_for(DataSet.parse(name))) == part
        assert data.mixing(DataSet.parse(name)) is None


def test_evaluating_on_dev_touches_neither_test_speech_nor_test_noise(recipe):
    data = DataSets(recipe("extends: aurora\nevaluate_on: dev"))
    assert data.part_for(DataSet("test", "A")) == DataSet("dev")
    assert (
        data.mixing(DataSet("test", "A")).stretch == data.mixing(DataSet("train", "multi")).stretch
    )


def test_the_starter_is_a_recipe_and_overwrites_nothing(tmp_path):
    path = write_starter(str(tmp_path))
    assert read_recipe(path).corpus.own_sources[DataSet("train")] == tmp_path / "data/train"
    with pytest.raises(InputError, match="exists already"):
        write_starter(str(path))


def test_the_recipe_joins_the_users_own_config_option():
    arguments = snakemake_arguments(["aurora", "--config", "seed=2", "-n"])
    assert arguments.count("--config") == 1
    assert arguments[1].endswith("aurora.yaml")
    assert (arguments[2], arguments[-1]) == ("seed=2", "-n")


@pytest.mark.parametrize(
    "line",
    [
        "aurora seed=2 recogniser.states=8 noise.tests.C.snrs=[10,5]",
        "aurora seed=2 --config recogniser.states=8 -n -C noise.tests.C.snrs=[10,5]",
        "recipe=aurora seed=2 recogniser={states:8} recogniser.states=8 noise.tests.C.snrs=[10,5]",
    ],
)
def test_keys_with_dots_pass_through_snakemake_and_change_only_what_they_name(line):
    from snakemake.cli import parse_config

    arguments = snakemake_arguments([word.replace(":", ": ") for word in line.split()])
    (recipe,) = requested(**parse_config(takewhile(lambda word: word[0] != "-", arguments[1:])))

    assert (recipe.name, recipe.options.seed, recipe.recognisers[0].settings.states) == (
        "aurora",
        2,
        8,
    )
    assert (recipe.recognisers[0].settings.gaussians, recipe.noise.tests["C"].snrs) == (3, [10, 5])
    assert recipe.noise.tests["C"].channel == "mirs"


@pytest.mark.parametrize(
    "entry",
    [
        "{name: swlp, test: {method: swlp-adaptive, noisy_m: 32}}",
        "{name: mfcc, test: {method: lp-mfcc, order: 8}}",
    ],
)
def test_a_system_tested_with_another_method_reads_back(entry, recipe, tmp_path):
    written = recipe(f"corpus: fsdd\nfrontends: [{entry}]")
    assert recipe(written.as_yaml(tmp_path)).as_values() == written.as_values()


@pytest.mark.parametrize(
    ("text", "names"),
    [
        ("trainings: [clean, {name: Clean, noise: clean}]", "trainings 'clean' and 'Clean'"),
        ("noise: {trainings: {clean: {}}, tests: {x: {}, X: {}}}", "test sets 'x' and 'X'"),
        ("recogniser: triphone\nlanguages: {maß: {}, MASS: {}}", "languages 'maß' and 'MASS'"),
        ("corpus: {train: ., test: {far: ., Far: .}}", "parts 'test-far' and 'test-Far'"),
    ],
)
def test_names_that_would_share_a_folder_are_refused(recipe, text, names):
    with pytest.raises(InputError, match=f"{names} would share a folder"):
        recipe(f"extends: demo\n{text}")


@pytest.mark.parametrize(
    ("entry", "message"),
    [
        ("between: vts, test: {num_mel_bins: 20}", r"num_mel_bins \d+, and `test` has 20"),
        ("between: vts, test: {before: wiener}", r"before \[\], and `test` has"),
        ("test: {between: vts}", "a prior that training does not fit"),
    ],
)
def test_frames_that_the_prior_is_not_fitted_to_are_refused_at_once(recipe, entry, message):
    with pytest.raises(InputError, match=f"mine.yaml:2.*{message}"):
        recipe(f"extends: demo\nfrontends: [{{name: mfcc, {entry}}}]")


@pytest.mark.parametrize("change", ["high_freq: 4000", "deltas: 1", "between: []"])
def test_a_test_that_may_have_the_priors_frames_is_let_through(recipe, change):
    read = recipe(f"extends: demo\nfrontends: [{{name: mfcc, between: vts, test: {{{change}}}}}]")
    assert read.frontends[0].test != read.frontends[0].train


def test_the_starter_can_test_the_speech_as_recorded(tmp_path):
    plain = read_recipe(write_starter(str(tmp_path / "plain"), noise="none"))
    noisy = read_recipe(write_starter(str(tmp_path / "noisy")))

    assert not plain.noise.credits() and noisy.noise.credits()
    with pytest.raises(InputError, match="--noise: there is no noise protocol 'dmeo'"):
        write_starter(str(tmp_path / "wrong"), noise="dmeo")


def test_a_protocol_of_banks_alone_takes_nothing_from_the_default(recipe):
    noise = "noise: {trainings: {clean: {}}, tests: {mine: {bank: everyday, snrs: [5]}}}"
    read = recipe(f"corpus: fsdd-strings\nfrontends: [mfcc]\n{noise}")

    assert (list(read.noise.trainings), read.sets) == (["clean"], ["mine"])
