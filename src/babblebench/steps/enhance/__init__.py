"""Enhancing a data directory, and adding some of the noisy signal back."""
