# Every front-end, tuned, on the same digits in a bank of unseen noises. `rank` adds yours to it.
format: 1
title: "Leaderboard: connected digits from unseen speakers, in a bank of unseen noises"
board: true
replicas: 5
corpus: {name: arabic-digit-strings, rate: 8000, test_limit: 216}
noise: bank
trainings: [clean, multi]
recogniser: digits
# From a flat start, luck decides what gbfb takes for silence.
aligned_by: {name: plain-mfcc, extends: mfcc}
tune: auto

# Each has the normalisation and the settings that did best in leaderboard-settings.yaml.
frontends:
  - {name: mfcc, frame_length: 20, num_mel_bins: 33, normalise: none, after: [mva]}
  - {name: wi007, after: [mva]}
  - {name: fbank, normalise: none, after: [mva]}
  - {name: plp, normalise: none, after: [mva]}
  - {name: rasta-plp, after: [mva]}
  - {name: pncc, normalise: none, after: [mva]}
  - robust
  - {name: denoised, normalise: none, after: [mva]}
  - {name: mfcc-fft, normalise: none, after: [mva]}
  - {name: lp-mfcc, normalise: none, after: [mva]}
  - {name: wlp, m: 24, normalise: none, after: [mva]} # As swlp
  - {name: swlp, m: 24, normalise: none, after: [mva]}
  - {name: swlp-adaptive, normalise: none, after: [mva]}
  - {name: xlp, normalise: none, after: [mva]}
  - {name: lerner, normalise: none, after: [mva]}
  - {name: welch, frame_length: 20, num_mel_bins: 33, normalise: none, after: [mva]}
  - {name: mfcc-pg, normalise: none, after: [mva]}
  - {name: mfcc-pg-mixed, normalise: none, after: [mva]}
  - {name: mvdr-mfcc, normalise: none, after: [mva]}
  - {name: pmcc, normalise: none, after: [mva]}
  - {name: pmvdr, alpha: 0.42, order: 22, normalise: none, after: [mva]}
  - {name: lpc, deltas: 2, after: [mva]}
  - {name: oywe, deltas: 2, after: [mva]}
  - {name: ohoywe, deltas: 2, after: [mva]}
  - {name: smc, deltas: 2, after: [mva]}
  - {name: osalpc, order: 16, deltas: 2, after: [mva]}
  # These span time themselves, so they get no deltas. dcsc and mflp follow lpmf.
  - {name: dcsc, time_beta: 0, after: [mva]}
  - {name: lpmf, time_beta: 0, order: 50, after: [mva]}
  - {name: mflp, time_beta: 0, order: 50, after: [mva]}
  - gbfb

tables: # Each is repeated for both trainings.
  - title: Ranking in noise
    kind: ranking
    family: baseline
    rows: [frontend]
    columns: &error-rate [{label: WER}]
    footnotes:
      - >-
        Each front-end has its own normalisation or MVA over each utterance, whichever did better
        on dev speech. That is MVA for all but gbfb. Each keeps its own frames, bands and energy
        term, so the order is not of spectral estimators alone.
      - >-
        mfcc, welch, swlp, pmvdr, osalpc and lpmf each have the best of four settings on dev speech.
        wlp follows swlp, and dcsc and mflp follow lpmf. The others are their presets. robust and
        denoised are ours, and more settings went into their design.
  - title: Clean speech
    kind: ranking
    family: baseline
    where: {snr: clean}
    rows: [frontend]
    columns: *error-rate
