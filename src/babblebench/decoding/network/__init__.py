"""A time-delay network that scores another model's HMM states. Only training needs torch."""
