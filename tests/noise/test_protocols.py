"""Which utterance is heard in which condition, and under what name."""

from collections import Counter

import pytest
from hypothesis import given
from hypothesis import strategies as st

from babblebench.errors import InputError
from babblebench.kaldi.utterance import Utterance
from babblebench.noise.copies import plan_copies
from babblebench.noise.protocols import Protocol
from babblebench.noise.settings import Mixing
from babblebench.support.catalogue import catalogue, load, resolve
from babblebench.support.documents import read_document
from babblebench.support.settings import parse_settings

SOURCES = [Utterance(f"s{s}_{n:02}", f"s{s}") for s in range(5) for n in range(60)]


def protocol(name):
    return parse_settings(Protocol, load("noise", str(name)))


def copies_of(mixing, sources=SOURCES, seed=0):
    return plan_copies(sources, mixing, seed, keep_ids=False)


@pytest.mark.parametrize("name", catalogue("noise"))
def test_every_set_of_a_shipped_protocol_reads_back_from_its_file(name, tmp_path):
    chosen = protocol(name)
    for mixing in [*map(chosen.training, chosen.trainings), *map(chosen.test, chosen.tests)]:
        (tmp_path / "set.yaml").write_text(mixing.as_yaml())
        document = resolve("noise", read_document(tmp_path / "set.yaml"))
        assert parse_settings(Mixing, document) == mixing


def test_the_aurora_sets():
    aurora = protocol("aurora")
    a, b, c = map(aurora.test, "ABC")
    multi = aurora.training("multi")
    assert multi.noises == a.noises
    assert not a.noises.keys() & b.noises.keys()
    assert [len(c.noises.keys() & other.noises.keys()) for other in (a, b)] == [1, 1]
    assert [mixing.channel for mixing in (multi, a, b, c)] == ["g712", "g712", "g712", "mirs"]
    assert [m.stretch for m in (multi, aurora.tuning("multi"), a)] == ["train", "train", "test"]
    assert {condition.snr for condition in a.conditions} == {None, 20, 15, 10, 5, 0, -5}
    assert {condition.snr for condition in aurora.averaged("A")} == {20, 15, 10, 5, 0}
    assert "Noise 'modelled-car': modelled" in " ".join(aurora.credits())


def test_multicondition_training_uses_each_utterance_once_in_balanced_conditions():
    copies = copies_of(protocol("aurora").training("multi"))
    assert sorted(copy.source.id for copy in copies) == [source.id for source in SOURCES]
    counts = Counter((copy.source.speaker, copy.noise, copy.snr) for copy in copies)
    assert len(counts) == 5 * 17
    assert {(noise == "clean", n) for (_, noise, _), n in counts.items()} == {
        (True, 12),
        (False, 3),
    }


def test_the_deal_follows_from_the_seed_and_not_from_the_order():
    multi = protocol("aurora").training("multi")
    assert copies_of(multi) == copies_of(multi, SOURCES[::-1]) != copies_of(multi, seed=1)


def test_half_noisy_training():
    noises = Counter(copy.noise for copy in copies_of(protocol("swlp").training("half-noisy")))
    assert noises == {"clean": 150, "modelled-car": 75, "public-place": 75}


def test_a_test_set_holds_every_utterance_in_every_condition():
    origins = {copy.utterance.origin for copy in copies_of(protocol("aurora").test("C"))}
    assert len(origins) == len(SOURCES) * 13
    assert all((origin.snr is None) == (origin.noise == "clean") for origin in origins)


def test_a_speaker_keeps_one_snr_in_any_fold():
    mixing = protocol("car").test("modelled-car")
    snrs = {(copy.source.speaker, copy.snr) for copy in copies_of(mixing)}
    assert len(snrs) == len({snr for _, snr in snrs}) == 5
    assert all(0 <= snr <= 10 for _, snr in snrs)
    assert {(copy.source.speaker, copy.snr) for copy in copies_of(mixing, SOURCES[-3:])} < snrs


def test_the_tag_follows_the_speaker():
    sources = [Utterance("1_2", "1"), Utterance("13_1", "13")]
    mixing = Mixing(noises={"white": "white"}, conditions=[{"noise": "white", "snr": -2.5}])
    assert [copy.utterance.id for copy in copies_of(mixing, sources)] == [
        "1-white_-2.5dB_2",
        "13-white_-2.5dB_1",
    ]


NAMES = st.text("13a_-+ä", min_size=1, max_size=3)


@given(st.dictionaries(NAMES, NAMES, min_size=1, max_size=6), st.booleans())
def test_ids_and_speakers_sort_alike_whatever_they_are(speakers, prefixed):
    speakers = {speaker * prefixed + key: speaker for key, speaker in speakers.items()}
    sources = [Utterance(key, speaker) for key, speaker in sorted(speakers.items())]
    copies = [copy.utterance for copy in copies_of(protocol("white").test("white"), sources)]
    assert [u.id for u in copies] == sorted(u.id for u in copies)
    assert [u.speaker for u in copies] == sorted(u.speaker for u in copies)
    assert Counter(u.origin[:2] for u in copies) == dict.fromkeys(speakers.items(), 4)


def test_a_protocol_extends_another_and_finds_noise_beside_itself(tmp_path):
    (tmp_path / "lab").mkdir()
    (tmp_path / "lab/fan.wav").touch()
    (tmp_path / "mine.yaml").write_text(
        "extends: aurora\nnoises: {lab: lab}\ntests:\n  B: {noises: [lab]}\n  C: null\n"
    )
    mine = protocol(tmp_path / "mine.yaml")
    assert list(mine.tests) == ["A", "B"]
    assert mine.test("B").files() == [tmp_path / "lab/fan.wav"]


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("tests: {white: {snr: [5]}}", "Did you mean 'snrs'"),
        ("tests: {white: {noises: [whte]}}", "Did you mean 'white'"),
        ("tests: {white: {snrs: [5, 5.0]}}", "listed twice"),
        ("tests: {white: {snrs: [.nan]}}", "snrs"),
        ("tests: {white: {snrs: []}}", "has no SNR"),
        ("tests: {white: {snrs: {whte: [5]}}}", "'white' has no SNR"),
        ("tests: {white: {speaker_snrs: [0, 5]}}", "not both"),
        ("tests: {white: {channel: gsm}}", "'mirs'"),
        ("tests: {white: {weight: 0}}", "weight 0"),
        ("tests: {other: {snrs: [5]}}", "no `noises`"),
        ("averaged_snrs: [7]", "none of the `averaged_snrs`"),
        ("noises: {clean: pink}", "stands for no noise"),
        ("noises: {car: car}", "modelled-car"),
        ("noises: {a/b: pink}", "cannot be a name"),
    ],
)
def test_a_faulty_protocol_is_refused(tmp_path, line, message):
    (tmp_path / "mine.yaml").write_text(f"extends: white\n{line}\n")
    with pytest.raises(InputError, match=f"(?s)mine.yaml.*{message}"):
        protocol(tmp_path / "mine.yaml")


@pytest.mark.parametrize("name", ["aurora", "bank", "car", "demo", "rooms", "swlp", "white"])
def test_dev_speech_is_heard_several_times_in_what_no_test_set_has(name):
    chosen = protocol(name)
    tested = [source for each in chosen.tests for source in chosen.test(each).sources().values()]
    for dev in map(chosen.tuning, chosen.trainings):
        assert not any(source in tested for source in dev.sources().values())
        assert dev.hearings * sum(condition.noise != "clean" for condition in dev.conditions) > 1
        assert dev.downloads == (name not in {"car", "demo", "white"})
