"""Training from a flat start and decoding, against Kaldi, with both sides' error rates."""

from collections.abc import Callable, Iterator
from functools import partial
from typing import cast

from babblebench.decoding.recognisers import FeatureRecogniser
from babblebench.kaldi.datadir import read_data_dir
from babblebench.steps.decode.recognise import Listener, read_features, recognise_all
from babblebench.steps.decode.setup import Grammar, set_up
from benchmarks.harness import Row, Timing, Workspace, race, timed
from benchmarks.systems import Systems

_MAX_ACTIVE = "max_active=7000"


def training(name: str, workspace: Workspace, repeats: int) -> Iterator[Row]:
    systems = _prepared(workspace, name)
    theirs = systems.train_kaldi if workspace.has_kaldi else None
    yield race(f"{name}, training", systems.train_ours, "Kaldi's steps", theirs, repeats=repeats)


def decoding(name: str, workspace: Workspace, repeats: int) -> Iterator[Row]:
    systems = _prepared(workspace, name)
    folder, tuned = systems.folder, ("--tuned", systems.folder / "tuned")
    if not (folder / "ours").exists():
        systems.train_ours()
    workspace.babblebench("tune", folder / "ours", folder / "tuned", "--lm", folder / "lm.arpa")
    workspace.babblebench("decode", folder / "ours", folder / "whole-test", folder / "all", *tuned)
    whole = f"{systems.wer('all', against='whole-test'):.1f} on the whole test set"
    own = partial(systems.decode_ours, "ours", "own", *tuned)
    if not workspace.has_kaldi:
        yield race(f"{name}, decoding", own, repeats=repeats)._replace(remark=f"WER {whole}")
        return

    if not (folder / "kaldi").exists():
        systems.train_kaldi()
    systems.make_kaldi_graph()
    peers = [systems.decode_kaldi() for _ in range(repeats)]

    def against_kaldi(what: str, ours: Callable[[], Timing]) -> Row:
        theirs = iter(peers).__next__
        return race(f"{name}, {what}", ours, "gmm-decode-faster", theirs, repeats=repeats)

    row = against_kaldi("decoding, each its own model", own)
    yield row._replace(
        remark=f"WER {systems.wer('own'):.1f} against {systems.wer('kaldi'):.1f}; {whole}"
    )
    same = partial(systems.decode_ours, "kaldi", "same", "--set", _MAX_ACTIVE)
    row = against_kaldi("decoding, both Kaldi's model and graph", same)
    yield row._replace(remark=f"{systems.wer('same', against='kaldi'):.1f} % of the words differ")
    if name == "an4":  # Six minutes of speech, so starting Python is a large part of our time.
        yield against_kaldi("the same without starting Python", _search_alone(systems))


def _search_alone(systems: Systems) -> Callable[[], Timing]:
    setup = set_up(systems.folder / "kaldi", Grammar(), [_MAX_ACTIVE])
    recogniser = cast(FeatureRecogniser, setup.recogniser())
    listener = Listener(recogniser, partial(read_features, dimension=recogniser.input_dimension))
    utterances = read_data_dir(systems.folder / "test").utterances

    def search() -> Timing:
        return timed(lambda: list(recognise_all(listener, utterances, [setup.settings], threads=1)))

    search()
    return search


def _prepared(workspace: Workspace, name: str) -> Systems:
    """With its features extracted, and our kernels compiled on a little speech."""
    corpus, run, systems = workspace.corpus("an4"), workspace.babblebench, Systems(workspace, name)
    run("extract", corpus / "dev", "warm", "--frontend=mfcc")
    run("train", "warm", "warm-model", "--recogniser=triphone", "--lexicon", corpus / "lexicon.txt")
    run("decode", "warm-model", "warm", "warm-text", "--lm", corpus / "lm.arpa")
    systems.prepare()
    return systems


BENCHMARKS = {
    f"{name}-{work.__name__}": partial(work, name)
    for name in ("an4", "mini-librispeech")
    for work in (training, decoding)
}
