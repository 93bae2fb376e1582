"""SCTK's files. The right values are sclite's, which is run too where it is installed."""

import gzip
import json
import re
import shutil
import subprocess
from contextlib import suppress
from itertools import product
from pathlib import Path

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from babblebench import InputError
from babblebench.kaldi.alternations import parse_text, wordings_of
from babblebench.scoring.alternations import resolved
from babblebench.scoring.edits import word_edits
from babblebench.steps.score.formats import read_any
from babblebench.steps.score.score import score

pytestmark = pytest.mark.usefixtures("in_scratch")

STM = """;; LABEL "F" "Female" "Female talkers"
call A ann 1.0 3.0 <O,F> one two
call A gap 3.0 4.0 IGNORE_TIME_SEGMENT_IN_SCORING
call A ann 5.0 7.0 <O,F> three { four / for }
call B bob 0.5 2.0 <O,M> five (uh) six
"""
CTM = """;; from a recogniser
call A 1.1 0.5 one 0.9
call A 2.0 0.5 too 0.4
call A 3.2 0.3 cough 0.1
call A 4.2 0.3 oh 0.1
call A 5.1 0.5 three 0.9
call A 6.0 0.5 for 0.9
call B 0.6 0.4 five 0.9
call B 1.2 0.4 six 0.9
call B 9.0 0.4 late 0.9
"""
ALTERNATIVES = """a 1 0.0 0.4 one
a 1 * * <ALT_BEGIN>
a 1 0.5 0.3 um
a 1 * * <ALT>
a 1 0.5 0.3 uh
a 1 * * <ALT_END>
a 1 1.0 0.4 two
"""
# Formats, reference, hypothesis, and then words, insertions, deletions and substitutions.
AS_SCLITE = {
    "trn": (
        "trn",
        "trn",
        "one two three (a-1)\nfour five six (a-2)\n",
        "one two three (a-1)\nten five six (a-2)\n",
        (6, 0, 0, 1),
    ),
    "tabs and no words": (
        "trn",
        "trn",
        "one two\t(a-1)\n (a-2)\n",
        "\t(a-1)\noh\t(a-2)\n",
        (2, 1, 2, 0),
    ),
    "alternations": (
        "trn",
        "trn",
        "i { um / uh / @ } see { it is / it's } (a-1)\n",
        "i see it is (a-1)\n",
        (4, 0, 0, 0),
    ),
    "nested": ("trn", "trn", "{ a { b / c } / d } e (a-1)\n", "a c x (a-1)\n", (3, 0, 0, 1)),
    "optional": ("trn", "trn", "(uh) one (er) two (a-1)\n", "one er too (a-1)\n", (4, 0, 0, 1)),
    "stm": ("stm", "ctm", STM, CTM, (7, 2, 0, 1)),
    "any case": (
        "stm",
        "ctm",
        STM,
        CTM.replace(" A ", " a ").replace("call", "Call"),
        (7, 2, 0, 1),
    ),
    "ctm": (
        "ctm",
        "ctm",
        ALTERNATIVES,
        "a 1 0.0 0.4 won\na 1 0.5 0.3 uh\na 1 1.0 0.4 two\n",
        (3, 0, 0, 1),
    ),
}
OTHERS = {
    "sphinx": (
        "<s> one two </s> (u1)\n<s> six </s> (u2)\n",
        "one too (u1 -7716)\nsix (u2 -31)\n",
        (3, 0, 0, 1),
    ),
    "unsorted": (STM, "".join(reversed(CTM.splitlines(True))), (7, 2, 0, 1)),
    "no times": (
        "u1 1 s 0.0 0.0 a b\nu2 1 s 0.0 0.0 c\n",
        "u1 1 0.0 0.0 a\nu1 1 0.0 0.0 b\n",
        (3, 0, 1, 0),
    ),
    "buckwalter": (
        "f 1 s 0.0 9.0 <rAdp {w>mr bynhm}\n",
        "f 1 1.0 0.5 <rAdp\nf 1 2.0 0.5 {w>mr\n",
        (3, 0, 1, 0),
    ),
    "numbers as names": (
        "1272 1 1272 0.0 5.8 1 2\n",
        "1272 1 0.1 0.2 1\n1272 1 0.5 0.2 3\n",
        (2, 0, 0, 1),
    ),
    "kaldi and ctm": (
        "u1 one two\nu2 six\n",
        "u1 1 0.5 0.2 two\nu1 1 0.1 0.2 one\nu2 1 0 0.1 sex\n",
        (3, 0, 0, 1),
    ),
    "kaldi and trn": ("u1 one two\nu2 six\n", "six (u2)\none (u1)\n", (3, 0, 1, 0)),
    "kaldi digits": ("u1 1 2 3 4\nu2 5 6 7 8 9\n", "u1 1 2 3 4\nu2 5 6 7 8 0\n", (9, 0, 0, 1)),
    "kaldi brackets": ("u1 a (laughs)\nu2 { b (laughs)\n", "u1 a\nu2 { b (laughs)\n", (5, 0, 1, 0)),
    "a silent channel": ("c A 0.1 0.2 a\nc B 0.1 0.2 b\n", "c B 0.1 0.2 b\n", (2, 0, 1, 0)),
    "colours": ("u1 one two\n", "u1 \x1b[38;5;71mone\x1b[0m two\n", (2, 0, 0, 0)),
    "a file against itself": (STM, STM, (7, 0, 0, 0)),
}


