# Chooses each front-end's normalisation for leaderboard-an4.yaml, on AN4's dev speech.
format: 1
extends: leaderboard-an4
title: "Normalisations for the leaderboard on AN4, compared on its dev speech"
replicas: 1
evaluate_on: dev

frontends: # The other settings are the leaderboard's.
  - name: mfcc
    frame_length: 20
    num_mel_bins: 33
    sweep: &both {normalisation: {own: {}, common: {normalise: none, after: [mva]}}}
  - {name: denoised, sweep: *both}
  - {name: robust, sweep: *both}
  - {name: pncc, sweep: *both}
  - {name: gbfb, sweep: *both}
  - {name: rasta-plp, sweep: *both}
  - {name: plp, sweep: *both}
  - {name: welch, frame_length: 20, num_mel_bins: 33, sweep: *both}
  - {name: lerner, sweep: *both}
  - {name: swlp, m: 24, sweep: *both}
  - {name: lpmf, time_beta: 0, order: 50, sweep: *both}
  - {name: pmvdr, alpha: 0.42, order: 22, sweep: *both}
  - {name: osalpc, order: 16, deltas: 2, sweep: *both}

tables:
  - title: Word errors on dev speech
    rows: [frontend]
    columns: [{training: clean}, {training: multi}]
