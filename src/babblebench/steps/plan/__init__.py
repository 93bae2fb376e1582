"""`babblebench plan`: what a recipe would compare, cost and be able to show."""
