"""Speech enhancers: audio in, audio out."""
