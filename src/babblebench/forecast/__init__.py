"""What a plan will cost, known before any of its jobs has run."""
