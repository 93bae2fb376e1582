# Hix, Zahorian and Meng's LP_MF paper: linear prediction and a morphological filter, on Aurora-2.
# On Aurora-2 itself: --config 'corpus={name: aurora2, root: DIR}'
format: 1
title: "LP_MF: connected digits, multicondition training"
replicas: 5

paper:
  citation: >-
    P. Hix, S. Zahorian and F. Meng, "Novel feature extraction for noise robust ASR using the
    Aurora 2 database", ICASSP 2006.
  finds: >-
    The paper smooths a linear-prediction spectrum with a morphological filter, and codes blocks
    of 11 frames by a cosine transform over time (LP_MF). It finds about a fifth fewer word errors
    than with WI007, Aurora's standard MFCCs.
  conditions: >-
    All models are trained on clean and noisy speech. Set A has the training noises, set B has
    others, and set C has another channel. A score is the mean from 20 to 0 dB, with the sets
    weighted 2, 2 and 1.

corpus:
  name: arabic-digit-strings
  rate: 8000
  test_limit: 156
  note: >-
    Open data: strings of Arabic digits, with 12 unseen test speakers, in open noise recordings, in
    place of Aurora-2.
noise:
  extends: aurora
  tests: # No table of the paper takes in -5 dB.
    A: &averaged {snrs: [20, 15, 10, 5, 0]}
    B: *averaged
    C: *averaged
trainings:
  - multi # With no insertion penalty, as in Aurora-2's reference system
  - {name: tuned, noise: multi, tune: auto} # The same models, for a reading of each claim
recogniser: digits

# The baseline is the standard WI007. The paper does not give its time warp, so that is the best of
# 0, 2.5 and 5 on dev speech. In a reading, the baseline has the best of three delta windows.
frontends:
  - wi007
  - {name: dcsc, time_beta: 0, sweep: {order: [0, 15, 75]}}
  - {name: lpmf, time_beta: 0, sweep: {order: [0, 15, 75]}}
  - {name: lpmf, time_beta: 0, order: 75, sweep: {block_length: [3, 5, 19]}}
  # No claim needs these tuned.
  - {name: dcsc, time_beta: 0, sweep: {order: [25, 50, 100]}, only: &paper {trainings: [multi]}}
  - {name: lpmf, time_beta: 0, sweep: {order: [25, 50, 100]}, only: *paper}
  - {name: lpmf, time_beta: 0, order: 75, sweep: {block_length: [7, 9, 13, 15, 17]}, only: *paper}
  - {name: wi007-window4, extends: wi007, delta_window: 4, only: *paper}
  - {name: lpmf-beta5, extends: lpmf, time_beta: 5, only: *paper}

