"""The stages of an experiment: folders in, a folder out."""
