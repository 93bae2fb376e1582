# Enhanced audio is large, so it is deleted once read, unless `keep_enhanced` is set.


rule enhance:
    input:
        jobs.inputs,
    output:
        touch(jobs.done("enhance")),
    log:
        jobs.log,
    params:
        **jobs.arguments("data", "out", "settings", "shard"),
    priority: jobs.priority
    threads: jobs.threads
    resources:
        mem_mb=per_attempt(4000),
        runtime=per_attempt(240),
    shell:
        command(
            "babblebench enhance {params.data:q} {params.out:q} --enhancer {params.settings:q}"
            " --shard {params.shard:q} --threads {threads}"
        )


rule join_enhanced:
    """One data directory over the shards' WAV files."""
    input:
        jobs.inputs,
    output:
        touch(jobs.done("join_enhanced")),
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


rule blend:
    """With a share of the noisy signal added back."""
    input:
        jobs.inputs,
    output:
        touch(jobs.done("blend")),
    log:
        jobs.log,
    params:
        **jobs.arguments("enhanced", "noisy", "out", "keep"),
    priority: jobs.priority
    threads: 1
    resources:
        mem_mb=per_attempt(1000),
        runtime=per_attempt(60),
    shell:
        command(
            "babblebench blend {params.enhanced:q} {params.noisy:q} {params.out:q} {params.keep:q}"
        )


rule choose_keep:
    """The share that gives a recogniser the fewest errors on dev speech."""
    input:
        jobs.inputs,
    output:
        touch(jobs.done("choose_keep")),
    log:
        jobs.log,
    params:
        **jobs.arguments("out", "shares", "counts"),
    localrule: True
    priority: 5
    threads: 1
    resources:
        mem_mb=per_attempt(1000),
        runtime=per_attempt(10),
    shell:
        command("babblebench choose-keep {params.out:q} {params.shares:q} {params.counts:q}")


rule measure:
    """STOI and SI-SDR. It also keeps the few clips that the report plays."""
    input:
        jobs.inputs,
    output:
        touch(jobs.done("measure")),
    log:
        jobs.log,
    params:
        **jobs.arguments("data", "out", "reference"),
    priority: 5
    threads: 1
    resources:
        mem_mb=per_attempt(2000),
        runtime=per_attempt(120),
    shell:
        command("babblebench measure {params.data:q} {params.out:q} {params.reference:q} --clips 24")
