# Snakemake reads this for every run, and it overrides a site's profile, so it stays small.
# Without --cores or --jobs, the Snakefile takes all cores.
scheduler: greedy # Starts jobs by priority, so features are used and deleted before more are made.
show-failed-logs: true
# The store knows what is done, and the Snakefile takes a lock that dies with its process. After a
# kill, Snakemake's own records and lock would stop the same command from finishing the run.
drop-metadata: true
rerun-incomplete: true
nolock: true
