# A cluster starts Snakemake again for every job, so the test has fewer of them.
frontends: [mfcc]
sets: [A]
corpus: {train_utterances: 150, test_utterances: 30}
replicas: 1
