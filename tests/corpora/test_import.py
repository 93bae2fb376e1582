"""What `import` and `validate` do beyond the tables: raw samples, spelling, stored folders."""

import shutil
from pathlib import Path

import numpy as np
import pytest
import soundfile
from helpers.encoding import RATE, SWEEP, written

from babblebench import InputError
from babblebench.corpora.labels import read_labels
from babblebench.kaldi.datadir import read_data_dir
from babblebench.recipe.starter import write_starter
from babblebench.steps.audio import open_audio
from babblebench.steps.corpus.import_data import import_data
from babblebench.steps.corpus.validate import validate
from babblebench.support.audio_formats.encodings import RawFormat

RELEASED = Path(__file__).parents[1] / "released/data"
SAMPLES = np.r_[np.int16(-1025), SWEEP // 3]  # Its first bytes are those of an MP3 frame.


def heard(folder):
    data = read_data_dir(folder)
    return [open_audio(data)(utterance).samples for utterance in data.utterances]


def speech(folder, **transcripts):
    (folder / "ann").mkdir(parents=True)
    for name, text in transcripts.items():
        (folder / f"ann/{name}.wav").write_bytes(written("WAV", None, SAMPLES))
        (folder / f"ann/{name}.txt").write_text(text, encoding="utf-8")
    return folder


@pytest.mark.parametrize(
    ("encoding", "subtype", "endian"),
    [
        ("s16le", "PCM_16", "LITTLE"),
        ("s16be", "PCM_16", "BIG"),
        ("s24le", "PCM_24", "LITTLE"),
        ("s32le", "PCM_32", "LITTLE"),
        ("f32le", "FLOAT", "LITTLE"),
        ("u8", "PCM_U8", "FILE"),
        ("ulaw", "ULAW", "FILE"),
        ("alaw", "ALAW", "FILE"),
    ],
)
def test_headerless_samples_are_read_given_their_format(tmp_path, encoding, subtype, endian):
    source = speech(tmp_path / "in", a="one", b="two")
    (source / "ann/a.wav").unlink()
    raw, form = source / "ann/a.pcm", {"subtype": subtype, "endian": endian, "format": "RAW"}
    soundfile.write(raw, SAMPLES / 32768, RATE, **form)
    expected = 32768 * soundfile.read(raw, samplerate=RATE, channels=1, **form)[0]
    import_data(source, tmp_path / "out", raw=RawFormat(RATE, encoding))

    first, second = heard(tmp_path / "out")
    assert np.array_equal(first, np.rint(expected))
    assert np.array_equal(second, SAMPLES)


def test_headerless_samples_need_their_rate_and_their_byte_order(cli, tmp_path):
    (tmp_path / "a.08").write_bytes(SAMPLES.astype(">i2").tobytes())
    (tmp_path / "b.raw").write_bytes(SAMPLES.tobytes())
    (listed := tmp_path / "list.csv").write_text("audio,text\na.08,x\nb.raw,y\n")

    with pytest.raises(InputError, match=r"(?s)a\.08.*--raw-rate.*b\.raw.*--raw-rate"):
        validate(listed)
    with pytest.raises(InputError, match=r"a\.08: .* encoding s16be"):
        validate(listed, raw=RawFormat(RATE))
    listed.write_text("audio,text,start_sample,end_sample\na.08,x,100,900\n")
    cli("import", listed, tmp_path / "out", "--raw-rate", 8000, "--raw-encoding", "s16be")
    assert np.array_equal(heard(tmp_path / "out"), [SAMPLES[100:900]])


def test_case_and_punctuation_are_pointed_out_and_can_be_removed(cli, tmp_path, capsys):
    source = speech(tmp_path / "in", a="One two.", b="Two, it's one!")
    validate(source)

    assert "(One one!), (Two, two.)" in capsys.readouterr().err
    assert "warning" not in cli("import", source, tmp_path / "out", "--normalise").stderr
    assert (tmp_path / "out/text").read_text() == "ann-a one two\nann-b two it's one\n"


@pytest.mark.parametrize(
    ("text", "said"),
    [("Good day.", "end in punctuation: day."), ("o\xadne", "o<U+00AD SOFT HYPHEN>ne")],
)
def test_marks_that_make_another_word_are_named(tmp_path, capsys, text, said):
    validate(speech(tmp_path, a=text))

    assert said in capsys.readouterr().err


def test_an_invisible_character_in_a_path_or_a_word_of_another_case_is_named(tmp_path):
    speech(tmp_path, a="x")
    (tmp_path / "list.csv").write_text("audio,text\n\u202aann/a.wav,One\n", encoding="utf-8")
    (tmp_path / "lexicon.txt").write_text("one w ah n\n")

    with pytest.raises(
        InputError, match=r"(?s)<U\+202A LEFT-TO-RIGHT.*It has 'one', which differs"
    ):
        validate(tmp_path / "list.csv", lexicon=tmp_path / "lexicon.txt")


@pytest.mark.parametrize("name", ["whole", "segmented"])
def test_a_directory_that_release_0_1_imported_opens_and_is_written_the_same(tmp_path, name):
    """Their wav.scp files named the audio under /corpus."""
    folder = shutil.copytree(RELEASED / name, tmp_path / "stored")
    scp = (folder / "wav.scp").read_text(encoding="utf-8")
    (folder / "wav.scp").write_text(scp.replace("/corpus", str(RELEASED)), encoding="utf-8")
    import_data(folder, tmp_path / "again")

    def content(path):
        return {file.name: file.read_bytes() for file in path.iterdir()}

    assert content(tmp_path / "again") == content(folder)
    assert np.concatenate(heard(folder)).tolist() == list(range(-400, 400))


def test_kaldi_reads_what_is_imported_from_labels_and_raw_samples(kaldi, tmp_path):
    source = speech(tmp_path / "in", a="0.5\t1.5\tone two\n2\t4\tthree\n", b="four")
    (source / "ann/b.wav").unlink()
    (source / "ann/b.raw").write_bytes(SAMPLES[:RATE].tobytes())
    import_data(source, out := tmp_path / "out", raw=RawFormat(RATE))
    kaldi(f"utils/validate_data_dir.sh --no-feats {out}")
    segments = f"extract-segments scp:{out}/wav.scp {out}/segments ark:-"
    durations = kaldi(f"{segments} | wav-to-duration --read-entire-file ark:- ark,t:-")

    assert durations.split()[1::2] == ["1", "2", "1"]


def test_a_sentence_without_spaces_is_no_word_and_can_be_cut_into_characters(tmp_path, capsys):
    source = speech(tmp_path / "in", a="请把窗户关上。", b="我用iPhone拍照")
    validate(source)
    assert "no spaces between words" in capsys.readouterr().err
    with pytest.raises(InputError, match="import --characters"):
        write_starter(str(tmp_path / "mine"), source)

    import_data(source, tmp_path / "out", normalise=True, by_character=True)
    assert read_data_dir(tmp_path / "out").utterances[1].words == ("我", "用", "iphone", "拍", "照")
    assert write_starter(str(tmp_path / "mine"), tmp_path / "out").exists()


@pytest.mark.parametrize("said", ["今日は晴れです", "สวัสดีครับ", "你好吗"])
def test_subtitles_without_spaces_keep_their_times(tmp_path, said):
    path = tmp_path / "a.srt"
    cues = (f"{n}\n00:00:0{n},000 --> 00:00:0{n + 2},000\n{said}\n\n" for n in (1, 5))
    path.write_text("".join(cues), encoding="utf-8")

    assert [label.start for label in read_labels(path)] == [1, 5]
