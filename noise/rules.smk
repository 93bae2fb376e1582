rule download:
    """On the submitting machine, since compute nodes often have no network."""
    input:
        jobs.inputs,
    output:
        touch(jobs.done("download")),
    log:
        jobs.log,
    params:
        **jobs.arguments("flag", "settings"),
    localrule: True
    priority: 9
    threads: 1
    resources:
        mem_mb=per_attempt(1000),
        runtime=per_attempt(120),
    shell:
        command("babblebench download {params.flag} {params.settings:q}")


rule mix:
    """All the conditions of a set. The folder holds a table; samples are mixed when read."""
    input:
        jobs.inputs,
    output:
        touch(jobs.done("mix")),
    log:
        jobs.log,
    params:
        **jobs.arguments("data", "out", "settings", "babble", "seed", "deal"),
    priority: 8
    threads: jobs.threads
    resources:
        mem_mb=per_attempt(2000),
        runtime=per_attempt(120),
    shell:
        command(
            "babblebench mix-set {params.data:q} {params.out:q} --mixing {params.settings:q}"
            " {params.babble:q} --seed {params.seed:q} {params.deal:q} --threads {threads}"
        )
