# The noisy speech as it is: the baseline.
method: none
