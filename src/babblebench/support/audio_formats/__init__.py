"""The readers behind `support/audio.py`. Their messages leave the name of the file to it."""
