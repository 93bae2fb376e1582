"""From a recipe's counts to its results folder."""
