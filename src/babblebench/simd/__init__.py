"""Compiled arithmetic on many frames at once. The only user of numba's internals."""
