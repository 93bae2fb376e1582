format: 1
beam: 13.0
max_active: 2000
lm_weight: 8.0
insertion_penalty: 0.0
duration_weight: 3.0
lm_weights: [8.0, 10.0, 12.0, 14.0, 16.0, 18.0, 20.0, 23.0, 26.0]
insertion_penalties: [-1.0, -0.5, 0.0, 0.5, 1.0, 2.0, 4.0]
lattice_beam: 6.0
