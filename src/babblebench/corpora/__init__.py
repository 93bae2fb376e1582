"""The corpora that babblebench prepares, and the readers of users' own."""
