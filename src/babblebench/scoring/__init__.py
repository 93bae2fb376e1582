"""Error counts, significance and analyses."""
