"""A whole run with enhancers."""

import csv

from helpers.tones import RECIPE, write_study
from helpers.workflow import planned, run, scores, wer

ENHANCERS = """
enhancers:
  - none
  - {name: late, file: mine.py, function: late}
  - {name: deaf, file: mine.py, function: hum, latency: 0, keep: [0, 1]}
  - {name: copy, command: "cp {in} {out}"}
claims:
  - {text: Copying helps, system: {enhancer: copy}, against: {enhancer: none}}
"""
MINE = """
import numpy as np
def late(samples, rate):
    return np.pad(samples, (rate * 30 // 1000, 0))[: len(samples)]
def hum(samples, rate):
    return 0.1 * np.sin(np.arange(len(samples)))
"""


def test_a_delay_and_a_copy_score_as_none_and_keep_is_chosen_on_dev(tmp_path):
    write_study(tmp_path, RECIPE.replace("snrs: [20]", "snrs: [0]") + ENHANCERS)
    (tmp_path / "mine.py").write_text(MINE)
    run(tmp_path, "t.yaml")

    rows = scores(tmp_path, "t")
    rates = {row["enhancer"]: wer(rows, enhancer=row["enhancer"]) for row in rows}
    assert rates == dict.fromkeys(["none", "late", "deaf", "copy"], rates["none"])
    assert rates["none"] > 0
    with (tmp_path / "results/t/keep.csv").open() as stream:
        assert [row["keep"] for row in csv.DictReader(stream) if row["chosen"] == "1"] == ["1.0"]
    assert not list(tmp_path.glob("exp/**/wav/*.wav"))
    assert not planned(tmp_path, "t.yaml")
