"""The typed recipe, and the grid of systems and conditions that follows from it."""
