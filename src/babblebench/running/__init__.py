"""A run: what the store lacks of some recipes' plans, done through Snakemake."""
