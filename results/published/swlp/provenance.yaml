format: 1
seed: 0
versions: {babblebench: 0.3.0, source: 310f05bed89302ec557e, python: 3.11.7, hmmlearn: 0.3.3,
  jiwer: 4.0.0, kaldifst: 1.8.3, numba: 0.68.1, numpy: 2.4.6, scipy: 1.17.1, snakemake: 9.27.2,
  soxr: 1.2.0}
digests: {corpus mini-librispeech: 6660d6364f4d91598089cebfdb8ee84b43142c5deb987dc705b5d327dc71daa1,
  bank everyday: fe92146599c8f1fb9d17506463fa6ee4ea621345d7cf644238c9d23a451c25b5}
credits: ['LibriSpeech, by Vassil Panayotov, Guoguo Chen, Daniel Povey and Sanjeev
    Khudanpur, CC BY 4.0. Pronunciations from the CMU Pronouncing Dictionary.', 'Noise
    ''modelled-car'': modelled (road rumble, wind and engine orders), not recorded.',
  'Noise ''public-place'': stephan, from Blanket (public domain).', 'Noise ''modelled-booming-car'':
    modelled (a car, and rumble below 200 Hz), not recorded.', 'Room ''cabin-lapel'':
    simulated, with a reverberation time of 0.08 s at 0.15 m.', 'Room ''cabin-mirror'':
    simulated, with a reverberation time of 0.08 s at 0.5 m.', 'Room ''hall-lapel'':
    simulated, with a reverberation time of 0.5 s at 0.15 m.', 'Room ''hall-stand'':
    simulated, with a reverberation time of 0.5 s at 0.75 m.', 'Noise ''boiler'':
    Ghandoura, Hjabo and Al Dakkak (CC BY 4.0).', 'Noise ''cheering'': SoundsExciting
    https://freesound.org/s/365132/ (CC0).', 'Noise ''dog-1'': rickyjezz https://freesound.org/s/122104/
    (CC0), cut by Karol Piczak for ESC-10 (CC BY 3.0).', 'Noise ''heavy-rain'': D
    W http://www.freesound.org/people/D%20W/sounds/136971/ (CC BY).', 'Noise ''helicopter-3'':
    peridactyloptrix https://freesound.org/s/188822/ (CC0), cut by Karol Piczak for
    ESC-10 (CC BY 3.0).', 'Noise ''helicopter-4'': mw_1984 https://freesound.org/s/37806/
    (CC0), cut by Karol Piczak for ESC-10 (CC BY 3.0).', 'Noise ''owls'': Benboncan
    https://freesound.org/s/63220/, edited by Peter Leconte (CC BY 4.0).', 'Noise
    ''piano'': Lemoncreme https://freesound.org/s/186942/ (CC BY).', 'Noise ''railway'':
    markedit https://freesound.org/s/157873/ (CC0).', 'Noise ''rain-indoors'': InspectorJ
    (mix by Peter Havran Raven 2236) https://freesound.org/people/InspectorJ/sounds/346641/
    (CC BY, in a CC BY-SA 4.0 pack).', 'Noise ''typing'': Rodzuz https://freesound.org/s/393902/
    (CC0).', 'Noise ''waves'': Luftrum https://freesound.org/people/Luftrum/sounds/48412/
    (CC BY).']
recipe: built-in swlp
key: 71ad81541f492474da07
