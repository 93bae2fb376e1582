"""Recognisers: their training, language models, graphs and search."""
