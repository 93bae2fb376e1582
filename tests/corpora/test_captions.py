"""Captions that roll give each word once, and other captions keep every word."""

import pytest

from babblebench.corpora.labels import read_labels


@pytest.fixture
def read(tmp_path):
    def run(*cues):
        blocks = (
            f"{n}\n00:00:{start:06.3f} --> 00:00:{end:06.3f}\n{text}\n\n"
            for n, (start, end, text) in enumerate(cues, 1)
        )
        (path := tmp_path / "a.srt").write_text("".join(blocks))
        return [(label.start, label.end, " ".join(label.words)) for label in read_labels(path)]

    return run


def in_turn(*texts):
    return [(2 * n, 2 * n + 2, text) for n, text in enumerate(texts)]


@pytest.mark.parametrize(
    "cues",
    [
        in_turn("a b", "a b\nc d", "c d\ne f"),
        in_turn("a b", "a b\nc d", "a b\nc d\ne f"),
        in_turn("a b", "a b c d", "a b c d e f"),
        in_turn("a b", "a b c d", "c d e f"),
        [(0, 4, "a b"), (2, 6, "c d"), (4, 6, "e f")],
    ],
    ids=["two rows", "three rows", "growing", "sliding", "overlapping"],
)
def test_each_word_is_in_the_cue_that_brings_it(read, cues, capsys):
    assert read(*cues) == in_turn("a b", "c d", "e f")
    assert "captions roll" in capsys.readouterr().err


def test_youtubes_captions_keep_a_line_that_was_said_twice(read):
    cues = [(0, 2, " \na b"), (2, 2.01, "a b\n "), (2.01, 4, "a b\na<00:00:03.000><c> b</c>")]
    cues += [(4, 4.01, " \n "), (9, 11, " \na b"), (11, 11.01, "a b\n ")]

    assert read(*cues) == [(0, 2, "a b"), (2.01, 4, "a b"), (9, 11, "a b")]


@pytest.mark.parametrize(
    "cues",
    [
        in_turn("a b", "a b", "a b"),
        in_turn("a b", "b c", "c d"),
        in_turn("a b", "a b c", "d e", "f g", "h i"),
        [(0, 1, "a b"), (2, 3, "a b c"), (4, 5, "a b c d")],
        [(0, 3, "a b"), (2, 4, "c d"), (5, 6, "e f")],
    ],
)
def test_people_may_repeat_and_interrupt(read, cues, capsys):
    assert read(*cues) == cues
    assert not capsys.readouterr().err
