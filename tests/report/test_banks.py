"""Reports on a bank of noises, which each replica deals afresh."""

from pathlib import Path

import pandas as pd
import pytest
from helpers.results import KINDS, SMALL, claims_of, dealt, reported, rows_of, write_results

from babblebench.errors import InputError
from babblebench.steps.report.loading import load_results
from babblebench.steps.report.results import report
from benchmarks.halves import agreement

RECIPE = "corpus: fsdd\nrecogniser: digits\ntrainings: [clean]\nfrontends: [wi007, mfcc]\n"
BANK = f"{RECIPE}noise: bank\n"
SIZE = {"utterances": 36, "speakers": 9}


@pytest.fixture(autouse=True)
def _without_plots(in_scratch, monkeypatch):
    monkeypatch.setattr("babblebench.steps.report.results.make_plots", lambda *_: [])


def good_at_music(cell, condition, number):
    """mfcc makes 1 error in music and 5 elsewhere. wi007 makes 4, or 5 in every fifth string."""
    if cell["frontend"] == "wi007" or condition.noise == "clean":
        return 4 + (number % 5 == 0)
    return 1 if dealt(cell, condition, number)["noise_kind"] == "music" else 5


def text_of(path):
    return " ".join(path.read_text().split())


def table(results, title):
    part = (results / "tables.md").read_text().split(f"## {title}\n")[1].split("\n## ")[0]
    head, _, *rows = (line.split("|")[1:-1] for line in part.splitlines() if line.startswith("|"))
    cells = {row[0].strip(): [cell.strip() for cell in row[1:]] for row in rows}
    return pd.DataFrame(cells, [name.strip() for name in head[1:]]).T


def protocol(tests):
    Path("noise.yaml").write_text(
        f"noises: {{white: white}}\ntrainings: {{clean: {{}}}}\ntests: {tests}\n"
    )
    return f"{RECIPE}noise: noise.yaml\n"


@pytest.mark.parametrize(
    ("replicas", "factors"),
    [(1, "9 speakers and 12 noise"), (5, "5 replicas, 9 speakers and 12 noise")],
)
def test_a_gain_in_a_third_of_the_noises_is_no_gain_in_noise(replicas, factors):
    text = f"{BANK}replicas: {replicas}\n"
    results = reported(text + claims_of(("mfcc", "wi007", "better")), good_at_music, **SIZE)

    for name, verdict in (("significance.csv", "verdict"), ("claims.csv", "outcome")):
        (row,) = rows_of(results / name)
        assert (row[verdict], row["limited_by"]) == ("inconclusive", "noises")
        assert (row["n_noises"], row["unit_crossed"], row["n_crossed"]) == ("12", "speaker", "9")
    assert f"Test crossed over {factors} recordings" in text_of(results / "tables.md")
    assert "may not for others" not in text_of(results / "tables.md")
    assert [row["n_noises"] for row in rows_of(results / "clean.csv")] == [""]
    # Twelve noises, of which four have 10 % and eight 50 %: a standard error of 5.7 points.
    row = table(results, "Summary").loc["mfcc"]
    low, high = (float(row[f"95 % interval: {end}"]) for end in ("from", "to"))
    assert (low, high) == pytest.approx((36.7 - 2.2 * 5.7, 36.7 + 2.2 * 5.7), abs=2)


def test_a_kind_of_noise_takes_its_own_utterances_from_each_replica():
    results = reported(f"{BANK}replicas: 3\n", good_at_music, **SIZE)
    found = table(results, "By kind of noise")
    heard = load_results(results).utterances.query("frontend == 'wi007'")
    rates = 10 * heard.groupby(["noise_kind", "replica"])["word_errors"].mean()

    assert list(found) == ["animals (4)", "machines (4)", "music (4)", "All (12)"]
    assert list(found.loc["mfcc"]) == ["50.0", "50.0", "10.0", "36.7"]
    assert list(found.loc["wi007"])[:3] == [f"{rates[kind].mean():.1f}" for kind in KINDS]
    assert heard["recording"].isna().equals(heard["noise"] == "clean")


