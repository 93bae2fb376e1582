"""`babblebench mix` on lists and folders and at fixed offsets, and the same on arrays."""

from pathlib import Path

import numpy as np
import pytest
import soundfile
from helpers.mixing import RATE, audio_by_id, speech_like, table_of, write_speech
from hypothesis import given
from hypothesis import strategies as st

from babblebench.errors import InputError
from babblebench.steps.mix.mixings import fixed_offsets, one_condition
from babblebench.steps.mix.samples import mix_samples
from babblebench.steps.mix.sets import mix

SPEECH = {"anna-1": speech_like(0, seconds=0.5), "bo-1": speech_like(1, seconds=0.5)}
NOISE = np.random.default_rng(0).integers(-5000, 5000, 3 * RATE + 1).astype(np.int16)
RESPONSE = np.r_[0, 0, 0.5, np.random.default_rng(1).normal(0, 0.05, 800) * np.logspace(0, -3, 800)]


@pytest.fixture(autouse=True)
def _files(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    write_speech(tmp_path / "data", SPEECH, speaker=lambda key: key[:-2])
    for key, samples in SPEECH.items():
        Path("folder", key[:-2]).mkdir(parents=True)
        soundfile.write(f"folder/{key[:-2]}/1.wav", samples.astype(np.int16), RATE)
        Path(f"folder/{key[:-2]}/1.txt").write_text("hello")
    rows = "".join(f"{name}-1,folder/{name}/1.wav,{name},hello\n" for name in ("bo", "anna"))
    Path("list.csv").write_text(f"id,audio,speaker,text\n{rows}")
    soundfile.write("n.wav", NOISE, RATE)
    soundfile.write("room.wav", RESPONSE, RATE, "FLOAT")


def mixed(source, noise="n.wav", snr=5, *, offset=None, seed=0, **options):
    mixing, out = one_condition(noise, snr, **options), Path("out")
    mix(Path(source), out, mixing, offset=offset, seed=seed, write_audio=True, keep_ids=True)
    return audio_by_id(out)


@pytest.mark.parametrize("source", ["folder", "list.csv"])
def test_a_folder_or_list_gives_what_its_data_directory_does(source):
    np.testing.assert_equal(mixed("data"), mixed(source))
    assert Path("out/text").read_text() == "anna-1 hello\nbo-1 hello\n"


def test_audio_without_transcripts_is_mixed_too():
    for transcript in Path("folder").rglob("*.txt"):
        transcript.unlink()
    np.testing.assert_equal(mixed("data"), mixed("folder"))
    assert not Path("out/text").exists()


def test_fants_list_of_headerless_files_with_its_list_of_indices(cli):
    for key, samples in SPEECH.items():
        samples.astype(">i2").tofile(f"{key}.raw")
    Path("in.list").write_text("bo-1.raw\nanna-1.raw\n")
    Path("index.list").write_text("100\n7\n")
    options = "--noise n.wav --snr 5 --offset index.list --raw-rate 8000 --raw-encoding s16be"
    cli("mix", "in.list", "fant", *options.split())
    np.testing.assert_equal(audio_by_id(Path("fant")), mixed("list.csv", offset="index.list"))


@pytest.mark.parametrize(
    ("offset", "content", "expected"),
    [
        ("0", "", [0, 0]),
        ("23000", "", [23000, 23000]),  # These cuts wrap round.
        ("file", "100\r\n\r\n7\r\n", [7, 100]),  # In the order of the list.
        ("file", "100 7", [7, 100]),
        ("file", "anna-1 100\nbo-1\t7\n", [100, 7]),
    ],
)
def test_the_cuts_start_at_fixed_offsets(offset, content, expected):
    Path("file").write_text(content)
    mixtures = mixed("list.csv", offset=offset)
    assert [int(row["offset"]) for row in table_of(Path("out"))] == expected
    for (key, speech), start in zip(SPEECH.items(), expected, strict=True):
        cut = np.roll(NOISE, -start)[: len(speech)]
        assert np.corrcoef(mixtures[key] - speech, cut)[0, 1] > 0.9999


@pytest.mark.parametrize(
    ("offset", "content", "message"),
    [
        ("24001", "", "beyond the 24001 samples"),
        ("1.5", "", "neither a whole number of samples nor a file"),
        ("file", "1\n", "1 offsets for 2 utterances"),
        ("file", "1\n" * 10**6, "more lines than the 2 utterances"),
        ("file", "1\n-2\n", "file:2: '-2' is not a whole number"),
        ("file", "bo-1 1\nbo-1 2\n", "no offset for anna-1"),
    ],
    ids=range(6),
)
def test_faulty_offsets_are_refused(offset, content, message):
    Path("file").write_text(content)
    with pytest.raises(InputError, match=message):
        mixed("data", offset=offset)


def test_an_offset_in_a_pause_is_refused():
    soundfile.write("n.wav", np.r_[NOISE, 0 * NOISE], RATE)
    with pytest.raises(InputError, match="30000 of 'anna-1' falls in a pause"):
        mixed("data", offset="30000")


def test_any_file_of_offsets_gives_one_an_utterance_or_a_message():
    @given(st.lists(st.sampled_from(["a", "7", "0", " ", "\n", "-", ".", "9" * 20, "٣"])))
    def check(pieces):
        Path("file").write_text("".join(pieces), encoding="utf-8")
        try:
            offsets = fixed_offsets("file", ["a", "7"])
        except InputError as error:
            assert str(error).startswith("file")
        else:
            assert offsets.keys() == {"a", "7"} and min(offsets.values()) >= 0

    check()


def test_the_command_takes_a_room_a_noise_and_an_offset(cli):
    cli("mix", "folder", "cli", "--room", "0.3", "--noise", "n.wav", "--snr", "5", "--offset", "9")
    assert Path("cli/utt2condition").read_text().startswith("anna-1 anna-1 anna simulated-0.3s+n 5")
    np.testing.assert_equal(audio_by_id(Path("cli")), mixed("data", room="0.3", offset="9"))


@pytest.mark.parametrize(
    ("noise", "snr", "message"),
    [("white", None, "go together"), (None, 5, "go together"), (None, None, "nothing to mix")],
)
def test_half_a_condition_is_refused(noise, snr, message):
    with pytest.raises(InputError, match=message):
        one_condition(noise, snr)


@pytest.mark.parametrize(
    ("noise", "snr", "options"),
    [
        ("pink", 5, {"seed": 3}),
        ("n.wav", -5, {"channel": "mirs", "stretch": "test", "weighting": "none"}),
        ("n.wav", 0, {"room": "room.wav", "offset": "12"}),
        (None, None, {"room": "0.4"}),
    ],
)
def test_an_array_gives_what_the_command_gives(noise, snr, options):
    expected = mixed("data", noise, snr, **options)["bo-1"]
    speech, options = SPEECH["bo-1"], options | {"utterance": "bo-1"}
    assert np.array_equal(
        mix_samples(speech.astype(np.int16), RATE, noise, snr, **options), expected
    )
    if noise == "n.wav":
        noise = NOISE / 32768
    options["room"] = {"room.wav": RESPONSE, "0.4": 0.4}.get(options.get("room"))
    result = mix_samples(speech / 32768, np.int64(RATE), noise, snr, **options)
    assert result.dtype == np.float32
    assert np.array_equal(result * 32768, expected)


@pytest.mark.parametrize("scale", [2.0**-30, 2.0**-12, 2.0**16])
def test_an_array_comes_back_on_its_own_scale(scale):
    speech = SPEECH["bo-1"]
    expected = mix_samples(speech, RATE, NOISE, 5)
    assert mix_samples(speech * scale, RATE, NOISE, 5) / scale == pytest.approx(expected, abs=2)


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"speech": np.ones((800, 2))}, "Take one channel"),
        ({"speech": [0.0, np.nan]}, "not finite"),
        ({"speech": np.zeros(800)}, "silent"),
        ({"speech": []}, "silent"),
        ({"noise": np.zeros(800)}, "the noise is silent"),
        ({"noise": "whte"}, "Did you mean 'white'"),
        ({"snr": None}, "needs an SNR"),
        ({"snr": np.nan}, "snr"),
        ({"rate": 16}, "rate"),
        ({"room": 600}, "in seconds"),
        ({"room": np.zeros(10)}, "no impulse response"),
    ],
)
def test_faulty_arrays_are_refused(change, message):
    arguments = {"speech": SPEECH["bo-1"], "rate": RATE, "noise": NOISE, "snr": 5}
    with pytest.raises(InputError, match=message):
        mix_samples(**arguments | change)
