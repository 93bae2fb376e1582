"""Training models, and aligning transcripts with them."""
