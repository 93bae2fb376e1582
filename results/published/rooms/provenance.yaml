format: 1
seed: 0
versions: {babblebench: 0.2.0, source: eebdac645d3df7a6c86d, python: 3.11.7, hmmlearn: 0.3.3,
  jiwer: 4.0.0, kaldifst: 1.8.3, numba: 0.68.1, numpy: 2.4.6, scipy: 1.17.1, snakemake: 9.27.2,
  soxr: 1.2.0}
digests: {corpus arabic-digit-strings: ea6d84ab83f8502c647e27ccc0b6662dd0cf4b01563ab9a0f026c3ac93f6b63a}
credits: ['Arabic Speech Commands Dataset, by Abdulkader Ghandoura, Farouk Hjabo and
    Oumayma Al Dakkak, CC BY 4.0.', 'Noise ''rain'': alex36917, edited by Porrumentzio
    for Blanket (CC BY).', 'Noise ''machine'': Ghandoura, Hjabo and Al Dakkak, Arabic
    Speech Commands Dataset (CC BY 4.0).', 'Noise ''babble'': summed from the training
    speakers of AN4, Carnegie Mellon University (BSD-style).', 'Noise ''modelled-car'':
    modelled (road rumble, wind and engine orders), not recorded.', 'Noise ''restaurant'':
    stephan, from Blanket (public domain).', 'Noise ''street'': gezortenplotz, edited
    by Porrumentzio for Blanket (CC BY).', 'Room ''simulated-0.3s'': simulated, with
    a reverberation time of 0.3 s at 2 m.', 'Room ''simulated-0.6s'': simulated, with
    a reverberation time of 0.6 s at 2 m.', 'Room ''simulated-0.9s'': simulated, with
    a reverberation time of 0.9 s at 2 m.', 'Room ''simulated-1.2s'': simulated, with
    a reverberation time of 1.2 s at 2 m.', 'Room ''booth'': measured, ''booth'' in
    the Aachen Impulse Response database, by Jeub, Schäfer and Vary, RWTH Aachen (MIT
    licence).', 'Room ''meeting'': measured, ''meeting'' in the Aachen Impulse Response
    database, by Jeub, Schäfer and Vary, RWTH Aachen (MIT licence).', 'Room ''office'':
    measured, ''office'' in the Aachen Impulse Response database, by Jeub, Schäfer
    and Vary, RWTH Aachen (MIT licence).', 'Room ''lecture'': measured, ''lecture''
    in the Aachen Impulse Response database, by Jeub, Schäfer and Vary, RWTH Aachen
    (MIT licence).', 'Room ''stairway'': measured, ''stairway'' in the Aachen Impulse
    Response database, by Jeub, Schäfer and Vary, RWTH Aachen (MIT licence).']
recipe: built-in rooms
key: 3b43fdea89d3fc16f0f9
