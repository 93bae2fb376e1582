"""fMLLR against Gales's equations, and against Kaldi's gmm-est-fmllr."""

from dataclasses import replace

import numpy as np
import pytest
from helpers.models import random_frames, random_gmms
from scipy.special import softmax
from scipy.stats import norm

from babblebench.decoding.adaptation import fmllr
from babblebench.decoding.adaptation.fmllr import Adapter
from babblebench.decoding.adaptation.settings import AdaptationSettings
from babblebench.decoding.kaldi_folder import read_kaldi_folder
from babblebench.kaldi.archive import read_archive
from babblebench.kaldi.tables import read_transcripts

pytestmark = pytest.mark.xdist_group("decoding")

GMMS = random_gmms([3, 1, 4, 2, 1, 1, 2, 1])
DISTORTION = np.eye(5, 6) + 0.2 * random_frames(5, 7, 6)


def drawn(count):
    """Frames of GMMS that DISTORTION would restore, and their pdfs."""
    random = np.random.default_rng(3)
    chosen = random.choice(len(GMMS.weights), count, p=GMMS.weights / GMMS.weights.sum())
    frames = random.normal(GMMS.means[chosen], np.sqrt(GMMS.variances[chosen]))
    distorted = (frames - DISTORTION[:, -1]) @ np.linalg.inv(DISTORTION[:, :-1]).T
    return distorted.astype(np.float32), GMMS.owners[chosen].astype(np.int32)


def plain_statistics(frames, pdfs, weights, guide, seen):
    linear, quadratic = np.zeros((5, 6)), np.zeros((5, 6, 6))
    for x, pdf, weight, y in zip(frames, pdfs, weights, seen, strict=True):
        own, z = GMMS.owners == pdf, np.append(x, 1)
        densities = norm.logpdf(y, guide.means[own], np.sqrt(guide.variances[own])).sum(axis=1)
        gammas = weight * softmax(densities + np.log(guide.weights[own]))
        linear += np.outer(gammas @ (GMMS.means[own] / GMMS.variances[own]), z)
        quadratic += np.multiply.outer(gammas @ (1 / GMMS.variances[own]), np.outer(z, z))
    return fmllr.FmllrStatistics(weights.sum(), linear, quadratic)


def objective(statistics, w):
    count, k, g = statistics
    volume = count * np.linalg.slogdet(w[:, :-1])[1]
    return volume + (w * k).sum() - np.einsum("di,dij,dj", w, g, w) / 2


def plain_transform(statistics):
    (count, k, g), w = statistics, np.eye(5, 6)
    for d in [*range(5)] * fmllr.SWEEPS:
        p, inverse = np.append(np.linalg.inv(w[:, :-1])[:, d], 0), np.linalg.inv(g[d])
        choices = np.array([w, w])
        alphas = np.roots([p @ inverse @ p, p @ inverse @ k[d], -count])
        choices[:, d] = (np.outer(alphas, p) + k[d]) @ inverse
        w = max(choices, key=lambda each: objective(statistics, each))
    return w


def test_statistics_and_transform_follow_the_equations():
    (frames, pdfs), weights = drawn(300), np.resize([1, 0, 0.3], 300)
    guide, seen = replace(GMMS, means=GMMS.means[::-1]), random_frames(300)
    found = fmllr.fmllr_statistics(GMMS, frames, pdfs, weights, (guide, seen))
    expected = plain_statistics(frames, pdfs, weights, guide, seen)

    for ours, plain in zip(found, expected, strict=True):
        np.testing.assert_allclose(ours, plain, 1e-4, 1e-3)
    np.testing.assert_allclose(fmllr.estimate_fmllr(found), plain_transform(expected), atol=1e-4)


def test_the_prior_alone_gives_the_identity():
    prior = fmllr.expected_statistics(GMMS, np.arange(8.0))

    assert prior.frames == pytest.approx(1)
    np.testing.assert_allclose(fmllr.estimate_fmllr(prior), np.eye(5, 6), atol=1e-5)


def test_a_distortion_is_undone():
    adapter, transform = Adapter(GMMS, GMMS, [], AdaptationSettings()), None
    frames, pdfs = drawn(20_000)
    for _ in range(10):
        transform = adapter.transform(adapter.statistics(frames, pdfs, transform))

    np.testing.assert_allclose(transform, DISTORTION, atol=0.06)


def test_less_speech_gets_less_of_a_transform_or_none_and_silence_does_not_count():
    frames, pdfs = drawn(9000)
    adapter = Adapter(GMMS, GMMS, [0], AdaptationSettings(min_frames=40, prior_frames=300))

    def transform(speech):
        chosen = np.append(np.flatnonzero(pdfs == 0), np.flatnonzero(pdfs)[:speech])
        return adapter.transform(adapter.statistics(frames[chosen], pdfs[chosen], None))

    little, some, much = (np.linalg.norm(transform(n) - np.eye(5, 6)) for n in (40, 400, 4000))

    assert transform(39) is None
    assert 0 < 2 * little < some < much


def test_the_transform_is_kaldis(kaldi, references, tmp_path):
    theirs = references / "kaldi"
    scorer, transitions = read_kaldi_folder(theirs / "model")
    features, paths = (
        dict(read_archive(theirs / "feats/final.ark")),
        theirs / "feats/alignments.txt",
    )
    (tmp_path / "spk2utt").write_text(f"all {' '.join(features)}\n")
    kaldi(
        f"ali-to-post ark:{paths} ark:- | gmm-est-fmllr "
        f"--spk2utt=ark:{tmp_path}/spk2utt {theirs}/model/final.mdl ark:{theirs}/feats/final.ark "
        f"ark:- ark:{tmp_path}/trans"
    )
    frames = np.concatenate([*features.values()])
    pdfs = transitions.pdfs()[[int(n) for key in features for n in read_transcripts(paths)[key]]]
    guide = scorer.gmms, frames
    statistics = fmllr.fmllr_statistics(scorer.gmms, frames, pdfs, np.ones(len(pdfs)), guide)
    ours = fmllr.estimate_fmllr(statistics)

    np.testing.assert_allclose(ours, dict(read_archive(tmp_path / "trans"))["all"], atol=2e-3)
