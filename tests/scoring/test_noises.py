"""`compare`, told which recording of noise each utterance was heard in."""

import json
from pathlib import Path

import pytest
from typer.testing import CliRunner

from babblebench import InputError, compare
from babblebench.cli.scoring import commands
from babblebench.kaldi.tables import write_table

pytestmark = pytest.mark.usefixtures("in_scratch")

WORDS = "a b c d e f g h i j".split()
SAID = {f"s{n // 12}-{n}": " ".join(WORDS) for n in range(96)}
SPEAKERS = {key: key.split("-")[0] for key in SAID}
DEALS = [{key: f"n{(n + run) % 12}" for n, key in enumerate(SAID)} for run in range(3)]


def systems(*deals):
    """b makes 4 errors fewer than a in a third of the noises, and 1 more in the rest."""

    def heard(deal, errors):
        return {key: " ".join(WORDS[errors(deal[key]) :]) for key in SAID}

    return {
        "a": [heard(deal, lambda _: 5) for deal in deals],
        "b": [heard(deal, lambda n: 1 if n in "n0 n1 n2 n3".split() else 6) for deal in deals],
    }


def run(*arguments):
    done = CliRunner().invoke(commands, ["compare", *arguments], catch_exceptions=False)
    return done.stdout


def write_files(*deals):
    write_table(Path("text"), SAID.items())
    write_table(Path("utt2spk"), SPEAKERS.items())
    for number, deal in enumerate(deals):
        write_table(Path(f"noise{number}"), deal.items())
        for name, runs in systems(*deals).items():
            write_table(Path(f"{name}{number}"), runs[number].items())


@pytest.mark.parametrize(
    ("deals", "noises"), [(DEALS[:1], DEALS[0]), (DEALS[:1] * 3, DEALS[0]), (DEALS, DEALS)]
)
def test_a_gain_that_every_speaker_shares_may_be_the_luck_of_the_noises(deals, noises):
    fixed = compare(SAID, systems(*deals), speakers=SPEAKERS).iloc[0]
    drawn = compare(SAID, systems(*deals), speakers=SPEAKERS, noises=noises).iloc[0]

    assert (fixed["better"], drawn["verdict"]) == ("b", "inconclusive")
    assert list(drawn[["n_noises", "n_crossed", "limited_by"]]) == [12, 8, "noises"]
    assert drawn["difference"] == fixed["difference"]
    # Student's interval over the twelve noises is 6.7 ± 15.6.
    assert 15.6 <= drawn["high_crossed"] - drawn["difference"] <= 17


def test_the_command_takes_a_file_for_each_run():
    write_files(*DEALS)
    arguments = ["text", "a=a?", "b=b?", *(f"--utt2noise=noise{n}" for n in range(3))]
    (found,) = json.loads(run(*arguments, "--json"))
    expected = compare(SAID, systems(*DEALS), speakers=SPEAKERS, noises=DEALS).iloc[0]

    assert (found["p_crossed"], found["n_noises"]) == (expected["p_crossed"], 12)
    assert "crossed over 3 runs, 8 speakers and 12 noise recordings" in run(*arguments)


def test_a_mixed_folder_lists_no_recording_for_clean_speech():
    write_files(DEALS[0])
    noisy = {key: name for key, name in DEALS[0].items() if name != "n0"}
    write_table(Path("noise0"), noisy.items())
    conditions = {k: f"{k} {SPEAKERS[k]} {'bank 5' if k in noisy else 'clean -'}" for k in SAID}
    write_table(Path("utt2condition"), conditions.items())

    assert "over 8 speakers and 11 noise" in run("text", "a0", "b0", "--utt2noise", "noise0")
    assert "holds for these recordings of noise only" in run("text", "a0", "b0")


def test_one_recording_is_no_factor(capsys):
    found = compare(SAID, systems(DEALS[0]), speakers=SPEAKERS, noises=dict.fromkeys(SAID, "n"))

    assert "verdicts hold for this noise alone" in capsys.readouterr().err
    assert found.equals(compare(SAID, systems(DEALS[0]), speakers=SPEAKERS))


@pytest.mark.parametrize("speakers", [None, dict.fromkeys(SAID, "one")])
def test_without_several_speakers_the_test_is_over_utterances_and_noises(speakers):
    found = compare(SAID, systems(DEALS[0]), speakers=speakers, noises=DEALS[0]).iloc[0]

    assert list(found[["unit_crossed", "n_crossed", "n_noises"]]) == ["utterance", 96, 12]


@pytest.mark.parametrize(
    ("noises", "message"),
    [
        (DEALS[:2], "given 2 times, but each system has 3 runs"),
        (dict(list(DEALS[0].items())[1:]), "no recording of noise for s0-0"),
        (DEALS[0] | {"s0-1": None}, "no recording of noise for s0-1"),
        ("utt2noise", "give a mapping"),
        ([], "give a mapping"),
    ],
)
def test_noises_that_do_not_fit_are_refused(noises, message):
    with pytest.raises(InputError, match=message):
        compare(SAID, systems(*DEALS), speakers=SPEAKERS, noises=noises)
