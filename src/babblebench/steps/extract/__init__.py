"""Computing features."""
