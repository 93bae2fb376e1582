"""A recipe's normaliser."""

from helpers.tones import RECIPE, write_study
from helpers.workflow import run, scores, wer

OWN = "normaliser: {file: mine.py, function: tidy}\n"


def test_a_users_normaliser_is_a_plug_in_that_the_report_names(tmp_path):
    folder = write_study(tmp_path, RECIPE + OWN)
    for path in folder.glob("speech/test/*/high*.txt"):
        path.write_text("HIGH")

    def scored(body):
        (folder / "mine.py").write_text(f"def tidy(text):\n    return {body}\n")
        run(folder, "t.yaml")
        return wer(scores(folder, "t"))

    assert scored("text") > 30 + scored("text.upper()")
    assert "the normaliser tidy of mine.py" in (folder / "results/t/report.html").read_text()
    assert "--no-code" in run(folder, "t.yaml", code=2, env={"BABBLEBENCH_NO_CODE": "1"})
