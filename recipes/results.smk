# From hypotheses to the tables.


rule count:
    input:
        wire.files(
            lambda job: job.hypotheses, lambda job: job.audio("test-{set}"), lambda job: job.language
        ),
    output:
        layout.COUNTS,
    log:
        LOGS + "/count/{frontend}/{training}/{fold}/{language}/{set}.log",
    params:
        ref=wire.path(lambda job: job.audio("test-{set}"), "--ref"),
        hyp=wire.path(lambda job: job.hypotheses, "--hyp"),
        language=wire.path(lambda job: job.language, "--language"),
    localrule: True
    priority: 5
    threads: 1
    resources:
        mem_mb=per_attempt(1000),
        runtime=per_attempt(10),
    shell:
        "babblebench count {output:q} {params.ref:q} {params.hyp:q} {params.language:q}" + LOGGED


rule analyse:
    input:
        wire.files(lambda job: job.analysed, lambda job: job.alignments),
    output:
        layout.ANALYSIS,
    log:
        LOGS + "/analyse/{analysis}/{frontend}.log",
    params:
        kind=wire.value(lambda job: job.analysis.kind),
        data=wire.path(lambda job: job.analysed[0]),
        other_folds=wire.path(lambda job: job.analysed[1:], "--data"),
        alignments=wire.path(lambda job: job.alignments, "--alignment"),
    priority: 5
    threads: 1
    resources:
        mem_mb=per_attempt(2000),
        runtime=per_attempt(60),
    shell:
        "babblebench analyse {params.kind:q} {params.data:q} {output:q} {params.other_folds:q}"
        " {params.alignments:q}" + LOGGED


rule report:
    input:
        wire.value(lambda job: job.results),
        recipe=wire.value(lambda job: job.settings_file("recipe", "resolved")),
    output:
        layout.RESULTS + "/scores.csv",
        layout.RESULTS + "/report.html",
    log:
        LOGS + "/report.log",
    params:
        out=layout.RESULTS,
    threads: 1
    resources:
        mem_mb=per_attempt(4000),
        runtime=per_attempt(30),
    shell:
        "babblebench report {input.recipe:q} {params.out:q}" + LOGGED
