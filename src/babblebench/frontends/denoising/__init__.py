"""A small network that cleans log mel energies, and how it learns that from clean speech alone."""
