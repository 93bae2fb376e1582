# A recipe's speech. These jobs go first, so that bad input stops a run early.


rule corpus:
    input:
        jobs.inputs,
    output:
        touch(jobs.done("corpus")),
    log:
        jobs.log,
    params:
        **jobs.arguments("corpus", "options", "out"),
    localrule: True  # It may download, which compute nodes often cannot.
    priority: 9
    threads: 1
    resources:
        mem_mb=per_attempt(2000),
        runtime=per_attempt(120),
    shell:
        command("babblebench corpus {params.corpus:q} {params.options:q} {params.out:q}")


rule import_data:
    input:
        jobs.inputs,
    output:
        touch(jobs.done("import_data")),
    log:
        jobs.log,
    params:
        **jobs.arguments("source", "out", "options"),
    priority: 9
    threads: jobs.threads
    resources:
        mem_mb=per_attempt(2000),
        runtime=per_attempt(120),
    shell:
        command(
            "babblebench import {params.source:q} {params.out:q} {params.options:q}"
            " --threads {threads}"
        )


rule subset:
    """Folds, a dev set, a share or a replica's draw of the speech, or another sampling rate."""
    input:
        jobs.inputs,
    output:
        touch(jobs.done("subset")),
    log:
        jobs.log,
    params:
        **jobs.arguments("data", "out", "options", "seed"),
    priority: 9
    threads: jobs.threads
    resources:
        mem_mb=per_attempt(2000),
        runtime=per_attempt(120),
    shell:
        command(
            "babblebench subset {params.data:q} {params.out:q} {params.options:q}"
            " --seed {params.seed:q} --threads {threads}"
        )
