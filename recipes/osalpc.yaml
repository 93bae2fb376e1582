# Hernando, Nadeu and Lleida's OSALPC paper: LP of the one-sided autocorrelation, in white noise.
# On the paper's own digits: --config 'corpus={train: DIR, folds: 2, fold_by: utterance}'
format: 1
title: "OSALPC: isolated digits in white noise"
replicas: 10

paper:
  citation: >-
    J. Hernando, C. Nadeu and E. Lleida, "On the AR modelling of the one-sided autocorrelation
    sequence for noisy speech recognition", ICSLP 1992.
  finds: >-
    The paper finds that linear prediction of the one-sided autocorrelation (OSALPC) makes far
    fewer errors in strong white noise than plain LPC, at a small cost on clean speech. It also
    finds that in noise LPC does best with order 12 and a lifter that rises with the index.
  conditions: >-
    Its models are trained on clean digits, and tested on the same speakers. "In noise" is the
    mean of 20, 10 and 0 dB. OYWE and OHOYWE solve overdetermined Yule-Walker equations, and SMC
    is the short-time modified coherence.

corpus:
  name: fsdd
  train_takes: 10
  dev_takes: 1
  test_takes: 9
  folds: 2 # Two halves, swapped
  fold_by: utterance
  band: [100, 3400] # The paper filters its speech, and adds the noise afterwards.
  note: >-
    Open data: 1,200 English digits from six men (FSDD), in place of the paper's 1,000 Catalan
    digits from ten speakers.
noise: white
recogniser: discrete

frontends:
  - name: lpc
    sweep: {order: [8, 12, 16], lifter: [rectangular, bandpass, slope]}
  - {name: lpc, labels: {lifter: slope}, sweep: {order: [10, 14, 20]}}
  - oywe
  - ohoywe
  - smc
  - osalpc
  - name: osalpc
    base: osalpc-study
    sweep: {order: [8, 12, 16], lifter: [rectangular, bandpass, slope]}
  # The paper does not say where its Hamming window lies on the lags. On dev speech the whole
  # window is the better for both methods.
  - {name: smc-half, extends: smc, lag_window: half-hamming}
  - {name: osalpc-half, extends: osalpc, lag_window: half-hamming}
baseline: lpc-order12-slope

tables:
  - title: Table I. LPC by order and lifter
    measure: accuracy
    where: {base: lpc}
    columns: &snrs [{snr: clean}, {snr: 20}, {snr: 10}, {snr: 0}]
    rows:
      - {label: "p = 8, rectangular", order: 8, lifter: rectangular, printed: [99.8, 74.2, 36.6, 22.2]}
      - {label: "p = 8, bandpass", order: 8, lifter: bandpass, printed: [99.8, 92.8, 56.8, 27.0]}
      - {label: "p = 8, slope", order: 8, lifter: slope, printed: [99.7, 95.7, 72.3, 34.1]}
      - {label: "p = 12, rectangular", order: 12, lifter: rectangular, printed: [99.8, 66.1, 34.0, 22.8]}
      - {label: "p = 12, bandpass", order: 12, lifter: bandpass, printed: [99.7, 96.2, 73.7, 29.0]}
      - {label: "p = 12, slope", order: 12, lifter: slope, printed: [99.8, 98.9, 89.5, 54.2]}
      - {label: "p = 16, rectangular", order: 16, lifter: rectangular, printed: [99.9, 73.0, 35.5, 22.2]}
      - {label: "p = 16, bandpass", order: 16, lifter: bandpass, printed: [100, 94.0, 60.2, 19.6]}
      - {label: "p = 16, slope", order: 16, lifter: slope, printed: [99.8, "93.2*", 70.7, 41.2]}
    footnotes:
      - "* The paper says that the slope lifter wins at every order, but here bandpass has 94.0."

  - title: Table II. Five methods, with p = 12 and the slope lifter
    measure: accuracy
    columns: *snrs
    rows:
      - {label: LPC, frontend: lpc-order12-slope, printed: [99.8, 98.9, 89.5, 54.2]}
      - {label: OYWE, frontend: oywe, printed: [99.9, 95.9, 66.9, 31.7]}
      - {label: OHOYWE, frontend: ohoywe, printed: [99.5, 97.7, 81.3, 43.1]}
      - {label: SMC, frontend: smc, printed: [99.0, 97.0, 89.2, 67.5]}
      - {label: OSALPC, frontend: osalpc, printed: [98.6, 97.7, 93.7, 75.9]}
      - {label: "SMC, half a window on the lags", frontend: smc-half}
      - {label: "OSALPC, half a window on the lags", frontend: osalpc-half}

  - title: LPC with the slope lifter, by order
    measure: accuracy
    where: {base: lpc, lifter: slope}
    columns: *snrs
    rows: [{order: 8}, {order: 10}, {order: 12}, {order: 14}, {order: 16}, {order: 20}]
    footnotes:
      - The paper finds 12 the best of many orders, and prints three.

  - title: OSALPC by order and lifter
    measure: accuracy
    where: {base: osalpc-study}
    columns: *snrs
    rows: [{label: "p = {order}, {lifter}", each: [order, lifter]}]
    footnotes:
      - The paper finds it less sensitive to both than LPC is, and prints no figures.

claims: # The printed figures are from Tables I and II, as means over the same SNRs as ours.
  - text: OSALPC beats LPC at 0 dB
    printed_accuracy: [75.9, 54.2]
    where: {snr: 0}
    system: {frontend: osalpc}
    against: &lpc {frontend: lpc-order12-slope}
  - text: OSALPC beats LPC at 10 dB
    printed_accuracy: [93.7, 89.5]
    where: {snr: 10}
    system: {frontend: osalpc}
    against: *lpc
  - text: OSALPC beats OYWE at 10 and 0 dB
    printed_accuracy: [84.8, 49.3]
    where: {snr: [10, 0]}
    system: {frontend: osalpc}
    against: {frontend: oywe}
  - text: OSALPC beats OHOYWE at 10 and 0 dB
    printed_accuracy: [84.8, 62.2]
    where: {snr: [10, 0]}
    system: {frontend: osalpc}
    against: {frontend: ohoywe}
  - text: OSALPC beats SMC in noise
    printed_accuracy: [89.1, 84.57]
    system: {frontend: osalpc}
    against: {frontend: smc}
    readings:
      - label: half a Hamming window on the lags
        system: {frontend: osalpc-half}
        against: {frontend: smc-half}
  - text: LPC beats OSALPC on clean speech
    printed_accuracy: [99.8, 98.6]
    where: {snr: clean}
    system: *lpc
    against: {frontend: osalpc}
  - text: In noise, LPC's slope lifter beats the rectangular one
    printed_accuracy: [80.87, 40.97]
    system: *lpc
    against: {frontend: lpc-order12-rectangular}
  - text: In noise, LPC's slope lifter beats the bandpass one
    printed_accuracy: [80.87, 66.3]
    system: *lpc
    against: {frontend: lpc-order12-bandpass}
  - text: In noise, LPC of order 12 beats order 8
    printed_accuracy: [80.87, 67.37]
    system: *lpc
    against: {frontend: lpc-order8-slope}
  - text: In noise, LPC of order 12 beats order 16
    printed_accuracy: [80.87, 68.37]
    system: *lpc
    against: {frontend: lpc-order16-slope}
