"""`enhance`: functions and commands, their delay and rate, and the checks of what comes back."""

import shlex
import sys
from pathlib import Path

import numpy as np
import pytest
from typer.testing import CliRunner

from babblebench.cli import app
from babblebench.enhancers.settings import load_enhancer
from babblebench.enhancers.timing import Timing, measure_timing
from babblebench.errors import InputError
from babblebench.kaldi.datadir import read_data_dir
from babblebench.kaldi.datadir_writer import write_data_dir
from babblebench.kaldi.utterance import MAX_SECONDS, BankNoise, Condition, Recording, Utterance
from babblebench.steps.audio import AudioReader
from babblebench.steps.enhance.enhance import enhance
from babblebench.steps.enhance.keep import blend, choose_keep, chosen_keep
from babblebench.support.audio import read_audio, write_wav
from babblebench.support.audio_formats.encodings import wav_header
from babblebench.support.trust import NO_CODE

RATE, COUNT = 8000, 11
NOISY, OUT = Path("noisy"), Path("out")


def vowel(random, seconds=0.6):
    time = np.arange(int(seconds * RATE)) / RATE
    phase = 2 * np.pi * random.uniform(90, 220) * (time + 0.1 * time**2)
    return 3000 * np.hanning(len(time)) * sum(np.sin(k * phase) / k for k in range(1, 12))


@pytest.fixture(autouse=True)
def _study(tmp_path, monkeypatch):
    (folder := tmp_path / "my study").mkdir()
    monkeypatch.chdir(folder)
    random, utterances = np.random.default_rng(0), []
    for number in range(COUNT):
        key, samples = f"ann-{number:02}", vowel(random, 0.6 + number / 50)
        write_wav(
            file := folder / f"{key}.wav", samples + random.normal(0, 900, len(samples)), RATE
        )
        labels = {"condition": Condition(key, "ann", "bank", 0), "bank_noise": BankNoise("rain")}
        utterances.append(Utterance(key, "ann", ("a",), Recording(key, file), **labels))
    write_data_dir(NOISY, utterances)


def heard(folder=OUT):
    return np.concatenate([AudioReader()(u).samples for u in read_data_dir(folder).utterances])


def by_file(source, *assignments, threads=1):
    Path("mine.py").write_text(f"import numpy as np\nfrom pathlib import Path\n{source}\n")
    enhance(NOISY, OUT, load_enhancer("mine.py", assignments), threads=threads)
    return heard()


def by_function(expression, *assignments):
    return by_file(f"def enhance(x, rate):\n    return {expression}", *assignments)


def by_command(command, script=""):
    (folder := Path("the recipe")).mkdir(exist_ok=True)
    (folder / "denoise").write_text(f"#!/bin/sh\n{script}\n")
    (folder / "denoise").chmod(0o755)
    (folder / "e.yaml").write_text(f"command: |\n  {command}\n")
    enhance(NOISY, OUT, load_enhancer("the recipe/e.yaml"), threads=2)
    return heard()


def cli(*words):
    result = CliRunner().invoke(app, list(words), catch_exceptions=False)
    assert result.exit_code == 0, result.output
    return result.output


@pytest.mark.parametrize(
    "expression",
    [
        "x",
        "-x",
        "x[None].tolist()",
        "np.pad(x, (240, 0))[: len(x)]",
        "np.pad(x, (240, 0))",
        "-np.pad(x, (2400, 0))[: len(x)]",
        "np.pad(x[100:], (0, 100))",
        "x[100:]",
    ],
)
def test_a_pure_delay_or_flip_is_undone_to_the_sample(expression, capsys):
    assert np.array_equal(by_function(expression), heard(NOISY))
    assert "warning" not in capsys.readouterr().err


def test_the_labels_stay_and_the_files_are_real():
    by_function("x")

    for table in ("text", "utt2spk", "utt2condition", "utt2noise"):
        assert (OUT / table).read_text() == (NOISY / table).read_text()
    assert len(list(OUT.glob("wav/*.wav"))) == COUNT


def test_speech_of_more_than_16_bits_loses_none():
    samples = (np.random.default_rng(0).normal(0, 0.5, RATE)).astype("<f4").tobytes()
    Path("ann-03.wav").write_bytes(wav_header(len(samples), RATE, "f32le") + samples)

    assert np.array_equal(by_function("x.clip(-1, 1)"), heard(NOISY))


def test_a_delay_is_found_in_the_clean_speech_under_loud_noise():
    random = np.random.default_rng(1)
    clean = [vowel(random) for _ in range(8)]
    pairs = [(x + random.normal(0, 3 * x.std(), len(x)), np.pad(x, (160, 0))) for x in clean]

    assert measure_timing(pairs, RATE) == Timing(160, 1)


