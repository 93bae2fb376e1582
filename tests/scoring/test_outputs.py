"""What recognisers, services and spreadsheets write. No heading, key or time is ever a word."""

import json
import os
from pathlib import Path

import pytest

from babblebench import InputError
from babblebench.steps.score.compare import compare
from babblebench.steps.score.score import score

pytestmark = pytest.mark.usefixtures("in_scratch")

REFERENCE = "u1 one two three\nu2 four five six\n"
HEARD = {"u1": "one too three", "u2": "four five six"}
FIRST, SECOND = HEARD.values()
ONE_ERROR = (6, 0, 0, 1)


def write(name, content):
    Path(name).parent.mkdir(parents=True, exist_ok=True)
    text = content if isinstance(content, str) else json.dumps(content, indent=1)
    Path(name).write_text(text, encoding="utf-8")
    return Path(name)


def lines(row):
    return "".join(json.dumps(row(key, text)) + "\n" for key, text in HEARD.items())


def table(heading, row):
    return heading + "".join(row.format(key, text) + "\n" for key, text in HEARD.items())


SEVERAL = {
    "sheet.csv": table("Results\n\nID;Speaker;Hypothesis;WER\n", "{};ann;{};0,3"),
    "pandas.csv": table(",file,text,prediction\n", "0,/data/{}.flac,not this,{}"),
    "windows.tsv": table("path\tconfidence\ttranscription\n", "C:\\data\\{}.wav\t0.9\t{}"),
    "german.csv": table("Datei,Abschrift\n", '{},"{}"'),
    "headless.csv": table("", "{},{}"),
    "ljspeech.txt": table("", "{}|{}"),
    "heading.txt": table("ID TEXT\n", "{} {}"),
    "spaced.txt": table("utt_id speaker text\n", "{} ann {}"),
    "words.csv": "file,start,word\n"
    + "".join(f"{k}.wav,{n},{w}\n" for k, t in HEARD.items() for n, w in enumerate(t.split())),
    "pairs.json": list(HEARD.items()),
    "fenced.txt": f"```json\n{json.dumps(HEARD | {'u2': SECOND + chr(0)})}\n```\n",
    "paths.txt": table("", "wav/{}.wav {}"),
    "icefall.txt": "".join(f"{k}:\tref=['a']\n{k}:\thyp={t.split()}\n" for k, t in HEARD.items()),
    "nemo.json": lines(lambda k, t: {"audio_filepath": f"{k}.wav", "text": "a", "pred_text": t}),
    "datasets.jsonl": lines(lambda k, t: {"audio": {"path": f"{k}.mp3"}, "prediction": t}),
    "nested.jsonl": lines(
        lambda k, t: {"id": k, "response": {"text": t}, "results": [{"text": t}]}
    ),
    "printed.txt": "".join(f"{ {'key': k, 'text': t} }\n" for k, t in HEARD.items()),
    "mapping.json": HEARD,
    "speechbrain.json": {k: {"wav": "a.wav", "words": t} for k, t in HEARD.items()},
    "espnet.json": {
        "utts": {k: {"output": [{"text": "a", "rec_text": t}]} for k, t in HEARD.items()}
    },
    "wrapped.json": {"model": "x", "results": [{"id": k, "text": t} for k, t in HEARD.items()]},
    "columns.json": {"id": list(HEARD), "text": list(HEARD.values())},
    "frame.json": {"id": {"0": "u1", "1": "u2"}, "hyp": {"0": FIRST, "1": SECOND}},
}
WHOLE = f"{FIRST} {SECOND}"
PARTS = [
    {"id": n, "start": 2 * n, "end": 2 * n + 2, "text": t} for n, t in enumerate(HEARD.values())
]
ONE = {
    "whisper.txt": " one too\n three four five six\n",
    "whisper.json": {"text": WHOLE, "segments": PARTS, "language": "en"},
    "whisperx.json": {"segments": PARTS, "word_segments": [{"word": "one"}]},
    "segments.json": PARTS,
    "whisper.tsv": f"start\tend\ttext\n0\t2000\t{FIRST}\n2000\t4000\t{SECOND}\n",
    "whisper.srt": f"1\n00:00:00,000 --> 00:00:00,000\n{FIRST}\n\n"
    f"2\n00:00:02,000 --> 00:00:04,000\n<i>{SECOND}</i>\n",
    "whisper.vtt": f"WEBVTT\n\nNOTE a test\n\n00:00.000 --> 00:02.000\n<v Ann>{WHOLE}\n",
    "printed.txt": f"Detected language: English\n[00:00.000 --> 00:04.000]  {WHOLE}\n",
    "cpp.json": {
        "result": {"language": "en"},
        "transcription": [{"text": t} for t in HEARD.values()],
    },
    "cpp.csv": f'start,end,text\n0,2000," {FIRST}"\n2000,4000," {SECOND}"\n',
    "cpp.lrc": f"[by:whisper.cpp]\n[00:00.00] {FIRST}\n[00:02.00] {SECOND}\n",
    "audacity.txt": f"0.0\t2.0\t{FIRST}\n2.0\t4.0\t{SECOND}\n",
    "vosk.json": '{\n"partial" : "one"\n}\n'
    + "".join(json.dumps({"result": [{"word": "a"}], "text": t}, indent=1) for t in HEARD.values()),
    "google.json": {
        "results": [
            {"alternatives": [{"transcript": FIRST}, {"transcript": "won"}]},
            {"alternatives": [{"transcript": SECOND}]},
            {"alternatives": [{"words": [{"word": "one", "speakerTag": 1}]}]},
        ]
    },
    "aws.json": {"jobName": "j", "results": {"transcripts": [{"transcript": WHOLE}], "items": []}},
    "azure.json": {"Offset": 0, "NBest": [{"Display": WHOLE}, {"Display": "won"}]},
    "deepgram.json": {"results": {"channels": [{"alternatives": [{"transcript": WHOLE}]}]}},
    "assembly.json": {
        "id": "5f3a0c1e-0000-4000-8000-00000000000a",
        "text": WHOLE,
        "words": [{"text": "one", "start": 0}],
    },
}


