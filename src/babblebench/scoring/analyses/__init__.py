"""Measures of aligned speech that need no decoding: how noisy it is, how well phones separate."""
