"""Choosing weights: on made-up curves whose best is known, and through the command."""

import math
from pathlib import Path

import numpy as np
import pytest
from helpers.models import heard_by, random_frames, spoken, word_model

from babblebench.decoding.search import word_loop
from babblebench.decoding.search.scores import GmmScorer
from babblebench.decoding.search.tuning import (
    PENALTIES,
    Weights,
    choose_penalty,
    choose_weights,
    middle_of_plateau,
    weights_of,
)
from babblebench.decoding.settings import SearchSettings
from babblebench.decoding.storage import save_model
from babblebench.kaldi.archive import write_archive
from babblebench.kaldi.tables import read_transcripts, write_table
from babblebench.scoring.edits import word_edits
from babblebench.steps.decode.recognise import decode
from babblebench.steps.decode.setup import Grammar
from babblebench.steps.decode.tune import tune

pytestmark = pytest.mark.xdist_group("decoding")

RELEASED = Path(__file__).parents[1] / "released"


class Valley:
    """Errors that rise with the distance from the best weights. It notes each search."""

    def __init__(self, weight, penalty):
        self.best, self.searches = Weights(weight, penalty), []

    def __call__(self, search, grid):
        self.searches.append(search)
        return {at: round(self.errors(*at)) for at in grid}

    def errors(self, weight, penalty):
        across = math.asinh(penalty / 2) - math.asinh(self.best.insertion_penalty / 2)
        return 400 * (1 + math.log(weight / self.best.lm_weight) ** 2 + across**2)


@pytest.mark.parametrize("best", [-90, -3, 0, 1.3, 6, 13, 55, 420])
def test_an_exact_search_finds_a_penalty_of_any_size(best):
    choice = choose_penalty(SearchSettings(), valley := Valley(16, best))

    assert valley.errors(*weights_of(choice.settings)) < 408
    assert len(valley.searches) == (1 if best > -3 else 2) and not choice.is_cut_short


@pytest.mark.parametrize("best", [(16, 0), (3, 0), (150, 1), (14, -12), (14, 30), (70, 9), (5, -4)])
def test_the_grid_follows_the_errors_over_any_edge_and_ends_with_the_search_that_is_kept(best):
    choice = choose_weights(SearchSettings(), valley := Valley(*best))
    chosen = weights_of(choice.settings)

    assert valley.errors(*chosen) < 412 and not choice.is_cut_short
    assert valley.searches[-1] == choice.settings
    assert choice.settings.beam == 13 + abs(chosen.insertion_penalty)
    for value, tried in zip(chosen, zip(*choice.curve, strict=True), strict=True):
        assert min(tried) < value < max(tried)


@pytest.mark.parametrize(("best", "searches"), [((16, 0), 1), ((20, 2), 2)])
def test_good_weights_nearby_cost_few_searches(best, searches):
    choose_weights(SearchSettings(), valley := Valley(*best))

    assert len(valley.searches) == searches


@pytest.mark.parametrize("choose", [choose_penalty, choose_weights])
@pytest.mark.parametrize("sign", [-1, 1])
def test_the_bound_is_owned_up_to(choose, sign):
    choice = choose(SearchSettings(insertion_penalty=sign * 500), Valley(16, sign * 5000))

    assert choice.is_cut_short and choice.settings.insertion_penalty == sign * 1000


@pytest.mark.parametrize("choose", [choose_penalty, choose_weights])
def test_a_list_of_one_value_fixes_its_weight(choose):
    choice = choose(SearchSettings(insertion_penalties=[3]), Valley(16, 20))

    assert {at.insertion_penalty for at in choice.curve} == {3} and not choice.is_cut_short


def test_a_lucky_dip_at_the_edge_of_a_plateau_does_not_decide():
    errors = [500, 400, 295, 301, 300, 302, 300, 299, 301, 350, 500]
    curve = {Weights(16, penalty): n for penalty, n in enumerate(errors)}

    assert middle_of_plateau(curve, Weights(16, 0)) == (16, 5)
    assert middle_of_plateau(dict.fromkeys(curve, 7), Weights(16, 0)) == (16, 0)


def test_the_word_loop_serves_all_penalties_as_it_would_each_from_a_few_passes(monkeypatch):
    model, passes, viterbi = word_model(), [], word_loop._viterbi
    loop = word_loop.WordLoop(model, GmmScorer(model.gmms), model.search)
    utterances = [2 * random_frames(20, seed) for seed in range(10)]
    each = [heard_by(loop, utterances, lm_weight=1, insertion_penalty=p) for p in PENALTIES]
    monkeypatch.setattr(word_loop, "_viterbi", lambda *given: passes.append(1) or viterbi(*given))
    grid = [SearchSettings(lm_weight=1, insertion_penalty=p) for p in PENALTIES]

    assert list(loop.recognise(utterances, grid)) == list(map(list, zip(*each, strict=True)))
    assert len({len(heard[0]) for heard in each}) > 3
    assert len(passes) < len(utterances) * len(PENALTIES) / 3


def write_dev(folder, features, transcripts):
    folder.mkdir()
    names = [f"u{number:03}" for number in range(len(features))]
    with write_archive(folder / "feats.ark") as archive:
        for name, matrix in zip(names, features, strict=True):
            archive.write(name, matrix)
    archive.write_scp(folder / "feats.scp")
    write_table(folder / "text", zip(names, map(" ".join, transcripts), strict=True))
    write_table(folder / "utt2spk", ((name, "u") for name in names))
    return folder


def rates_in_tuning_and_decoding(model, dev, tuned, chosen):
    decode(model, dev, out := tuned.with_name("decoded"), Grammar(tuned=tuned))
    said, heard = read_transcripts(dev / "text"), read_transcripts(out / "text")
    errors = sum(word_edits(said[name], heard[name]).errors for name in said)
    grid = np.loadtxt(tuned / "grid.csv", delimiter=",", skiprows=1)
    (row,) = grid[(grid[:, :2] == weights_of(chosen)).all(axis=1)]
    return row[2], round(100 * errors / sum(map(len, said.values())), 2)


def test_whole_words_get_the_penalty_that_made_the_transcripts(tmp_path, capsys):
    (folder := tmp_path / "model").mkdir()
    save_model(model := word_model(), folder)
    features = [30 * random_frames(60, seed) for seed in range(40)]
    loop = word_loop.WordLoop(model, GmmScorer(model.gmms), model.search)
    dev = write_dev(tmp_path / "dev", features, heard_by(loop, features, insertion_penalty=12))
    chosen = tune(folder, dev, tmp_path / "tuned")

    assert chosen.insertion_penalty == 12
    assert rates_in_tuning_and_decoding(folder, dev, tmp_path / "tuned", chosen) == (0, 0)
    assert "warning: the dev speech has under 1,000 words" in capsys.readouterr().err


@pytest.mark.parametrize("graph", ["static", "tree"])
def test_decoding_a_graph_gives_what_tuning_saw(tmp_path, graph):
    model, examples = RELEASED / "training/triphone", list(spoken(40, 3))
    noisy = [e.features + 9 * random_frames(len(e.features), at) for at, e in enumerate(examples)]
    dev = write_dev(tmp_path / "dev", noisy, [e.words for e in examples])
    start = [f"graph={graph}", "lm_weight=8", "insertion_penalty=-8"]
    language = Grammar(language=RELEASED / "search/language")
    chosen = tune(model, dev, tmp_path / "tuned", language, start)
    tuning, decoding = rates_in_tuning_and_decoding(model, dev, tmp_path / "tuned", chosen)

    assert weights_of(chosen) != (8, -8) and tuning == decoding > 0
