"""`babblebench plan`, and the time left in a run."""

import json

import pytest
from helpers.tones import RECIPE, edit, write_study

from babblebench.corpora.registry import CORPORA
from babblebench.corpora.sizes import corpus_size
from babblebench.forecast.costs import Guess
from babblebench.forecast.history import History
from babblebench.forecast.timeline import SCHEDULING_SECONDS, Task, simulate
from babblebench.kaldi.datadir import read_data_dir
from babblebench.running.progress import Expected, Progress
from babblebench.steps.corpus.prepare import prepare_corpus
from babblebench.steps.plan.summary import plan_in_words, plan_recipe
from babblebench.store.cost import Cost
from babblebench.support.audio import audio_info


@pytest.fixture
def new_machine(tmp_path_factory, monkeypatch, in_scratch):
    monkeypatch.setenv("BABBLEBENCH_CACHE", str(cache := tmp_path_factory.mktemp("cache")))
    monkeypatch.delenv("BABBLEBENCH_MIRROR", raising=False)
    return cache


def planned(*arguments, cores=2):
    found = plan_recipe(arguments, cores)
    return found | found["recipes"][0]


def findings(plan, status):
    return " ".join(check["finding"] for check in plan["checks"] if check["status"] == status)


def test_it_writes_nothing_and_knows_what_a_run_then_does(cli, tmp_path, new_machine):
    write_study(tmp_path)
    before = set(tmp_path.rglob("*"))
    plan = json.loads(cli("plan", "t.yaml", "--json").stdout)
    assert set(tmp_path.rglob("*")) == before
    assert (plan["jobs_to_do"], plan["jobs_learned_from"]) == (plan["jobs"], 0)

    said = cli("run", "t.yaml").stderr
    assert f"report: 1 of 1; {plan['jobs']} of {plan['jobs']} jobs in" in said
    assert f"All {plan['jobs']} jobs are done." in cli("plan", "t.yaml").stdout

    more = planned("t.yaml", "frontends=[mfcc, plp]")
    assert more["jobs_learned_from"] == plan["jobs"] - 1  # A report keeps no record.
    assert more["jobs_to_do"] == more["jobs"] - plan["jobs"] + 1
    assert "corpus" not in more["cpu_minutes_by_stage"]


def test_it_finds_the_faults_of_a_design_in_a_users_speech(tmp_path, new_machine):
    write_study(tmp_path)
    edit(tmp_path / "speech/test/cy/low0.txt", "low", "lower")
    (tmp_path / "speech/test/di").rename(tmp_path / "speech/test/ann")
    plan = planned("t.yaml")

    assert plan["unknown_words_percent"] == pytest.approx(100 / 12, abs=0.01)
    for finding in ("lacks them: lower", "also in training (ann)", "only 2 test", "one replica"):
        assert finding in findings(plan, "caution")
    assert "hardly any gain" in " ".join(plan_in_words(plan_recipe(["t.yaml", "replicas=5"], 1)))


def test_a_word_must_be_in_the_lexicon_as_well(tmp_path, new_machine):
    digits = "{extends: digits, states: 4, gaussians: 1, silence_gaussians: 1}"
    write_study(tmp_path, RECIPE.replace(digits, "triphone"))
    (tmp_path / "lexicon.txt").write_text("low L OW\nmid M IH D\n")

    assert planned("t.yaml")["unknown_words_percent"] == 0
    assert planned("t.yaml", "corpus.lexicon=lexicon.txt")["unknown_words_percent"] == 33.33


def test_speech_that_the_run_would_refuse_is_refused(cli, tmp_path, new_machine):
    write_study(tmp_path)
    (tmp_path / "speech/test/cy/low0.txt").unlink()

    assert "low0" in cli("plan", "t.yaml", code=2).stderr


def test_it_names_the_downloads_that_are_missing(new_machine):
    assert planned("demo")["downloads"] == []
    assert {"fsdd.tar.gz", "an4.tar.gz", "noise/rain.ogg"} <= set(planned("aurora")["downloads"])

    (new_machine / "fsdd.tar.gz").touch()
    assert "fsdd.tar.gz" not in planned("aurora")["downloads"]


