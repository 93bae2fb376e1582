# Spectral gating by the library noisereduce, with its own defaults.
method: noisereduce
latency: 0
