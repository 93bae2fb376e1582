"""From a recipe to the jobs that answer it, in plain Python and before Snakemake starts."""
