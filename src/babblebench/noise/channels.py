"""Aurora-2's telephone channels, G.712 and the modified IRS send filter (MIRS); and any band."""

import functools

import numpy as np

from babblebench.noise.settings import Channel
from babblebench.simd.kernels import exact_kernel
from babblebench.support.arrays import Float32, Float64

TELEPHONE_RATE = 8000

# Two sections (1 + b1/z + 1/z^2) / (1 + a1/z + a2/z^2) at 8 kHz, as rows of b1, a1, a2.
G712_GAIN = 0.69529625
G712_SECTIONS = ((1.9714084, 1.5681495, 0.69044531), (-1.9930131, -1.7970440, 0.83012930))

# Hz: dB. The ITU-T P.830 send response, with the roll-off of FaNT's resampler above 3.5 kHz.
MIRS_RESPONSE = {
    0: -70.0, 50: -49.5, 100: -31.7, 125: -24.7, 150: -18.9, 160: -17.2, 200: -13.3, 250: -10.3,
    300: -8.6, 400: -7.0, 500: -6.3, 600: -6.0, 800: -4.9, 1000: -3.6, 1250: -2.3, 1600: -0.4,
    2000: -0.2, 2500: 1.3, 3000: 2.1, 3200: 1.9, 3400: 0.5, 3500: -0.3, 3600: -3.0, 3700: -11.6,
    3800: -29.9, 3900: -66.9, 4000: -90.0,
}  # fmt: skip

_FIR_HALF_SECONDS = 0.032


def through_channel(samples: Float32, rate: int, channel: Channel) -> Float32:
    """Filter a signal, keeping its length.

    At any rate a channel has its 8 kHz response below 4 kHz, and passes nothing above.
    """
    if channel == "none" or not len(samples):
        return samples
    if channel == "g712" and rate == TELEPHONE_RATE:
        return _g712(np.ascontiguousarray(samples, np.float32))
    return _convolve_centred(samples, _taps(channel, rate))


def band_passed(samples: Float32, rate: int, low: float, high: float) -> Float32:
    """Without what lies outside ``low`` to ``high`` Hz, and with no delay."""
    times = np.arange(-(half := round(_FIR_HALF_SECONDS * rate)), half + 1)
    upper, lower = (2 * edge / rate * np.sinc(2 * edge / rate * times) for edge in (high, low))
    taps = (upper - lower) * np.hamming(len(times))
    return _convolve_centred(samples, taps) if len(samples) else samples


@exact_kernel
def _g712(samples: Float32) -> Float32:
    (low_b1, low_a1, low_a2), (high_b1, high_a1, high_a2) = G712_SECTIONS
    filtered = np.empty_like(samples)
    x1 = x2 = y1 = y2 = z1 = z2 = 0.0
    for n in range(len(samples)):
        x = samples[n] + 1e-20  # Keeps digital silence from decaying into slow denormals.
        y = x + low_b1 * x1 + x2 - low_a2 * y2 - low_a1 * y1
        z = y + high_b1 * y1 + y2 - high_a2 * z2 - high_a1 * z1
        x1, x2, y1, y2, z1, z2 = x, x1, y, y1, z, z1
        filtered[n] = G712_GAIN * z
    return filtered


@functools.cache
def _taps(channel: Channel, rate: int) -> Float64:
    """The channel's impulse response from -32 to 32 ms, by sampling its frequency response."""
    half = max(1, round(_FIR_HALF_SECONDS * rate))
    size = 16 * half
    hertz = np.fft.rfftfreq(size, 1 / rate)
    if channel == "mirs":
        response = 10 ** (np.interp(hertz, list(MIRS_RESPONSE), list(MIRS_RESPONSE.values())) / 20)
    else:
        delay = np.exp(-2j * np.pi * hertz / TELEPHONE_RATE)
        response = np.full(len(hertz), G712_GAIN)
        for b1, a1, a2 in G712_SECTIONS:
            response = response * (1 + b1 * delay + delay**2) / (1 + a1 * delay + a2 * delay**2)
    impulse = np.fft.irfft(response * (hertz <= TELEPHONE_RATE / 2), size)
    taper = np.minimum(1, 2 * np.hanning(2 * half + 1))
    return np.roll(impulse, half)[: 2 * half + 1] * taper


def _convolve_centred(samples: Float32, taps: Float64) -> Float32:
    """Overlap-save convolution, with the delay of the middle tap taken out."""
    overlap = len(taps) - 1
    size = 4 << overlap.bit_length()
    step = size - overlap
    blocks = -(-len(samples) // step)
    padded = np.zeros(blocks * step + overlap, np.float32)
    padded[overlap // 2 :][: len(samples)] = samples
    frames = np.lib.stride_tricks.sliding_window_view(padded, size)[::step]
    spectra = np.fft.rfft(frames) * np.fft.rfft(taps, size).astype(np.complex64)
    filtered = np.fft.irfft(spectra, size)[:, overlap:]
    return filtered.astype(np.float32).reshape(-1)[: len(samples)]
