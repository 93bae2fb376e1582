"""A Kaldi model's cmvn_opts, delta_opts, splice_opts and final.alimdl are applied, or refused."""

import shutil
from dataclasses import replace

import numpy as np
import pytest

from babblebench import InputError
from babblebench.kaldi.archive import read_archive, write_archive
from babblebench.kaldi.datadir import read_data_dir
from babblebench.kaldi.model import read_kaldi_model, write_kaldi_model
from babblebench.kaldi.objects import ObjectWriter
from babblebench.kaldi.tables import read_transcripts
from babblebench.steps.decode.kaldi_features import fed_as_in_kaldi
from babblebench.steps.decode.recognise import decode
from babblebench.steps.score.score import score

pytestmark = pytest.mark.xdist_group("decoding")


@pytest.fixture
def model(references, tmp_path):
    (folder := tmp_path / "model").mkdir()
    (folder / "final.mdl").symlink_to(references / "kaldi/model/final.mdl")
    (folder / "graph").symlink_to(references / "kaldi/graph")
    (folder / "cmvn_opts").write_text("\n")
    return folder


@pytest.fixture
def data(references, tmp_path):
    def holding(name, offset=0):
        (folder := tmp_path / "data").mkdir()
        with write_archive(folder / "feats.ark") as archive:
            for key, frames in read_archive(references / "kaldi/feats" / name):
                archive.write(key, frames + np.float32(offset))
        return folder

    return holding


@pytest.fixture
def is_right(references, tmp_path):
    def decodes_as_kaldi_did(model, data):
        decode(model, data, tmp_path / "out")
        expected = read_transcripts(references / "kaldi/feats/hypotheses.txt")
        return read_transcripts(tmp_path / "out/text") == expected

    return decodes_as_kaldi_did


def add_identity(model):
    writer = ObjectWriter(binary=True)
    writer.array(np.eye(39, 3 * 39, 39))
    writer.save(model / "final.mat")
    (model / "splice_opts").write_text("--left-context=1 --right_context=1\n")


@pytest.mark.parametrize("features", ["mfcc.ark", "final.ark"])
def test_features_may_be_static_or_have_their_deltas(model, data, is_right, features):
    assert is_right(model, data(features))


@pytest.mark.parametrize("offset", [0, 30])
def test_means_are_removed_before_an_lda_if_they_are_still_there(model, data, is_right, offset):
    add_identity(model)

    assert is_right(model, data("final.ark", offset))


def test_an_lda_without_cmvn_opts_takes_features_as_they_are(model, data, is_right, capsys):
    add_identity(model)
    (model / "cmvn_opts").unlink()

    assert is_right(model, data("final.ark"))
    assert "has no cmvn_opts" in capsys.readouterr().err


def test_a_sat_model_is_adapted_to_each_speaker(model, data, references, tmp_path):
    folder, right = data("final.ark", 1), references / "kaldi/feats/hypotheses.txt"
    (folder / "utt2spk").write_text("".join(f"{key} one\n" for key in read_transcripts(right)))

    def errors():
        decode(model, folder, tmp_path / "out")
        return score(right, tmp_path / "out").words.errors

    unadapted = errors()
    shutil.copy(model / "final.mdl", model / "final.alimdl")

    assert errors() < unadapted / 2


ON_TRANSFORMS = (
    '# gmm-acc-stats2 "ark:... | transform-feats --utt2spk=ark:u ark:ali/trans.1 ark:- |"'
)


def discriminative(model, log):
    """As train_mmi.sh leaves its folder."""
    (model / "tree").write_text("a tree")
    shutil.copy(model / "final.mdl", model / "1.mdl")
    if log:
        (model / "log").mkdir()
        (model / "log/acc.0.1.log").write_text(log)


