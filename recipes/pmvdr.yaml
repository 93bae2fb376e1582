# Yapanel and Hansen's PMVDR paper: the MVDR envelope of a warped spectrum, for speech in cars.
# On CU-Move: --config 'corpus={train: {multi: DIR}, test: {car: DIR}}'
format: 1
title: "PMVDR: triphones in car noise"
replicas: 10

paper:
  citation: >-
    U. H. Yapanel and J. H. L. Hansen, "A new perspective on feature extraction for robust
    in-vehicle speech recognition", Eurospeech 2003.
  finds: >-
    The paper warps the power spectrum itself, with no filterbank, and takes cepstra of its MVDR
    envelope (PMVDR). On digits spoken in cars it finds 27 % fewer word errors than with MFCCs,
    and 19 % fewer than with PMCCs, which take that envelope of mel energies.
  conditions: >-
    Training and test speech are both noisy. The paper also says that PMVDR's errors depend less
    on a speaker's SNR, that its phones differ more than its speakers do (the trace measure), and
    that it decodes faster.

corpus:
  name: an4
  folds: 4 # By speaker, so that all 84 are tested
  note: >-
    Open data: AN4's spelled names and numbers in modelled car noise, at an SNR from 0 to 10 dB
    for each speaker, in place of CU-Move's digits recorded in cars.
noise:
  extends: car
  tests:
    modelled-car: null
    car: {noises: [modelled-car], speaker_snrs: [0, 10]}
trainings: [multi]
recogniser: {extends: triphone, lda: false, mllt: false, durations: true}
pairing: speaker # A speaker's utterances share one SNR.

# The paper gives neither its sampling rate, which decides what its warp means, nor its rivals'
# settings. Each default is the better of two on the folds' dev speakers: the mel warp and not Bark,
# PMCC's order 22 and not 16, MFCC's 23 bands and not 33. Those speakers are tested in other folds.
frontends:
  - {name: mfcc, window_type: hamming, use_energy: true}
  - pmcc
  - pmvdr

analyses:
  - {kind: segmental-snr, data: test-car}
  - {kind: trace, data: test-car}
  - {kind: search-effort, data: test-car}

tables:
  - title: Table 1. Word errors by sex
    decimals: 2
    columns: &systems
      - {label: MFCC, frontend: mfcc}
      - {label: PMCC, frontend: pmcc}
      - {label: PMVDR, frontend: pmvdr}
    rows:
      - {label: Female, gender: f, printed: [10.41, 8.81, 6.71]}
      - {label: Male, gender: m, printed: [12.12, 11.45, 9.82]}
      - {label: Overall, printed: [11.19, 10.02, 8.14]}
    footnotes:
      - The 23.8, 14.2 and 18.8 % that the paper gives "for PMCC" are PMVDR's gains over PMCC.

  - title: Table 2 and figure 3. Segmental SNR against word errors
    decimals: 3
    columns: *systems
    rows:
      - {label: Correlation, measure: segmental-snr.correlation, printed: [-0.407, -0.355, -0.309]}
      - {label: "Slope, points a dB", measure: segmental-snr.slope}
    footnotes:
      - >-
        The paper takes a correlation nearer 0 for robustness, but a system that is bad at every
        SNR has one too. The slope says what a decibel costs.

  - title: Table 3. Trace measure
    decimals: 2
    columns: *systems
    rows:
      - {label: Trace, measure: trace, printed: [33.17, 34.38, 34.58]}
    footnotes:
      - Higher means that phones differ more than speakers do. All use MFCC's alignments.

  - title: The work of decoding
    decimals: 0
    columns: *systems
    rows:
      - {label: Graph states reached a frame, measure: search-effort}
    footnotes:
      - >-
        The paper says that PMVDR's sharper models decode faster, and gives no figure. All are
        searched with the same beam and LM weight.

claims:
  - text: PMVDR beats MFCC in car noise
    printed: [8.14, 11.19]
    system: {frontend: pmvdr}
    against: {frontend: mfcc}
  - text: PMVDR beats PMCC in car noise
    printed: [8.14, 10.02]
    system: {frontend: pmvdr}
    against: {frontend: pmcc}
  - text: PMCC beats MFCC in car noise
    printed: [10.02, 11.19]
    system: {frontend: pmcc}
    against: {frontend: mfcc}
  - text: PMVDR beats MFCC for women
    printed: [6.71, 10.41]
    where: {gender: f}
    system: {frontend: pmvdr}
    against: {frontend: mfcc}
  - text: PMVDR beats MFCC for men
    printed: [9.82, 12.12]
    where: {gender: m}
    system: {frontend: pmvdr}
    against: {frontend: mfcc}
  - text: PMVDR's errors depend less on the SNR than MFCC's (Table 2)
    printed: [0.309, 0.407]
    measure: segmental-snr.correlation
    system: {frontend: pmvdr}
    against: {frontend: mfcc}
  - text: PMVDR varies less with the speaker than MFCC (Table 3)
    printed: [34.58, 33.17]
    measure: trace
    system: {frontend: pmvdr}
    against: {frontend: mfcc}
  - text: PMVDR decodes faster than MFCC
    measure: search-effort
    system: {frontend: pmvdr}
    against: {frontend: mfcc}
