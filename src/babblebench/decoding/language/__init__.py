"""What a recogniser knows of the language: lexicons, n-gram models and their units."""
