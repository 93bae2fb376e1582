"""STOI and SI-SDR in tables and claims, and the report's answers on enhancers."""

import base64
import io
import json
import math
import re
from pathlib import Path

import numpy as np
import pytest
import soundfile
from helpers.results import dealt, random_signal, reported, rows_of, write_results, write_speech
from scipy import stats

from babblebench.errors import InputError
from babblebench.recipe.grid import Grid
from babblebench.recipe.load import read_recipe
from babblebench.recipe.plan.recipe_plan import Plan
from babblebench.recipe.presentation import check_presentation
from babblebench.scoring.measured import read_measured, write_measured
from babblebench.steps.report.loading import load_results
from babblebench.steps.report.results import report
from babblebench.store.files import FileDigests
from babblebench.store.jobs import JobFactory
from babblebench.support.axes import DataSet
from babblebench.support.documents import read_document
from babblebench.support.seeds import seeded

RECIPE = """corpus: fsdd
trainings: [clean]
frontends: [mfcc]
recognisers: [digits, {name: other, extends: digits}]
enhancers: [none, log-mmse, wpe]
"""
NAMED = f"{RECIPE}noise: noise.yaml\n"
SPEAKERS, UTTERANCES = 8, 32
SIZE = {"utterances": UTTERANCES, "speakers": SPEAKERS}


@pytest.fixture(autouse=True)
def _small_protocol(in_scratch):
    Path("noise.yaml").write_text(
        "noises: {white: white}\ntrainings: {clean: {}}\ntests: {A: {noises: [white], snrs: [0]}}\n"
    )


@pytest.fixture
def _without_plots(monkeypatch):
    monkeypatch.setattr("babblebench.steps.report.results.make_plots", lambda *_: [])


def errors(cell, condition, number):
    """log-mmse helps digits by 20 points and hurts other by 20. wpe changes nothing."""
    change = (-2 if cell["recogniser"] == "digits" else 2) * (cell["enhancer"] == "log-mmse")
    return 4 + number % 2 + change


def gain(number):
    return 0.05 + 0.03 * seeded(0, str(number)).standard_normal()


def signal(cell, condition, number):
    """log-mmse raises both measures, and wpe lowers SI-SDR alone."""
    if condition.noise == "clean":
        return random_signal(cell, condition, number)
    raised = gain(number) * (cell["enhancer"] == "log-mmse")
    return 0.6 + raised, -4 + 100 * raised - (1 + number / 100) * (cell["enhancer"] == "wpe")


def claims(*measures, system="log-mmse", **keys):
    sides = {"system": {"enhancer": system}, "against": {"enhancer": "none"}}
    return (
        f"claims: {json.dumps([{'text': 'x', 'measure': m, **sides, **keys} for m in measures])}\n"
    )


def text_of(path):
    return " ".join(path.read_text().split())


GAINS = np.array([gain(number) for number in range(UTTERANCES)])


def test_the_answers_come_first_and_name_each_disagreement():
    results = reported(NAMED, errors, signal=signal, drawn=True, **SIZE)
    answers = (
        "Without an enhancer, digits has a word error rate of 45.0 %. "
        "- log-mmse helps: 25.0 %, a change of -20.0 points (95 % interval -20.0 to -20.0). "
        "- wpe makes no difference that matters: 45.0 %,"
    )
    summary = text_of(results / "summary.txt")
    assert summary.startswith(f"test {answers}")
    assert text_of(results / "tables.md").startswith(f"# test {answers}")
    for sentence in (
        "log-mmse hurts: 65.0 %, a change of +20.0 points",
        "Without an enhancer, STOI is 0.600 and SI-SDR is -4.0 dB.",
        f"log-mmse raises STOI to {0.6 + GAINS.mean():.3f} and raises SI-SDR",
        "STOI agrees with the error rate in 3 of 4 cases and disagrees in 1.",
        "log-mmse raises STOI and raises SI-SDR, but hurts other.",
        "wpe lowers SI-SDR, but makes no difference that matters to digits.",
        f"other + log-mmse +20.0 {GAINS.mean():+.3f} {100 * GAINS.mean():+.1f} disagree disagree",
    ):
        assert summary.count(sentence) == 1
    assert "Change in STOI" in (results / "plots/stoi-against-wer.svg").read_text()
    assert "heard through the enhancers log-mmse and wpe" in text_of(results / "report.html")


