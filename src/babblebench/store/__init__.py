"""Work kept under a digest of all that made it, so that a whole folder is always right."""