@pytest.mark.parametrize("name", SEVERAL)
def test_a_file_of_several_utterances(name):
    assert score(write("ref", REFERENCE), write(name, SEVERAL[name])).words == ONE_ERROR


@pytest.mark.parametrize(
    "reference", ["u1 one two three four five six", "one two three\nfour five six"]
)
@pytest.mark.parametrize("name", ONE)
def test_a_file_of_one_recording(name, reference):
    formats = None, "txt" if name == "whisper.txt" else None  # Its lines could be utterances.

    assert (
        score(write("ref", reference), write(name, ONE[name]), formats=formats).words == ONE_ERROR
    )


@pytest.mark.parametrize("name", ONE)
def test_a_folder_with_a_file_for_each_utterance(name):
    write(f"out/ann/u1.wav{Path(name).suffix}", ONE[name])
    write(f"out/bob/u2.wav{Path(name).suffix}", "")
    found = score(write("ref", "u1 one two three four five six\nu2 oh\nu3 oh\n"), Path("out"))

    assert (found.words, found.missing) == ((8, 0, 2, 1), 1)


def test_a_folder_in_all_of_whispers_forms_is_read_once_and_found_through_wav_scp():
    write("data/text", "ann-1 one two three four five six\n")
    write("data/wav.scp", "ann-1 /speech/whisper.wav\n")
    for name in (name for name in ONE if name.startswith("whisper.")):
        write(f"out/{name}", ONE[name])

    assert score(Path("data"), Path("out")).words == ONE_ERROR


def test_librispeech_is_a_reference_as_it_comes():
    write("dev/1/2/1-2.trans.txt", REFERENCE)

    assert score(Path("dev"), write("h.json", HEARD)).words == ONE_ERROR


def test_one_table_may_hold_both_sides_and_several_systems(capsys):
    path = write("all.csv", "id,text,big,small\nu1,one two,one two,one\nu2,six,six,sex\n")
    (pair,) = compare(path, ["all.csv:big", "small=all*.csv:small"]).pairs

    assert (pair.rate_a, pair.rate_b) == (0, pytest.approx(200 / 3))
    capsys.readouterr()
    score(path, path)
    assert "'text' is the reference, word for word" in capsys.readouterr().err


@pytest.mark.parametrize(
    ("reference", "hypothesis", "edits"),
    [
        ("the cat sat\nthe dog ran\n", "the cat sat\nthe dog run\n\n", ONE_ERROR),
        ("my cat sat\nour dog ran\n", "my cat sat\nhour dog ran\n", ONE_ERROR),
        ("my cat\nour dog\nmy hen\n", "my cat\n\nmy hen\n", (6, 0, 2, 0)),
        ("The cat saw all the dogs\n", "The cat saw all the logs\n", ONE_ERROR),
        ("4 1 5\n7 2 9\n", "4 1 5\n8 2 9\n", ONE_ERROR),
        ("你好\n再见\n", "你好\n再会\n", (2, 0, 0, 1)),
        ("my cat sat\nour dog ran\n", '["my cat sat", "our dog run"]', ONE_ERROR),
    ],
)
def test_lines_without_ids_are_paired_in_order(reference, hypothesis, edits):
    assert score(write("r", reference), write("h", hypothesis)).words == edits


