"""Recognisers that were trained elsewhere, and turn audio into text."""
