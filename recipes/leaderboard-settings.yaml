# Chooses the leaderboard's settings on dev speech: four for each paper's method, and for mfcc.
format: 1
extends: leaderboard
title: "Settings for the leaderboard, compared on its dev speech"
replicas: 1
evaluate_on: dev
noise:
  tests:
    B: null
    rooms: null
    dev: {bank: everyday, snrs: [15, 5], hearings: 2, channel: g712, clean: false}

frontends:
  - name: mfcc
    sweep: &bands {frame_length: [25, 20], num_mel_bins: [23, 33]}
  - {name: welch, sweep: *bands}
  - {name: swlp, sweep: {m: [8, 12, 16, 24]}} # The paper's 16 to 48 samples at 16 kHz
  - {name: pmvdr, sweep: {alpha: [0.31, 0.42], order: [17, 22]}} # Mel and Bark, at 8 kHz
  # The paper's orders. Its lifters change nothing for Gaussians.
  - {name: osalpc, sweep: {order: [8, 12, 16]}}
  - {name: osalpc-half, base: osalpc, extends: osalpc, lag_window: half-hamming}
  # The paper gives no time warp. Order 50 and 13 frames are next to its best.
  - {name: lpmf, sweep: {time_beta: [5, 0]}}
  - {name: lpmf-order50, base: lpmf, extends: lpmf, time_beta: 0, order: 50}
  - {name: lpmf-block13, base: lpmf, extends: lpmf, time_beta: 0, block_length: 13}

tables:
  - title: Word errors on dev speech
    rows: [frontend]
    columns: [{training: clean}, {training: multi}]
