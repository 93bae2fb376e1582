"""Comparing any recogniser's hypotheses, from files and from Python."""

import json
import re
from pathlib import Path

import numpy as np
import pytest

from babblebench import InputError
from babblebench.kaldi.tables import write_table
from babblebench.steps.score.compare import compare as compare_files
from babblebench.steps.score.mappings import compare, score

pytestmark = pytest.mark.usefixtures("in_scratch")

SAID = {f"s{n % 8}-{n}": "a b c d e f g h i j" for n in range(64)}
SPEAKERS = {key: key.split("-")[0] for key in SAID}


def runs(*levels, seed=0):
    """One for each level, with about that many errors an utterance."""
    random = np.random.default_rng(seed)
    return [
        {key: " ".join(text.split()[level + random.integers(2) :]) for key, text in SAID.items()}
        for level in levels
    ]


SYSTEMS = {
    "base": runs(4, 4, 4, 4, 4),
    "lucky": runs(1, 6, 1, 6, 2, seed=1),
    "good": runs(2, 2, 2, 2, 2, seed=2),
}


def write_runs(line="{0} {1}\n"):
    for name, texts in {"ref": [SAID], **SYSTEMS}.items():
        for number, text in zip((1, 2, 3, 10, 11), texts, strict=False):
            Path(f"{name}{number}").write_text("".join(line.format(*row) for row in text.items()))


def test_several_runs_tell_luck_from_a_real_gain():
    single = compare(SAID, {name: own[0] for name, own in SYSTEMS.items()}, speakers=SPEAKERS)
    several = compare(SAID, SYSTEMS, speakers=SPEAKERS)

    assert list(single["better"][:2]) == ["lucky", "good"]
    assert list(several["verdict"]) == ["inconclusive", "worse", "inconclusive"]
    assert list(several.iloc[0][["limited_by", "n_crossed", "replicas"]]) == ["replicas", 8, 5]
    assert several["rate_a"][0] == pytest.approx(
        np.mean([score(SAID, run).wer for run in SYSTEMS["base"]]), abs=1e-3
    )


def test_the_command_gives_the_same_however_the_runs_are_named(cli):
    write_runs()
    write_table(Path("speakers"), SPEAKERS.items())
    good = [f"good=good{number}" for number in (1, 2, 3, 10, 11)]
    named = "base=base*", "lucky=lucky1,lucky2,lucky3,lucky1?", *good
    found = json.loads(cli("compare", "ref1", *named, "--utt2spk", "speakers", "--json").stdout)
    expected = compare(SAID, SYSTEMS, speakers=SPEAKERS).replace({np.nan: None})

    for column in ("a", "b", "better", "verdict", "p_crossed", "low_crossed", "detectable"):
        assert [pair[column] for pair in found] == list(expected[column])
    printed = cli("compare", "ref1", *named, "--utt2spk", "speakers").stdout
    assert printed.startswith("Test crossed over 5 runs and 8 speakers")
    assert "base against good: good is better" in printed
    assert re.search(r"would take about[^.]* replicas", printed)


def test_speakers_come_from_trn_ids_and_are_missed_aloud_otherwise(capsys):
    def tested():
        test = compare_files(Path("ref1"), ["base=base*", "good=good*"]).pairs[0].test
        return test.unit, test.n, "these speakers alone" in capsys.readouterr().err

    write_runs("{1} ({0})\n")
    assert tested() == ("speaker", 8, False)
    write_runs()
    assert tested() == ("utterance", 64, True)


def test_a_speaker_in_two_noises_is_one_speaker():
    write_runs()
    Path("data").mkdir()
    Path("ref1").rename("data/text")
    noises = {key: ("rain", "wind")[at >= 32] for at, key in enumerate(SAID)}
    write_table(Path("data/utt2spk"), [(k, f"{s}-{noises[k]}") for k, s in SPEAKERS.items()])
    write_table(
        Path("data/utt2condition"), [(k, f"{k} {s} {noises[k]} 5") for k, s in SPEAKERS.items()]
    )

    for options in ({}, {"utt2spk": Path("data/utt2spk")}):
        assert compare_files(Path("data"), ["a=base*", "b=good*"], **options).pairs[0].test.n == 8


def test_a_file_with_an_equals_sign_in_its_name_is_a_file():
    write_runs()
    Path("good1").rename("beam=13")

    assert compare_files(Path("ref1"), ["base1", "beam=13"]).names == ["base1", "beam=13"]


def test_a_long_list_of_runs_is_not_taken_for_a_name():
    write_runs()
    found = compare_files(
        Path("ref1"), [f"{name}=" + ",".join([f"{name}1"] * 60) for name in SYSTEMS]
    )

    assert found.pairs[0].replicas == 60


def test_identical_runs_are_named(capsys):
    compare(SAID, {"once": runs(3) * 5, "good": SYSTEMS["good"]}, speakers=SPEAKERS)

    assert "once: some runs are identical" in capsys.readouterr().err


def test_texts_may_be_strings_or_lists_of_words():
    found = score(
        {"a": "one two", 2: ["é"]}, {"a": ["One", "two."], "2": "e\u0301"}, normalise=True
    )

    assert (found.wer, found.ler, found.words.length) == (0, 0, 3)


@pytest.mark.parametrize(
    ("systems", "options", "cause"),
    [
        ({"a": runs(1, 2), "b": runs(1)}, {}, "same number of runs, but a has 2, b has 1"),
        ({"a": SAID}, {}, "two or more systems"),
        ({"a": SAID, "b": {"s0-0": None}}, {}, "b: 's0-0' is None"),
        ({"a": SAID, "b": ["a b c"]}, {}, "b, run 1: give a mapping"),
        ({"a": SAID, "b": SAID}, {"speakers": {"s0-0": "x"}}, "no speaker for s0-16"),
        ({"a": SAID, "b": SAID}, {"margin": 10}, "share of the errors"),
    ],
)
def test_a_fault_is_named(systems, options, cause):
    with pytest.raises(InputError, match=cause):
        compare(SAID, systems, **options)