@pytest.mark.usefixtures("_without_plots")
class TestFigures:
    def test_the_columns_come_last_and_leave_out_what_has_no_value(self):
        def short(cell, condition, number):
            stoi, si_sdr = signal(cell, condition, number)
            return stoi if number >= 2 else math.nan, si_sdr

        results = load_results(reported(NAMED + claims("stoi"), errors, signal=short, **SIZE))
        for table in (results.scores, results.utterances):
            assert list(table.columns[-2:]) == ["stoi", "si_sdr"]
        scores = results.scores.set_index(["recogniser", "enhancer", "snr"])
        assert scores["stoi"]["other", "log-mmse", "0"] == pytest.approx(
            0.6 + GAINS[2:].mean(), 1e-5
        )
        assert scores["si_sdr"]["digits", "none", "clean"] == math.inf
        own = results.utterances.query(
            "enhancer == 'log-mmse' and recogniser == 'other' and snr == '0'"
        )
        np.testing.assert_allclose(own["stoi"], [math.nan] * 2 + list(0.6 + GAINS[2:]))
        assert list(results.claims["n"]) == [UTTERANCES - 2]
        assert "STOI leaves out 2 of the 32 test utterances" in results.summary
        assert "no words" not in results.summary

    def test_a_claim_is_tested_once_for_all_recognisers_and_higher_is_better(self):
        text = NAMED + claims("stoi", "si_sdr")
        stoi, si_sdr = rows_of(reported(text, errors, signal=signal, **SIZE) / "claims.csv")
        assert (stoi["verdict"], stoi["a"], stoi["b"]) == ("holds", "log-mmse", "none")
        assert float(stoi["difference"]) == pytest.approx(GAINS.mean(), abs=1e-5)
        assert float(stoi["p"]) == pytest.approx(stats.wilcoxon(GAINS).pvalue, rel=1e-3)
        assert float(stoi["margin"]) == pytest.approx(0.1 * (1 - 0.6))
        assert float(si_sdr["margin"]) == pytest.approx(10 * math.log10(1.1), abs=1e-3)
        text = NAMED + claims("stoi", "si_sdr", system="wpe")
        found = rows_of(reported(text, errors, signal=signal, **SIZE) / "claims.csv")
        assert [row["outcome"] for row in found] == ["equivalent", "worse"]

    @pytest.mark.parametrize("replicas", [2, 6])
    def test_replicas_that_only_train_anew_are_no_evidence(self, replicas):
        text = f"{NAMED}replicas: {replicas}\n{claims('stoi')}"
        [row] = rows_of(reported(text, errors, signal=signal, **SIZE) / "claims.csv")
        by_speakers = stats.ttest_1samp(GAINS.reshape(-1, SPEAKERS).mean(axis=0), 0)
        assert (row["replicas"], row["unit_crossed"]) == ("1", "speaker")
        assert float(row["p_crossed"]) == pytest.approx(by_speakers.pvalue, rel=1e-3)
        interval = float(row["low_crossed"]), float(row["high_crossed"])
        assert interval == pytest.approx(tuple(by_speakers.confidence_interval()), abs=1e-5)

    def test_in_a_bank_the_test_is_that_of_the_errors(self):
        def by_noise(cell, condition, number):
            if cell["enhancer"] == "none" or condition.noise == "clean":
                return 5
            return int(dealt(cell, condition, number)["recording"].split("/")[1]) % 5 + number % 3

        def alike(cell, condition, number):
            return 1 - by_noise(cell, condition, number) / 10, -10 * by_noise(
                cell, condition, number
            )

        wanted = claims("wer", "stoi", "si_sdr", where={"recogniser": "digits"})
        text = f"{RECIPE}noise: bank\nreplicas: 3\n{wanted}"
        wer, stoi, si_sdr = rows_of(reported(text, by_noise, signal=alike, **SIZE) / "claims.csv")
        for key in ("verdict", "p_crossed", "replicas", "n_crossed", "n_noises"):
            assert wer[key] == stoi[key] == si_sdr[key] != ""
        assert float(si_sdr["low_crossed"]) == pytest.approx(-float(wer["high_crossed"]))

    def test_audio_with_a_chosen_keep_is_each_recognisers_own(self, monkeypatch):
        def own(cell, condition, number):
            chosen = 0.7 if cell["recogniser"] == "digits" else 0.5
            return 0.6 if cell["enhancer"] == "none" else chosen, 0

        monkeypatch.setattr("babblebench.steps.report.results.write_choices", lambda *_: None)
        text = NAMED.replace("log-mmse, wpe", "{name: log-mmse, keep: auto}") + claims("stoi")
        results = reported(text, errors, signal=own, **SIZE)
        assert [row["verdict"] for row in rows_of(results / "claims.csv")] == ["holds", "reversed"]
        assert "log-mmse for other lowers STOI to 0.500" in text_of(results / "summary.txt")

    def test_each_kind_of_table_takes_them(self):
        tables = """tables:
  - {title: P, rows: [enhancer], columns: [{measure: stoi}, {measure: si_sdr, each: snr}]}
  - {title: R, kind: ranking, measure: si_sdr}
  - {title: S, kind: significance, measure: stoi}
  - {title: A, kind: aurora, measure: si_sdr}
"""
        text = text_of(reported(NAMED + tables, errors, signal=signal, **SIZE) / "tables.md")
        assert [text.count(f"## {title} ") for title in "PRSA"] == [1] * 4
        assert r"| none | 0.600 | \- | -4.0 |" in text
        assert re.findall(r"\| \d\\\. (\S+)", text) == ["log-mmse", "none", "wpe"]
        assert "The first system's STOI less the second's." in text
        assert r"| none | \- | -4.0 | -4.0 | -4.0 | | baseline |" in text

    @pytest.mark.parametrize(
        ("values", "reason"),
        [
            ((math.nan, math.nan), "STOI or SI-SDR: set A was not mixed from clean speech"),
            ((math.nan, 1), "STOI: no utterance of set A has the 0.4 s of speech"),
            ((0, -math.inf), "SI-SDR: with none, some audio of set A is silent"),
        ],
    )
    def test_a_measure_without_a_mean_has_a_reason_and_no_verdict(self, values, reason):
        results = reported(NAMED + claims("stoi", "si_sdr"), errors, signal=lambda *_: values)
        assert f"There is no verdict on {reason}" in text_of(results / "summary.txt")
        assert "untested" in [row["verdict"] for row in rows_of(results / "claims.csv")]

    def test_a_recipe_without_enhancers_has_empty_columns_and_no_such_measure(self):
        plain = NAMED.replace("enhancers: [none, log-mmse, wpe]\n", "")
        assert {row["stoi"] + row["si_sdr"] for row in rows_of(reported(plain) / "scores.csv")} == {
            ""
        }
        Path("test.yaml").write_text(f"{plain}tables: [{{measure: stoi}}]\n")
        with pytest.raises(InputError, match=r"add `enhancers: \[none\]`"):
            check_presentation(read_recipe(Path("test.yaml")), read_document(Path("test.yaml")))

    def test_the_page_plays_clean_noisy_and_each_enhancers_audio(self):
        Path("test.yaml").write_text(NAMED)
        grid = write_results(Path("test.yaml"), errors, utterances=4)
        levels = {"clean": 100, "noisy": 200, "log-mmse": 300, "wpe": 400}
        sounds = {name: np.full(4000, level, np.int16) for name, level in levels.items()}
        mixed = {f"u{n}-clean-None": sounds["clean"] for n in range(4)}
        mixed |= {f"u{n}-white-0.0": sounds["noisy"] for n in range(4)}
        write_speech(grid.data_folder(DataSet("test", "A"), "whole"), mixed)
        for cell in (cell for cell in grid.cells if cell["enhancer"] != "none"):
            rows = read_measured(folder := grid.measured_folder(cell))
            rows["u2-white-0.0"] = rows["u2-white-0.0"]._replace(clip="clip-1.wav")
            write_measured(folder, rows.values())
            soundfile.write(folder / "clip-1.wav", sounds[cell["enhancer"]], 8000)
        report(Path("test.yaml"), Path("results"))
        pattern = r'aria-label="u2, ([^"]+)" src="data:audio/flac;base64,([^"]+)"'
        played = {
            label: soundfile.read(io.BytesIO(base64.b64decode(flac)), dtype="int16")[0][0]
            for label, flac in re.findall(pattern, Path("results/report.html").read_text())
        }
        assert played == {
            "clean, set A": 100,
            "white at 0 dB, set A": 200,
            "enhanced by log-mmse": 300,
            "enhanced by wpe": 400,
        }


