"""Small helpers that every package shares. They know nothing of speech recognition."""
