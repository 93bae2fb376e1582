# The least-squares estimate of each log amplitude (Ephraim and Malah 1985).
method: log-mmse
latency: 0
