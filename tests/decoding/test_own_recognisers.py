"""A user's function or command as a recogniser, and what a killed decoding keeps."""

import json
import sys
from pathlib import Path

import numpy as np
import pytest

from babblebench import InputError
from babblebench.scoring.loops import is_a_loop
from babblebench.scoring.normalisers import fitting_normaliser
from babblebench.steps.decode.recognise import decode
from babblebench.support.audio import write_wav
from babblebench.support.outputs import JOURNAL
from babblebench.support.parallel import Shard

LENGTHS = {"a": 800, "b": 1600, "c": 2400, "d": 3200}
HEARD = {key: str(length) for key, length in LENGTHS.items()}
FRAGILE = """
import builtins
def transcribe(samples, rate):
    if builtins.calls == builtins.killed_after:
        raise KeyboardInterrupt
    builtins.calls += 1
    return open("prefix.txt").read() + str(len(samples))
"""
DECODER = """
import sys, wave
from pathlib import Path
def heard(file):
    return str(wave.open(str(file)).getnframes())
source, target = Path(sys.argv[1]), Path(sys.argv[-1])
print("loading", file=sys.stderr)
"""
LINES = "''.join(f'{f.stem} {heard(f)}\\n' for f in source.iterdir())"


@pytest.fixture(autouse=True)
def _data(in_scratch):
    Path("data").mkdir()
    for key, length in LENGTHS.items():
        write_wav(Path(f"{key}.wav"), np.full(length, 16384.0), 8000)
    Path("data/wav.scp").write_text("".join(f"{k} {Path.cwd()}/{k}.wav\n" for k in LENGTHS))
    Path("data/utt2spk").write_text("".join(f"{k} {k}\n" for k in LENGTHS))


def decoded(model, *assignments, **options):
    if isinstance(model, dict):
        Path("asr.yaml").write_text(json.dumps(model))
        model = "asr.yaml"
    decode(Path(model), Path("data"), Path("out"), None, assignments, **options)
    return dict(line.partition(" ")[::2] for line in Path("out/text").read_text().splitlines())


def with_function(body, *assignments, **options):
    Path("asr.py").write_text(f"def transcribe(samples, rate):\n    return {body}\n")
    return decoded("asr.py", *assignments, **options)


def with_command(words, last_line):
    Path("decoder.py").write_text(DECODER + last_line)
    return decoded({"command": f"{sys.executable} decoder.py {words}"})


def test_a_function_gets_floats_within_full_scale_at_the_rate_that_it_asks_for():
    body = "f'{samples.dtype} {samples[400]:.2f}\\n{len(samples)} {rate}'"

    assert with_function(body)["a"] == "float32 0.50 800 8000"
    assert with_function(body, "rate=16000")["a"] == "float32 0.50 1600 16000"
    assert with_function("['x', 'y']", shard=Shard(2, 2), threads=2) == {"b": "x y", "d": "x y"}


def test_a_class_is_set_up_once_with_its_options(tmp_path):
    (tmp_path / "own").mkdir()
    Path("own/word.txt").write_text("w")
    Path("own/asr.py").write_text(
        "from pathlib import Path\nmade = []\nclass Ours:\n"
        "    def __init__(self, file: Path): made.append(file.read_text())\n"
        "    def __call__(self, samples, rate): return made\n"
    )
    Path("own/asr.yaml").write_text("{file: asr.py, function: Ours, file_: word.txt}")
    with pytest.raises(InputError, match=r"Ours\(file_=...\) cannot be called"):
        decoded("own/asr.yaml")
    Path("own/asr.py").write_text(Path("own/asr.py").read_text().replace("file", "file_"))

    assert set(decoded("own/asr.yaml", threads=2).values()) == {"w"}


@pytest.mark.parametrize(
    ("body", "message"),
    [("None", "returned None"), ("{'text': ''}", "Return the text"), ("1 / 0", "asr.py:2: Zero")],
)
def test_a_faulty_function_is_named_with_its_utterance(body, message):
    with pytest.raises(InputError, match=f"utterance 'a': .*{message}"):
        with_function(body)


