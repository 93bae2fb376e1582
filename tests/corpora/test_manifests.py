"""Times nested in a manifest, and manifests that are named with the way to convert them."""

import gzip
import json
import re
import shutil
import subprocess
from pathlib import Path

import pytest
from helpers.encoding import written

from babblebench import InputError
from babblebench.corpora.own import survey_source
from babblebench.errors import raise_faults

pytestmark = pytest.mark.usefixtures("in_scratch")

SAID = {"text": "one two"}
ROW = {"audio": "s.wav", **SAID}


@pytest.fixture(autouse=True)
def _audio(in_scratch):
    Path("my data").mkdir()
    Path("my data/s.wav").write_bytes(written("WAV"))


def read(content=None, name="m.json"):
    path = Path("my data", name)
    if content is not None:
        text = (content if isinstance(content, str) else json.dumps(content)).encode()
        path.write_bytes(gzip.compress(text) if name.endswith(".gz") else text)
    listing = survey_source(path)
    raise_faults(path, listing.faults)
    assert all(u.recording.path.exists() for u in listing.utterances)
    return [(u.start, u.end, " ".join(u.words)) for u in listing.utterances]


@pytest.mark.parametrize(
    "row",
    [
        {"audio": {"path": "s.wav", "offset": 1, "duration": 1.5}},
        {"audio": {"path": "s.wav", "duration": 4}, "offset": 1, "duration": 1.5},
        {"audio": {"file": "s.wav", "start_ms": 1000, "end_ms": 2500}},
        {"audio": {"path": "s.wav", "segment": {"start": 1, "end": 2.5}}},
        {"audio": "s.wav", "meta": {"start_time": 1, "end_time": 2.5}},
        {"audio": "s.wav", "timestamp": [1, 2.5]},
    ],
)
def test_nested_times_are_the_utterances(row):
    assert read(row | SAID) == [(1, 2.5, "one two")]


def test_the_times_of_something_else_are_named_as_not_used(capsys):
    assert read(ROW | {"overlay": {"start": 1, "end": 2}}) == [(0, None, "one two")]
    assert "not used: overlay.start, overlay.end" in capsys.readouterr().err


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ({"audio": {"path": "s.wav", "start": 1}, "start": 2, **SAID}, "'audio.start' has a name"),
        ({"audio": ["s.wav", "t.wav"], **SAID}, "list of several files"),
        ("audio,text\n\"{'path': 's.wav'}\",one\n", "an object"),
        ({"id": "c", "supervisions": [SAID], "recording": {"id": "s"}}, "lhotse cut decompose"),
        (
            {"id": "u", "recording_id": "s", "start": 0, "duration": 1, **SAID},
            "lhotse kaldi export",
        ),
        ({"id": "s", "sources": [{"source": "s.wav"}]}, "lhotse kaldi export"),
        ({"utts": {"u": {"input": [], "output": [SAID]}}}, "ESPnet"),
        ({"segments": [SAID], "language": "en", **SAID}, "Whisper"),
        ("s.wav\tone two\n", "like `audio<tab>text`"),
    ],
)
def test_a_refusal_names_the_cause(content, message):
    with pytest.raises(InputError, match=message):
        read(content)


TIMES = {"start": 1, "end": 2}
GIGA = {"path": "s.wav", "segments": [{"sid": "u", "begin_time": 1, "end_time": 2, **SAID}]}


@pytest.mark.parametrize(
    ("name", "content", "span"),
    [
        ("m.json", json.dumps([ROW], indent=1), (0, None)),
        ("m.json.gz", [ROW], (0, None)),
        ("m.json", json.dumps({"u": {"wav": "{data_root}/s.wav", **SAID}}, indent=1), (0, None)),
        ("m.json", {"dataset": "x", "audios": [GIGA]}, (1, 2)),
        ("m.json", {"version": 1, "data": [ROW]}, (0, None)),
        ("m.jsonl", {"audio": "s.wav", "tags": ["a"], "segments": [TIMES | SAID]}, (1, 2)),
        ("m.jsonl", {"key": "u", "wav": "s.wav", "txt": "one two"}, (0, None)),
        ("m.tsv", "my data\ns.wav\t64000\n", (0, None)),
        ("m.stm", ";; note\ns A ann 1.0 2.0 <o,f0,female> one two\n", (1, 2)),
        ("m.lst", "u s.wav 4000.0 one two\n", (0, None)),
        ("m.txt", "s.wav one two\n", (0, None)),
    ],
)
def test_the_command_that_a_refusal_offers_makes_a_list(name, content, span):
    Path("my data/m.wrd").write_text("one two\n")
    with pytest.raises(InputError, match="name that list") as raised:
        read(content, name)
    command = re.findall("`(.*?)`", str(raised.value))[-1].replace("THAT", "txt")
    if command.startswith("jq") and not shutil.which("jq"):
        pytest.skip("jq is not installed")
    subprocess.run(["bash", "-c", command], check=True)
    (made,) = Path("my data").glob("m-list.*")

    assert read(name=made.name) == [(*span, "one two")]


@pytest.mark.parametrize("name", ["test/metadata.jsonl", "lists/train.tsv", "cuts.jsonl.gz"])
def test_a_folder_without_transcripts_points_to_the_lists_in_it(name):
    (path := Path("my data", name)).parent.mkdir(exist_ok=True)
    path.touch()

    with pytest.raises(InputError, match=f"name that file.*{name}"):
        survey_source(Path("my data"))
