# The five papers' recipes in one run.
format: 1
recipes: [osalpc, lpmf, pmvdr, swlp, filterbank]
