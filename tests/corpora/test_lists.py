"""The columns of lists, and lists as corpora ship them."""

import csv
import json

import pytest
from helpers.encoding import written
from hypothesis import given
from hypothesis import strategies as st

from babblebench import InputError
from babblebench.corpora.own import source_files, survey_source


@pytest.fixture
def survey(tmp_path):
    (tmp_path / "s.wav").write_bytes(written("WAV"))

    def run(content, name="list.csv", **options):
        (tmp_path / name).write_text(content, encoding="utf-8")
        return survey_source(tmp_path / name, **options)

    return run


def spans(listing):
    assert listing.faults == []
    return [(u.start, u.end) for u in listing.utterances]


@pytest.mark.parametrize(
    ("headings", "first", "second"),
    [
        ("start,duration", "0.5,1", "2,1.5"),
        ("offset,dur", "0.5,1", "2,1.5"),
        ("onset,offset", "0.5,1.5", "2,3.5"),
        ("tmin,tmax", "0.5,1.5", "2,3.5"),
        ("from,to", "0.5,1.5", "2,3.5"),
        ("segment_start,segment_end", "0.5,1.5", "2,3.5"),
        ("start_ms,end_ms", "500,1500", "2000,3500"),
        ("Start (ms),End", "500,1500", "2000,3500"),
        ("start_sec,length_msec", "0.5,1000", "2,1500"),
        ("begin_sample,end_sample", "8000,24000", "32000,56000"),
        ("duration,start,stop", "4.0,8000,24000", "4.0,32000,56000"),
        ("duration,start,stop", "1000,0.5,1.5", "1500,2,3.5"),
        ("Begin Time - ss.msec,End Time - ss.msec", "0.5,1.5", "2,3.5"),
        ("StartTime,EndTime", '"00:00:00,500","00:00:01,500"', '"00:00:02,000","00:00:03,500"'),
    ],
)
def test_times_under_their_usual_names_and_units(survey, headings, first, second):
    listing = survey(f"wav,{headings},text\ns.wav,{first},one\ns.wav,{second},two\n")

    assert spans(listing) == [(0.5, 1.5), (2, 3.5)]


def test_a_speaker_spelt_in_two_ways_and_a_lost_start_are_pointed_out(survey, capsys):
    survey("audio,text,speaker,start,end\ns.wav,x,Bo,1,2\ns.wav,y,bo,n/a,3\n")
    speakers, start = capsys.readouterr().err.splitlines()

    assert "Bo, bo differ only in case" in speakers
    assert "lines 3 have an end but no start" in start


def test_every_column_that_is_not_used_is_named(survey, capsys):
    listing = survey(",audio,text,duration,room,\n7,s.wav,one,4000,B,\n")

    assert spans(listing) == [(0, None)]
    assert "not used: column 1, duration, room." in capsys.readouterr().err


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("id,audio,text,in,out\na,s.wav,x,0,1\nb,s.wav,y,2,3\n", ":2: has no end time, but shares"),
        ("audio,text,start\ns.wav,x,0\ns.wav,y,2\n", ":2: has no end time, but shares"),
        ("audio,text\ns.wav,x\ns.wav,y\n", "Rows that share audio need times"),
        ("audio,text,start,end\ns.wav,x,500,1500\n", "like `start_ms`"),
        ('audio,text,start_ms,end_ms\ns.wav,x,500,"1,500"\n', "may separate thousands"),
        ("audio;text;start_ms;end_ms\ns.wav;x;1.500;13.500\n", "may separate thousands"),
        ("audio,text\ns.wav,s.txt\n", "is the name of a file"),
    ],
)
def test_a_row_that_would_get_the_wrong_audio_or_words_is_a_fault(survey, content, message):
    (fault,) = survey(content).faults

    assert message in fault


@pytest.mark.parametrize(
    ("headings", "message"),
    [("start_frame,end_frame", "samples or frames"), ("start,offset", "an end or a second start")],
)
def test_a_heading_with_two_meanings_is_refused(survey, headings, message):
    with pytest.raises(InputError, match=f"list.csv:1: .*{message}"):
        survey(f"audio,text,{headings}\ns.wav,x,1,2\n")


@pytest.mark.parametrize(
    ("name", "content", "audio"),
    [
        ("train.tsv", 'client_id\tpath\tsentence\nc\ta.mp3\t"Hi" you\n', "clips/a.mp3"),
        ("metadata.csv", 'a|"Hi" u|"Hi" you\n', "wavs/a.wav"),
        ("filelist.txt", 'x/a.wav|7|"Hi" you\n', "x/a.wav"),
        ("t.csv", 'ID,wav,wrd\nk,$data_root/x/a.flac,"""Hi"" you"\n', "x/a.flac"),
        ("m.json", '{"audio_filepath": "a.wav", "duration": 1.5, "text": "\\"Hi\\" you"}', "a.wav"),
        ("metadata.jsonl", '{"file_name": "d/a.ogg", "text": ["\\"Hi\\"", "you"]}', "d/a.ogg"),
    ],
    ids=["Common Voice", "LJSpeech", "VITS", "SpeechBrain", "NeMo", "Hugging Face"],
)
def test_a_list_as_its_corpus_ships_it(tmp_path, name, content, audio):
    (tmp_path / audio).parent.mkdir(exist_ok=True)
    (tmp_path / audio).touch()
    (tmp_path / name).write_text(content)

    for source in [tmp_path / name, *[tmp_path] * name.startswith("metadata")]:
        (utterance,) = survey_source(source).utterances
        assert (utterance.words, utterance.files) == (('"Hi"', "you"), [tmp_path / audio])
        assert set(source_files(source)) == {tmp_path / name, tmp_path / audio}


def test_a_folder_of_several_lists_asks_for_one(tmp_path):
    for name in ("a.mp3", "dev.tsv", "train.tsv"):
        (tmp_path / name).touch()

    with pytest.raises(InputError, match=r"name that file: .*dev\.tsv, .*train\.tsv"):
        survey_source(tmp_path)


@pytest.mark.parametrize("heading", ["", "path\n"])
def test_audio_to_be_mixed_needs_no_words_and_keeps_its_order(survey, tmp_path, heading):
    (tmp_path / "a.wav").touch()
    listing = survey(f"{heading}s.wav\na.wav\n", need_text=False)

    assert [(u.id, u.words) for u in listing.utterances] == [("s", None), ("a", None)]


@pytest.fixture(scope="module")
def file(tmp_path_factory):
    return tmp_path_factory.mktemp("lists") / "list"


@given(
    st.lists(
        st.tuples(st.integers(1, 9999), st.lists(st.text("ab,;|\"'é", min_size=1), max_size=3)),
        min_size=1,
        max_size=5,
    ),
    st.sampled_from([",", ";", "\t", "json"]),
)
def test_rows_round_trip(file, rows, form):
    records = [
        {"audio": "/a.wav", "offset": 10 * n, "duration_ms": length, "text": " ".join(words)}
        for n, (length, words) in enumerate(rows)
    ]
    with file.open("w", encoding="utf-8", newline="") as stream:
        if form == "json":
            stream.writelines(json.dumps(record) + "\n" for record in records)
        else:
            writer = csv.DictWriter(stream, records[0], delimiter=form)
            writer.writeheader()
            writer.writerows(records)

    assert [
        (round(1000 * (u.end - u.start)), list(u.words)) for u in survey_source(file).utterances
    ] == rows
