# Snakemake reads this for every run, and it overrides a site's profile, so it stays small.
cores: all
scheduler: greedy # Starts jobs by priority, so features are used and deleted before more are made.
show-failed-logs: true
# After a kill, the same command must finish the run. Snakemake's lock would outlive its process;
# the Snakefile takes one that does not.
rerun-incomplete: true
nolock: true