def test_unrelated_audio_has_no_delay():
    random = np.random.default_rng(1)
    pairs = [(vowel(random) + random.normal(0, 300, 4800), vowel(random)) for _ in range(40)]

    assert not any(measure_timing(pairs[at : at + 8], RATE) for at in range(len(pairs) - 7))


def test_a_high_pass_filter_is_neither_late_nor_flipped(capsys):
    by_function("np.diff(x, prepend=0)")

    assert not capsys.readouterr().err


def test_one_recording_may_be_longer_than_an_utterance():
    samples = np.random.default_rng(0).integers(-999, 999, (MAX_SECONDS + 1) * 1000)
    write_wav(Path("a talk.wav"), samples, 1000)
    cli("enhance", "a talk.wav", "out", "--enhancer", "none")

    assert np.array_equal(read_audio(OUT / "wav/a_talk.wav").samples, samples)


def test_a_declared_latency_is_removed_as_it_is():
    assert np.array_equal(by_function("np.pad(x, (12000, 0))", "latency=1500"), heard(NOISY))


def test_a_declared_rate_is_what_the_enhancer_gets(capsys):
    made = by_function("np.pad(x, (961, 0))[: len(x)] if rate == 48000 else None", "rate=48000")

    assert np.corrcoef(made, heard(NOISY))[0, 1] > 0.99
    assert "lags by 20.02 ms" in capsys.readouterr().err


@pytest.mark.parametrize("keep", [0, 0.5, 1])
def test_keep_adds_the_noisy_signal_in_step(keep):
    expected = (0.2 * (1 - keep) + keep) * heard(NOISY)

    assert by_function("-np.pad(x, (50, 0)) / 5", f"keep={keep}") == pytest.approx(expected, abs=1)
    by_function("x / 5")
    blend(OUT, NOISY, Path("blended"), keep)
    assert heard(Path("blended")) == pytest.approx(expected, abs=1)


@pytest.mark.parametrize(
    ("expression", "message"),
    [
        ("x * np.nan", "'ann-00'.*NaN"),
        ("x + np.inf if len(x) > 6300 else x", "'ann-10'.*NaN or infinity"),
        ("x * 32768", "'ann-00'.*divide 16-bit samples"),
        ("(x * 32767).astype(np.int16)", "'ann-00'.*divide 16-bit samples"),
        ("x / 32768", "silence for each of ann-00"),
        ("x[::2]", "'ann-00'.*declare that with `rate`"),
        ("x.repeat(2)", "'ann-00'.*declare that with `rate`"),
        ("x[:0]", "'ann-00'.* 0 samples"),
        ("None", "'ann-00'.*returned NoneType"),
        ("x, rate", "'ann-00'.*tuple"),
        ("np.stack([x, x])", "'ann-00'.*one channel"),
        ("1 / 0", "'ann-00'.*mine.py:4: ZeroDivisionError"),
    ],
)
def test_a_meaningless_result_is_refused(expression, message):
    with pytest.raises(InputError, match=message):
        by_function(expression)
    assert not (OUT / "wav.scp").exists()


@pytest.mark.parametrize(
    ("expression", "message"),
    [
        ("x[:-200]", "came back short"),
        ("np.pad(x, (0, 8000))", "came back long"),
        ("0 * x", "came back silent"),
        ("x / 100", "came back over 30 dB quieter"),
        ("x * 3", "came back over 6 dB louder"),
        ("(x * 30).clip(-1, 1)", "came back clipped"),
        ("x * 30", "came back beyond full scale"),
        ("np.roll(x, 80)", "have another delay"),
    ],
)
def test_a_doubtful_utterance_is_named(expression, message, capsys):
    made = by_function(f"{expression} if len(x) > 6300 else x")

    assert f"warning: 1 of {COUNT} utterances (ann-10) {message}" in capsys.readouterr().err
    assert len(made) == len(heard(NOISY))


def test_an_output_unlike_its_input_asks_for_the_latency(capsys):
    by_function("np.random.default_rng(len(x)).normal(0, 0.03, len(x))")

    assert "Give its `latency`" in capsys.readouterr().err


def test_a_class_is_set_up_once_and_hears_each_utterance_once_in_one_thread():
    source = """
import threading
class Model:
    def __init__(self, log: Path, gain: float = 1):
        self.log, self.gain = log.open("a", buffering=1), gain
        print("loaded", file=self.log)
    def __call__(self, x, rate):
        print(threading.get_ident(), file=self.log)
        return self.gain * x
"""
    made = by_file(source, "function=Model", "log=log", "gain=0.5", threads=4)

    first, *calls = Path("log").read_text().split()
    assert (first, len(calls), len(set(calls))) == ("loaded", COUNT, 1)
    assert made == pytest.approx(heard(NOISY) / 2, abs=0.5)


