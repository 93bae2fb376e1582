# Kallasjoki and others' SWLP paper: stabilised weighted linear prediction, large vocabulary.
# On SPEECON: --config 'corpus={train: {clean: DIR, half-noisy: DIR}, test: {car0: DIR, ...}}'
format: 1
title: "SWLP: large-vocabulary speech in a car and a public place"
replicas: 5

paper:
  citation: >-
    H. Kallasjoki, K. J. Palomäki, C. Magi, P. Alku and M. Kurimo, "Noise robust LVCSR feature
    extraction based on stabilized weighted linear prediction", SPECOM 2009.
  finds: >-
    The paper takes MFCCs of an all-pole spectrum that weights the loud samples of each frame
    (SWLP). With clean training it finds up to a fifth fewer letter errors in noise than with
    MFCCs of the FFT, and with noisy training it finds no gain.
  conditions: >-
    Its speech was recorded in a car and in public places, by three microphones at once. Channel 0
    is a headset, channel 1 is worn on the chest, and channel 2 is up to a metre away. M is the
    number of samples whose energy sets the weight. Half-noisy training takes half of its speech
    from noisy recordings.

corpus:
  name: mini-librispeech
  lm_text: train-clean-100
  test_per_speaker: 3
  dev_per_speaker: 2
  note: >-
    Open data: 5 hours of read English (LibriSpeech), in simulated rooms and with noise added at
    the SNRs of the three microphones, in place of 21 hours of Finnish and real noisy recordings
    (SPEECON).
noise:
  extends: swlp
  noises:
    # The paper puts its lavalier's low SNR down to noise below 200 Hz, and its headset hardly
    # suffers at 14 dB. Above 200 Hz this car is 6 dB quieter than the other at the same SNR.
    modelled-booming-car: booming-car
  rooms: # The paper gives the microphones' places, and nothing of the rooms.
    cabin-lapel: {source: 0.08, volume: 3, distance: 0.15}
    cabin-mirror: {source: 0.08, volume: 3, distance: 0.5}
    hall-lapel: {source: 0.5, volume: 300, distance: 0.15}
    hall-stand: {source: 0.5, volume: 300, distance: 0.75}
  trainings:
    half-noisy: {rooms: [none, cabin-mirror, hall-stand], snrs: [17, 7]}
  tests: # A set for each place and channel, as the recordings come
    channel0: null
    channel1: null
    channel2: null
    car0: {noises: [modelled-booming-car], snrs: [14], clean: false}
    car1: {rooms: [cabin-lapel], noises: [modelled-booming-car], snrs: [5], clean: false}
    car2: {rooms: [cabin-mirror], noises: [modelled-car], snrs: [8], clean: false}
    public0: {noises: [public-place], snrs: [24], clean: false}
    public1: {rooms: [hall-lapel], noises: [public-place], snrs: [14], clean: false}
    public2: {rooms: [hall-stand], noises: [public-place], snrs: [9], clean: false}
trainings: [clean, half-noisy]
# Words and phones. Morphs and letters suit Finnish, and leave English in another regime of errors.
# The paper has state durations and no LDA. This is the best of those tried on dev speech.
recogniser:
  extends: triphone
  variance_smoothing: 40
  search: {max_active: 1000, tune_on: ler, lattice_beam: 4}

frontends:
  - mfcc-fft
  - lp-mfcc
  - swlp
  - name: swlp # The same models, with another M in testing
    sweep: {test.m: [24, 32]}
    only: &table4 {trainings: [clean], sets: [car0, public0, car2, public2]}
  - name: swlp-adaptive # The same models again
    extends: swlp
    test: {method: swlp-adaptive}
    only: *table4
  - name: swlp-eq6 # The energy window as printed, where the co-authors' code ends it a sample back
    extends: swlp
    lag: 0
    test: {m: 24}
    only: {trainings: [clean], sets: [car2, public2]}
  - {name: swlp-m8, extends: swlp, m: 8, only: {trainings: []}}

figures:
  - title: "Figure 1. Envelopes of a clean vowel, p = 20"
    kind: envelopes
    frontends: [lp-mfcc, swlp-m8, swlp, swlp-test-m24]

