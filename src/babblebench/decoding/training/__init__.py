"""Training GMM-HMMs from a flat start, and aligning transcripts with them."""