def test_more_evidence_costs_more_and_shows_more(new_machine):
    few, many = (planned("bank", f"replicas={count}") for count in (2, 10))

    assert 3 < many["minutes"] / few["minutes"] < 5
    assert many["smallest_gain_percent"] < few["smallest_gain_percent"]
    assert (many["test_speakers"], many["test_noises"]) == (12, 37)
    assert 1.5 < planned("bank", "replicas=2", cores=1)["minutes"] / few["minutes"] < 2.1


@pytest.mark.parametrize("recipe", ["osalpc", "swlp", "pmvdr", "rooms", "calibration"])
def test_any_recipe_is_put_into_words(recipe, new_machine):
    lines = list(plan_in_words(plan_recipe([recipe, "replicas=1"], 2)))

    assert max(map(len, lines)) <= 100
    assert any(line.startswith("About ") for line in lines)


@pytest.mark.parametrize(
    "name", ["synthetic-digits", "fsdd-strings", "arabic-digits", "an4-digits"]
)
def test_the_size_on_record_is_the_corpuss(name, mirror, tmp_path):
    prepare_corpus(name, tmp_path)
    size = corpus_size(name, CORPORA[name].settings())

    for part, (speakers, each, words) in size.parts.items():
        said = read_data_dir(tmp_path / part).utterances
        seconds = sum(audio_info(u.recording.path).seconds for u in said)
        assert len({u.speaker for u in said}) == len(speakers)
        assert len(speakers) * each * words * size.seconds_a_word == pytest.approx(seconds, rel=0.1)


def test_jobs_share_the_cores_and_scratch_goes_once_it_is_read():
    def task(turn, disk, *waits_for):
        return Task(Cost(10 - SCHEDULING_SECONDS, 100, disk), 1, (turn,), waits_for, disk > 1)

    tasks = {"a": task(1, 50), "b": task(1, 50), "A": task(0, 1, "a"), "B": task(0, 1, "b")}

    assert simulate(tasks, 1) == pytest.approx((40, 100, 52))
    assert simulate(tasks, 8) == pytest.approx((20, 200, 102))


def test_a_slow_machine_is_learned_and_one_odd_job_is_not(new_machine):
    seen, unseen = (Guess(kind, Cost(10, 100, 1)) for kind in ("decode digits", "train digits"))
    History().save_with([(seen, Cost(30, 100, 1))] * 3 + [(seen, Cost(500, 100, 1))])

    assert History().expected(seen) == pytest.approx((30, 100, 1))
    assert History().expected(unseen) == pytest.approx((30, 100, 1))


@pytest.mark.parametrize("text", ["", "[]", '{"kinds": {"a": [[[1, 1, 0], [1, 1, 1]]]}}'])
def test_a_damaged_history_says_nothing(new_machine, text):
    (new_machine / "costs-1.json").write_text(text)

    assert History().jobs == 0


def test_the_time_left_starts_from_the_forecast_and_follows_the_jobs():
    now = 0.0
    jobs = {f"train/{n}": Expected("train", "train digits", 50) for n in range(12)}
    progress = Progress(jobs, side_by_side=2, clock=lambda: now)
    assert progress.seconds_left() == 300

    for number in range(4):
        progress.start(number, f"train/{number}")
        now += 100
        progress.finish(number)
    assert progress.seconds_left() == pytest.approx(400)
    assert progress.summary() == "4 of 12 jobs in 7 min, about 7 min left"


def test_the_disk_holds_every_mixture_of_a_bank(new_machine):
    once, often = (
        planned("bank", "replicas=1", f"noise.tests.bank.hearings={n}", "frontends=[mfcc]")
        for n in (1, 9)
    )
    assert often["disk_mb"] - once["disk_mb"] > 8 * 3 * 200 * 0.05  # Each is over 0.05 MB.