def scored(reference, hypothesis, **options):
    Path("ref").write_text(reference, encoding="utf-8")
    Path("hyp").write_text(hypothesis, encoding="utf-8")
    return score(Path("ref"), Path("hyp"), **options).words


def by_sclite(*formats):
    program = ["sclite"] if shutil.which("sclite") else ["sctk", "sclite"]
    if not shutil.which(program[0]):
        pytest.skip("SCTK is not installed")
    files = ["-r", "ref", formats[0], "-h", "hyp", formats[1]]
    command = [*program, *files, "-i", "spu_id", "-D", "-o", "rsum", "stdout"]
    table = subprocess.run(command, capture_output=True, text=True, check=True).stdout
    _, words, _, sub, deleted, ins = map(int, re.findall(r"\d+", table.split("| Sum")[1])[:6])
    return words, ins, deleted, sub


@pytest.mark.parametrize("case", [*AS_SCLITE, *OTHERS])
def test_files_are_told_apart_and_scored(case):
    *_, reference, hypothesis, expected = (AS_SCLITE | OTHERS)[case]

    assert scored(reference, hypothesis) == expected


@pytest.mark.parametrize("case", AS_SCLITE)
def test_sclite_agrees(case):
    *formats, reference, hypothesis, _ = AS_SCLITE[case]

    assert scored(reference, hypothesis) == by_sclite(*formats)


def test_sclite_puts_timed_words_in_the_same_segments():
    random, segments, words = np.random.default_rng(0), [], []
    for number, (start, end) in enumerate(np.sort(random.uniform(0, 200, 120)).reshape(-1, 2)):
        text = f"w{number}" if number % 5 else "IGNORE_TIME_SEGMENT_IN_SCORING"
        segments.append(f"f A s {start:.3f} {end:.3f} {text}\n")
        words += [(time, f"w{number}") for time in random.uniform(start - 1, end + 1, 2).clip(0)]
    timed = "".join(f"f A {time:.3f} 0.101 {word}\n" for time, word in sorted(words))

    assert scored("".join(segments), timed) == by_sclite("stm", "ctm")


WORDS = st.lists(st.sampled_from("abc"), max_size=3)
SLOTS = st.lists(
    st.lists(WORDS.map(lambda words: " ".join(words) or "@"), min_size=1, max_size=3), max_size=4
)


@given(SLOTS, st.lists(st.sampled_from("abc"), max_size=7).map(tuple))
def test_the_wording_chosen_has_the_fewest_errors_of_all(slots, heard):
    text = parse_text(" ".join("{ " + " / ".join(slot) + " }" for slot in slots), "here")
    wordings = [sum(parts, ()) for parts in product(*map(wordings_of, text))]
    said, _ = resolved(text, heard)

    assert said in wordings
    assert word_edits(said, heard).errors == min(word_edits(w, heard).errors for w in wordings)


