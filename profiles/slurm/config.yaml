# snakemake --profile profiles/slurm --config recipe=NAME shards=8
# Needs the `slurm` extra, and this folder and the download cache on a shared file system.
executor: slurm
jobs: 100
latency-wait: 60
retries: 1 # A second attempt asks for twice the memory and time.
# default-resources:
#   slurm_account: ...
#   slurm_partition: ...
# set-resources:
#   train_network: {gpu: 1, slurm_partition: ...} # The recogniser `tdnn` uses one if it finds one.
