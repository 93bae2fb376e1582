"""Which systems of a recipe are tuned, on what speech, and what that costs the others."""

from collections import Counter
from pathlib import Path

import pytest
from helpers.tones import write_study

from babblebench.corpora.registry import CORPORA
from babblebench.corpora.splits import Draw
from babblebench.kaldi.utterance import Utterance
from babblebench.noise.recordings import RECORDINGS
from babblebench.recipe.grid import Grid
from babblebench.recipe.load import read_recipe
from babblebench.recipe.plan.recipe_plan import Plan
from babblebench.recipe.starter import write_starter
from babblebench.store.files import FileDigests
from babblebench.store.jobs import JobFactory
from babblebench.support.axes import DataSet
from babblebench.support.catalogue import workflow_root

BUILT_IN = {
    path.stem: path
    for path in sorted(workflow_root().glob("recipes/*.yaml"))
    if "\nrecipes:" not in path.read_text()
}
OWN = "corpus: {train: train, test: test}\nreplicas: 1\ntrainings: [clean]\nfrontends: [mfcc]\n"


@pytest.fixture(autouse=True)
def _study(tmp_path, monkeypatch):
    monkeypatch.chdir(write_study(tmp_path))


def grid_of(text):
    Path("r.yaml").write_text(text)
    return Grid(read_recipe(Path("r.yaml")))


def jobs(text, *stages):
    planned = Plan(grid_of(text), JobFactory(FileDigests())).jobs
    return {job.key: job for job in planned if job.stage.name in stages}


def material(mixing):
    """What a set's noise is made of: recordings by their digests, and the rest by their kind."""

    found = set()
    for noise in mixing.noises.values() if mixing else ():
        found.add(RECORDINGS[noise.source].sha256 if noise.source in RECORDINGS else noise.source)
    rows = [line.split("\t") for line in (workflow_root() / "noise/everyday.tsv").open()]
    for bank in mixing.heard_banks.values() if mixing else ():
        found |= {row[7] for row in rows if row[2] == bank.part}
    return found


@pytest.mark.parametrize("name", sorted(BUILT_IN.keys() - {"osalpc", "lpmf"}))
def test_every_system_of_a_built_in_recipe_is_tuned(name):
    grid = Grid(read_recipe(BUILT_IN[name]))
    trained = [cell for cell in grid.cells if cell["training"]]

    assert trained and all(map(grid.dev_set, trained))


# A board's settings are scored on the dev speech itself, and test nothing.
@pytest.mark.parametrize("name", sorted(n for n in BUILT_IN if not n.endswith("-settings")))
def test_dev_speech_is_heard_several_times_in_noises_of_its_own(name):
    grid = Grid(read_recipe(BUILT_IN[name]))
    tested = {each for data in grid.recipe.test_sets for each in material(grid.mixing(data))}

    for dev in {grid.dev_set(cell) for cell in grid.cells} - {None} if tested else ():
        mixing = grid.mixing(dev)
        assert material(mixing) and not material(mixing) & tested
        times = len(mixing.conditions) if mixing.each_utterance != "once" else 1
        # Read sentences are long enough to give over a thousand words in one hearing.
        assert times * mixing.hearings >= 3 or name == "enhancers"


def test_the_starter_tunes():
    grid = Grid(read_recipe(write_starter("mine", Path())))

    assert grid.recipe.options.tune == "auto"
    assert Grid(read_recipe(write_starter("plain"))).dev_set(grid.cells[0])


def test_lpmf_follows_its_paper_and_reads_each_claim_tuned_with_the_same_models():
    text = "extends: lpmf\nreplicas: 1\n"
    grid = grid_of(text)

    assert {cell["training"] for cell in grid.cells if grid.dev_set(cell)} == {"tuned"}
    assert jobs(text, "train").keys() == jobs(text + "trainings: [multi]", "train").keys()
    for claim in grid.recipe.options.claims:
        assert claim.where["training"] == ["multi"]
        assert claim.as_read(claim.readings[-1]).where["training"] == ["tuned"]


def test_a_premixed_corpus_is_tuned_on_its_own_dev_speech_as_it_is():
    grid = grid_of("extends: aurora\ncorpus: {name: aurora2, root: .}")
    sets = {grid.dev_set(cell) for cell in grid.cells}

    assert sets == {DataSet("dev", "clean"), DataSet("dev", "multi")}
    assert not any(map(grid.mixing, sets)) and "dev-multi" in CORPORA["aurora2"].parts


def test_tuning_retrains_nothing_where_the_corpus_has_dev_speech():
    text = "extends: aurora\nreplicas: 2\n"

    assert jobs(text, "train").keys() == jobs(text + "tune: false", "train").keys()


def test_a_recipe_that_does_not_ask_is_not_tuned():
    assert not jobs(OWN, "tune", "subset")


@pytest.mark.parametrize(
    "recogniser", ["isolated", "{search: {one_word: true}}", "{search: {insertion_penalty: 5}}"]
)
def test_inherited_tuning_leaves_alone_what_has_no_open_weight(recogniser):
    text = f"extends: demo\n{OWN}recogniser: {recogniser}\n"

    assert not jobs(text, "tune", "subset")
    assert jobs(text, "count").keys() == jobs(text + "tune: false", "count").keys()


def test_isolated_words_under_tune_true_get_no_tuning_job_and_the_same_training_speech():
    text = OWN + "tune: true\nrecogniser: "
    (cut,) = jobs(text + "isolated", "subset").values()

    assert not jobs(text + "isolated", "tune")
    assert cut.arguments["options"] == ["--part", "train", "--dev-share", "0.1"]


def test_inherited_tuning_costs_a_small_corpus_no_speaker():
    cuts = jobs(f"extends: demo\n{OWN}", "subset").values()

    assert [cut.arguments["options"][-2:] for cut in cuts] == [["--fewest-speakers", "6"]] * 2


@pytest.mark.parametrize(("speakers", "kept"), [(2, 2), (5, 5), (6, 5)])
def test_too_few_speakers_give_dev_some_utterances_each(speakers, kept):
    speech = [Utterance(f"{s}-{n}", str(s), ("one",)) for s in range(speakers) for n in range(20)]
    train, dev = (Draw(part=part, fewest_speakers=6).apply(speech) for part in ("train", "dev"))

    assert len({utterance.speaker for utterance in train}) == kept
    assert sorted(u.id for u in train + dev) == sorted(u.id for u in speech)


@pytest.mark.parametrize(("name", "most"), [("leaderboard", 8), ("leaderboard-an4", 2)])
def test_a_boards_settings_are_chosen_on_its_dev_speech(name, most):
    board, choice = (read_recipe(BUILT_IN[each]) for each in (name, f"{name}-settings"))
    tried = Counter(variant.base for variant in choice.frontends)
    (scored,), dev = map(Grid(choice).mixing, choice.test_sets), board.noise.tuning("clean")

    assert choice.options.evaluate_on == "dev"
    assert material(scored) == material(dev) and scored.hearings == dev.hearings
    assert [c.snr for c in scored.conditions if c.snr] == [c.snr for c in dev.conditions]
    assert tried.keys() == {row.name for row in board.frontends}
    assert set(tried.values()) == {2, most} and tried["mfcc"] == most
    for row in board.frontends:
        assert row.train in [each.train for each in choice.frontends if each.base == row.name]
