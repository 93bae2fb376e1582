format: 1
seed: 0
versions: {babblebench: 0.3.0, source: 89e88a962db635847012, python: 3.11.7, hmmlearn: 0.3.3,
  jiwer: 4.0.0, kaldifst: 1.8.3, numba: 0.68.1, numpy: 2.4.6, scipy: 1.17.1, snakemake: 9.27.2,
  soxr: 1.2.0}
digests: {corpus fsdd: 04e1baae96c6a26e39c623f2b01d0182ddae627ba0ac02a3cdc17ba2af99fd9b}
credits: ['Free Spoken Digit Dataset, by Zohar Jackson and contributors, CC BY-SA
    4.0.', 'Noise ''white'': generated.', 'Noise ''pink'': generated.', 'Noise ''speech-shaped'':
    generated.']
recipe: built-in osalpc
key: 5eaf7e067e8797c23eec
