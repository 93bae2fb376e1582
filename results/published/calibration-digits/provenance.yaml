format: 1
seed: 0
versions: {babblebench: 0.2.0, source: eebdac645d3df7a6c86d, python: 3.11.7, hmmlearn: 0.3.3,
  jiwer: 4.0.0, kaldifst: 1.8.3, numba: 0.68.1, numpy: 2.4.6, scipy: 1.17.1, snakemake: 9.27.2,
  soxr: 1.2.0}
digests: {corpus fsdd-strings: 04e1baae96c6a26e39c623f2b01d0182ddae627ba0ac02a3cdc17ba2af99fd9b}
credits: ['Free Spoken Digit Dataset, by Zohar Jackson and contributors, CC BY-SA
    4.0.', 'Noise ''rain'': alex36917, edited by Porrumentzio for Blanket (CC BY).',
  'Noise ''machine'': Ghandoura, Hjabo and Al Dakkak, Arabic Speech Commands Dataset
    (CC BY 4.0).', 'Noise ''babble'': summed from the training speakers of AN4, Carnegie
    Mellon University (BSD-style).', 'Noise ''modelled-car'': modelled (road rumble,
    wind and engine orders), not recorded.', 'Noise ''restaurant'': stephan, from
    Blanket (public domain).', 'Noise ''street'': gezortenplotz, edited by Porrumentzio
    for Blanket (CC BY).', 'Noise ''train'': SDLx, from Blanket (CC BY 3.0).', 'Noise
    ''wind'': felix.blume, edited by Porrumentzio for Blanket (CC0).']
recipe: built-in calibration-digits
key: e32443de023c26f889aa
