"""Languages, tuning, recognition, and export to Kaldi."""