def measure_jobs(text):
    Path("test.yaml").write_text(text)
    plan = Plan(Grid(read_recipe(Path("test.yaml"))), JobFactory(FileDigests()))
    return {job.label: job for job in plan.jobs if job.stage.name == "measure"}


def test_each_audio_is_measured_once():
    assert not measure_jobs(NAMED.replace("enhancers: [none, log-mmse, wpe]\n", ""))
    jobs = measure_jobs(f"{NAMED}replicas: 2\n")
    assert list(jobs) == ["none/whole/A", "log-mmse/whole/A", "wpe/whole/A"]
    assert len(measure_jobs(f"{RECIPE}noise: bank\nsets: [bank]\nreplicas: 2\n")) == 6
    chosen = NAMED.replace("log-mmse, wpe", "{name: log-mmse, keep: auto}")
    assert len(measure_jobs(chosen)) == 1 + 2


def test_the_reference_has_the_sets_channel_and_recorded_noise_has_none():
    jobs = measure_jobs(f"{RECIPE}noise: demo\n")
    assert [jobs[f"wpe/whole/{name}"].arguments["reference"][-1] for name in "AC"] == [
        "g712",
        "mirs",
    ]
    for part in ("train", "test"):
        write_speech(Path(part), {f"{part}-1": np.ones(8000, np.int16)})
    own = RECIPE.replace("fsdd", "{train: train, test: test}")
    assert all(job.arguments["reference"] for job in measure_jobs(f"{own}noise: demo\n").values())
    assert [job.arguments["reference"] for job in measure_jobs(f"{own}noise: none\n").values()] == [
        []
    ] * 3


@pytest.mark.usefixtures("_without_plots")
def test_a_ranking_gives_no_speed_that_leaves_the_enhancer_out():
    tables = "tables: [{kind: ranking, where: {recogniser: digits}}]\n"
    lines = (reported(NAMED + tables, errors, **SIZE) / "tables.md").read_text().splitlines()

    ranked = [line for line in lines if re.match(r"\| \d\\?\. ", line)]
    assert [("none" in line, "1,500" in line) for line in ranked].count((False, False)) == 2
    assert any("none" in line and "1,500" in line for line in ranked)
