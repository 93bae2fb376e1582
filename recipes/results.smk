# From hypotheses to the tables.


rule gather:
    """After a new SNR or noise: the other conditions come from an earlier run."""
    input:
        jobs.inputs,
    output:
        touch(jobs.done("gather")),
    log:
        jobs.log,
    params:
        **jobs.arguments("data", "earlier", "out", "new"),
    localrule: True
    priority: 5
    threads: 1
    resources:
        mem_mb=per_attempt(1000),
        runtime=per_attempt(30),
    shell:
        command(
            "babblebench gather {params.data:q} {params.earlier:q} {params.out:q} {params.new:q}"
        )


rule count:
    input:
        jobs.inputs,
    output:
        touch(jobs.done("count")),
    log:
        jobs.log,
    params:
        **jobs.arguments("out", "reference", "hypotheses", "language", "normaliser"),
    localrule: True
    priority: 5
    threads: 1
    resources:
        mem_mb=per_attempt(1000),
        runtime=per_attempt(10),
    shell:
        command(
            "babblebench count {params.out:q} --ref {params.reference:q} {params.hypotheses:q}"
            " {params.language:q} {params.normaliser:q}"
        )


rule analyse:
    input:
        jobs.inputs,
    output:
        touch(jobs.done("analyse")),
    log:
        jobs.log,
    params:
        **jobs.arguments("kind", "data", "out", "other_folds", "alignments", "control"),
    priority: 5
    threads: 1
    resources:
        mem_mb=per_attempt(2000),
        runtime=per_attempt(60),
    shell:
        command(
            "babblebench analyse {params.kind:q} {params.data:q} {params.out:q}"
            " {params.other_folds:q} {params.alignments:q} {params.control:q}"
        )


rule search_effort:
    input:
        jobs.inputs,
    output:
        touch(jobs.done("search_effort")),
    log:
        jobs.log,
    params:
        **jobs.arguments("out", "data", "models", "tuned"),
    priority: 5
    threads: 1
    resources:
        mem_mb=per_attempt(4000),
        runtime=per_attempt(240),
    shell:
        command(
            "babblebench search-effort {params.out:q} {params.data:q} {params.models:q}"
            " {params.tuned:q}"
        )


rule report:
    input:
        jobs.inputs,
    output:
        "results/{recipe}/scores.csv",
        "results/{recipe}/report.html",
    log:
        "exp/{recipe}/logs/report.log",
    params:
        **jobs.arguments("settings", "out"),
    threads: 1
    resources:
        mem_mb=per_attempt(4000),
        runtime=per_attempt(30),
    shell:
        command("babblebench report {params.settings:q} {params.out:q}")
