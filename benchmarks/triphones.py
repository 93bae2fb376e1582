"""Training from a flat start and decoding, against Kaldi, with both sides' error rates."""

from collections.abc import Callable
from functools import partial

from babblebench.kaldi.datadir import read_data_dir
from babblebench.steps.decode import recognise_all
from babblebench.steps.decode_setup import Grammar, set_up
from benchmarks.harness import Row, Timing, Workspace, race, timed
from benchmarks.systems import Systems


def triphones(name: str, workspace: Workspace, repeats: int) -> list[Row]:
    systems, has_kaldi = Systems(workspace, name), workspace.has_kaldi
    _compile_kernels(workspace)
    systems.prepare()
    theirs = systems.train_kaldi if has_kaldi else None
    training = race(
        f"{name}, training", systems.train_ours, "Kaldi's steps", theirs, repeats=repeats
    )

    tuned = systems.folder / "tuned"
    workspace.babblebench(
        "tune", systems.folder / "ours", tuned, "--lm", systems.folder / "lm.arpa"
    )
    workspace.babblebench(
        "decode", *(systems.folder / n for n in ("ours", "whole-test", "whole")), "--tuned", tuned
    )
    training = training._replace(
        remark=f"WER {systems.wer('whole', against='whole-test'):.1f} on the whole test set"
    )
    own = partial(systems.decode_ours, "ours", "own", "--tuned", tuned)
    if not has_kaldi:
        row = race(f"{name}, decoding", own, repeats=repeats)
        return [training, row._replace(remark=f"WER {systems.wer('own'):.1f}")]

    systems.make_kaldi_graph()
    peers = [systems.decode_kaldi() for _ in range(repeats)]
    same = partial(systems.decode_ours, "kaldi", "same", "--set=max_active=7000")
    rows = [
        race(
            f"{name}, decoding {what}",
            ours,
            "gmm-decode-faster",
            iter(peers).__next__,
            repeats=repeats,
        )
        for what, ours in {"with our model": own, "with Kaldi's model and graph": same}.items()
    ]
    if name == "an4":  # Six minutes of speech, so starting Python is half of our time.
        search = _search_alone(systems)
        rows.append(
            race(
                "an4, the same search alone",
                search,
                "gmm-decode-faster",
                iter(peers).__next__,
                repeats=repeats,
            )
        )
    return [
        training,
        rows[0]._replace(
            remark=f"WER {systems.wer('own'):.1f}, Kaldi's {systems.wer('kaldi'):.1f}"
        ),
        rows[1]._replace(
            remark=f"{systems.wer('same', against='kaldi'):.1f} % of the words differ"
        ),
        *rows[2:],
    ]


def _search_alone(systems: Systems) -> Callable[[], Timing]:
    setup = set_up(systems.folder / "kaldi", Grammar(), ["max_active=7000"])
    system, utterances = setup.system(), read_data_dir(systems.folder / "test").utterances

    def search() -> Timing:
        return timed(lambda: list(recognise_all(system, utterances, [setup.settings], threads=1)))

    search()
    return search


def _compile_kernels(workspace: Workspace) -> None:
    corpus, run = workspace.corpus("an4"), workspace.babblebench
    run("extract", corpus / "dev", "warm", "--frontend=mfcc")
    run("train", "warm", "warm-model", "--recogniser=triphone", "--lexicon", corpus / "lexicon.txt")
    run("decode", "warm-model", "warm", "warm-text", "--lm", corpus / "lm.arpa")


BENCHMARKS = {name: partial(triphones, name) for name in ("an4", "mini-librispeech")}
