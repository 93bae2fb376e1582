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
  - name: mfcc
    frame_length: 20
    num_mel_bins: 33
    <<: &mva {normalise: none, deltas: 2, after: [mva]}
  - {name: wi007, <<: *mva}
  - {name: fbank, <<: *mva}
  - {name: plp, <<: *mva}
  - {name: rasta-plp, <<: *mva}
  - {name: pncc, <<: *mva}
  - robust
  - {name: denoised, <<: *mva}
  - {name: mfcc-fft, <<: *mva}
  - {name: lp-mfcc, <<: *mva}
  - {name: wlp, m: 24, <<: *mva} # As swlp
  - {name: swlp, m: 24, <<: *mva}
  - {name: swlp-adaptive, <<: *mva}
  - {name: xlp, <<: *mva}
  - {name: lerner, <<: *mva}
  - {name: welch, frame_length: 20, num_mel_bins: 33, <<: *mva}
  - {name: mfcc-pg, <<: *mva}
  - {name: mfcc-pg-mixed, <<: *mva}
  - {name: mvdr-mfcc, <<: *mva}
  - {name: pmcc, <<: *mva}
  - {name: pmvdr, alpha: 0.42, order: 22, <<: *mva}
  - {name: lpc, <<: *mva}
  - {name: oywe, <<: *mva}
  - {name: ohoywe, <<: *mva}
  - {name: smc, <<: *mva}
  - {name: osalpc, order: 16, <<: *mva}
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
