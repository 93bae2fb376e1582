# Aurora-2's reference system: whole-word HMMs, embedded Baum-Welch, a free word loop
format: 1
kind: digits
states: 16
gaussians: 3
silence_states: 3
silence_gaussians: 6
passes: 3
final_passes: 7
variance_floor: 0.01
search:
  insertion_penalty: 0
