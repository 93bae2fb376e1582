# snakemake                                     the demo
# snakemake --config recipe=NAME|FILE           another recipe; see `babblebench list recipes`
# snakemake --config recipe=aurora seed=2       with a key changed; or put keys in a --configfile

from babblebench.recipe import layout
from babblebench.recipe.layout import DONE, LOGS
from babblebench.recipe.names import NAME_PATTERN
from babblebench.recipe.run import Run
from babblebench.recipe.wiring import FINISH, LOGGED, Wiring, lift_rate_limit, per_attempt

experiment = Run(workflow.config_settings.configfiles, workflow.config_settings.config)
wire = Wiring(experiment.grids, workflow.resource_settings.cores or 1)


wildcard_constraints:
    **dict.fromkeys(layout.WILDCARDS, NAME_PATTERN),


rule all:
    input:
        expand(layout.RESULTS + "/scores.csv", recipe=experiment.grids),


include: "recipes/inputs.smk"
include: "noise/rules.smk"
include: "frontends/rules.smk"
include: "decoding/rules.smk"
include: "recipes/results.smk"


onstart:
    experiment.lock()
    lift_rate_limit(workflow)


onsuccess:
    experiment.print_summary()


onerror:
    experiment.exit_with_errors()
