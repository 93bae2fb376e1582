import unicodedata

import numpy as np
import pytest
from helpers.signals import white

from babblebench import InputError
from babblebench.kaldi.datadir import read_data_dir
from babblebench.steps.audio import open_audio
from babblebench.steps.corpus.import_data import import_data
from babblebench.steps.corpus.validate import validate
from babblebench.support.audio import write_wav

TABLES = {
    "wav.scp": "r1 {audio}\n",
    "segments": "ä-1 r1 0 0.5\nä-2 r1 0.5 1\n語-1 r1 1 2\n",
    "text": "ä-1 hyvää yötä\nä-2\n語-1 日本 語\n",
    "utt2spk": "ä-1 ä\nä-2 ä\n語-1 語\n",
}
SAVED = {
    "CRLF": lambda text: text.replace("\n", "\r\n").encode(),
    "CR": lambda text: text.replace("\n", "\r").encode(),
    "BOM": lambda text: text.encode("utf-8-sig"),
    "UTF-16": lambda text: text.encode("utf-16"),
    "tabs": lambda text: text.replace(" ", "\t").encode(),
    "doubled spaces": lambda text: text.replace(" ", "  ").encode(),
    "no-break spaces": lambda text: text.replace(" ", "\xa0").encode(),
    "blank lines": lambda text: ("\n" + text.replace("\n", "\n \n")).encode(),
    "no last newline": lambda text: text.rstrip().encode(),
    "unsorted": lambda text: "\n".join(text.splitlines()[::-1]).encode(),
    "decomposed": lambda text: unicodedata.normalize("NFD", text).encode(),
}


@pytest.fixture
def make(tmp_path):
    audio = tmp_path / 'it\'s,"here".wav'
    write_wav(audio, white(16000), 8000)

    def write(name="data", save=str.encode, **changes):
        (folder := tmp_path / name).mkdir()
        for table, text in (TABLES | {k.replace("_", "."): v for k, v in changes.items()}).items():
            content = text if isinstance(text, bytes) else save(text.format(audio=audio))
            (folder / table).write_bytes(content)
        return folder

    return write


def imported(folder):
    import_data(folder, out := folder.with_suffix(".out"))
    return {file.name: file.read_bytes() for file in out.glob("[!.]*")}


@pytest.mark.parametrize("how", SAVED)
def test_files_as_people_save_them_give_the_same_directory(make, how):
    clean = imported(make("clean"))

    assert imported(make("saved", SAVED[how])) == clean
    assert clean["text"] == TABLES["text"].encode()
    assert clean["spk2utt"] == "ä ä-1 ä-2\n語 語-1\n".encode()


def test_the_c_locale_and_one_decomposed_table_change_nothing(make, cli, tmp_path):
    folder = make(text=SAVED["decomposed"](TABLES["text"]), utt2dur="gone 99\n")
    cli(
        "import",
        folder,
        tmp_path / "out",
        env={"LC_ALL": "C", "PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0"},
    )

    assert (tmp_path / "out/text").read_bytes() == TABLES["text"].encode()
    assert not (tmp_path / "out/utt2dur").exists()


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"text": "a b\nä-1 yö\n".encode("latin-1")}, r"text:2: .*Latin-1"),
        ({"text": TABLES["text"] + "ä-1 again\n"}, r"text:4: duplicate id 'ä-1', also on line 1"),
        ({"text": TABLES["text"] + "extra word\n"}, r"text:4: 'extra': not in segments"),
        ({"segments": TABLES["segments"].replace("1 2", "1 3")}, r"segments:3: .*語-1.*outside"),
        ({"segments": TABLES["segments"].replace("0.5 1", "1 0.5")}, r"segments:2: .*cannot run"),
        (
            {"wav_scp": "r1 echo broken >&2; exit 3 |\n"},
            r"ä-1.*echo broken.*exit code 3 and said: broken",
        ),
        ({"wav_scp": "r1 missing.wav\n"}, r"wav.scp:1: .*missing.wav.*No such file"),
    ],
)
def test_a_fault_is_named_with_its_place(make, changes, message):
    with pytest.raises(InputError, match=message):
        validate(make(**changes))


def test_the_command_lists_every_fault_at_once_and_exits_with_2(make, cli):
    folder = make(text=TABLES["text"] + "ä-1 x\n", utt2spk="ä-1 ä\nä-2 two words\n語-1 語\n")
    message = cli("validate", folder, code=2).stderr

    assert "text:4" in message
    assert "utt2spk:2" in message


@pytest.mark.parametrize("end", ["-1", "2.005"])
def test_a_segment_may_run_to_the_end_or_just_past_it(make, end):
    data = read_data_dir(make(segments=TABLES["segments"].replace("1 2", f"1 {end}")))

    assert np.array_equal(
        open_audio(data)(data.utterances[-1]).samples, np.rint(white(16000)[8000:])
    )


def test_utterances_and_speakers_end_up_in_one_order(make):
    ids = ["1_2", "13_1"]
    folder = make(
        segments="".join(f"{key} r1 0 1\n" for key in ids),
        text="".join(f"{key} word\n" for key in ids),
        utt2spk="1_2 1\n13_1 13\n",
    )
    rows = [line.split() for line in imported(folder)["utt2spk"].splitlines()]

    assert len(rows) == 2
    assert rows == sorted(rows) == sorted(rows, key=lambda row: row[1])


def test_a_piped_recording_is_read_once_for_all_its_segments_unless_code_is_refused(
    make, cli, tmp_path
):
    write_wav(tmp_path / "long.wav", white(16000), 8000)
    folder = make(wav_scp=f"r1 echo >> {tmp_path}/runs; cat {tmp_path}/long.wav |\n")
    arguments = "extract", folder, tmp_path / "out", "--frontend", "mfcc"

    assert "would run code" in cli("--no-code", *arguments, code=2).stderr
    cli(*arguments)
    assert (tmp_path / "runs").read_text() == "\n"
