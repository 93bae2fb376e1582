"""Front-ends: pure functions from samples to frames x dimensions, and the parts they share."""
