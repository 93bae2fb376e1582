"""How results are set as a page, as Markdown and as LaTeX."""

import io
import re
import shutil
import subprocess
from base64 import b64decode
from pathlib import Path

import numpy as np
import pytest
import soundfile
from helpers.browser import in_a_browser
from helpers.results import AURORA, SMALL, claims_of, reported, rows_of, write_results, write_speech

from babblebench import InputError
from babblebench.recipe.layers import recipe_document
from babblebench.recipe.load import parse_recipe
from babblebench.recipe.presentation import check_presentation
from babblebench.steps.report.results import report
from babblebench.support.axes import DataSet
from babblebench.support.seeds import seeded

HOSTILE = r"=1+<script>alert(1)</script> & $x_1$ | \input{a} 100% ä 語"

ARABIC = "واحد اثنان ثلاثة أربعة خمسة ستة سبعة ثمانية تسعة صفر".split()

pytestmark = [pytest.mark.xdist_group("report"), pytest.mark.usefixtures("in_scratch")]


def with_audio(text, **options):
    """The page of a recipe whose test audio is there: a second of noise an utterance."""
    Path("test.yaml").write_text(text + "sets: [C]\n", encoding="utf-8")
    grid = write_results(Path("test.yaml"), utterances=4, **options)
    keys = [row["utterance"] for row in rows_of(grid.counts_file(grid.cells[0]))]
    sounds = {key: seeded(0, key).integers(-9000, 9000, 8000, np.int16) for key in keys}
    write_speech(grid.data_folder(DataSet("test", "C"), "whole"), sounds)
    sources = {f"u{number}": np.zeros(8000) for number in range(4)}
    write_speech(grid.speech_folder(DataSet("test", "C"), "whole"), sources)
    report(Path("test.yaml"), Path("results"))
    return Path("results/report.html"), sounds


@pytest.fixture
def hostile():
    claim = (
        f"claims: [{{text: '{HOSTILE}', system: {{frontend: mfcc}}, against: {{frontend: wi007}}}}]"
    )
    return reported(f"{AURORA}title: '{HOSTILE}'\n{claim}", wrong="<img>", drawn=True)


def test_users_text_stays_text_and_the_page_stands_alone(hostile):
    page = (hostile / "report.html").read_text()

    assert "&lt;script&gt;" in page
    assert "&lt;img&gt;" in page
    assert not re.search(r"<script|<img>|(src|href)=\"(?!#|data:)", page)
    assert r"\<script\>" in (hostile / "tables.md").read_text()
    assert r"\textbackslash{}input\{a\} 100\%" in (hostile / "tables.tex").read_text()
    assert rows_of(hostile / "claims.csv")[0]["claim"] == "'" + HOSTILE


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="pdflatex is not installed")
def test_the_latex_compiles(hostile):
    done = subprocess.run(
        ["pdflatex", "-halt-on-error", "tables.tex"],
        cwd=hostile,
        capture_output=True,
        stdin=subprocess.DEVNULL,
    )

    assert done.returncode == 0, done.stdout[-2000:]


def test_a_table_that_names_an_unknown_system_is_refused_before_the_run(tmp_path):
    (tmp_path / "r.yaml").write_text(AURORA + "tables:\n  - rows: [{frontend: mfc}]\n")
    document = recipe_document(tmp_path / "r.yaml")

    with pytest.raises(InputError, match=r"r\.yaml:6: there is no frontend 'mfc'. Did you mean"):
        check_presentation(parse_recipe(document), document)


def test_the_page_says_what_was_done():
    page = (
        reported(SMALL.replace("[clean]", "[multi]") + "replicas: 2\n") / "report.html"
    ).read_text()
    paragraph = re.search(r'<p id="abstract">(.*)</p>', page)[1]

    for fact in (
        "mfcc and fbank were compared with the baseline, wi007, on the corpus fsdd",
        "12 utterances of 4 speakers",
        "clean and in noise (babble, modelled-car, pink and white)",
        "at 20, 10 and 0 dB SNR",
        "whole-word HMMs with Gaussian mixtures, trained in noise",
        "trained 2 times",
        "crossed over these replicas and the test speakers",
    ):
        assert fact in paragraph


def test_one_can_listen_to_what_the_systems_heard():
    path, sounds = with_audio(SMALL)
    page = path.read_text()
    clips = re.findall(
        r'aria-label="(u\d), (\S+?)(?: at (\S+) dB)?, set C" src="[^,]*,(.*?)"', page
    )

    assert [noise == "clean" for _, noise, _, _ in clips] == [True, False] * 3
    for source, noise, snr, flac in clips:
        heard, _ = soundfile.read(io.BytesIO(b64decode(flac)), dtype="int16")
        assert np.array_equal(heard, sounds[f"{source}-{noise}-{float(snr) if snr else None}"])
    assert page.count('alt="Features of fbank"') == 6
    assert "Free Spoken Digit Dataset" in page


