"""Counting errors, and comparing systems."""
