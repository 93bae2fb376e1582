"""Transcripts with times in them, and folders as corpora ship them."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from babblebench import InputError
from babblebench.corpora.labels import Label, read_labels
from babblebench.corpora.own import source_files, survey_source


@pytest.fixture(scope="module")
def labels(tmp_path_factory):
    folder = tmp_path_factory.mktemp("labels")

    def read(name, content):
        (folder / name).write_bytes(content if isinstance(content, bytes) else content.encode())
        return read_labels(folder / name)

    return read


def textgrid(tiers, long=True):
    def line(name, value):
        value = '"' + value.replace('"', '""') + '"' if isinstance(value, str) else value
        return f"    {name} = {value} " if long else str(value)

    lines = ['File type = "ooTextFile"', 'Object class = "TextGrid"', "", line("xmin", 0)]
    lines += [line("xmax", 99), "tiers? " * long + "<exists>", line("size", len(tiers))]
    for number, (name, intervals) in enumerate(tiers.items(), 1):
        is_points = any(len(interval) == 2 for interval in intervals)
        lines += [f"item [{number}]:"] * long
        lines += [line("class", "TextTier" if is_points else "IntervalTier"), line("name", name)]
        lines += [line("xmin", 0), line("xmax", 99), line("intervals: size", len(intervals))]
        for count, interval in enumerate(intervals, 1):
            lines += [f"intervals [{count}]:"] * long + [line("x", value) for value in interval]
    return "\n".join(lines)


WORDS = [(0, 0.2, ""), (0.2, 0.5, "one"), (0.5, 0.6, "sp"), (0.6, 1, "twö")]
PHONES = [(0.2, 0.3, "w"), (0.3, 0.5, "ah")]


@pytest.mark.parametrize(
    ("name", "content"),
    [
        ("timit.txt", "0 16000 one twö\n"),
        ("timit.wrd", "2360 5200 one\n5200 9680 twö\n"),
        ("htk.lab", "0 900000 sil\n900000 4000000 one\n4000000 9000000 tw\\303\\266\n"),
        ("scores.rec", "0 4000000 one -812.5\n4000000 9000000 twö -90.25\n"),
        (
            "aligned.lab",
            "0 10000 sil -1.5\n10000 20000 w -8.5 one\n20000 30000 n -2.5\n30000 40000 t -1.0 twö",
        ),
        ("levels.lab", "0 2200000 w one\n2200000 3600000 n\n3600000 4300000 t twö\n"),
        ("choices.lab", "0 2200000 one\n2200000 8200000 twö\n///\n0 8200000 won\n"),
        ("starts.lab", "0 one\n2200000 twö\n"),
        ("xwaves.lab", "separator ;\nnfields 1\n#\n0.2 125 pau\n0.5 125 one; x\n0.9 125 twö\n"),
        ("audacity.txt", "0,100000\t0,400000\tone\n\\\t80.0\t900.0\n0,500000\t0,900000\ttwö\n"),
        ("confident.txt", "0.1 0.4 one 0.98\n0.5 0.9 twö 0.7\n"),
        ("headed.txt", "start end word\n0.1 0.4 one\n0.5 0.9 twö\n"),
        ("mfa.TextGrid", textgrid({"words": WORDS, "phones": PHONES})),
        ("short.TextGrid", textgrid({"MAU": PHONES, "bell": [(1, "x")], "ORT": WORDS}, False)),
        ("praat.txt", textgrid({"Mary": WORDS}).encode("utf-16")),
    ],
)
def test_timed_words_are_one_transcript(labels, name, content):
    assert labels(name, content) == [Label(("one", "twö"))]


@pytest.mark.parametrize(
    ("name", "content"),
    [
        ("audacity.txt", "0.5\t1.5\tone two\n62.0\t63.25\t3\n"),
        (
            "a.srt",
            "1\n00:00:00,500 --> 00:00:01,500\n<i>one</i>\ntwo\n\n"
            "2\n00:01:02,000 --> 00:01:03,250\n3\n",
        ),
        (
            "a.vtt",
            "WEBVTT\n\nNOTE x\n\n00:00.500 --> 00:01.500 line:0\none two\n\n"
            "b\n01:02.000 --> 01:03.250\n3",
        ),
        ("whisper.txt", "[00:00.500 --> 00:01.500]  one two\n[01:02.000 --> 01:03.250]  3\n"),
        ("a.TextGrid", textgrid({"x": [(0.5, 1.5, "one two"), (1.5, 62, ""), (62, 63.25, "3")]})),
    ],
)
def test_timed_sentences_are_segments(labels, name, content):
    assert labels(name, content) == [Label(("one", "two"), 0.5, 1.5), Label(("3",), 62, 63.25)]


@pytest.mark.parametrize(
    ("content", "warned"),
    [
        ("1 2 3", False),
        ("0 5 9\n6 7 8\n", False),
        ("1 2 oh\n3 4 oh\n", True),
        ("it costs 3.50 now", False),
        ("1990 2000 were good years", True),
        ("one 0.10 0.45\ntwo 0.50 0.90", True),
        ("[00:01.20] one two", True),
    ],
)
def test_numbers_that_may_be_spoken_stay(labels, capsys, content, warned):
    assert labels("a.txt", content) == [Label(tuple(content.split()))]
    assert ("If they are times" in capsys.readouterr().err) == warned


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (r"{\rtf1\ansi one two}", r"Rich Text \(RTF\) document, not plain text"),
        (b"PK\3\4" + bytes(26) + b"word/document.xml\xff", "Word.* not plain text"),
        (b"ooBinaryFile\x08TextGrid\0\0", "binary Praat file"),
        ('<?xml version="1.0"?><Trans/>', "XML, JSON"),
        ("0.0 0.5 one\n0.5 0.9 two\nthree\n", "line 3 has no times"),
        ("0.5\t1.5\tAnn\tone two\n", "line 1 has a column too many"),
        ("0.5 0.2 one\n", "run backwards"),
        (textgrid({"phones": PHONES}), "no tier of words"),
        (textgrid({"words": WORDS})[:-30], "truncated"),
        ("one " * 30_000, "over the limit"),
    ],
    ids=lambda value: value[:20],
)
def test_what_is_no_transcript_is_named(labels, content, message):
    with pytest.raises(InputError, match=message):
        labels("a.txt", content)


SAID = st.lists(st.text('aö"!=[1', min_size=1, max_size=4), min_size=2, max_size=4).map(tuple)


@given(st.lists(SAID, min_size=1, max_size=4), st.sampled_from(["long", "short", "srt", "txt"]))
def test_segments_round_trip(labels, sentences, form):
    spans = [(n + 0.25, n + 1.0, " ".join(words)) for n, words in enumerate(sentences)]
    content = {
        "srt": "".join(f"1\n00:00:{a:06.3f} --> 00:00:{b:06.3f}\n{s}\n\n" for a, b, s in spans),
        "txt": "".join(f"{a}\t{b}\t{said}\n" for a, b, said in spans),
    }.get(form) or textgrid({"words": spans}, form == "long")

    assert [(x.start, x.end, " ".join(x.words)) for x in labels("a", content)] == spans


SHIPPED = {
    "TIMIT": {
        "DOC/PROMPTS.TXT": "; the sentences",
        "TRAIN/DR1/ann/a.WAV": "",
        "TRAIN/DR1/ann/a.WAV.wav": "",
        "TRAIN/DR1/ann/a.TXT": "0 16000 one two",
        "TRAIN/DR1/ann/a.PHN": "0 3050 h#",
    },
    "LibriSpeech": {
        "dev-clean/ann/7/ann-a.flac": "",
        "dev-clean/ann/7/ann-7.trans.txt": "ann-a one two\n",
        "BOOKS.TXT": "1 | x",
    },
    "LibriTTS": {"ann/a.wav": "", "ann/a.normalized.txt": "one two", "ann/a.original.txt": "1 2"},
    "VCTK": {"wav48/ann/a.wav": "", "txt/ann/a.txt": "one two", "speaker-info.txt": "ID AGE"},
    "AISHELL": {"wav/train/ann/a.wav": "", "transcript/transcript.txt": "a one two\nz gone\n"},
    "Sphinx": {"wav/ann/a.raw": "", "etc/x.transcription": "<s> one two </s> (a)\n"},
    "ARCTIC": {"ann/a.wav": "", "etc/txt.done.data": '( a "one two" )\n'},
    "HTK": {"ann/a.wav": "", "words.mlf": '#!MLF!#\n"*/a.lab"\nsil\none\ntwo\n.\n'},
    "a phone's": {"ann/a.m4a": "", "ann/a.mp4": "", "ann/a.txt": "one two"},
}


def fill(folder, files):
    for name, content in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text(content, encoding="utf-8")
    return folder


@pytest.mark.parametrize("corpus", SHIPPED)
def test_a_folder_as_its_corpus_ships_it(tmp_path, corpus):
    listing = survey_source(fill(tmp_path, SHIPPED[corpus]))
    (utterance,) = listing.utterances
    needed = {tmp_path / name for name, text in SHIPPED[corpus].items() if "two" in text}

    assert listing.faults == []
    assert (utterance.id, utterance.speaker, utterance.words) == ("ann-a", "ann", ("one", "two"))
    assert {*needed, *utterance.files} <= set(source_files(tmp_path))


def test_speakers_who_share_a_file_name_keep_their_own_words(tmp_path):
    files = {"wav/ann/a.wav": "", "wav/bo/a.wav": "", "txt/bo/a.txt": "b", "txt/ann/a.txt": "a"}
    utterances = survey_source(fill(tmp_path, files)).utterances

    assert [(u.speaker, u.words) for u in utterances] == [("ann", ("a",)), ("bo", ("b",))]


def test_the_tiers_of_a_conversation_are_its_speakers(tmp_path):
    grid = textgrid({"Ann": [(0, 1.5, "hi there")], "Bo": [(1, 2, "hi")], "notes": [(0, 1, "x")]})
    utterances = survey_source(fill(tmp_path, {"c.wav": "", "c.TextGrid": grid})).utterances

    assert [(u.id, u.speaker, u.start, u.end, u.words) for u in utterances] == [
        ("Ann-c-00000000", "Ann", 0, 1.5, ("hi", "there")),
        ("Bo-c-00001000", "Bo", 1, 2, ("hi",)),
    ]


def test_a_stray_transcript_or_a_document_is_not_taken_for_one(tmp_path):
    files = {"a.wav": "", "a.txt": "x", "one.wav": "", "one.docx": "", "lost.txt": "one two"}
    stray, missing = survey_source(fill(tmp_path, files)).faults

    assert "lost.txt: no audio file has its name" in stray
    assert "one.docx is not plain text" in missing
