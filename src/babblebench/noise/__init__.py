"""Rooms, channels and noise, which is added as Aurora-2 adds it."""
