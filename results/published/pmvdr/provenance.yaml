format: 1
seed: 0
versions: {babblebench: 0.3.0, source: 310f05bed89302ec557e, python: 3.11.7, hmmlearn: 0.3.3,
  jiwer: 4.0.0, kaldifst: 1.8.3, numba: 0.68.1, numpy: 2.4.6, scipy: 1.17.1, snakemake: 9.27.2,
  soxr: 1.2.0}
digests: {corpus an4: 4c4c7bb84898f25ab10b490b606e5826f832d09a960a21d8069d38b3bf82d131}
credits: ['AN4, by Carnegie Mellon University, under its BSD-style licence.', 'Noise
    ''modelled-car'': modelled (road rumble, wind and engine orders), not recorded.',
  'Noise ''brown'': generated.']
recipe: built-in pmvdr
key: dd3c170108b941efb36e
