# snakemake                                     the demo
# snakemake --config recipe=NAME|FILE           another recipe; see `babblebench list recipes`
# snakemake --config recipe=aurora seed=2       with a key changed; or put keys in a --configfile
# snakemake -p                                  with Snakemake's own account of each job
#
# The recipe becomes a list of jobs before any rule is read: see docs/architecture.md.

from babblebench.running.rules import command, jobs_of, per_attempt

jobs = jobs_of(workflow, config)


wildcard_constraints:
    recipe=jobs.recipe_pattern,


rule all:
    input:
        jobs.results,


include: "recipes/inputs.smk"
include: "noise/rules.smk"
include: "frontends/enhancers.smk"
include: "frontends/rules.smk"
include: "decoding/rules.smk"
include: "recipes/results.smk"


onstart:
    jobs.host.lift_rate_limit()
