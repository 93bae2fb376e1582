# Features are the bulk of a run, so they are deleted once used, unless `keep_features` is set.
features = (lambda path: path) if experiment.keeps_features else temp


rule fit_prior:
    """The model of clean speech that some front-ends compensate against."""
    input:
        wire.files(lambda job: job.audio("prior")),
        frontend=wire.value(lambda job: job.frontend_file),
    output:
        done=layout.PRIOR + DONE,
    log:
        LOGS + "/prior/{frontend}/{fold}.log",
    params:
        data=wire.path(lambda job: job.audio("prior")),
        out=layout.PRIOR,
    threads: wire.threads
    resources:
        mem_mb=per_attempt(2000),
        runtime=per_attempt(60),
    shell:
        "babblebench fit-prior {params.data:q} {params.out:q} --frontend {input.frontend:q}"
        " --threads {threads}" + FINISH


rule extract:
    input:
        wire.files(lambda job: job.audio(), lambda job: job.prior),
        frontend=wire.value(lambda job: job.frontend_file),
    output:
        done=features(layout.FEATURE_SHARD + DONE),
        ark=features(layout.FEATURE_SHARD + "/feats.ark"),
        speed=layout.SPEED,
    log:
        LOGS + "/extract/{frontend}/{fold}/{data}/{shard}.log",
    wildcard_constraints:
        shard=r"\d+of\d+",
    params:
        data=wire.path(lambda job: job.audio()),
        out=layout.FEATURE_SHARD,
        prior=wire.path(lambda job: job.prior, "--prior"),
        shard=wire.value(lambda job: job.shard),
    priority: wire.value(lambda job: job.extraction_priority)
    threads: wire.threads
    resources:
        mem_mb=per_attempt(2000),
        runtime=per_attempt(240),
    shell:
        "babblebench extract {params.data:q} {params.out:q} --frontend {input.frontend:q}"
        " {params.prior:q} --shard {params.shard} --speed {output.speed:q}"
        " --threads {threads}" + FINISH


rule join:
    """One data directory over the shards' arks."""
    input:
        wire.files(lambda job: job.feature_shards()),
    output:
        done=features(layout.JOINED + DONE),
    log:
        LOGS + "/join/{frontend}/{fold}/{data}.log",
    params:
        shards=wire.path(lambda job: job.feature_shards()),
        out=layout.JOINED,
    localrule: True
    priority: 1
    threads: 1
    resources:
        mem_mb=per_attempt(1000),
        runtime=per_attempt(10),
    shell:
        "babblebench join {params.shards:q} {params.out:q}" + FINISH
