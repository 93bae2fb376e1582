"""One module an enhancer, holding a function of its name: ``(samples, rate, *, options)``.

Samples are floats within -1..1. As many come back, with no delay.
"""
