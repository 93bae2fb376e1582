"""Adding noise and channels to speech."""
