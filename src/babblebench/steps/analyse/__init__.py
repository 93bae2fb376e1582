"""Measuring aligned speech."""