def test_first_words_that_may_be_ids_are_taken_so_aloud(capsys):
    files = write("r", "ann one two\nbob six\n"), write("h", "bob six\nann one too\n")

    assert score(*files).words == (3, 0, 0, 1)
    assert "'ann', is taken as its id" in capsys.readouterr().err
    assert score(*files, formats=("lines", None)).words.length == 5


def test_lines_answer_ids_only_if_the_user_says_that_the_order_is_the_same():
    files = write("r", REFERENCE), write("h", f"{FIRST}\n{SECOND}\n")

    assert score(*files, formats=(None, "lines")).words == ONE_ERROR
    with pytest.raises(InputError, match="--hyp-format lines"):
        score(*files)


@pytest.mark.parametrize(
    ("files", "missing"),
    [
        ({"b": {"u1": FIRST, "u2": None}}, 1),
        ({"b": {"u1": FIRST, "u2": ""}}, 0),
        ({"b": '{"id": "u1", "hyp": "one"}\n{"id": "u2", "hyp": NaN}\n'}, 1),
        ({"b": '{"id": "u1", "text": "one"}\n{"id": "u2", "error": "timeout"}\n'}, 1),
        ({"b": "id,text\nu1,one\n"}, 1),
        ({"b": "id,text\nu1,one\nu2,\n"}, 0),
        ({"b": "utterance,hypothesis,missing\nu1,one,0\nu2,,1\n"}, 1),
        ({"b/u1.txt": "one"}, 1),
        ({"b/u1.vtt": ONE["whisper.vtt"], "b/u2.vtt": "WEBVTT\n\n"}, 0),
        ({"b/u1.json": {"text": "one"}, "b/u2.json": {"error": {"code": 429}}}, 1),
        ({"b/u1.json": {"text": "one"}, "b/u2.json": {"results": []}}, 0),
        ({"b/u1.json": {"text": "one"}, "b/u2.json": []}, 0),
        ({"b/u1.tsv": ONE["whisper.tsv"], "b/u2.tsv": "start\tend\ttext\n"}, 0),
    ],
)
def test_a_missing_hypothesis_is_no_evidence_but_an_empty_one_is(files, missing):
    for name, content in files.items():
        write(name, content)
    (pair,) = compare(write("a", REFERENCE), ["a", "b"]).pairs

    assert (pair.missing, pair.test.n) == (missing, 2 - missing)


@pytest.mark.parametrize(
    ("name", "content", "cause"),
    [
        ("h.tsv", table("", "{}\tann\t{}"), "no headings"),
        ("h.txt", table("", "{}\t0.0\t2.0\t{}"), "no headings"),
        ("h.csv", table("id,text,transcription\n", "{},a,{}"), "h.csv:COLUMN"),
        ("h.csv", table("id,speaker,large\n", "{},a,{}"), "h.csv:COLUMN"),
        ("h.csv", table("id,text\n", "{},well, {}"), "more cells"),
        ("h.json", '{"u1": "one",\n"u2": "fi', "h.json:2: not JSON"),
        ("h.json", {"u1": ["one two", "won two"]}, "segments or alternatives"),
        ("h.srt", ONE["whisper.srt"], "one recording, but ref has 2"),
        ("h.yaml", "u1: one\n", "are not read"),
        ("h.txt", "0:01\none two\n0:03\nsix\n", "are not read"),
        ("h.ass", "[Script Info]\nTitle: a\n", "are not read"),
    ],
)
def test_what_cannot_be_told_is_refused(name, content, cause):
    with pytest.raises(InputError, match=cause):
        score(write("ref", REFERENCE), write(name, content))


def test_a_manifest_of_one_line_is_not_a_mapping_from_ids():
    path = write("m.json", {"audio_filepath": "u1.wav", "text": "one two", "pred_text": "one"})

    assert score(path, path).words == (2, 0, 1, 0)


@pytest.mark.parametrize(
    ("text", "words"),
    [("u1 well, start, text\nu2 six\n", 4), ("c1\tA\tann\t0.0\t1.0\tone two\n", 2)],
)
def test_commas_in_kaldis_text_and_tabs_in_an_stm_make_no_table(text, words):
    assert score(path := write("r", text), path).words == (words, 0, 0, 0)


def test_lines_must_be_as_many():
    with pytest.raises(InputError, match="has 2 transcripts, but r has 3"):
        score(write("r", "my cat\nmy dog\nmy hen\n"), write("h", "my cat\nmy hen\n"))


def test_confidences_among_the_words_are_named(capsys):
    score(write("r", REFERENCE), write("h", table("", "{} {} -3.25")))

    assert "numbers like -3.25 are scored as words" in capsys.readouterr().err


def test_a_pipe_is_read_once():
    read, written = os.pipe()
    os.write(written, SEVERAL["sheet.csv"].encode())
    os.close(written)

    assert score(write("r", REFERENCE), Path(f"/dev/fd/{read}")).words == ONE_ERROR
    os.close(read)
