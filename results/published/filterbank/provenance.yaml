format: 1
seed: 0
versions: {babblebench: 0.3.0, source: 310f05bed89302ec557e, python: 3.11.7, hmmlearn: 0.3.3,
  jiwer: 4.0.0, kaldifst: 1.8.3, numba: 0.68.1, numpy: 2.4.6, scipy: 1.17.1, snakemake: 9.27.2,
  soxr: 1.2.0}
digests: {corpus mini-librispeech: 68d3604730d8573cb3b0744b145f38eaf60b17ab1e004db839b9ff1924502216}
credits: ['LibriSpeech, by Vassil Panayotov, Guoguo Chen, Daniel Povey and Sanjeev
    Khudanpur, CC BY 4.0. Pronunciations from the CMU Pronouncing Dictionary.']
recipe: built-in filterbank
key: bff68b2227ae5009b024
