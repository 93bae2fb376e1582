# Dereverberation by weighted prediction error.
method: wpe
latency: 0
