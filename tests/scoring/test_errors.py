import json

import kaldialign
from hypothesis import given
from hypothesis import strategies as st

from babblebench.scoring.edits import letter_edits, word_edits

SENTENCES = st.lists(st.sampled_from(["a", "b", "ab", "ä"]), max_size=8).map(tuple)


@given(SENTENCES.filter(len), SENTENCES)
def test_errors_match_kaldis_edit_distance(said, heard):
    assert word_edits(said, heard).errors == kaldialign.edit_distance(said, heard)["total"]
    letters = list(" ".join(said)), list(" ".join(heard))
    assert letter_edits(said, heard).errors == kaldialign.edit_distance(*letters)["total"]
    assert letter_edits(said, heard).length == len(letters[0])


def test_empty_and_missing_lines_are_counted_and_the_rate_is_of_the_sums(cli, tmp_path):
    (tmp_path / "ref").write_text("a one two three\nb\nc four\nd five\n")
    (tmp_path / "hyp").write_text("a one too three\nb oh\nc\n")
    done = cli("score", "ref", "hyp", cwd=tmp_path)
    record = json.loads(cli("score", "ref", "hyp", "--json", cwd=tmp_path).stdout)

    assert done.stdout.startswith("%WER 80.00 [ 4 / 5, 1 ins, 2 del, 1 sub ]")
    assert "no hypothesis for 1" in done.stderr
    assert (record["wer"], record["letters"], record["letter_errors"]) == (80, 21, 11)


def test_noisy_copies_of_an_utterance_are_one_pair(cli, tmp_path):
    keys = [(f"u{n}-{snr}", n, snr) for n in range(5) for snr in range(50)]
    tables = {
        "text": "{0} one\n",
        "wrong": "{0} two\n",
        "utt2condition": "{0} u{1} s white {2}\n",
        "utt2spk": "{0} s\n",
    }
    for name, line in tables.items():
        (tmp_path / name).write_text("".join(line.format(*key) for key in keys))

    def compared(*options):
        (pair,) = json.loads(
            cli("compare", "text", "text", "wrong", "--json", *options, cwd=tmp_path).stdout
        )
        return pair["n"], pair["p"], pair["better"]

    assert compared() == (5, 0.0625, None)
    assert compared("--utt2spk", "utt2spk") == (1, 1, None)


def test_a_name_that_the_locale_cannot_show_is_no_error(cli, tmp_path):
    (tmp_path / "yö").write_text("a one\n")
    done = cli("compare", "yö", "yö", "yö", cwd=tmp_path, env={"PYTHONIOENCODING": "ascii"})

    assert r"y\xf6 against y\xf6" in done.stdout