@pytest.mark.parametrize(
    ("words", "last_line"),
    [
        ("{in}", "print(heard(source))"),
        ("{in} {out}", "target.write_text(heard(source))"),
        ("{in_dir}", f"print('done');print({LINES})"),
        ("{in_dir} {out_dir}", f"(target / 'text').write_text({LINES})"),
        (
            "{in_dir} {out_dir}",
            "for f in source.iterdir(): (target / f'{f.name}.txt').write_text(heard(f))",
        ),
    ],
)
def test_a_command_prints_or_writes_the_text_of_a_file_or_a_folder(words, last_line):
    assert with_command(words, last_line) == HEARD


@pytest.mark.parametrize(
    ("words", "last_line", "message"),
    [
        ("{in}", "sys.exit(3)", "utterance 'a': .* exit code 3 and said: loading"),
        ("{in} {out}", "", "gave no text for u000000.wav"),
        ("{in_dir}", "print('u000000 yes')", "gave no text for u000001.wav"),
        ("{in_dir}", f"print({LINES} * 2)", "two lines"),
        ("{in}", "sys.stdout.buffer.write(b'\\xe9')", "not UTF-8"),
        ("{out}", "", "must hold {in}"),
    ],
)
def test_a_faulty_command_is_refused_with_the_cause(words, last_line, message):
    with pytest.raises(InputError, match=message):
        with_command(words, last_line)


def test_no_code_refuses_both(monkeypatch):
    monkeypatch.setenv("BABBLEBENCH_NO_CODE", "1")

    with pytest.raises(InputError, match="--no-code"):
        with_function("''")
    with pytest.raises(InputError, match="--no-code"):
        with_command("{in}", "")


def cut_last_line():
    journal = Path("out", JOURNAL)
    journal.write_bytes(journal.read_bytes()[:-9])


@pytest.mark.parametrize(
    ("meanwhile", "calls"),
    [
        (lambda: None, 1),
        (cut_last_line, 2),
        (lambda: write_wav(Path("a.wav"), np.ones(800), 8000), 2),
        (lambda: Path("prefix.txt").write_text("y"), 4),
        (lambda: Path("asr.py").write_text(FRAGILE + "other = 1"), 4),
    ],
)
def test_a_killed_decoding_goes_on_only_from_the_same_inputs(monkeypatch, meanwhile, calls):
    Path("asr.py").write_text(FRAGILE)
    Path("prefix.txt").write_text("x")
    for name, value in {"calls": 0, "killed_after": 3}.items():
        monkeypatch.setattr(f"builtins.{name}", value, raising=False)
    with pytest.raises(KeyboardInterrupt):
        decoded("asr.py")
    meanwhile()
    monkeypatch.setattr("builtins.killed_after", None)
    monkeypatch.setattr("builtins.calls", 0)

    assert decoded("asr.py") == {k: Path("prefix.txt").read_text() + v for k, v in HEARD.items()}
    assert sys.modules["builtins"].calls == calls
    assert not Path("out", JOURNAL).exists()


@pytest.mark.parametrize(
    ("reference", "hypothesis", "expected"),
    [
        ("he went home", "he went " + "to the " * 6, True),
        ("he went home", "he " + "ha" * 20, True),
        ("4 1 5", "4 " + "1 " * 14, True),
        ("0 " * 12, "0 " * 18, False),
        ("he went home", "no no no no he went home", False),
        ("yes", "thank you for watching and see you in the next video", False),
    ],
)
def test_a_loop_is_a_long_repetition_that_was_not_said(reference, hypothesis, expected):
    assert is_a_loop(reference, hypothesis) == expected


@pytest.mark.parametrize(
    ("text", "name"),
    [
        ("FOUR OH nine 7", "digits"),
        ("She had two of them, and THE rest was lost", "english"),
        ("er was in de tuin en is nu weg", "lenient"),
    ],
)
def test_the_normaliser_fits_the_references(text, name):
    assert fitting_normaliser([text.split()]) == name