tables:
  - title: Table 1. LP order, without the morphological filter
    measure: accuracy
    decimals: 2
    where: {base: dcsc, training: multi}
    columns: &sets [{set: A}, {set: B}, {set: C}, {label: Average}]
    rows:
      - {order: 0, printed: [83.98, 79.52, 72.87, 79.97]}
      - {order: 15, printed: [89.57, 85.52, 85.40, 87.12]}
      - {order: 25, printed: [89.04, 84.51, 85.02, 86.42]}
      - {order: 50, printed: [85.55, 81.58, 77.67, 82.38]}
      - {order: 75, printed: [84.97, 80.07, 73.35, 80.69]}
      - {order: 100, printed: [85.02, 80.07, 73.45, 80.73]}
    footnotes: &no-lp [Order 0 stands for no linear prediction.]

  - title: Table 2. LP order, with a morphological filter of 250 Hz
    measure: accuracy
    decimals: 2
    where: {base: lpmf, training: multi}
    columns: *sets
    rows:
      - {order: 0, printed: [90.68, 87.14, 88.71, 88.87]}
      - {order: 15, printed: [89.17, 85.46, 85.14, 86.88]}
      - {order: 25, printed: [89.93, 85.92, 87.44, 87.83]}
      - {order: 50, printed: [90.59, 86.57, 88.30, 88.52]}
      - {order: 75, printed: [90.82, 87.73, 89.04, 89.23]}
      - {order: 100, printed: [90.56, 86.69, 89.16, 88.73]}
    footnotes: *no-lp

  - title: Table 3. Block length, with order 75 and the filter
    measure: accuracy
    decimals: 2
    where: &multi {training: multi}
    columns: *sets
    rows:
      - {label: 3 frames, block_length: 3, printed: [86.98, 81.92, 81.30, "86.34*"]}
      - {label: 5 frames, block_length: 5, printed: [88.95, 84.53, 84.74, "83.82*"]}
      - {label: 7 frames, block_length: 7, printed: [90.38, 85.83, 87.43, 87.97]}
      - {label: 9 frames, block_length: 9, printed: [90.45, 86.23, 88.44, "88.45**"]}
      - {label: 11 frames, frontend: lpmf-order75, printed: [90.82, 87.73, 89.04, 89.23]}
      - {label: 13 frames, block_length: 13, printed: [90.04, 86.72, 89.08, 88.52]}
      - {label: 15 frames, block_length: 15, printed: [88.30, 85.02, 86.60, 86.65]}
      - {label: 17 frames, block_length: 17, printed: [87.84, 84.61, 86.00, 86.18]}
      - {label: 19 frames, block_length: 19, printed: [87.05, 83.59, 84.75, 85.21]}
    footnotes:
      - >-
        * The paper swaps these two averages. So its 33.4 % fewer errors are against 3 frames,
        not 5; against 5 frames they are 21.2 %, and its 18.4 % fits no row.
      - "** The paper's sets give 88.36."

  - title: Table 4. Against WI007
    measure: accuracy
    decimals: 2
    where: *multi
    columns: *sets
    rows:
      - {label: WI007, frontend: wi007, printed: [87.81, 86.27, 83.77, "85.95*"]}
      - {label: Evans and Mason, printed_only: true, printed: [90.00, 88.58, 88.05, "88.60**"]}
      - {label: LP_MF, frontend: lpmf-order75, printed: [90.82, 87.73, 89.04, 89.23]}
      - {label: "WI007, 20 Gaussians", printed_only: true, printed: ["92.5", 90.47, 90.75, "90.26**"]}
    footnotes:
      - >-
        * A plain mean of the sets, where LP_MF's is weighted. Weighted it is 86.39, and the
        paper's 23 % fewer errors become 20.9 %.
      - "** Weighted, the paper's sets give 89.04 and 91.34. These systems are not rebuilt here."

claims: # The printed figures are the weighted averages, mended as the tables' footnotes say.
  - text: LP_MF beats WI007
    printed_accuracy: [89.23, 86.39]
    where: *multi
    system: &lpmf {frontend: lpmf-order75}
    against: {frontend: wi007}
    readings:
      - &long-deltas {label: "WI007's deltas over 9 frames", against: {frontend: wi007-window4}}
      - {label: "time_beta 5", system: {frontend: lpmf-beta5}}
      - &tuned {label: a tuned insertion penalty, where: {training: tuned}}
  - text: Without the filter, LP of order 15 beats WI007
    printed_accuracy: [87.12, 86.39]
    where: *multi
    system: {frontend: dcsc-order15}
    against: {frontend: wi007}
    readings: [*long-deltas, *tuned]
  - text: The morphological filter helps at order 75
    printed_accuracy: [89.23, 80.69]
    where: *multi
    system: *lpmf
    against: {frontend: dcsc-order75}
    readings: [*tuned]
  - text: The morphological filter helps with no LP
    printed_accuracy: [88.87, 79.97]
    where: *multi
    system: {frontend: lpmf-order0}
    against: {frontend: dcsc-order0}
    readings: [*tuned]
  - text: With the filter, order 75 beats order 15
    printed_accuracy: [89.23, 86.88]
    where: *multi
    system: *lpmf
    against: {frontend: lpmf-order15}
    readings: [*tuned]
  - text: With the filter, order 75 beats no LP
    printed_accuracy: [89.23, 88.87]
    where: *multi
    system: *lpmf
    against: {frontend: lpmf-order0}
    readings: [*tuned]
  - text: Blocks of 11 frames beat blocks of 3
    printed_accuracy: [89.23, 83.82]
    where: *multi
    system: *lpmf
    against: {block_length: 3}
    readings: [*tuned]
  - text: Blocks of 11 frames beat blocks of 5
    printed_accuracy: [89.23, 86.34]
    where: *multi
    system: *lpmf
    against: {block_length: 5}
    readings: [*tuned]
  - text: Blocks of 11 frames beat blocks of 19
    printed_accuracy: [89.23, 85.21]
    where: *multi
    system: *lpmf
    against: {block_length: 19}
    readings: [*tuned]
