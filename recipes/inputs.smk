# A recipe's settings and speech. These jobs go first, so that bad input stops a run early.


rule settings:
    """One resolved YAML file, rewritten only when its meaning changes."""
    output:
        layout.SETTINGS,
    params:
        text=wire.value(lambda job: job.settings_text),
    localrule: True
    priority: 9
    threads: 1
    resources:
        mem_mb=100,
        runtime=1,
    shell:
        "printf %s {params.text:q} > {output:q}"


rule corpus:
    output:
        done=layout.CORPUS + DONE,
    log:
        LOGS + "/corpus.log",
    params:
        corpus=wire.value(lambda job: job.corpus_arguments),
        out=layout.CORPUS,
        fingerprint=wire.value(lambda job: job.corpus_fingerprint),
    localrule: True  # It may download, which compute nodes often cannot.
    priority: 9
    threads: 1
    resources:
        mem_mb=per_attempt(2000),
        runtime=per_attempt(120),
    shell:
        "babblebench corpus {params.corpus:q} {params.out:q}" + FINISH


rule import_data:
    output:
        done=layout.IMPORTED + DONE,
    log:
        LOGS + "/import/{part}.log",
    params:
        source=wire.value(lambda job: job.own_source),
        out=layout.IMPORTED,
        fingerprint=wire.value(lambda job: job.own_fingerprint),
    priority: 9
    threads: 1
    resources:
        mem_mb=per_attempt(2000),
        runtime=per_attempt(120),
    shell:
        "babblebench import {params.source:q} {params.out:q}" + FINISH


rule subset:
    """Folds, a dev set, a share of the speech, or another sampling rate."""
    input:
        wire.files(lambda job: job.selection.sources),
    output:
        done=layout.PART + DONE,
    log:
        LOGS + "/subset/{fold}/{part}.log",
    params:
        data=wire.path(lambda job: job.selection.sources),
        out=layout.PART,
        options=wire.value(lambda job: job.selection.options),
        seed=wire.value(lambda job: job.seed),
    priority: 9
    threads: 1
    resources:
        mem_mb=per_attempt(2000),
        runtime=per_attempt(120),
    shell:
        "babblebench subset {params.data:q} {params.out:q} {params.options:q}"
        " --seed {params.seed}" + FINISH
