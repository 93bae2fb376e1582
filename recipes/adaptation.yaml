# How much of a front-end's gain is left after speaker adaptation?
format: 1
title: "AN4 in a bank of unseen noises, with and without speaker adaptation"
replicas: 5
corpus: an4
noise: # A speaker's utterances meet many noises, so a transform cannot fit one of them.
  extends: bank
  dev: {hearings: 1}
  tests: {bank: {hearings: 1}}
recogniser: triphone

trainings:
  - name: unadapted # The settings of triphone-sat, so that adaptation is the one difference
    noise: clean
    recogniser:
      extends: triphone
      variance_smoothing: 40
      pdfs: 512
      search: &search {beam: 13, max_active: 2000}
  - {name: adapted, noise: clean, recogniser: {extends: triphone-sat, pdfs: 512, search: *search}}

frontends: # A speaker's mean spans many noises here, so MFCCs also get MVA over each utterance.
  - mfcc
  - {name: mfcc-mva, extends: mfcc, normalise: none, after: [mva]}
  - robust
  - denoised

tables:
  - title: Word errors
    columns:
      - {label: "Clean, unadapted", snr: clean, training: unadapted}
      - {label: "Clean, adapted", snr: clean, training: adapted}
      - {label: "In noise, unadapted", training: unadapted}
      - {label: "In noise, adapted", training: adapted}
  - title: The gain over MFCC in noise
    measure: wer-gain
    rows: [{frontend: mfcc-mva}, {frontend: robust}, {frontend: denoised}]
    columns:
      - {label: Unadapted, training: unadapted}
      - {label: Adapted, training: adapted}

claims: # One that names no training is tested for each.
  - text: robust beats MFCC in noise
    system: {frontend: robust}
    against: {frontend: mfcc}
  - text: robust beats MFCC with MVA in noise
    system: {frontend: robust}
    against: {frontend: mfcc-mva}
  - text: denoised beats MFCC in noise
    system: {frontend: denoised}
    against: {frontend: mfcc}
  - text: Adaptation helps MFCC in noise
    system: {frontend: mfcc, training: adapted}
    against: {frontend: mfcc, training: unadapted}
  - text: Adaptation helps denoised in noise
    system: {frontend: denoised, training: adapted}
    against: {frontend: denoised, training: unadapted}
