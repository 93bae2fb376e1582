# Reverberation, with and without noise, on speakers who are never heard in training.
format: 1
title: Connected digits in rooms, by reverberation time

corpus: {name: arabic-digit-strings, rate: 8000}
noise: rooms
trainings: [clean, multi]
recogniser: digits
tune: auto
replicas: 10

# To compare another front-end, add its name. The first is the baseline.
frontends:
  - wi007
  - mfcc
  - {name: mfcc-mva, extends: mfcc, after: [mva]}
  - robust
  - denoised

tables:
  - title: Simulated rooms, without noise
    where: {set: simulated}
    rows: [frontend]
    columns:
      - {label: No room, snr: clean}
      - {label: 0.3 s, noise: simulated-0.3s}
      - {label: 0.6 s, noise: simulated-0.6s}
      - {label: 0.9 s, noise: simulated-0.9s}
      - {label: 1.2 s, noise: simulated-1.2s}
      - {label: All rooms}

  - title: Simulated rooms, in restaurant and street noise at 10 dB
    where: {set: simulated-noisy}
    rows: [frontend]
    columns:
      - {label: 0.3 s, noise: [simulated-0.3s+restaurant, simulated-0.3s+street]}
      - {label: 0.6 s, noise: [simulated-0.6s+restaurant, simulated-0.6s+street]}
      - {label: 0.9 s, noise: [simulated-0.9s+restaurant, simulated-0.9s+street]}
      - {label: 1.2 s, noise: [simulated-1.2s+restaurant, simulated-1.2s+street]}
      - {label: All rooms}

  - title: Measured rooms, without noise
    where: {set: measured}
    rows: [frontend]
    columns:
      - {label: Booth 0.3 s, noise: booth}
      - {label: Meeting room 0.3 s, noise: meeting}
      - {label: Office 0.6 s, noise: office}
      - {label: Lecture hall 0.9 s, noise: lecture}
      - {label: Stairway 0.9 s, noise: stairway}
      - {label: All rooms}
    footnotes: &measured
      - A room's time is the mean T20 of its responses at 8 kHz.

  - title: Measured rooms, in restaurant and street noise at 10 dB
    where: {set: measured-noisy}
    rows: [frontend]
    columns:
      - {label: Booth 0.3 s, noise: [booth+restaurant, booth+street]}
      - {label: Meeting room 0.3 s, noise: [meeting+restaurant, meeting+street]}
      - {label: Office 0.6 s, noise: [office+restaurant, office+street]}
      - {label: Lecture hall 0.9 s, noise: [lecture+restaurant, lecture+street]}
      - {label: Stairway 0.9 s, noise: [stairway+restaurant, stairway+street]}
      - {label: All rooms}
    footnotes: *measured

  - {kind: significance, title: Paired tests over all rooms}
