# Every front-end on the same digits and noises, as defined and under one common normalisation.
format: 1
title: "Leaderboard: connected digits in eight noises, clean training"
replicas: 5
corpus: {name: fsdd-strings, train_takes: 20, test_takes: 7}
noise:
  extends: aurora
  tests:
    A: null
    B: null
    C: null
    all:
      noises: [rain, machine, babble, modelled-car, restaurant, street, train, wind]
      snrs: [15, 5]
      channel: g712
trainings: [clean]
recogniser: digits

frontends:
  - name: wi007
    sweep: &both
      normalisation:
        own: {}
        common: {normalise: none, deltas: 2, after: [mva]}
  - {name: mfcc, sweep: *both}
  - {name: fbank, sweep: *both}
  - {name: plp, sweep: *both}
  - {name: rasta-plp, sweep: *both}
  - {name: pncc, sweep: *both}
  - {name: robust, sweep: *both}
  - {name: mfcc-fft, sweep: *both}
  - {name: lp-mfcc, sweep: *both}
  - {name: wlp, sweep: *both}
  - {name: swlp, sweep: *both}
  - {name: swlp-adaptive, sweep: *both}
  - {name: xlp, sweep: *both}
  - {name: lerner, sweep: *both}
  - {name: welch, sweep: *both}
  - {name: mfcc-pg, sweep: *both}
  - {name: mfcc-pg-mixed, sweep: *both}
  - {name: mvdr-mfcc, sweep: *both}
  - {name: pmcc, sweep: *both}
  - {name: pmvdr, sweep: *both}
  - {name: lpc, sweep: *both}
  - {name: oywe, sweep: *both}
  - {name: ohoywe, sweep: *both}
  - {name: smc, sweep: *both}
  - {name: osalpc, sweep: *both}
  - name: dcsc # These span time themselves, so they get no deltas.
    sweep: &dynamic
      normalisation:
        own: {}
        common: {after: [mva]}
  - {name: lpmf, sweep: *dynamic}
  - {name: mflp, sweep: *dynamic}
  - {name: gbfb, sweep: *dynamic}

tables:
  - title: Ranking
    kind: ranking
    rows: [base]
    columns:
      - {label: As defined, normalisation: own}
      - {label: Common normalisation, normalisation: common}
    footnotes:
      - >-
        The common normalisation is deltas and accelerations, then MVA over each utterance. Its
        column compares the spectral estimators alone.
  - title: Clean speech
    where: {snr: clean}
    rows: [base]
    columns:
      - {label: As defined, normalisation: own}
      - {label: Common normalisation, normalisation: common}
