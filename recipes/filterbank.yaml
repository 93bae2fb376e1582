# The filter-bank paper: Welch smoothing, Lerner grouping and resonators' pseudo-gradients.
# On Voicemail: --config 'corpus={train: {clean: DIR}, test: {test: DIR}}'
format: 1
title: "Filter-bank features: large-vocabulary telephone speech"
replicas: 5

paper:
  citation: >-
    J. Huang and M. Padmanabhan, "Filterbank-based feature extraction for speech recognition and
    its application to voice mail transcription", ICSLP 2000.
  finds: >-
    The paper finds that averaging mel energies over time before the log (Welch smoothing) removes
    up to half a percent of the errors, and that Lerner grouping of the DFT does worse than MFCCs.
    It also finds that two features from resonators, the pseudo-gradients, help to tell phones
    apart.
  conditions: >-
    Its speech is telephone speech with no added noise. Its figure for Lerner grouping is on a
    part of the test set of its other figures. The pseudo-gradients are judged by the eigenvalues
    of an LDA, and no recogniser is trained on them.

corpus:
  name: mini-librispeech
  lm_text: train-clean-100
  rate: 8000
  train_per_speaker: 27
  test_per_speaker: 6
  dev_per_speaker: 4
  note: >-
    Open data: 0.7 and 2.6 hours of read English (LibriSpeech) through a telephone filter, in
    place of 20 and 70 hours of voicemail.
noise: telephone
trainings:
  - {name: small, noise: clean, share: 0.2857} # 20 hours of 70
  - {name: large, noise: clean}
recogniser:
  extends: triphone
  lda: false
  mllt: false
  word_positions: false
  search: {max_active: 1000, lattice_beam: 4}
languages:
  words: {}
  phones: {units: phones, order: 2, lexicon: cmudict} # It also spells words unseen in training.

# The paper gives no frame length. On dev speech each front-end does better with 20 ms than with 25.
frontends:
  - {name: mfcc, frame_length: &frame 20}
  - {name: welch, frame_length: *frame}
  - {name: lerner, frame_length: *frame, only: &small {trainings: [small], languages: [words]}}
  # The paper takes the real part, which is one sample of each band's signal. These are steadier.
  - {name: lerner-magnitude, extends: lerner, frame_length: *frame, reading: magnitude, only: *small}
  - {name: lerner-averaged, extends: lerner, frame_length: *frame, subframes: 5, only: *small}
  # The paper measures these without deltas, and trains no recogniser on them.
  - name: mfcc-static
    extends: mfcc
    frame_length: *frame
    deltas: 0
    only: &untrained {trainings: []}
  - {name: mfcc-pg, frame_length: *frame, deltas: 0, only: *untrained}
  - {name: mfcc-pg-mixed, frame_length: *frame, deltas: 0, only: *untrained}
  - name: two-resonators # Those of the paper's figure, at 0.0804 and 0.1 of the sampling rate
    extends: mfcc-pg
    resonators: [643.2, 800]
    preemphasis_coefficient: 0
    sweep: {scale: {plain: {normalised: false}, normalised: {}}}
    only: *untrained

figures:
  - title: Figure 6. Pseudo-gradients
    kind: tones
    frontends: [two-resonators-plain, two-resonators-normalised]
    columns: [14, 15]
    hertz: [500, 950]

analyses:
  - name: lda
    kind: lda-eigenvalues
    data: train-small
    frontends: [mfcc-static, mfcc-pg, mfcc-pg-mixed]
    random_columns: 2

tables:
  - title: Table I. Phone accuracy
    measure: accuracy
    decimals: 2
    where: {language: phones}
    columns: &trainings
      - {label: Small training set, training: small}
      - {label: Large training set, training: large}
    rows:
      - {label: "Baseline, test2b", printed_only: true, printed: [28.43, 28.88]}
      - {label: "Welch, test2b", printed_only: true, printed: [28.64, 29.10]}
      - {label: "Baseline, test2c", frontend: mfcc, printed: [30.35, 31.08]}
      - {label: "Welch, test2c", frontend: welch, printed: [30.55, 31.42]}
    footnotes:
      - Our one test set stands beside the larger of the paper's two.

  - title: Table II. Word errors
    decimals: 2
    where: {language: words}
    columns: *trainings
    rows:
      - {label: Baseline, frontend: mfcc, printed: [43.72, 43.74]}
      - {label: Welch, frontend: welch, printed: [43.68, 43.52]}
      - {label: Lerner, frontend: lerner, printed: ["47.89*", null]}
      - {label: "Lerner, magnitude", frontend: lerner-magnitude, printed: [null, null]}
      - {label: "Lerner, averaged", frontend: lerner-averaged, printed: [null, null]}
    footnotes:
      - "* From the paper's text. It is on test2b alone, and the rows above are on 2b and 2c."

  - title: Table III. LDA eigenvalues, with two pseudo-gradients appended
    measure: lda.eigenvalue
    decimals: 4
    columns: &leading [{label: First, key: 1}, {label: Second, key: 2}, {label: Third, key: 3}]
    rows:
      - &static {label: MFCC, frontend: mfcc-static, printed: [2.9414, 2.3814, 1.9402]}
      - {label: Augmented, frontend: mfcc-pg, printed: [2.9466, 2.4313, 1.9922]}
      - {label: MFCC and two random columns, frontend: mfcc-static, measure: lda.eigenvalue_with_random}
    footnotes:
      - >-
        Appending a column, even a random one, cannot lower an eigenvalue, so the last row is
        the control. The paper labels its three values "1-5".

  - title: Table IV. LDA eigenvalues, with two pseudo-gradients in place of c11 and c12
    measure: lda.eigenvalue
    decimals: 4
    columns: *leading
    rows:
      - *static
      - {label: Mixed, frontend: mfcc-pg-mixed, printed: [2.9453, 2.4310, 1.9904]}

claims:
  - text: Welch smoothing raises phone accuracy (training small)
    printed_accuracy: [30.55, 30.35]
    where: {language: phones, training: small}
    system: &welch {frontend: welch}
    against: &mfcc {frontend: mfcc}
  - text: Welch smoothing raises phone accuracy (training large)
    printed_accuracy: [31.42, 31.08]
    where: {language: phones, training: large}
    system: *welch
    against: *mfcc
  - text: Welch smoothing lowers word errors (training small)
    printed: [43.68, 43.72]
    where: {language: words, training: small}
    system: *welch
    against: *mfcc
  - text: Welch smoothing lowers word errors (training large)
    printed: [43.52, 43.74]
    where: {language: words, training: large}
    system: *welch
    against: *mfcc
  - text: MFCC beats Lerner grouping
    printed: [43.72, 47.89]
    where: {language: words, training: small}
    system: *mfcc
    against: {frontend: lerner}
    readings:
      - {label: each band's magnitude, against: {frontend: lerner-magnitude}}
      - {label: the real part averaged as in section 3, against: {frontend: lerner-averaged}}
  - text: Two pseudo-gradients part the phones more than two random columns do
    measure: lda.eigenvalue_sum
    system: {frontend: mfcc-pg}
    against: {frontend: mfcc-static, measure: lda.eigenvalue_sum_with_random}
  - text: Two pseudo-gradients part the phones more than c11 and c12 do
    measure: lda.eigenvalue_sum
    system: {frontend: mfcc-pg-mixed}
    against: {frontend: mfcc-static}
