"""Noise as Aurora-2 adds it: levels, channels, sources and mixing."""