tables:
  - title: Table 1a. Car, clean training
    measure: ler-wer
    where: {training: clean}
    columns: &car
      - {label: Channel 0, set: car0}
      - {label: Channel 1, set: car1}
      - {label: Channel 2, set: car2}
    rows:
      - {label: MFCC, frontend: mfcc-fft, printed: [4.0 (14.2), 29.6 (51.9), 68.6 (84.7)]}
      - {label: LP-MFCC, frontend: lp-mfcc, printed: [3.9 (14.4), 27.2 (49.7), 55.0 (78.9)]}
      - {label: SWLP-MFCC, frontend: swlp, printed: [4.0 (14.6), 27.1 (49.5), null]}
      - {label: "SWLP-MFCC, M = 24", test.m: 24, printed: [null, null, 53.4 (77.4)]}
    footnotes: &m24
      - For channel 2 the paper tests with M = 24 on models trained with M = 16.

  - title: Table 1b. Car, half-noisy training
    measure: ler-wer
    where: {training: half-noisy}
    columns: *car
    rows:
      - {label: MFCC, frontend: mfcc-fft, printed: [3.7 (14.0), 6.8 (22.1), 18.0 (38.3)]}
      - {label: LP-MFCC, frontend: lp-mfcc, printed: [3.9 (14.8), 7.2 (23.4), 17.6 (40.1)]}
      - {label: SWLP-MFCC, frontend: swlp, printed: [4.1 (15.1), 7.9 (24.2), 18.2 (39.8)]}

  - title: Table 1c. Public place, clean training
    measure: ler-wer
    where: {training: clean}
    columns: &public
      - {label: Channel 0, set: public0}
      - {label: Channel 1, set: public1}
      - {label: Channel 2, set: public2}
    rows:
      - {label: MFCC, frontend: mfcc-fft, printed: [3.3 (13.6), 23.4 (41.8), 40.8 (56.5)]}
      - {label: LP-MFCC, frontend: lp-mfcc, printed: [3.4 (14.2), 20.8 (40.4), 34.9 (53.2)]}
      - {label: SWLP-MFCC, frontend: swlp, printed: [3.3 (13.6), 20.4 (41.2), null]}
      - {label: "SWLP-MFCC, M = 24", test.m: 24, printed: [null, null, 33.2 (53.6)]}
    footnotes: *m24

  - title: Table 1d. Public place, half-noisy training
    measure: ler-wer
    where: {training: half-noisy}
    columns: *public
    rows:
      - {label: MFCC, frontend: mfcc-fft, printed: [3.4 (14.1), 6.3 (21.1), 11.9 (28.8)]}
      - {label: LP-MFCC, frontend: lp-mfcc, printed: [3.6 (14.8), 7.1 (23.4), 12.2 (30.2)]}
      - {label: SWLP-MFCC, frontend: swlp, printed: [3.7 (15.0), 6.7 (22.1), 12.0 (30.0)]}

  - title: Table 2a. Paired tests on channel 1, clean training
    kind: significance
    measure: ler
    where: &channel1 {training: clean, set: [car1, public1]}
    rows:
      - {label: MFCC, frontend: mfcc-fft, printed: [LP-MFCC (p < 0.001), SWLP-MFCC (p < 0.05)]}
      - {label: LP-MFCC, frontend: lp-mfcc, printed: [null, n.s.]}
      - {label: SWLP-MFCC, frontend: swlp}
    footnotes:
      - The paper finds no significant difference on channel 0, and corrects no p.

  - title: Table 2b. Paired tests on channel 2, clean training
    kind: significance
    measure: ler
    where: &channel2 {training: clean, set: [car2, public2]}
    rows:
      - {label: MFCC, frontend: mfcc-fft, printed: [LP-MFCC (p < 0.001), SWLP-MFCC (p < 0.001)]}
      - {label: LP-MFCC, frontend: lp-mfcc, printed: [null, SWLP-MFCC (p < 0.05)]}
      - {label: SWLP-MFCC, test.m: 24}
    footnotes: *m24

  - title: Table 3. Gain over MFCC, clean training
    measure: ler-gain
    where: {training: clean}
    columns:
      - {label: Channel 0, set: [car0, public0]}
      - {label: Channel 1, set: [car1, public1]}
      - {label: Channel 2, set: [car2, public2]}
    rows:
      - {label: LP-MFCC, frontend: lp-mfcc, printed: [-1.7, 9.8, 17.3]}
      - {label: SWLP-MFCC, frontend: swlp, printed: [-0.7, 11.1, null]}
      - {label: "SWLP-MFCC, M = 24", test.m: 24, printed: [null, null, 20.6]}
    footnotes: *m24

  - title: Table 4. A fixed M against the best M for each sentence, clean training
    measure: ler
    where: {training: clean}
    columns:
      - {label: "0, car", set: car0}
      - {label: "0, public", set: public0}
      - {label: "2, car", set: car2}
      - {label: "2, public", set: public2}
    rows:
      - {label: MFCC, frontend: mfcc-fft, printed: [2.9, 3.5, 52.0, 53.2]}
      - {label: LP-MFCC, frontend: lp-mfcc, printed: [2.9, 3.5, 41.2, 45.8]}
      - {label: "SWLP-MFCC, M = 16", frontend: swlp, printed: [2.7, 3.4, null, null]}
      - {label: "SWLP-MFCC, M = 24", test.m: 24, printed: [null, null, 39.7, 42.1]}
      - {label: "SWLP-MFCC, best M", base: swlp, oracle: true, printed: [2.2, 2.8, 34.5, 39.6]}
      - {label: "SWLP-MFCC, adaptive M", frontend: swlp-adaptive}
    footnotes:
      - >-
        The best M of 16, 24 and 32 is picked with the transcript, so no real system can do
        better. The paper's figures are on its development sets, and its fixed M is taken to be
        that of Table 1. The adaptive M is ours, and is chosen without the transcript.

  - title: The share of the oracle's gain that an adaptive M recovers
    measure: ler-share
    decimals: 0
    where: {training: clean}
    against: {frontend: swlp}
    bound: {base: swlp}
    columns:
      - {label: "0, car", set: car0}
      - {label: "0, public", set: public0}
      - {label: "2, car", set: car2}
      - {label: "2, public", set: public2}
      - {label: All four, set: [car0, public0, car2, public2]}
    rows:
      - {label: Adaptive M, frontend: swlp-adaptive}
      - {label: M = 24 throughout, test.m: 24}
    footnotes:
      - >-
        The oracle also gains by luck, since it picks among three decodings. A negative share
        means more errors than with M = 16.