@given(
    st.lists(st.lists(st.sampled_from(["a", "ü", "7", "語"]), min_size=1), min_size=1, max_size=5)
)
def test_every_format_reads_back_what_it_was_given(tmp_path_factory, texts):
    rows = {f"s-{n}": words for n, words in enumerate(texts)}
    files = {
        "trn": [f"{' '.join(words)} ({key})" for key, words in rows.items()],
        "stm": [f"{key} 1 s 0.0 9.5 {' '.join(words)}" for key, words in rows.items()],
        "ctm": [f"{k} 1 {at}.5 0.5 {word}" for k, w in rows.items() for at, word in enumerate(w)],
    }
    path = tmp_path_factory.getbasetemp() / "unnamed"
    for name, lines in files.items():
        path.write_bytes(gzip.compress("\r\n".join(lines).encode("utf-16")))
        found = read_any(path, "reference")

        assert (found.format, found.texts) == (name, {k: tuple(w) for k, w in rows.items()})


PIECES = "a f 1 0.5 -2 1e99 nan * @ { / } ( ) (u) <O> ;; <ALT_BEGIN> <ALT> <ALT_END>".split()


@pytest.mark.parametrize("format", [None, "trn", "stm", "ctm", "txt"])
@given(st.lists(st.lists(st.sampled_from(PIECES), max_size=6), max_size=6))
def test_any_file_is_scored_or_refused(tmp_path_factory, format, lines):
    lead = {"stm": "f 1 s 0 1 ", "ctm": "f 1 0 1 "}.get(format, "")
    path = tmp_path_factory.getbasetemp() / "any"
    path.write_text("".join(f"{lead}{' '.join(line)}\n" for line in lines))

    with suppress(InputError):
        assert score(path, path, formats=(format, format)).missing == 0


@pytest.mark.parametrize(
    ("reference", "hypothesis", "cause"),
    [
        ("a (u1)\nb (u2)\nc\n", "a (u1)\n", r"ref:3: a line of trn is `words \(id\)`"),
        ("a (u1)\nb (u2)\na (u1)\n", "a (u1)\n", "ref:3: duplicate id 'u1', also on line 1"),
        ("{ a / b (u1)\n", "a (u1)\n", "braces do not match"),
        (STM, CTM.replace(" A ", " 1 ").replace(" B ", " 2 "), "such as 'call 1'.*has 'call A'"),
        (STM, "one two (call)\n", "has no word times"),
        (STM.replace("1.0 3.0", "3.0 1.0"), CTM, "ref:2: the segment ends before it starts"),
        (STM, CTM + "call A 9.0 0.5 new york\n", "hyp:11: a line of ctm"),
        (ALTERNATIVES.replace("a 1 * * <ALT_END>\n", ""), CTM, "ends before <ALT_END>"),
        ("a " * 150_000 + "(u1)\n", "", "over the limit of 200,000 letters"),
        ("u 1 0.5 0.1 a\n" * 110_000, "", "over the limit of 100,000 words"),
        ("{ " + "{ a / b } " * 60 + "} (u1)\n", "", "over the limit of 100 wordings"),
        ("{ " * 50_000 + "a" + " }" * 40_000 + " (u1)\n", "", "over 5 deep"),
        ("(a) " * 9000 + "(u1)\n", "a " * 9000 + "(u1)\n", "too long to align"),
    ],
    ids=lambda text: text[:20],
)
def test_a_fault_is_named(reference, hypothesis, cause):
    with pytest.raises(InputError, match=cause):
        scored(reference, hypothesis)


def test_free_text_is_one_utterance_when_its_format_is_named():
    assert scored("one two\nthree\n", "one\ntoo three\n", formats=("txt", "txt")) == (3, 0, 0, 1)


def test_case_and_punctuation_are_named_and_can_be_ignored(cli):
    scored("u1 ONE TWO\nu2 THREE FOUR\n", "u1 One, two.\nu2 THREE five\n")
    plain, normalised = (
        cli("score", "ref", "hyp"),
        cli("score", "ref", "hyp", "--normalise", "--json"),
    )

    assert plain.stdout.startswith("%WER 75.00")
    assert "case or punctuation causes 2 of the word errors" in plain.stderr
    assert (json.loads(normalised.stdout)["wer"], normalised.stderr) == (25, "")
