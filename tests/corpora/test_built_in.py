from collections import Counter

import numpy as np
import pytest
from helpers.results import write_speech
from helpers.signals import bursts, tone

from babblebench import InputError
from babblebench.corpora.arabic_digit_strings import trimmed
from babblebench.corpora.splits import Draw
from babblebench.kaldi.datadir import read_data_dir
from babblebench.steps.corpus.prepare import prepare_corpus
from babblebench.steps.corpus.subset import subset
from babblebench.support.audio import read_audio

PARTS = ("train", "dev", "test")


def parts_of(folder, names=PARTS):
    return [read_data_dir(folder / name).utterances for name in names]


def speakers(utterances):
    return {utterance.origin.speaker for utterance in utterances}


def test_synthetic_test_voices_are_never_heard_in_training(tmp_path):
    prepare_corpus("synthetic-digits", tmp_path, assignments=[f"{p}_utterances=20" for p in PARTS])
    train, _, test = parts_of(tmp_path)

    assert len(speakers(test)) > 3
    assert not speakers(train) & speakers(test)


def test_digit_strings_use_each_take_once_and_have_no_digital_silence(mirror, tmp_path):
    prepare_corpus("fsdd-strings", tmp_path)
    parts = parts_of(tmp_path)

    assert [sum(len(u.words) for u in part) for part in parts] == [2100, 300, 600]
    assert {len(u.words) for u in parts[0]} == set(range(1, 8))
    for utterance in parts[2]:
        samples = read_audio(utterance.recording.path).samples
        assert np.abs(samples[: len(samples) // 80 * 80]).reshape(-1, 80).max(axis=1).all()


@pytest.mark.parametrize("name", ["arabic-digits", "arabic-digit-strings"])
def test_no_arabic_speaker_is_in_two_parts_and_each_take_is_used_once(mirror, tmp_path, name):
    prepare_corpus(name, tmp_path, assignments=["takes=2"])
    parts = parts_of(tmp_path)
    spoken = Counter((u.speaker, word) for part in parts for u in part for word in u.words)

    assert [len(speakers(part)) for part in parts] == [14, 4, 12]
    assert len(spoken) == 30 * 10
    assert set(spoken.values()) == {2}
    seconds = [len(read_audio(u.recording.path).samples) / 16000 / len(u.words) for u in parts[1]]
    assert set(seconds) == {1} if name == "arabic-digits" else np.median(seconds) < 0.95


def test_trimming_keeps_a_weak_fricative_and_a_closure_but_no_distant_click():
    random = np.random.default_rng(0)
    clip = 100 * np.sin(np.arange(32000) / 40) + random.standard_normal(32000)
    clip[3200:4800] += 20 * random.standard_normal(1600)  # Weaker than the hum.
    for start in (4800, 11200):
        clip[start : start + 1600] += 5000 * np.sin(np.arange(1600) / 10)
    clip[30000] = 3000
    margin = 640

    assert np.array_equal(trimmed(clip), clip[3200 - margin : 12800 + margin])


def test_an4s_digit_strings_come_from_all_its_speakers(mirror, tmp_path):
    prepare_corpus("an4-digits", tmp_path)
    utterances = [u for part in parts_of(tmp_path) for u in part]
    words = {word for u in utterances for word in u.words}

    assert (len(utterances), len(speakers(utterances)), len(words)) == (204, 84, 11)
    assert {line.split()[0] for line in (tmp_path / "lexicon.txt").open()} == words


def test_an4_holds_out_training_speakers_for_dev(an4):
    train, dev, test = parts_of(an4)

    assert (len(train) + len(dev), len(test), sum(len(u.words) for u in test)) == (948, 130, 773)
    assert not speakers(train) & speakers(dev)
    assert {u.gender for u in test} == {"f", "m"}


def test_folds_test_each_of_an4s_84_speakers_once(an4, tmp_path):
    tested = []
    for fold in (1, 2, 3):
        for part in PARTS:
            subset(
                [an4 / name for name in PARTS],
                tmp_path / part,
                Draw(fold=f"{fold}/3", part=part),
            )
        train, dev, test = map(speakers, parts_of(tmp_path))
        assert len(train) + len(dev) + len(test) == len(train | dev | test) == 84
        tested += test
    assert len(tested) == len(set(tested)) == 84


def test_a_subset_can_be_resampled(an4, tmp_path):
    subset([an4 / "test"], tmp_path, Draw(limit=10), rate=8000)
    utterances = read_data_dir(tmp_path).utterances

    assert len(speakers(utterances)) == len(utterances) == 10
    assert read_audio(utterances[0].recording.path).rate == 8000


def test_a_subset_can_be_cut_to_a_band(tmp_path):
    tones = {f"a-{hertz}": tone(hertz, 8000) / 32768 for hertz in (30, 200, 3300, 3600)}
    write_speech(tmp_path / "tones", tones)
    subset([tmp_path / "tones"], tmp_path / "band", band=(100, 3400))
    heard = {
        u.id: read_audio(u.files[0]).samples for u in read_data_dir(tmp_path / "band").utterances
    }

    for key, gain in zip(tones, (0, 1, 1, 0), strict=True):
        np.testing.assert_allclose(
            heard[key][300:-300], gain * 32768 * tones[key][300:-300], atol=40
        )
    with pytest.raises(InputError, match="no band of audio at 8000 Hz"):
        subset([tmp_path / "tones"], tmp_path / "band", band=(100, 5000))


@pytest.fixture
def discs(tmp_path):
    """Aurora-2's layout in miniature, with the folders' case as it differs between copies."""
    folders = ["train/clean", "train/multi/clean1", "train/multi/N2_SNR10"]
    folders += [
        f"{test}/{n}" for test in ("TESTA", "testb", "testC") for n in ("clean1", "N2_SNR-5")
    ]
    for folder in folders:
        (path := tmp_path / "discs/speechdata" / folder).mkdir(parents=True)
        for name in ("FAC_1OZA", "MBD_43B"):
            (path / f"{name}.08").write_bytes(bursts(8000).astype(">i2").tobytes())
    return tmp_path / "discs"


def test_aurora2_is_read_with_its_premixed_sets(discs, tmp_path):
    prepare_corpus("aurora2", tmp_path / "out", assignments=[f"root={discs}", "dev_speakers=0"])
    multi, a, c = parts_of(tmp_path / "out", ["train-multi", "test-A", "test-C"])

    assert {u.words for u in multi} == {("one", "oh", "zero"), ("four", "three")}
    assert {(u.origin.noise, u.origin.snr) for u in a} == {("clean", None), ("babble", -5)}
    assert {u.origin.noise for u in c} == {"clean", "street"}
    assert len({u.origin.source for u in a}) == 2
    assert read_audio(a[0].recording.path).samples.tolist() == bursts(8000).astype(int).tolist()


def test_a_stray_file_on_the_discs_is_named(discs, tmp_path):
    (discs / "speechdata/testb/clean1/copy of FAC_1A.08").write_bytes(b"\0\0")

    with pytest.raises(InputError, match=r"copy of FAC_1A\.08: the name is not like"):
        prepare_corpus("aurora2", tmp_path / "out", assignments=[f"root={discs}"])
