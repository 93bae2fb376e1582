"""One EM pass over ten word models of 16 states and 3 Gaussians, against hmmlearn's GMMHMM."""

import numpy as np
from hmmlearn.hmm import GMMHMM

from babblebench.decoding.model import AcousticModel
from babblebench.decoding.training.baum_welch import baum_welch, phone_graphs
from babblebench.decoding.training.digits import train_digits
from babblebench.decoding.training.settings import DigitsSettings
from babblebench.decoding.training.training_set import TrainingSet
from babblebench.steps.train.models import read_examples, read_transcribed, word_counts
from benchmarks.harness import Row, Workspace, race, timed


def em_pass(workspace: Workspace, repeats: int) -> list[Row]:
    """Ours also passes through silence around each word, which hmmlearn is spared."""
    workspace.babblebench("extract", workspace.corpus("fsdd") / "train", "words", "--frontend=mfcc")
    data, settings = read_transcribed(workspace.root / "words"), DigitsSettings()
    examples = [e for e in read_examples(data) if len(e.features) >= settings.states]
    model, corpus = train_digits(settings, word_counts(data), examples), TrainingSet(examples)
    graphs = phone_graphs(model, corpus)

    def theirs() -> None:
        for word in model.lexicon:
            takes = [example.features for example in examples if example.words == (word,)]
            _peer(model, word).fit(np.concatenate(takes), list(map(len, takes)))

    row = race(
        f"one EM pass, {len(examples):,} isolated digits",
        lambda: timed(lambda: baum_welch(model, corpus, graphs, settings, threads=1)),
        "hmmlearn's GMMHMM",
        lambda: timed(theirs),
        repeats=repeats,
    )
    return [row]


class _Started(GMMHMM):
    def _init(self, frames, lengths=None):
        self.n_features = frames.shape[1]  # Its own would run k-means, which is no part of a pass.


def _peer(model: AcousticModel, word: str) -> GMMHMM:
    gmms, pdfs = model.gmms, ~model.tree.roots[model.phone_ids[word]]
    rows = np.minimum(gmms.offsets[pdfs, None] + np.arange(3), gmms.offsets[pdfs + 1, None] - 1)
    peer = _Started(len(pdfs), 3, n_iter=1, init_params="")
    peer.startprob_ = np.eye(len(pdfs))[0]
    steps = np.eye(len(pdfs)) + np.eye(len(pdfs), k=1)
    peer.transmat_ = steps / steps.sum(axis=1, keepdims=True)
    peer.weights_ = gmms.weights[rows] / gmms.weights[rows].sum(axis=1, keepdims=True)
    peer.means_, peer.covars_ = gmms.means[rows], gmms.variances[rows]
    return peer


BENCHMARKS = {"em-pass": em_pass}
