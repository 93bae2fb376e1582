format: 1
seed: 0
versions: {babblebench: 0.2.0, source: eebdac645d3df7a6c86d, python: 3.11.7, hmmlearn: 0.3.3,
  jiwer: 4.0.0, kaldifst: 1.8.3, numba: 0.68.1, numpy: 2.4.6, scipy: 1.17.1, snakemake: 9.27.2,
  soxr: 1.2.0}
digests: {corpus an4: 4c4c7bb84898f25ab10b490b606e5826f832d09a960a21d8069d38b3bf82d131}
credits: ['AN4, by Carnegie Mellon University, under its BSD-style licence.', 'Noise
    ''restaurant'': stephan, from Blanket (public domain).', 'Noise ''street'': gezortenplotz,
    edited by Porrumentzio for Blanket (CC BY).', 'Noise ''train'': SDLx, from Blanket
    (CC BY 3.0).', 'Noise ''wind'': felix.blume, edited by Porrumentzio for Blanket
    (CC0).']
recipe: built-in calibration-triphones
key: 0df1c8c318a58457437a
