format: 1
seed: 0
versions: {babblebench: 0.1.0, python: 3.11.2, numpy: 2.4.6, scipy: 1.17.1, numba: 0.68.1,
  hmmlearn: 0.3.3, jiwer: 4.0.0, kaldifst: 1.8.3, soxr: 1.2.0, snakemake: 9.27.2}
digests: {corpus mini-librispeech: 5ae54acbb8c8c282a4007e5a78468d91566f4fa14b6536524499be5091dc0999}
credits: ['LibriSpeech, by Vassil Panayotov, Guoguo Chen, Daniel Povey and Sanjeev
    Khudanpur, CC BY 4.0. Pronunciations from the CMU Pronouncing Dictionary.', 'Noise
    ''modelled-car'': modelled (road rumble, wind and engine orders), not recorded.',
  'Noise ''public-place'': stephan, from Blanket (public domain).']