@pytest.mark.parametrize(
    ("command", "script"),
    [
        ("denoise {in} {out}", 'cp "$1" "$2"'),
        ("./denoise --in={in} --out={out}", 'cp "${1#*=}" "${2#*=}"'),
        ("sh denoise '$HOME; x' {in} {out}", '[ "$1" = \'$HOME; x\' ] && cp "$2" "$3"'),
        ("sh -c 'cat {in} | cat > {out}'", ""),
        ("denoise {in_dir} {out_dir}", 'cd "$1"; for f in *; do cp $f "$2/${f%.*}_new.wav"; done'),
    ],
)
def test_a_command_works_on_files_or_folders(command, script, monkeypatch):
    monkeypatch.setattr("tempfile.tempdir", str(Path.cwd()))  # It has a space in it.

    assert np.array_equal(by_command(command, script), heard(NOISY))


def test_a_commands_other_rate_is_resampled(capsys):
    code = "import sys, soundfile as s, soxr; x, r = s.read(sys.argv[1]); "
    code += "s.write(sys.argv[2], soxr.resample(x, r, 2 * r), 2 * r)"
    made = by_command(f"{shlex.join([sys.executable, '-c', code])} {{in}} {{out}}")

    assert np.corrcoef(made, heard(NOISY))[0, 1] > 0.99
    assert "came back at another rate" in capsys.readouterr().err


@pytest.mark.parametrize(
    ("command", "script", "message"),
    [
        ("denoise {in} {out}", "echo no GPU >&2; exit 3", "'ann-00'.*code 3 and said: no GPU"),
        ("denoise {in} {out}", "echo usage", "wrote no file at {out}, and said: usage"),
        ("denoise {in} {out}", 'echo text > "$2"', "'ann-00': the output of the command"),
        ("denoise {in_dir} {out_dir}", 'touch "$2/u000000a" "$2/u000000b"', "one file for each"),
        ("denoise {in}", "", "e.yaml:1.*must hold {in} and {out}"),
        ("denoise {in} > {out}", "", "no shell reads it"),
        ("denoise '{in} {out}", "", "No closing quotation"),
        ("denoiser-of-mine {in} {out}", "", "no program 'denoiser-of-mine'"),
        ("e.yaml {in} {out}", "", "not executable"),
    ],
)
def test_a_command_that_fails_says_why(command, script, message):
    with pytest.raises(InputError, match=message):
        by_command(command, script)


def test_no_code_refuses_functions_and_commands_but_no_built_in(monkeypatch):
    monkeypatch.setenv(NO_CODE, "1")

    with pytest.raises(InputError, match="--no-code"):
        by_function("x")
    with pytest.raises(InputError, match="--no-code"):
        by_command("cp {in} {out}")
    enhance(NOISY, OUT, load_enhancer("none"))
    assert np.array_equal(heard(), heard(NOISY))


@pytest.mark.parametrize("total", [3, COUNT + 2])
def test_shards_join_to_the_whole(total):
    cli("enhance", "noisy", "out", "--enhancer", "log-mmse", "--threads", "3")
    shards = [f"{number}/{total}" for number in range(1, total + 1)]
    for shard in shards:
        cli("enhance", "noisy", f"part{shard}", "--enhancer", "log-mmse", "--shard", shard)
    cli("join", *(f"part{shard}" for shard in shards), "joined")

    assert np.array_equal(heard(Path("joined")), heard())
    assert (OUT / "utt2dur").read_text() == Path("joined/utt2dur").read_text()
    assert not np.array_equal(heard(), heard(NOISY))


def test_every_built_in_is_listed_and_loads():
    names = [line.split()[0] for line in cli("list", "enhancers").splitlines()]

    assert {"none", "log-mmse", "noisereduce", "wpe"} <= set(names)
    assert [name for name in names if not load_enhancer(name).changes_audio] == ["none"]


def test_the_share_with_the_fewest_errors_is_chosen_and_of_equals_the_smallest():
    errors = {0.0: 5, 0.25: 3, 0.5: 3, 0.75: 4}
    for share, count in errors.items():
        Path(f"{share}.csv").write_text(f"words,word_errors,noise\n9,{count},rain\n9,1,rain\n")
    choose_keep(Path("keep.csv"), list(errors), [Path(f"{share}.csv") for share in errors])

    assert chosen_keep(Path("keep.csv")) == 0.25