@pytest.mark.parametrize("log", [ON_TRANSFORMS, ""])
def test_an_mmi_model_hears_speech_that_its_parent_adapts(model, data, references, tmp_path, log):
    folder, right = data("final.ark", 1), references / "kaldi/feats/hypotheses.txt"
    (folder / "utt2spk").write_text("".join(f"{key} one\n" for key in read_transcripts(right)))
    discriminative(model, log)
    parent = shutil.copytree(model, tmp_path / "sat")
    shutil.copy(parent / "final.mdl", parent / "final.alimdl")

    def heard(decoded):
        decode(decoded, folder, tmp_path / "out")
        return read_transcripts(tmp_path / "out/text")

    assert heard(model) == heard(parent)
    own = read_kaldi_model(model / "final.mdl")
    (model / "final.mdl").unlink()
    write_kaldi_model(model / "final.mdl", replace(own, gmms=own.gmms[::-1]))
    assert heard(model) != heard(parent)


def test_an_mmi_model_without_its_parent_is_not_decoded_in_silence(model, data, is_right, capsys):
    folder = data("final.ark")
    discriminative(model, "")
    assert is_right(model, folder)
    assert "decoded unadapted" in capsys.readouterr().err

    discriminative(model, "# gmm-acc-stats2 'ark:... | transform-feats ali/final.mat ark:- |'")
    assert is_right(model, folder)
    assert "unadapted" not in capsys.readouterr().err

    (model / "log/acc.0.1.log").write_text(ON_TRANSFORMS)
    with pytest.raises(InputError, match="Put its parent's folder"):
        is_right(model, folder)


@pytest.mark.parametrize(
    ("cmvn", "deltas"),
    [("--norm-vars", "--delta-window=3"), ("--norm-means=F", "--delta-order=3 --delta-window=1")],
)
def test_features_are_prepared_as_by_kaldis_programs(kaldi, model, data, tmp_path, cmvn, deltas):
    folder = data("mfcc.ark")
    (model / "cmvn_opts").write_text(cmvn)
    (model / "delta_opts").write_text(deltas)
    static = dict(read_archive(folder / "feats.ark"))
    kaldi(
        f"compute-cmvn-stats ark:{folder}/feats.ark {tmp_path}/cmvn\n"
        f"apply-cmvn {cmvn} {tmp_path}/cmvn ark:{folder}/feats.ark ark:- |"
        f"add-deltas {deltas} ark:- ark:{tmp_path}/expected"
    )
    expected = np.concatenate([frames for _, frames in read_archive(tmp_path / "expected")])

    class Echo:
        input_dimension = expected.shape[1]

        def recognise(self, utterances, weights):
            return utterances

    fed = fed_as_in_kaldi(Echo(), model, folder, read_data_dir(folder).utterances)
    found = fed.recognise([np.array(frames) for frames in static.values()], [])
    np.testing.assert_allclose(np.concatenate([*found]), expected, atol=1e-4)


@pytest.mark.parametrize(
    ("name", "text", "message"),
    [
        ("model/cmvn_opts", "--skip-dims=0", "'--skip-dims=0' cannot be applied"),
        ("model/cmvn_opts", "--norm-vars=maybe", "true or false"),
        ("model/cmvn_opts", "--norm-means=false --norm-vars=true", "needs --norm-means"),
        ("model/delta_opts", "--delta-order=-1", "must be 0 to"),
        ("model/delta_opts", "--delta-window=0", "at least 1"),
        ("model/raw_trans.1", "", "raw fMLLR"),
        ("data/frontend.yaml", "{normalise: none, deltas: 2}", "needs mean"),
        ("data/frontend.yaml", "{normalise: mean, deltas: 2, delta_window: 3}", "needs 2"),
    ],
)
def test_what_cannot_be_applied_is_refused(model, data, is_right, name, text, message):
    folder = data("final.ark")
    (model.parent / name).write_text(text)

    with pytest.raises(InputError, match=message):
        is_right(model, folder)


def test_features_of_another_width_are_refused(model, data, is_right):
    add_identity(model)

    with pytest.raises(InputError, match=r"have 13 dimensions, and .* takes 39"):
        is_right(model, data("mfcc.ark"))


def test_an_alignment_model_with_other_gaussians_is_refused(model, data, is_right):
    other = read_kaldi_model(model / "final.mdl")
    other.gmms.reverse()
    write_kaldi_model(model / "final.alimdl", other)

    with pytest.raises(InputError, match="Gaussian for Gaussian"):
        is_right(model, data("final.ark"))
