format: 1
seed: 0
versions: {babblebench: 0.2.0, source: eebdac645d3df7a6c86d, python: 3.11.7, hmmlearn: 0.3.3,
  jiwer: 4.0.0, kaldifst: 1.8.3, numba: 0.68.1, numpy: 2.4.6, scipy: 1.17.1, snakemake: 9.27.2,
  soxr: 1.2.0}
digests: {corpus mini-librispeech: 6660d6364f4d91598089cebfdb8ee84b43142c5deb987dc705b5d327dc71daa1}
credits: ['LibriSpeech, by Vassil Panayotov, Guoguo Chen, Daniel Povey and Sanjeev
    Khudanpur, CC BY 4.0. Pronunciations from the CMU Pronouncing Dictionary.']
recipe: built-in read-speech
key: efa3fd315374f6491072
