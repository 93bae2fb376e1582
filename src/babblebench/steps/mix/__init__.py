"""Adding rooms, channels and noise to speech."""
