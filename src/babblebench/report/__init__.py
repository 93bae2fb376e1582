"""Tables, verdicts, plots and the page, from the error counts of an experiment."""
