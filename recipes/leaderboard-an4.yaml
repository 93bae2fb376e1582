# The leaderboard's best eight and the papers' methods, on naturally spoken English with triphones.
format: 1
title: "Leaderboard on AN4: triphones, in a bank of unseen noises"
board: true
replicas: 5
corpus: {name: an4, rate: 8000} # The rate that the leaderboard's settings were chosen at
noise:
  extends: bank
  dev: {hearings: 1}
  tests: {bank: {hearings: 1}}
trainings: [clean, multi]
recogniser: triphone
aligned_by: {name: plain-mfcc, extends: mfcc}

# The leaderboard's settings, and the normalisations that did best in leaderboard-an4-settings.yaml
frontends:
  - {name: mfcc, frame_length: 20, num_mel_bins: 33, normalise: none, after: [mva]}
  - {name: denoised, normalise: none, after: [mva]}
  - robust
  - {name: pncc, normalise: none, after: [mva]}
  - gbfb
  - {name: rasta-plp, after: [mva]}
  - {name: plp, normalise: none, after: [mva]}
  - {name: welch, frame_length: 20, num_mel_bins: 33, normalise: none, after: [mva]}
  - {name: lerner, normalise: none, after: [mva]}
  - {name: swlp, m: 24, normalise: none, after: [mva]}
  - {name: lpmf, time_beta: 0, order: 50, after: [mva]}
  - {name: pmvdr, alpha: 0.42, order: 22, normalise: none, after: [mva]}
  - {name: osalpc, order: 16, deltas: 2, after: [mva]}

tables: # Each is repeated for both trainings.
  - title: Ranking in noise
    kind: ranking
    family: baseline
    rows: [frontend]
    columns: &error-rate [{label: WER}]
    footnotes:
      - >-
        Each front-end has its own normalisation or MVA over each utterance, whichever did better
        on AN4's dev speech. That is MVA for all but gbfb. The other settings are those of the
        leaderboard on digits. robust and denoised are ours.
  - title: Clean speech
    kind: ranking
    family: baseline
    where: {snr: clean}
    rows: [frontend]
    columns: *error-rate
