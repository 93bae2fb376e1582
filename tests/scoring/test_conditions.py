"""`compare` on a mixed directory."""

import json
from pathlib import Path

import pytest

from babblebench import InputError
from babblebench.kaldi.tables import write_table
from babblebench.steps.score.compare import compare, comparison_lines
from babblebench.steps.score.conditions import Conditions

CONDITIONS = [("clean", "-"), ("car", "-5"), ("car", "10"), ("rain", "-5"), ("rain", "10")]


@pytest.fixture(autouse=True)
def _mixed(in_scratch):
    """a fails in clean speech, and b at -5 dB."""
    rows = {f"u{n}-{noise}{snr}": (n, noise, snr) for n in range(10) for noise, snr in CONDITIONS}
    write_table(Path("utt2condition"), [(k, "u{} s {} {}".format(*r)) for k, r in rows.items()])
    for name, fails in {"text": None, "a": "-", "b": "-5"}.items():
        write_table(Path(name), [(k, "two" if r[2] == fails else "one") for k, r in rows.items()])


def compared(**conditions):
    return compare(Path("text"), ["a", "b"], conditions=Conditions(**conditions))


def test_a_split_is_one_family_of_tests(cli):
    found = json.loads(cli("compare", "text", "a", "b", "--by", "snr", "--json").stdout)

    assert [(pair["snr"], pair["better"]) for pair in found] == [
        ("clean", "b"),
        ("10", None),
        ("-5", "a"),
    ]
    assert found[0]["p_adjusted"] == pytest.approx(3 * found[0]["p"])


@pytest.mark.parametrize(
    ("conditions", "rates"),
    [
        ({"snr": ["-5.0"]}, (0, 100)),
        ({"noise": ["car"]}, (0, 50)),
        ({"noise": ["rain"], "snr": ["clean,10"]}, (50, 0)),
    ],
)
def test_a_selection_leaves_the_rest_out_without_a_warning(conditions, rates, capsys):
    (pair,) = compared(**conditions).pairs

    assert (pair.rate_a, pair.rate_b, pair.missing) == (*rates, 0)
    assert not capsys.readouterr().err


def test_pooling_is_said_and_each_part_is_named(capsys):
    compared()

    assert "5 conditions are pooled" in capsys.readouterr().err
    assert "\na against b (car, -5 dB): a is better" in comparison_lines(compared(by=["snr,noise"]))


def test_a_condition_that_is_not_there_is_refused():
    with pytest.raises(InputError, match=r"no noise 'cars'. Did you mean 'car'"):
        compared(noise=["cars"])
    Path("utt2condition").unlink()
    with pytest.raises(InputError, match="no utt2condition"):
        compared(by=["snr"])
