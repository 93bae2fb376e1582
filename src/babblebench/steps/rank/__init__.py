"""`rank`: one front-end among those of a board."""
