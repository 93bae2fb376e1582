# Reverberation, with and without noise, on speakers who are never heard in training.
format: 1
title: Connected digits in rooms, by reverberation time

corpus: {name: arabic-digit-strings, rate: 8000, test_limit: 216}
noise:
  extends: rooms
  tests:
    simulated-noisy: &bank {noises: [], bank: everyday, hearings: 1}
    measured-noisy: *bank
trainings: [clean, multi]
recogniser: digits
tune: auto
replicas: 5

# To compare another front-end, add its name. The first is the baseline.
frontends:
  - wi007
  - mfcc
  - {name: mfcc-mva, extends: mfcc, after: [mva]}
  - robust
  - denoised
  - {name: mfcc-mva-wpe, extends: mfcc, before: [wpe], after: [mva]}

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

  - title: Simulated rooms, in a bank of noises at 10 dB
    where: {set: simulated-noisy}
    rows: [frontend]
    columns:
      - {label: 0.3 s, noise: simulated-0.3s+everyday}
      - {label: 0.6 s, noise: simulated-0.6s+everyday}
      - {label: 0.9 s, noise: simulated-0.9s+everyday}
      - {label: 1.2 s, noise: simulated-1.2s+everyday}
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

  - title: Measured rooms, in a bank of noises at 10 dB
    where: {set: measured-noisy}
    rows: [frontend]
    columns:
      - {label: Booth 0.3 s, noise: booth+everyday}
      - {label: Meeting room 0.3 s, noise: meeting+everyday}
      - {label: Office 0.6 s, noise: office+everyday}
      - {label: Lecture hall 0.9 s, noise: lecture+everyday}
      - {label: Stairway 0.9 s, noise: stairway+everyday}
      - {label: All rooms}
    footnotes: *measured

  - {kind: significance, title: Paired tests over all rooms}

claims: # Each is tested for both trainings.
  - text: wpe helps in quiet rooms
    where: {set: [simulated, measured]}
    system: &wpe {frontend: mfcc-mva-wpe}
    against: &plain {frontend: mfcc-mva}
  - text: wpe helps in noisy rooms
    where: {set: [simulated-noisy, measured-noisy]}
    system: *wpe
    against: *plain
