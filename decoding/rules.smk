def model_or_settings(wildcards):
    """A recogniser that is not trained has only its settings."""
    words = jobs.arguments("model", "settings")
    return words["model"](wildcards) or words["settings"](wildcards)


rule language:
    """The lexicon and language model, from the training transcripts unless they are given."""
    input:
        jobs.inputs,
    output:
        touch(jobs.done("language")),
    log:
        jobs.log,
    params:
        **jobs.arguments("data", "out", "settings", "options"),
    priority: 8
    threads: 1
    resources:
        mem_mb=per_attempt(4000),
        runtime=per_attempt(60),
    shell:
        command(
            "babblebench language {params.data:q} {params.out:q} --settings {params.settings:q}"
            " {params.options:q}"
        )


rule train:
    input:
        jobs.inputs,
    output:
        touch(jobs.done("train")),
    log:
        jobs.log,
    params:
        **jobs.arguments("data", "out", "settings", "lexicon", "parent", "seed"),
    priority: 2
    threads: jobs.threads
    resources:
        mem_mb=per_attempt(4000),
        runtime=per_attempt(480),
    shell:
        command(
            "babblebench train {params.data:q} {params.out:q} --recogniser {params.settings:q}"
            " {params.lexicon:q} {params.parent:q} --seed {params.seed:q} --threads {threads}"
        )


rule train_network:
    """A rule of its own, so that a profile can give it a GPU."""
    input:
        jobs.inputs,
    output:
        touch(jobs.done("train_network")),
    log:
        jobs.log,
    params:
        **jobs.arguments("data", "out", "settings", "parent", "seed"),
    priority: 2
    threads: 1
    resources:
        mem_mb=per_attempt(4000),
        runtime=per_attempt(720),
    shell:
        command(
            "babblebench train {params.data:q} {params.out:q} --recogniser {params.settings:q}"
            " {params.parent:q} --seed {params.seed:q} --threads {threads}"
        )


rule tune:
    """The graph, and the search settings: chosen on dev if the recipe tunes."""
    input:
        jobs.inputs,
    output:
        touch(jobs.done("tune")),
    log:
        jobs.log,
    params:
        **jobs.arguments("out", "dev", "language", "search"),
        model=model_or_settings,
    priority: 3
    threads: jobs.threads
    resources:
        mem_mb=per_attempt(8000),
        runtime=per_attempt(240),
    shell:
        command(
            "babblebench tune {params.model:q} {params.out:q} {params.dev:q} {params.language:q}"
            " {params.search:q} --threads {threads}"
        )


rule decode:
    input:
        jobs.inputs,
    output:
        touch(jobs.done("decode")),
    log:
        jobs.log,
    params:
        **jobs.arguments("data", "out", "search", "shard"),
        model=model_or_settings,
    priority: 4
    threads: jobs.threads
    resources:
        mem_mb=per_attempt(4000),
        runtime=per_attempt(240),
    shell:
        command(
            "babblebench decode {params.model:q} {params.data:q} {params.out:q} {params.search:q}"
            " --shard {params.shard:q} --threads {threads}"
        )


rule align:
    input:
        jobs.inputs,
    output:
        touch(jobs.done("align")),
    log:
        jobs.log,
    params:
        **jobs.arguments("model", "data", "out", "lexicon"),
    priority: 4
    threads: jobs.threads
    resources:
        mem_mb=per_attempt(4000),
        runtime=per_attempt(120),
    shell:
        command(
            "babblebench align {params.model:q} {params.data:q} {params.out:q} {params.lexicon:q}"
            " --threads {threads}"
        )
