# Features are the bulk of a run, so they are deleted once read, unless `keep_features` is set.


rule fit_prior:
    """What some front-ends fit to the training speech."""
    input:
        jobs.inputs,
    output:
        touch(jobs.done("fit_prior")),
    log:
        jobs.log,
    params:
        **jobs.arguments("data", "out", "settings", "seed"),
    threads: jobs.threads
    resources:
        mem_mb=per_attempt(2000),
        runtime=per_attempt(60),
    shell:
        command(
            "babblebench fit-prior {params.data:q} {params.out:q} --frontend {params.settings:q}"
            " --seed {params.seed:q} --threads {threads}"
        )


rule extract:
    input:
        jobs.inputs,
    output:
        touch(jobs.done("extract")),
    log:
        jobs.log,
    params:
        **jobs.arguments("data", "out", "settings", "shortcut", "prior", "shard", "speed"),
    priority: jobs.priority
    threads: jobs.threads
    resources:
        mem_mb=per_attempt(2000),
        runtime=per_attempt(240),
    shell:
        command(
            "babblebench extract {params.data:q} {params.out:q} --frontend {params.settings:q}"
            " {params.shortcut:q} {params.prior:q} --shard {params.shard:q}"
            " --speed {params.speed:q} --threads {threads}"
        )


rule join:
    """One data directory over the shards' arks."""
    input:
        jobs.inputs,
    output:
        touch(jobs.done("join")),
    log:
        jobs.log,
    params:
        **jobs.arguments("shards", "out"),
    localrule: True
    priority: 1
    threads: 1
    resources:
        mem_mb=per_attempt(1000),
        runtime=per_attempt(10),
    shell:
        command("babblebench join {params.shards:q} {params.out:q}")
