"""All that decides: error counts, rates, tests, verdicts and analyses."""
