"""What sets the measures of a signal apart from error rates, in tests and in print."""

import math

SIGNAL_MEASURES = {"stoi": "STOI", "si_sdr": "SI-SDR"}
"""Each is a mean over utterances, and higher is better."""
TESTED_MEASURES = ("wer", "ler", *SIGNAL_MEASURES)


def margin_of(measure: str, share: float, reference: float) -> float:
    """A difference too small to matter: a share of what is wrong with the reference.

    That is its errors, or what its STOI lacks of 1, or the power of its distortion.
    """
    if measure == "si_sdr":
        return 10 * math.log10(1 + share)
    return share * (1 - reference if measure == "stoi" else reference)


def decimals_of(measure: str, wanted: int = 1) -> int:
    """STOI runs to 1 and not to 100, so the usual one decimal would say nothing."""
    return 3 if measure == "stoi" and wanted == 1 else wanted


def unit_of(measure: str) -> str:
    """Of a difference, to follow its number."""
    return {"stoi": "", "si_sdr": " dB"}.get(measure, " points")
