"""Written audio, audio mixed on the fly, and what Kaldi makes of both."""

import io
import shlex
import shutil
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest
import soundfile
from helpers.mixing import heard, mixing_of, speech_like, table_of, write_speech
from hypothesis import given
from hypothesis import strategies as st

from babblebench.errors import InputError
from babblebench.kaldi.datadir import read_data_dir
from babblebench.kaldi.utterance import Recording
from babblebench.noise.mixtures import MixedAudio
from babblebench.steps.audio import _mixed_audio_arguments, mixed_recording
from babblebench.steps.mix.sets import mix
from babblebench.support.trust import NO_CODE

IDS = ["1_2", "13_1", "-dash_1", "=it's_$(x)", "äiti_../1", "Case_1", "case_1"]
SPEECH = {key: speech_like(n, seconds=0.5, peak=4500 * (n + 1)) for n, key in enumerate(IDS)}


@pytest.fixture(scope="module")
def root(tmp_path_factory):
    root = tmp_path_factory.mktemp("mixed") / "it's, odd"
    data = write_speech(root / "data", SPEECH)
    soundfile.write(root / "n.wav", np.random.default_rng(0).uniform(-1, 1, 6000), 8000)
    mixing = mixing_of(root / "n.wav", [10, -5], clean=True, channel="mirs")
    mix(data, root / "fly", mixing, threads=2)
    mix(data, root / "written", mixing, write_audio=True)
    return root


def test_on_the_fly_equals_written_audio_and_runs_no_code(root, monkeypatch):
    monkeypatch.setenv(NO_CODE, "1")
    assert any(float(row["gain"]) < 1 for row in table_of(root / "fly"))
    assert len(heard(root / "fly")) == 3 * len(IDS)
    np.testing.assert_equal(heard(root / "fly"), heard(root / "written"))


def test_no_id_escapes_the_folder_or_clashes_or_becomes_a_formula(root):
    names = {path.name.lower() for path in (root / "written/wav").iterdir()}
    assert len(names) == 3 * len(IDS)
    assert not any(row["id"][0] in "=-" for row in table_of(root / "written"))


@pytest.mark.parametrize("source", ["-dash_1", "=it's_$(x)"])
def test_the_pipe_in_wav_scp_prints_the_same_samples(root, source):
    utterance = next(u for u in read_data_dir(root / "fly").utterances if u.origin.source == source)
    command = f"{shlex.quote(sys.executable)} -m {utterance.recording.command}"
    wav = subprocess.run(["bash", "-c", command], capture_output=True, check=True).stdout
    samples, _ = soundfile.read(io.BytesIO(wav), dtype="int16")
    assert np.array_equal(samples, heard(root / "written")[source, utterance.origin.snr])


@given(st.text(min_size=1), st.text(min_size=1).filter(lambda key: " " not in key))
def test_only_our_own_pipes_are_rendered_in_process(folder, key):
    recording = mixed_recording(Path("/", folder), key)
    assert _mixed_audio_arguments(recording) == (str(Path("/", folder)), key)
    assert not _mixed_audio_arguments(
        Recording(key, command=recording.command + " | sox - -t wav -")
    )


def test_a_segment_of_a_mixture(root, tmp_path):
    line = (root / "fly/wav.scp").read_text(encoding="utf-8").splitlines()[0]
    (tmp_path / "wav.scp").write_text(line, encoding="utf-8")
    (tmp_path / "segments").write_text(f"part {line.split()[0]} 0.1 0.2", encoding="utf-8")
    whole = MixedAudio(root / "fly")(line.split()[0]).samples
    assert np.array_equal(heard(tmp_path)["part", None], whole[800:1600])


@pytest.mark.parametrize("name", ["mixing.tsv", "mixing.json", "speech.i16", "noise-0.f32"])
@pytest.mark.parametrize("kept", [None, 0, 0.5, 0.99])
def test_a_missing_or_truncated_file_is_named(root, tmp_path, name, kept):
    folder = shutil.copytree(root / "fly", tmp_path / "copy")
    content = (folder / name).read_bytes()[:-1]
    (folder / name).unlink()
    if kept is not None:
        (folder / name).write_bytes(content[: int(kept * len(content))])
    with pytest.raises(InputError, match=name):
        render_all(folder, root)


@given(
    st.sampled_from(["mixing.tsv", "mixing.json"]),
    st.floats(0, 1, exclude_max=True),
    st.sampled_from([b"", b"-", b"9" * 30, b"e99", b"nan", b"\t", b"\n", b"\xff", b'"']),
)
def test_an_altered_table_gives_audio_or_a_message(root, name, where, replacement):
    folder = shutil.copytree(root / "fly", root / "altered", dirs_exist_ok=True)
    content = (folder / name).read_bytes()
    at = int(where * len(content))
    (folder / name).write_bytes(content[:at] + replacement + content[at + 1 :])
    try:
        rendered = render_all(folder, root)
    except InputError as error:
        assert str(folder) in str(error)
    else:
        assert all(np.isfinite(audio.samples).all() for audio in rendered)


def render_all(folder, root):
    render = MixedAudio(folder)
    return [render(row["id"].removeprefix("'")) for row in table_of(root / "fly")]


def test_a_newer_format_is_refused(root, tmp_path):
    folder = shutil.copytree(root / "fly", tmp_path / "copy")
    (folder / "mixing.json").write_text('{"format": 4}')
    with pytest.raises(InputError, match="newer babblebench"):
        MixedAudio(folder)


def test_the_mix_command_keeps_the_ids(cli, tmp_path):
    data = write_speech(tmp_path / "data", {"a_1": speech_like(0)})
    cli("mix", data, tmp_path / "out", "--noise", "white", "--snr", "-5")
    assert (tmp_path / "out/utt2condition").read_text() == "a_1 a_1 a white -5\n"
    assert (tmp_path / "out/text").read_text() == (data / "text").read_text()
    assert soundfile.info(tmp_path / "out/wav/a_1.wav").subtype == "PCM_16"


def test_kaldi_reads_both_forms_alike(kaldi, tmp_path):
    data = write_speech(tmp_path / "data", {"1_2": speech_like(0), "13_1": speech_like(1)})
    features = []
    for out, write_audio in {tmp_path / "fly": False, tmp_path / "written": True}.items():
        mix(data, out, mixing_of(clean=True), write_audio=write_audio)
        features.append(
            kaldi(
                f"export PATH={shlex.quote(str(Path(sys.executable).parent))}:$PATH\n"
                f"utils/validate_data_dir.sh --no-feats {out} >&2\n"
                f"compute-mfcc-feats --dither=0 --sample-frequency=8000 scp:{out}/wav.scp ark,t:-"
            )
        )
    assert features[0].count("[") == 4
    assert features[0] == features[1]
