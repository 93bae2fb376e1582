format: 1
seed: 0
versions: {babblebench: 0.2.0, source: eebdac645d3df7a6c86d, python: 3.11.7, hmmlearn: 0.3.3,
  jiwer: 4.0.0, kaldifst: 1.8.3, numba: 0.68.1, numpy: 2.4.6, scipy: 1.17.1, snakemake: 9.27.2,
  soxr: 1.2.0}
digests: {corpus train: fb863e2cbda3b06a3f1c643a9f28f25cf3f474ebccc0d061cc20675c50fc4816,
  corpus test: af7276daab957ae1c9db19b5ebe5f45788cc1eb5d9e751c2f66d5fdbdbaa18ef}
credits: ['Noise ''white'': generated.']
recipe: t.yaml
key: 42bd26a806630183b814