def test_a_set_with_no_clean_condition_is_heard_before_mixing_too():
    noise = "noise: {extends: demo, tests: {C: {clean: false}}}"
    page = with_audio(SMALL.replace("noise: demo", noise))[0].read_text()

    assert (page.count("<h4>before mixing</h4>"), page.count("<audio ")) == (3, 6)


def test_a_recipe_can_keep_its_audio_out_of_the_page():
    page = with_audio(SMALL + "audio_examples: false\n")[0].read_text()

    assert "data:audio" not in page
    assert "data:image/png" not in page
    assert "<del><bdi>one</bdi></del><ins><bdi>oh</bdi></ins>" in page


def test_confusions_count_every_utterance_of_every_replica():
    def errors(cell, condition, number):
        return 1 + (number == 0 and cell["replica"] == "replica2")

    text = SMALL.replace("wi007, mfcc, fbank", "mfcc") + "sets: [C]\nreplicas: 2\n"
    page = (reported(text, errors, utterances=400) / "report.html").read_text()

    assert "mfcc: 4,806 errors" in page  # In six conditions.
    assert "<td><bdi>two</bdi></td><td><bdi>oh</bdi></td><td>0.1</td>" in page


def test_phone_errors_are_not_called_word_errors():
    recipe = SMALL.replace("digits", "triphone") + "sets: [C]\nlanguages: {p: {units: phones}}\n"
    tables = "tables: [{}, {kind: ranking}]\n" + claims_of(("mfcc", "wi007", "better"))
    folder = reported(recipe + tables, drawn=True)

    for path in (folder / "tables.md", folder / "summary.txt", *folder.glob("plots/*.svg")):
        assert not re.search("WER|[Ww]ord (error|acc)|of words", path.read_text())
    assert "PER" in (folder / "tables.md").read_text()
    assert rows_of(folder / "scores.csv")[0]["token"] == "phone"


HEARING = """
const left = (query) =>
  [...page.querySelector(query).children].map(e => e.getClientRects()[0].left);
const sounds = [...page.querySelectorAll("audio")];
for (const a of sounds)
  if (!a.readyState && !a.error) await new Promise(r => a.onloadedmetadata = a.onerror = r);
return {
  overflow: page.documentElement.scrollWidth - page.documentElement.clientWidth,
  broken: [...page.images].filter(image => !image.naturalWidth).length,
  seconds: sounds.map(sound => sound.duration),
  words: left(".hearings dd").slice(0, 2),
  columns: new Set(left(".hearings")).size,
};"""


def test_in_a_browser_the_page_fits_plays_and_runs_right_to_left():
    page, _ = with_audio(SMALL + "replicas: 2\n", words=ARABIC, wrong="<unk>")
    wide, narrow = in_a_browser(page, HEARING, widths=(1280, 360))

    for view in (wide, narrow):
        assert (view["overflow"], view["broken"], view["seconds"]) == (0, 0, [1] * 6)
        assert view["words"][0] > view["words"][1]
    assert (wide["columns"], narrow["columns"]) == (2, 1)


def test_rooms_are_named_as_rooms():
    noise = "noise: {extends: demo, rooms: {den: 0.3}, tests: {R: {rooms: [den]}}}"
    page = (
        reported(SMALL.replace("noise: demo", noise) + "sets: [R]\n") / "report.html"
    ).read_text()

    assert "It was heard clean and in rooms (den)." in page
    assert "unknown" not in page


@pytest.mark.parametrize("noise", ["none", "demo"])
def test_a_users_own_speech_is_as_recorded_to_people_and_clean_to_programs(noise):
    Path("mine").mkdir()
    text = SMALL.replace("fsdd", "{train: mine, test: mine}").replace("demo", noise)
    results = reported(
        text + "tables: [{title: T, rows: [frontend], columns: [snr]}]\n", drawn=True
    )
    files = [results / "report.html", results / "tables.md", *results.glob("plots/*.svg")]
    read = [file.read_text(encoding="utf-8") for file in files]

    assert "as recorded" in read[0] and "as recorded" in read[1]
    assert not re.findall(r"(?i).{0,20}(?<!training )\bclean\b.{0,20}", "".join(read))
    assert "clean" in {row["snr"] for row in rows_of(results / "scores.csv")}