def test_tables_and_claims_select_by_kind_of_noise():
    text = f"{BANK}replicas: 5\n"
    text += claims_of(("mfcc", "wi007", "better"), where={"noise_kind": "music"})
    text += """tables:
      - {title: T, where: {frontend: mfcc}, rows: [noise_kind], columns: [snr]}
      - {title: R, kind: ranking, columns: [noise_kind]}"""
    results = reported(text, good_at_music, **SIZE)
    (claim,) = rows_of(results / "claims.csv")

    assert (claim["verdict"], claim["rate_a"], claim["n_noises"]) == ("holds", "10.0", "4")
    assert list(table(results, "T").loc["music"]) == ["42.2", *["10.0"] * 3]
    assert table(results, "R: music")["music"].iloc[0] == "10.0"
    assert "By kind of noise" not in text_of(results / "tables.md")


def test_a_replica_that_dealt_no_such_noise_at_some_snr_does_not_move_the_rate():
    text = f"{BANK}replicas: 5\n"
    results = reported(text, lambda _, c, n: int(c.snr or 0) // 5, utterances=2, speakers=2)

    assert set(table(results, "By kind of noise").loc["mfcc"]) == {"20.0"}


def test_a_verdict_in_named_noises_says_that_it_holds_for_those():
    results = reported(SMALL + claims_of(("mfcc", "wi007", "better")))
    noises = sorted({row["noise"] for row in rows_of(results / "scores.csv")} - {"clean"})

    assert {row["n_noises"] for row in rows_of(results / "significance.csv")} == {""}
    for name in ("summary.txt", "tables.md", "report.html"):
        assert f"recordings of noise, and may not for others: {noises[0]}" in text_of(
            results / name
        )
    assert "By kind of noise" not in text_of(results / "tables.md")


def test_named_noises_and_clean_speech_beside_a_bank_add_no_luck_of_the_noise():
    def errors(cell, condition, number):
        is_apart = cell["frontend"] == "mfcc" and condition.noise != "everyday"
        return 9 if is_apart else good_at_music(cell, condition, number)

    sets = "{A: {bank: everyday, snrs: [5]}, B: {noises: [white], snrs: [5]}}"
    wheres = {"set": "A"}, {}, {"set": "A", "snr": ["clean", 5]}, {"set": "B"}
    claim = "{{text: x, system: {{frontend: mfcc}}, against: {{frontend: wi007}}, where: {}}}"
    text = f"{protocol(sets)}claims: [{', '.join(map(claim.format, wheres))}]"
    results = reported(text, errors, **SIZE)
    claims = pd.read_csv(results / "claims.csv")
    alone, *halved, _ = claims["high_crossed"] - claims["low_crossed"]

    assert list(claims["n_noises"].fillna(0)) == [12, 12, 12, 0]
    assert halved == pytest.approx([alone / 2] * 2, rel=0.1)
    assert "Verdicts in white hold for those recordings only" in text_of(results / "summary.txt")


@pytest.mark.parametrize(("second", "noises"), [("everyday", "12"), ("more", "24")])
def test_a_recording_is_one_noise_in_every_set_and_fold(second, noises):
    for name in "abc":
        Path("more").mkdir(exist_ok=True)
        Path(f"more/{name}.wav").write_bytes(b"RIFF")
    text = protocol(f"{{A: {{bank: everyday, snrs: [5]}}, B: {{bank: {second}, snrs: [0]}}}}")
    text = text.replace("corpus: fsdd", "corpus: {name: fsdd, folds: 3}")
    results = reported(f"{text}replicas: 2\n", good_at_music, **SIZE)

    assert [row["n_noises"] for row in rows_of(results / "significance.csv")] == [noises]


@pytest.mark.parametrize("change", ["recording", "noise_kind", None])
def test_systems_that_heard_other_recordings_are_refused(change):
    Path("test.yaml").write_text(f"{BANK}replicas: 2\n")
    grid = write_results(Path("test.yaml"))
    path = grid.counts_file(list(grid.cells)[-1])
    counts = pd.read_csv(path)
    if change:
        counts.loc[len(counts) - 1, change] = "other"
    else:
        counts = counts.drop(columns=["recording", "noise_kind"])
    counts.to_csv(path, index=False)

    with pytest.raises(InputError, match="heard in other noise recordings"):
        report(Path("test.yaml"), Path("results"))


def test_halves_of_the_recordings_agree_only_by_the_test_that_knows_of_them():
    results = reported(f"{BANK}replicas: 5\n", good_at_music, utterances=120, speakers=30)
    (row,) = agreement(load_results(results).utterances, splits=60).to_numpy().tolist()
    *_, difference, three, two = row

    assert difference == pytest.approx(42 - 110 / 3)
    assert three >= 90 and two <= 65
