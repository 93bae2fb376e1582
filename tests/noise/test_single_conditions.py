"""What the workflow relies on to reuse a condition, and to mix with no network."""

import functools
import http.server
import threading

import numpy as np
import pytest
import soundfile
from helpers.mixing import audio_by_id, speech_like, write_speech

from babblebench.errors import InputError
from babblebench.kaldi.datadir import read_data_dir
from babblebench.kaldi.utterance import Utterance
from babblebench.noise.copies import plan_copies
from babblebench.noise.settings import Mixing
from babblebench.steps.mix.sets import mix


def test_each_condition_alone_gives_the_ids_and_audio_of_the_whole_set(tmp_path):
    # These ids would sort on both sides of `a-cleaner`.
    speech = {key: speech_like(n, seconds=0.5) for n, key in enumerate(["ac1", "ao1", "bc1"])}
    data = write_speech(tmp_path / "data", speech, speaker=lambda key: key[0])
    soundfile.write(tmp_path / "n.wav", np.random.default_rng(0).uniform(-1, 1, 30000), 8000)
    noises = {
        "cleaner": str(tmp_path / "n.wav"),
        "hiss": "white",
        "talk": {"source": "babble", "talkers": 1},
    }
    conditions = [{}, *({"noise": noise, "snr": snr} for noise in noises for snr in (10, -5))]
    conditions += [{"room": "small"}, {"room": "large"}, {"room": "large"} | conditions[-1]]
    rooms = {"small": 0.1, "large": 0.3}
    mixing = Mixing(
        noises=noises, rooms=rooms, conditions=conditions, channel="g712", stretch="test"
    )
    mix(data, tmp_path / "all", mixing, seed=3)
    apart = {}
    for condition in mixing.conditions:
        mix(data, tmp_path / condition.tag, mixing.alone(condition), seed=3)
        own = audio_by_id(tmp_path / condition.tag)
        speakers = {u.speaker for u in read_data_dir(tmp_path / condition.tag).utterances}
        assert speakers == {f"a-{condition.tag}", f"b-{condition.tag}"}
        apart |= own
    np.testing.assert_equal(apart, audio_by_id(tmp_path / "all"))


def test_a_condition_alone_holds_only_what_decides_its_audio():
    hiss = {"noise": "hiss", "snr": 5}
    small = Mixing(noises={"hiss": "white"}, conditions=[{}, hiss])
    large = Mixing(
        noises={"rain": "rain", "hiss": {"source": "white", "credit": "ours"}},
        conditions=[{"share": 2}, hiss | {"share": 3}, {"noise": "rain"}],
        speaker_snrs=(0, 10),
    )
    for one, other in zip(small.conditions, large.conditions, strict=False):
        assert small.alone(one) == large.alone(other)
    assert [large.alone(c).downloads for c in large.conditions] == [False, False, True]


def test_conditions_that_share_a_tag_are_refused():
    with pytest.raises(ValueError, match="a_5dB is listed twice"):
        Mixing(
            noises={"a": "white", "a_5dB": "pink"},
            conditions=[{"noise": "a", "snr": 5}, {"noise": "a_5dB"}],
            speaker_snrs=(0, 10),
        )


def test_a_condition_never_renames_the_copies_of_another():
    noises = {"a": "white", "a_5dB_5": "pink"}
    mixing = Mixing(noises=noises, conditions=[{"noise": name, "snr": 5} for name in noises])
    with pytest.raises(InputError, match="would sort among those of 's-a_5dB'"):
        plan_copies([Utterance("s_1", "s"), Utterance("s_9", "s")], mixing, 0, keep_ids=False)


def test_after_download_a_set_is_mixed_with_no_network(cli, mirror, tmp_path):
    noises = {"train": "train", "talk": {"source": "babble", "speech": "an4", "talkers": 1}}
    conditions = [{"room": "booth", "noise": name, "snr": 5} for name in noises]
    mixing = Mixing(noises=noises, rooms={"booth": "booth"}, conditions=conditions)
    (tmp_path / "set.yaml").write_text(mixing.as_yaml())
    cache = {"BABBLEBENCH_CACHE": str(tmp_path / "cache")}
    handler = functools.partial(http.server.SimpleHTTPRequestHandler, directory=mirror)
    with http.server.ThreadingHTTPServer(("127.0.0.1", 0), handler) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        url = {"BABBLEBENCH_MIRROR": f"http://127.0.0.1:{server.server_port}", "no_proxy": "*"}
        cli("download", "--mixing", tmp_path / "set.yaml", env=cache | url)
        server.shutdown()
    data = write_speech(tmp_path / "data", {"a_1": speech_like(0)})
    empty = {"BABBLEBENCH_MIRROR": str(tmp_path / "nothing")}
    cli("mix-set", data, tmp_path / "out", "--mixing", tmp_path / "set.yaml", env=cache | empty)
    assert len(audio_by_id(tmp_path / "out")) == 2