claims: # The printed figures are means of the letter errors in Table 1.
  - text: On channel 0, SWLP and MFCC do not differ
    printed: [3.65, 3.65]
    expect: same
    measure: ler
    where: {training: clean, set: [car0, public0]}
    system: {frontend: swlp}
    against: &mfcc {frontend: mfcc-fft}
  - text: SWLP beats MFCC on channel 1
    printed: [23.75, 26.5]
    measure: ler
    where: *channel1
    system: {frontend: swlp}
    against: *mfcc
  - text: SWLP beats MFCC on channel 2
    printed: [43.3, 54.7]
    measure: ler
    where: *channel2
    system: {test.m: 24}
    against: *mfcc
  - text: LP beats MFCC on channel 1
    printed: [24.0, 26.5]
    measure: ler
    where: *channel1
    system: {frontend: lp-mfcc}
    against: *mfcc
  - text: LP beats MFCC on channel 2
    printed: [44.95, 54.7]
    measure: ler
    where: *channel2
    system: {frontend: lp-mfcc}
    against: *mfcc
  - text: SWLP beats LP on channel 2
    printed: [43.3, 44.95]
    measure: ler
    where: *channel2
    system: {test.m: 24}
    against: {frontend: lp-mfcc}
    readings:
      - {label: the energy window of eq. 6, system: {frontend: swlp-eq6}}
  - text: On channel 2, testing with M = 24 beats M = 16
    measure: ler
    where: *channel2
    system: {test.m: 24}
    against: {frontend: swlp}
  - text: With half-noisy training, SWLP and MFCC do not differ
    printed: [8.77, 8.35]
    expect: same
    measure: ler
    where: {training: half-noisy}
    system: {frontend: swlp}
    against: *mfcc
  - text: Our adaptive M beats M = 16
    ours: true
    measure: ler
    where: {training: clean, set: [car0, public0, car2, public2]}
    system: {frontend: swlp-adaptive}
    against: {frontend: swlp}
