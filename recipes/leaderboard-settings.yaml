# Chooses on dev speech each front-end's normalisation, and for six of them one of four settings.
format: 1
extends: leaderboard
title: "Settings for the leaderboard, compared on its dev speech"
replicas: 1
evaluate_on: dev
noise: {extends: bank, tests: {bank: {hearings: 2, clean: false}}}

frontends:
  - name: mfcc
    sweep: &bands
      frame_length: [25, 20]
      num_mel_bins: [23, 33]
      normalisation: &static {own: {}, common: {normalise: none, deltas: 2, after: [mva]}}
  - {name: welch, sweep: *bands}
  # The paper's 16 to 48 samples at 16 kHz
  - {name: swlp, sweep: {m: [8, 12, 16, 24], normalisation: *static}}
  # Mel and Bark, at 8 kHz
  - {name: pmvdr, sweep: {alpha: [0.31, 0.42], order: [17, 22], normalisation: *static}}
  - name: osalpc # The paper's orders. Its lifters change nothing for Gaussians.
    sweep:
      setting: {order8: {order: 8}, order12: {order: 12}, order16: {order: 16},
                half: {lag_window: half-hamming}}
      normalisation: *static
  - name: lpmf # The paper gives no time warp. Order 50 and 13 frames are next to its best.
    sweep:
      setting:
        beta5: {time_beta: 5}
        beta0: {time_beta: 0}
        order50: {time_beta: 0, order: 50}
        block13: {time_beta: 0, block_length: 13}
      normalisation: &dynamic {own: {}, common: {after: [mva]}} # It spans time, so has no deltas.
  - {name: dcsc, time_beta: 0, sweep: {normalisation: *dynamic}}
  - {name: mflp, time_beta: 0, order: 50, sweep: {normalisation: *dynamic}}
  - {name: gbfb, sweep: {normalisation: *dynamic}}
  - {name: wlp, m: 24, sweep: &both {normalisation: *static}}
  - {name: wi007, sweep: *both}
  - {name: fbank, sweep: *both}
  - {name: plp, sweep: *both}
  - {name: rasta-plp, sweep: *both}
  - {name: pncc, sweep: *both}
  - {name: robust, sweep: *both}
  - {name: denoised, sweep: *both}
  - {name: mfcc-fft, sweep: *both}
  - {name: lp-mfcc, sweep: *both}
  - {name: swlp-adaptive, sweep: *both}
  - {name: xlp, sweep: *both}
  - {name: lerner, sweep: *both}
  - {name: mfcc-pg, sweep: *both}
  - {name: mfcc-pg-mixed, sweep: *both}
  - {name: mvdr-mfcc, sweep: *both}
  - {name: pmcc, sweep: *both}
  - {name: lpc, sweep: *both}
  - {name: oywe, sweep: *both}
  - {name: ohoywe, sweep: *both}
  - {name: smc, sweep: *both}

tables:
  - title: Word errors on dev speech
    rows: [frontend]
    columns: [{training: clean}, {training: multi}]
