"""Audio files as encoders write them, to a file or to a pipe."""

import io

import av
import numpy as np
import soundfile

RATE = 16000
_TIME = np.arange(4 * RATE) / RATE
SWEEP = np.rint(6000 * np.sin(2 * np.pi * (200 * _TIME + 90 * _TIME**2))).astype(np.int16)
"""No two stretches are alike, so a segment from the wrong place shows."""


class Pipe:
    """A writer cannot go back to put the length in its header."""

    def __init__(self, buffer):
        self.write = buffer.write


def encoded(container, codec, samples=SWEEP, *, rate=RATE, piped=False, options=None):
    """``samples`` is int16, with a column a channel if there are two."""
    buffer, layout = io.BytesIO(), "stereo" if samples.ndim > 1 else "mono"
    with av.open(Pipe(buffer) if piped else buffer, "w", format=container) as file:
        track = file.add_stream(codec, rate, options=options or {}, layout=layout)
        if codec == "wavpack":
            track.format = "s16p"
        frame = av.AudioFrame.from_ndarray(samples.reshape(1, -1), "s16", layout)
        frame.sample_rate, frame.pts = rate, 0
        file.mux(track.encode(frame))
        file.mux(track.encode(None))
    return buffer.getvalue()


def written(container, subtype=None, samples=SWEEP, *, rate=RATE, **options):
    soundfile.write(buffer := io.BytesIO(), samples, rate, subtype, format=container, **options)
    return buffer.getvalue()
