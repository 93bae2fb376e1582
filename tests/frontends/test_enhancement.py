"""A user's `before` stage that gives audio back at another rate, length or scale."""

import pytest
from helpers.signals import bursts, white

import babblebench
from babblebench import InputError

SPEECH = bursts(16000)


@pytest.fixture
def extract(tmp_path):
    def run(*bodies, samples=SPEECH):
        file = tmp_path / "mine.py"
        functions = (f"def f{n}(x, rate):\n    return {body}\n" for n, body in enumerate(bodies))
        file.write_text("import numpy as np, soxr\n" + "".join(functions))
        stages = [{"file": str(file), "function": f"f{n}"} for n in range(len(bodies))]
        return babblebench.extract(samples, 16000, before=stages)

    return run


@pytest.mark.parametrize(
    ("body", "rate"),
    [("x[::2]", 8000), ("soxr.resample(x, rate, 22050)", 22050), ("np.repeat(x, 3)", 48000)],
)
def test_another_rate_is_refused_with_a_remedy_that_works(extract, capsys, body, rate):
    with pytest.raises(InputError, match=rf"'f0' .* `soxr.resample\(result, {rate}, rate\)`"):
        extract(body)

    assert len(extract(body, f"soxr.resample(x, {rate}, rate)")) == len(extract("x"))
    assert not capsys.readouterr().err


@pytest.mark.parametrize(
    ("body", "message"),
    [
        ("x[:12000]", "another length"),  # Half of it, but not of every length.
        ("np.pad(x, (0, 30 * rate - len(x)))", "another length"),
        ("np.repeat(x, 3)[:-480]", "another length"),
        ("x / np.abs(x).max()", "quieter"),
        ("x / x.std()", "quieter"),
        ("np.clip(x, -1, 1)", "quieter"),
        ("0 * x", "quieter"),
        ("x * 32768", "beyond full scale"),
    ],
)
def test_another_length_or_scale_is_pointed_out(extract, capsys, body, message):
    extract(body)
    assert message in capsys.readouterr().err


@pytest.mark.parametrize(
    ("bodies", "samples"),
    [
        (["x[: len(x) // 2048 * 2048] / 10"], SPEECH),
        (["np.pad(x, (0, -len(x) % 512))"], SPEECH[:100]),
        (["x * 32767 / np.abs(x).max()"], SPEECH / 200),
        (["x * 1e-4"], white(16000)),
        (["x / 32768", "x * 32768"], SPEECH),
    ],
)
def test_an_honest_denoiser_passes_without_a_word(extract, capsys, bodies, samples):
    assert len(extract(*bodies, samples=samples))
    assert not capsys.readouterr().err
