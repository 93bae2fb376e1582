import pytest

from babblebench import InputError
from babblebench.corpora.own import survey_source

EXPECTED = [("ann-a", "ann", ("yö,", "two")), ("bo-b", "bo", ())]


def surveyed(source):
    listing = survey_source(source)
    assert listing.faults == []
    return [(u.id, u.speaker, u.words) for u in listing.utterances]


@pytest.mark.parametrize(
    "content",
    [
        'audio,text,speaker\na.wav,"yö, two",ann\nb.wav,,bo\n'.encode(),
        "List;;\r\n\r\nFile;Transcript;Speaker ID\r\na.wav;yö, two;ann\r\n;;\r\nb.wav;;bo".encode(
            "utf-8-sig"
        ),
        "speaker\tnotes\tpath\tsentence\nann\tx\ta.wav\työ, two\nbo\t\tb.wav\t\n".encode("utf-16"),
        'sep=,\naudio, text, speaker\na.wav , "yö, two" , ann\nb.wav,"",bo\n'.encode(),
    ],
)
def test_a_list_as_spreadsheets_save_it(tmp_path, content):
    (tmp_path / "list.csv").write_bytes(content)

    assert surveyed(tmp_path / "list.csv") == EXPECTED


def test_times_with_decimal_commas_and_minutes(tmp_path):
    (tmp_path / "list.csv").write_text("audio;text;start (s);end (s)\na.wav;x;0,5;1:02,25\n")
    (utterance,) = survey_source(tmp_path / "list.csv").utterances

    assert (utterance.start, utterance.end) == (0.5, 62.25)


def test_a_faulty_row_or_a_missing_heading_is_named(tmp_path):
    (path := tmp_path / "list.csv").write_text("audio,text\na.wav,one,two\nb.wav,x\nb.wav,y\n")
    first, second = survey_source(path).faults

    assert "list.csv:2: has more cells" in first
    assert "list.csv:4: duplicate id 'b', also on line 3" in second
    path.write_text("a.wav,one\n")
    with pytest.raises(InputError, match="names the columns audio and text"):
        survey_source(path)


def test_a_folder_with_a_transcript_beside_each_file(tmp_path):
    files = {
        "ann/a.wav": "",
        "ann/a.txt": "yö,\r\ntwo",
        "bo/b.FLAC": "",
        "bo/b.lab": "",
        "README.txt": "hi",
    }
    for name, content in files.items():
        (tmp_path / name).parent.mkdir(exist_ok=True)
        (tmp_path / name).write_text(content)

    assert surveyed(tmp_path) == EXPECTED
    (tmp_path / "bo/c.wav").touch()
    assert "c.wav: has no transcript" in survey_source(tmp_path).faults[0]
