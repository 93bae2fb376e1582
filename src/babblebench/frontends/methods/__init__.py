"""One module a method, holding a function of its name: ``(samples, rate, *, options)``."""
