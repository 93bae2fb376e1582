# Every front-end on the same digits and noises, as defined and under one common normalisation.
format: 1
title: "Leaderboard: connected digits from unseen speakers, in unseen noises and rooms"
replicas: 5
corpus: {name: arabic-digit-strings, rate: 8000, test_limit: 216}
noise: bank
trainings: [clean, multi]
recogniser: digits
aligned_by: mfcc # From a flat start, luck decides what gbfb takes for silence.
tune: auto

# A setting here is the best of four in leaderboard-settings.yaml. Beside it are the word error
# rates on dev speech, with it and with the preset, as means of both trainings.
frontends:
  - name: wi007
    sweep: &both
      normalisation:
        own: {}
        common: {normalise: none, deltas: 2, after: [mva]}
  - {name: mfcc, frame_length: 20, num_mel_bins: 33, sweep: *both} # 45.1, 47.0
  - {name: fbank, sweep: *both}
  - {name: plp, sweep: *both}
  - {name: rasta-plp, sweep: *both}
  - {name: pncc, sweep: *both}
  - {name: robust, sweep: *both}
  - {name: denoised, sweep: *both}
  - {name: mfcc-fft, sweep: *both}
  - {name: lp-mfcc, sweep: *both}
  - {name: wlp, m: 16, sweep: *both} # As swlp
  - {name: swlp, m: 16, sweep: *both} # 44.8, 45.5
  - {name: swlp-adaptive, sweep: *both}
  - {name: xlp, sweep: *both}
  - {name: lerner, sweep: *both}
  - {name: welch, frame_length: 20, num_mel_bins: 33, sweep: *both} # 45.9, 47.1
  - {name: mfcc-pg, sweep: *both}
  - {name: mfcc-pg-mixed, sweep: *both}
  - {name: mvdr-mfcc, sweep: *both}
  - {name: pmcc, sweep: *both}
  - {name: pmvdr, alpha: 0.42, order: 17, sweep: *both} # 39.1, 39.3
  - {name: lpc, sweep: *both}
  - {name: oywe, sweep: *both}
  - {name: ohoywe, sweep: *both}
  - {name: smc, sweep: *both}
  - {name: osalpc, order: 16, sweep: *both} # 47.6, 48.1
  - name: dcsc # These span time themselves, so they get no deltas.
    time_beta: 0 # As lpmf
    sweep: &dynamic
      normalisation:
        own: {}
        common: {after: [mva]}
  - {name: lpmf, time_beta: 0, order: 50, sweep: *dynamic} # 49.6, 54.8
  - {name: mflp, time_beta: 0, order: 50, sweep: *dynamic} # As lpmf
  - {name: gbfb, sweep: *dynamic}

tables: # Each is repeated for both trainings.
  - title: Ranking in noise
    kind: ranking
    family: baseline
    rows: [base]
    columns: &normalisations
      - {label: As defined, normalisation: own}
      - {label: Common normalisation, normalisation: common}
    footnotes:
      - >-
        The common normalisation is deltas and accelerations, then MVA over each utterance. Each
        front-end keeps its own frames, bands and energy term, so that column compares those too,
        and not spectral estimators alone. mfcc-fft, lp-mfcc, wlp, swlp and xlp differ in nothing
        else; nor do lpc, oywe, ohoywe, smc and osalpc, but for the window and osalpc's order.
      - >-
        mfcc, welch, swlp, pmvdr, osalpc and lpmf each have the best of four settings on dev speech.
        wlp follows swlp, and dcsc and mflp follow lpmf. The others are their presets.
  - title: Ranking in rooms
    kind: ranking
    family: baseline
    where: {set: rooms}
    rows: [base]
    columns: *normalisations
    footnotes:
      - Aachen's office and lecture hall, without noise. Neither training has a room.
  - title: Clean speech
    kind: ranking
    family: baseline
    where: {snr: clean}
    rows: [base]
    columns: *normalisations
