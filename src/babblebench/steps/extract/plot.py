"""The `plot` step: what some front-ends make of one recording, clean and in noise."""

from collections.abc import Mapping
from pathlib import Path

import numpy as np

from babblebench.errors import InputError
from babblebench.frontends.framing import FLOOR, Framing, analyse, as_rows
from babblebench.frontends.functions import Fitted
from babblebench.frontends.pipeline import Frontend
from babblebench.frontends.settings import FrontendSettings
from babblebench.frontends.spectra import bin_frequencies, periodogram, watching
from babblebench.report.frontend_figure import Curve, Panel, draw_frontends
from babblebench.steps.mix.mixings import one_condition
from babblebench.steps.mix.samples import mix_samples
from babblebench.support.audio import Audio, read_audio
from babblebench.support.outputs import output_file

_FORMATS = (".png", ".svg", ".pdf")
_FRAMING = Framing(window_type="hamming", fft_factor=2)


def plot(
    recording: Path,
    out: Path,
    frontends: Mapping[str, FrontendSettings],
    *,
    noise: str,
    snr: float,
    seed: int = 0,
    time: float | None = None,
    prior: Fitted | None = None,
) -> float:
    """Returns the time of the frame that was drawn: the loudest, unless ``time`` is given."""
    if out.suffix.lower() not in _FORMATS:
        raise InputError(f"{out}: name a file that ends in {', '.join(_FORMATS)}.")
    clean, mixing = read_audio(recording), one_condition(noise, snr)
    seconds = len(clean.samples) / clean.rate
    if time is not None and not 0 <= time <= seconds:
        raise InputError(f"--time {time:g} is outside the recording, which lasts {seconds:.2f} s.")
    at = loudest(clean) if time is None else time
    noisy = Audio(mix_samples(*clean, noise, snr, seed=seed), clean.rate)
    rows = {
        name: [panel(Frontend(settings, prior), audio, at) for audio in (clean, noisy)]
        for name, settings in frontends.items()
    }
    with output_file(out) as partial:
        draw_frontends(
            partial, rows, ("clean", f"{next(iter(mixing.noises))} at {snr:g} dB"), at, seconds
        )
    return at


def loudest(audio: Audio) -> float:
    energies = analyse(lambda frames: frames[:, :1], *audio, _FRAMING).energy
    return (int(energies.argmax()) * _FRAMING.frame_shift + _FRAMING.frame_length / 2) / 1000


def panel(frontend: Frontend, audio: Audio, time: float) -> Panel:
    with watching() as shown:
        features = frontend.static(*audio)
    options, envelope = frontend.settings.options, None
    if shown:
        start = time - options.get("frame_length", _FRAMING.frame_length) / 2000
        frame = int(np.clip(round(start / frontend.settings.frame_shift), 0, len(features) - 1))
        power = as_rows(np.concatenate([each.power for each in shown]), frame + 1)[-1]
        envelope = Curve(shown[0].hertz, 10 * np.log10(power + FLOOR))
    emphasis = options.get("preemphasis_coefficient", 0) if shown else 0
    return Panel(_periodogram(audio, time, emphasis), envelope, features)


def _periodogram(audio: Audio, time: float, emphasis: float) -> Curve:
    framing = Framing(window_type="hamming", fft_factor=2, preemphasis_coefficient=emphasis)
    size, length = framing.fft_size(audio.rate), framing.length(audio.rate)
    piece = audio.samples[max(round(time * audio.rate) - length // 2, 0) :][:length]
    power = analyse(lambda frames: periodogram(frames, size), piece, audio.rate, framing).values[0]
    return Curve(bin_frequencies(size, audio.rate), 10 * np.log10(power + FLOOR))
