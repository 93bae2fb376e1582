rule language:
    """The lexicon and language model, from the training transcripts unless they are given."""
    input:
        wire.files(lambda job: job.training_speech),
        settings=wire.value(lambda job: job.settings_file("language", "{language}")),
    output:
        done=layout.LANGUAGE + DONE,
    log:
        LOGS + "/language/{fold}/{language}.log",
    params:
        data=wire.path(lambda job: job.training_speech),
        out=layout.LANGUAGE,
        given=wire.value(lambda job: job.corpus_language_options),
        fingerprint=wire.value(lambda job: job.corpus_language_fingerprint),
    priority: 8
    threads: 1
    resources:
        mem_mb=per_attempt(4000),
        runtime=per_attempt(60),
    shell:
        "babblebench language {params.data:q} {params.out:q} --settings {input.settings:q}"
        " {params.given:q}" + FINISH


rule train:
    input:
        wire.files(lambda job: job.features("train-{training}"), lambda job: job.language),
        recogniser=wire.value(lambda job: job.settings_file("recogniser", "training")),
    output:
        done=layout.MODEL + DONE,
    log:
        LOGS + "/train/{frontend}/{training}/{fold}.log",
    params:
        data=wire.path(lambda job: job.features("train-{training}")),
        out=layout.MODEL,
        lexicon=wire.value(lambda job: job.lexicon_option),
    priority: 2
    threads: wire.threads
    resources:
        mem_mb=per_attempt(4000),
        runtime=per_attempt(480),
    shell:
        "babblebench train {params.data:q} {params.out:q} --recogniser {input.recogniser:q}"
        " {params.lexicon:q} --threads {threads}" + FINISH


rule tune:
    """The graph, and the search settings: chosen on dev if the recipe tunes."""
    input:
        wire.files(lambda job: job.model, lambda job: job.language, lambda job: job.dev_features),
    output:
        done=layout.TUNED + DONE,
    log:
        LOGS + "/tune/{frontend}/{training}/{fold}/{language}.log",
    params:
        model=wire.path(lambda job: job.model),
        dev=wire.path(lambda job: job.dev_features, "--dev"),
        out=layout.TUNED,
        language=wire.path(lambda job: job.language, "--language"),
        search=wire.value(lambda job: job.search_options),
    priority: 3
    threads: wire.threads
    resources:
        mem_mb=per_attempt(8000),
        runtime=per_attempt(240),
    shell:
        "babblebench tune {params.model:q} {params.out:q} {params.dev:q} {params.language:q}"
        " {params.search:q} --threads {threads}" + FINISH


rule decode:
    input:
        wire.files(
            lambda job: job.model, lambda job: job.tuned, lambda job: job.features("test-{set}")
        ),
    output:
        done=layout.DECODED + DONE,
    log:
        LOGS + "/decode/{frontend}/{training}/{fold}/{language}/{set}/{shard}.log",
    params:
        model=wire.path(lambda job: job.model),
        data=wire.path(lambda job: job.features("test-{set}")),
        out=layout.DECODED,
        search=wire.value(lambda job: job.decoding_options),
        shard=wire.value(lambda job: job.shard),
    priority: 4
    threads: wire.threads
    resources:
        mem_mb=per_attempt(4000),
        runtime=per_attempt(240),
    shell:
        "babblebench decode {params.model:q} {params.data:q} {params.out:q}"
        " {params.search:q} --shard {params.shard} --threads {threads}" + FINISH


rule align:
    input:
        wire.files(lambda job: job.model, lambda job: job.features()),
    output:
        done=layout.ALIGNED + DONE,
    log:
        LOGS + "/align/{frontend}/{training}/{fold}/{data}.log",
    params:
        model=wire.path(lambda job: job.model),
        data=wire.path(lambda job: job.features()),
        out=layout.ALIGNED,
    priority: 4
    threads: wire.threads
    resources:
        mem_mb=per_attempt(4000),
        runtime=per_attempt(120),
    shell:
        "babblebench align {params.model:q} {params.data:q} {params.out:q}"
        " --threads {threads}" + FINISH
