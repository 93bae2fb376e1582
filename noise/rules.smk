rule mix:
    """All the conditions of a set. The folder holds a table; samples are mixed when read."""
    input:
        wire.files(lambda job: job.unmixed, lambda job: job.babble_speech),
        mixing=wire.value(lambda job: job.settings_file("mixing", "{data}")),
    output:
        done=layout.MIXED + DONE,
    log:
        LOGS + "/mix/{fold}/{data}.log",
    params:
        data=wire.path(lambda job: job.unmixed),
        out=layout.MIXED,
        babble=wire.path(lambda job: job.babble_speech, "--babble-from"),
        seed=wire.value(lambda job: job.seed),
    priority: 8
    threads: 1
    resources:
        mem_mb=per_attempt(2000),
        runtime=per_attempt(120),
    shell:
        "babblebench mix-set {params.data:q} {params.out:q} --mixing {input.mixing:q}"
        " {params.babble:q} --seed {params.seed}" + FINISH
